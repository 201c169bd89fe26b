//! Longest match where the DFA runs past the last token that it could accept.
//!
//! Backing up can take quadratic time, as on `/* /* /* …`. Following Reps ("Maximal-munch
//! tokenization in linear time", 1998) we remember the pairs of place and state from which no
//! token ends. Unlike the paper we keep them only at checkpoints, which costs each token at most
//! one more stride of scanning and saves most of the memory.

use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::lexer::{Class, LexerTable, Move, State};

/// The distance between checkpoints, in bytes.
const STRIDE: usize = 32;

/// Places and states from which the DFA accepts nothing.
#[derive(Clone, Debug, Default)]
pub(super) struct Failures(BTreeSet<(usize, State)>);

/// The terminal at `start` (`None` for skipped text), its end, and the failures past that end.
#[cold]
pub(super) fn longest_match(
    table: &LexerTable<'_>,
    input: &str,
    start: usize,
    mut failures: Option<Box<Failures>>,
) -> (Option<Terminal>, usize, Option<Box<Failures>>) {
    let Some(first) = input[start..].chars().next() else {
        return (Some(Terminal::END), start, None);
    };
    let (mut terminal, mut end) = (Some(Terminal::INVALID), start + first.len_utf8());
    let (mut state, mut position) = (State::START, start);
    let mut since_accepting = Vec::new();
    for character in input[start..].chars() {
        let Move::Go(next) = table.next(state, table.class_of(character)) else { break };
        let at_checkpoint = (position + character.len_utf8()) / STRIDE != position / STRIDE;
        (state, position) = (next, position + character.len_utf8());
        terminal = match table.next(state, Class::STOP) {
            Move::Token(terminal) => Some(terminal),
            Move::Skip => None,
            _ if !at_checkpoint => continue,
            _ if failures.as_ref().is_some_and(|known| known.0.contains(&(position, state))) => {
                break;
            }
            _ => {
                since_accepting.push((position, state));
                continue;
            }
        };
        end = position;
        since_accepting.clear();
    }
    if !since_accepting.is_empty() {
        failures.get_or_insert_default().0.extend(since_accepting);
    }
    let lie_ahead = |known: &Failures| known.0.last().is_some_and(|&(place, _)| place > end);
    (terminal, end, failures.filter(|known| lie_ahead(known)))
}
