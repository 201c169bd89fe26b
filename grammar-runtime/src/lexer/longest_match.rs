//! Longest match where the DFA runs past the last token that it could accept.
//!
//! Backing up can take quadratic time, as on `/* /* /* …`. Following Reps ("Maximal-munch
//! tokenization in linear time", 1998) we remember the pairs of place and state from which no
//! token ends. Unlike the paper we keep them only once in each stride of the input, which costs
//! each token at most one more stride of scanning and saves most of the memory.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::lexer::{Class, LexerTable, Move, State};

/// The distance between the places at which failures are remembered, in bytes.
const STRIDE: usize = 32;

/// The DFA accepts nothing more once it is in this state at this place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Failure {
    position: usize,
    state: State,
    /// A bit for each contextual token that the parser allowed. With others, it might accept.
    allowed: u64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Failures(BTreeSet<Failure>);

impl Failures {
    /// Whether any lies past `position`. If none does, all are forgotten.
    pub(super) fn lie_past(&mut self, position: usize) -> bool {
        if self.0.last().is_some_and(|last| last.position <= position) {
            self.0.clear();
        }
        !self.0.is_empty()
    }

    /// Runs the DFA from `state` at `position`, and returns the last thing that `accept` makes of a
    /// state and a place, with that place.
    pub(super) fn longest_match<T>(
        &mut self,
        table: &LexerTable<'_>,
        input: &str,
        mut state: State,
        mut position: usize,
        mut allowed: impl FnMut() -> u64,
        mut accept: impl FnMut(State, usize) -> Option<T>,
    ) -> Option<(T, usize)> {
        let mut longest = None;
        let mut since_accepting = Vec::new();
        for character in input[position..].chars() {
            let Move::Go(next) = table.next(state, table.class_of(character)) else { break };
            let enters_stride = (position + character.len_utf8()) / STRIDE != position / STRIDE;
            state = next;
            position += character.len_utf8();
            if let Some(accepted) = accept(state, position) {
                longest = Some((accepted, position));
                since_accepting.clear();
            } else if enters_stride {
                let failure = Failure { position, state, allowed: allowed() };
                if self.0.contains(&failure) {
                    break;
                }
                since_accepting.push(failure);
            }
        }
        // Nothing was accepted after these, so a later run that meets one can stop there.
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

/// The end of the input, or the one character that starts no token; and where that ends.
pub(super) fn no_match(input: &str, start: usize) -> (Terminal, usize) {
    match input[start..].chars().next() {
        Some(first) => (Terminal::INVALID, start + first.len_utf8()),
        None => (Terminal::END, start),
    }
}
