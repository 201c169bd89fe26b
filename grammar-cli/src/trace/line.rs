//! The lines of a trace, and the grid that shows them.

use crate::grid::Grid;
use crate::workbench::Token;
use grammar_core::model::{Grammar, Symbol};

/// The most symbols that one cell shows of the stack or of the input.
const SHOWN: usize = 24;

/// One line of a trace.
pub(crate) struct Line {
    pub(crate) stack: String,
    /// The index of the next token.
    pub(crate) next: usize,
    pub(crate) action: String,
    /// How many moves come before it.
    pub(crate) moves: usize,
}

/// The end of `words`, with an ellipsis for the rest.
pub(super) fn last_words<T: AsRef<str>>(words: impl DoubleEndedIterator<Item = T>) -> String {
    let mut shown: Vec<_> =
        words.rev().take(SHOWN + 1).map(|word| word.as_ref().to_owned()).collect();
    if let Some(one_too_many) = shown.get_mut(SHOWN) {
        *one_too_many = "…".to_owned();
    }
    shown.reverse();
    shown.join(" ")
}

/// The input from the token at `next` on.
pub(crate) fn remaining(grammar: &Grammar, tokens: &[Token], next: usize) -> String {
    let rest = &tokens[next..];
    let mut names: Vec<_> = rest
        .iter()
        .take(SHOWN)
        .map(|token| grammar.name(Symbol::Terminal(token.terminal)))
        .collect();
    names.push(if rest.len() > SHOWN { "…" } else { grammar.notation.end() });
    names.join(" ")
}

pub(crate) fn grid(grammar: &Grammar, tokens: &[Token], lines: Vec<Line>) -> Grid {
    let row = |line: Line| {
        [line.stack, remaining(grammar, tokens, line.next), line.action]
            .into_iter()
            .enumerate()
            .collect()
    };
    Grid {
        header: ["stack", "input", "action"].map(str::to_owned).into(),
        rows: lines.into_iter().map(row).collect(),
        legend: Vec::new(),
    }
}
