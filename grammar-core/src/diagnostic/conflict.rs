//! The wording of a conflict.

use std::fmt;

/// A conflict, in the grammar's own symbols.
#[derive(Clone, Debug, PartialEq)]
pub struct ConflictReport {
    /// The tokens on which the parser cannot decide.
    pub tokens: Vec<String>,
    /// The fewest symbols that lead there.
    pub prefix: Vec<String>,
    /// The items that would shift.
    pub shifts: Vec<String>,
    /// The items that would reduce.
    pub reductions: Vec<String>,
}

impl fmt::Display for ConflictReport {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = if self.shifts.is_empty() { "reduce/reduce" } else { "shift/reduce" };
        write!(out, "{kind} conflict on {}", self.tokens.join(", "))?;
        match self.prefix.as_slice() {
            [] => write!(out, "\nat the start of the input the parser could")?,
            prefix => write!(out, "\nafter `{}` the parser could", prefix.join(" "))?,
        }
        for item in &self.reductions {
            write!(out, "\n  reduce  {item}")?;
        }
        self.shifts.iter().try_for_each(|item| write!(out, "\n  shift   {item}"))
    }
}
