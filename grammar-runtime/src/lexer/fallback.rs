//! Longest match where the DFA runs past the last token that it could accept.
//!
//! Backing up can take quadratic time, as on `/* /* /* …`. Following Reps ("Maximal-munch
//! tokenization in linear time", 1998) we remember the pairs of place and state from which no
//! token ends. Unlike the paper we keep them only at checkpoints, which costs each token at most
//! one more stride of scanning and saves most of the memory.

use super::scanner::{Notes, Piece};
use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::lexer::{Class, LexerTable, Move, State};

/// The distance between checkpoints, in bytes.
const STRIDE: usize = 32;

/// Places and states from which the DFA accepts nothing, each with the contextual tokens that the
/// parser allowed then.
#[derive(Clone, Debug, Default)]
pub(super) struct Failures(BTreeSet<(usize, State, u64)>);

impl Failures {
    /// Whether any lies past `position`. If none does, all are forgotten.
    pub(super) fn lie_past(&mut self, position: usize) -> bool {
        if self.0.last().is_some_and(|&(place, ..)| place <= position) {
            self.0.clear();
        }
        !self.0.is_empty()
    }

    /// The last thing that `accept` makes of a state and a place, with that place.
    pub(super) fn longest_match<T>(
        &mut self,
        table: &LexerTable<'_>,
        input: &str,
        (mut state, mut position): (State, usize),
        mut allowed: impl FnMut() -> u64,
        mut accept: impl FnMut(State, usize) -> Option<T>,
    ) -> Option<(T, usize)> {
        let (mut longest, mut since_accepting) = (None, Vec::new());
        for character in input[position..].chars() {
            let Move::Go(next) = table.next(state, table.class_of(character)) else { break };
            let at_checkpoint = (position + character.len_utf8()) / STRIDE != position / STRIDE;
            (state, position) = (next, position + character.len_utf8());
            if let Some(accepted) = accept(state, position) {
                longest = Some((accepted, position));
                since_accepting.clear();
            } else if at_checkpoint {
                let failure = (position, state, allowed());
                if self.0.contains(&failure) {
                    break;
                }
                since_accepting.push(failure);
            }
        }
        self.0.extend(since_accepting);
        longest
    }
}

/// What the DFA alone accepts in `state`: a token, or with `None` skipped text.
pub(super) fn plain_acceptance(table: &LexerTable<'_>, state: State) -> Option<Option<Terminal>> {
    match table.next(state, Class::STOP) {
        Move::Token(terminal) => Some(Some(terminal)),
        Move::Skip => Some(None),
        _ => None,
    }
}

/// The end of the input, or the one character that starts no token.
pub(super) fn no_match(input: &str, start: usize) -> (Terminal, usize) {
    input[start..]
        .chars()
        .next()
        .map_or((Terminal::END, start), |first| (Terminal::INVALID, start + first.len_utf8()))
}

/// The careful path of a lexer without features.
#[cold]
pub(super) fn next(
    table: &LexerTable<'_>,
    input: &str,
    start: usize,
    mut notes: Option<Box<Notes>>,
) -> Piece {
    let mut failures =
        notes.as_mut().map(|notes| core::mem::take(&mut notes.failures)).unwrap_or_default();
    let found = failures.longest_match(
        table,
        input,
        (State(0), start),
        || 0,
        |state, _| plain_acceptance(table, state),
    );
    let (terminal, end) = found.unwrap_or_else(|| {
        let (terminal, end) = no_match(input, start);
        (Some(terminal), end)
    });
    let is_hindered = failures.lie_past(end);
    let notes = is_hindered.then(|| {
        let mut notes = notes.unwrap_or_default();
        notes.failures = failures;
        notes
    });
    Piece { terminal, end, is_hindered, notes }
}
