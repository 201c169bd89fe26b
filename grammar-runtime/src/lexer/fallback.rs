//! The careful path of a lexer without features, which only backs up to an earlier match.

use super::longest_match::{Failures, no_match, plain_acceptance};
use super::memory::{Found, Memory, Piece};
use alloc::boxed::Box;
use grammar_tables::lexer::{LexerTable, Mode};

/// The piece at `start`.
#[cold]
pub(super) fn next(
    table: &LexerTable<'_>,
    input: &str,
    start: usize,
    memory: Option<Box<Memory>>,
) -> Piece {
    let mut failures = memory.map_or_else(Failures::default, |memory| memory.failures);
    let accept = |state, _| plain_acceptance(table, state);
    let found = failures.longest_match(table, input, Mode::default().start(), start, || 0, accept);
    let (terminal, end) = found.unwrap_or_else(|| {
        let (terminal, end) = no_match(input, start);
        (Some(terminal), end)
    });
    // The hot loop knows nothing of failures, and would run into them again.
    let next_needs_care = failures.lie_past(end);
    let memory = next_needs_care.then(|| Box::new(Memory { failures, ..Memory::default() }));
    Piece { found: Found { terminal, end }, next_needs_care, memory }
}
