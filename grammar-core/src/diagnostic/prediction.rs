//! The wording of an LL(1) conflict.

use super::layout::listed;
use std::fmt;

/// An LL(1) conflict, in the grammar's own symbols.
#[derive(Clone, Debug, PartialEq)]
pub struct PredictionReport {
    /// Whether it is FIRST/FOLLOW rather than FIRST/FIRST.
    pub involves_follow: bool,
    /// The rule that it is in.
    pub rule: String,
    /// The tokens on which the parser cannot decide.
    pub tokens: Vec<String>,
    /// The tokens of the example.
    pub prefix: Vec<String>,
    /// The token that comes next in the example.
    pub token: String,
    /// The alternatives that can go on with that token.
    pub beginning: Vec<String>,
    /// The alternatives that can end before it.
    pub ending: Vec<String>,
    /// Whether precedence could settle it.
    pub is_shift_reduce: bool,
    /// Whether the grammar is fine as LALR(1).
    pub suits_lalr: bool,
}

/// The most alternatives that are shown on each side.
const SHOWN: usize = 6;

impl PredictionReport {
    /// `FIRST/FIRST` or `FIRST/FOLLOW`.
    pub fn kind(&self) -> &'static str {
        if self.involves_follow { "FIRST/FOLLOW" } else { "FIRST/FIRST" }
    }

    /// The conflict and its example, without advice.
    pub fn summary(&self) -> String {
        let Self { rule, token, .. } = self;
        let kind = self.kind();
        let mut lines = vec![format!("{kind} conflict in `{rule}` on {}", listed(&self.tokens))];
        lines.push(format!("example: {} • {token}", self.prefix.join(" ")).replace(":  •", ": •"));
        lines.push(format!("seeing {token} there, an LL(1) parser could"));
        lines.extend(self.beginning.iter().take(SHOWN).map(|it| format!("  go on with  {it}")));
        lines.extend(self.ending.iter().take(SHOWN).map(|it| format!("  finish      {it}")));
        if self.involves_follow && self.ending.is_empty() {
            lines.push(format!("  finish      {rule}, which {token} can follow"));
        }
        lines.join("\n")
    }
}

impl fmt::Display for PredictionReport {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.summary())?;
        if self.is_shift_reduce {
            write!(
                out,
                "\nhelp: to always go on, add `%shift {}` to the alternative that can finish; operators need precedence",
                self.token
            )?;
        }
        if self.suits_lalr {
            write!(out, "\nhelp: `%algorithm lalr` accepts this grammar")?;
        }
        Ok(())
    }
}
