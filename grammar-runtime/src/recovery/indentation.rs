//! Whether a line is indented as its place in the parse suggests.
//!
//! The first token of a line is compared with the line on which the innermost unfinished construct
//! begins. That construct is read off the parser's stack, so no pair has to be declared. (De Jonge,
//! Kats, Visser and Söderberg, "Natural and Flexible Error Recovery for Generated Modular Language
//! Environments", 2012, use indentation to pick the region to repair. Here it ranks repairs.)
//!
//! ```text
//! while a do      the head
//!   f()           begins something inside: deeper than the head
//!   g()           the next item of a list: in line with the first
//! end             goes on with the head's own production: in line with it
//! ```

use super::Recovery;
use super::cost::Cost;
use crate::line;
use crate::recogniser::Frame;
use alloc::vec::Vec;
use core::cmp::Ordering;
use grammar_tables::Terminal;
use grammar_tables::glr::Split;
use grammar_tables::lr::{Action, State};
use grammar_tables::recovery::{Construct, Head};

/// A line that is out of place, and one that is only unusual.
const MISPLACED: Cost = Cost::bits(14);
const UNUSUAL: Cost = Cost::bits(4);

/// The bytes at the start of the input that show whether it is indented with care.
const SAMPLED_BYTES: usize = 1 << 17;
/// It is if one line in so many is indented, and at most one in so many of those that go back out
/// finds no enclosing line to agree with.
const LINES_PER_INDENTED_ONE: usize = 25;
const RETURNS_PER_STRAY_ONE: usize = 5;

/// Where a symbol on the stack begins.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Start {
    pub(super) offset: usize,
    pub(super) begins_line: bool,
}

/// A line whose indentation does not suit the parse.
#[derive(Clone, Copy)]
pub(super) struct Misfit {
    pub(super) cost: Cost,
    /// The offset of the construct that it was compared with.
    pub(super) head: usize,
}

impl Recovery {
    /// The innermost construct that is unfinished where `frame` is on top.
    pub(super) fn construct(&self, frame: Frame) -> Option<Construct> {
        // The parses of a split stack need not agree.
        if Split::is_mark(frame.0) {
            return None;
        }
        let state = State(frame.0);
        let parser = &self.language.parser;
        // A state without a row has finished one production, and reduces whatever comes.
        self.table.construct(state).or_else(|| match parser.action(state, Terminal::END) {
            Action::Reduce(production) => Some(Construct {
                symbols: parser.length(production),
                head: self.table.head(production),
            }),
            _ => None,
        })
    }
}

/// Judges the token on top of `stack`, which begins a line. `starts` has an entry for each frame
/// but the first.
pub(super) fn misfit(
    tables: &Recovery,
    input: &str,
    stack: &[Frame],
    starts: &[Start],
) -> Option<Misfit> {
    let (token, earlier) = starts.split_last()?;
    let (construct, goes_on) = construct_before_top(tables, stack)?;
    let head = earlier.get(earlier.len().checked_sub(construct.symbols)?)?;
    let column = |start: &Start| line::indentation_at(input, start.offset);

    let cost = match (construct.head, column(token)?.cmp(&column(head)?)) {
        (_, Ordering::Less) => MISPLACED,
        (Head::List, Ordering::Equal) if head.begins_line => return None,
        (Head::List, Ordering::Greater) if head.begins_line => MISPLACED,
        // A closer, or a keyword such as `else`.
        (Head::Token, Ordering::Greater) if goes_on => MISPLACED,
        (Head::Token | Head::List, Ordering::Equal) if goes_on => return None,
        // An operator, say.
        (Head::Rule, Ordering::Equal) if goes_on => UNUSUAL,
        (_, Ordering::Equal) => MISPLACED,
        (_, Ordering::Greater) => return None,
    };
    Some(Misfit { cost, head: head.offset })
}

/// The construct that the token on top of `stack` lies in, and whether the token is one of its own
/// symbols.
fn construct_before_top(tables: &Recovery, stack: &[Frame]) -> Option<(Construct, bool)> {
    let [.., below, top] = *stack else { return None };
    let own = tables.construct(top)?;
    if own.symbols > 1 {
        return Some((Construct { symbols: own.symbols - 1, ..own }, true));
    }
    Some((tables.construct(below)?, false))
}

/// The index of the frame with which [`misfit`] compares the token on top of `stack`.
pub(super) fn head_frame(tables: &Recovery, stack: &[Frame]) -> Option<usize> {
    let (construct, _) = construct_before_top(tables, stack)?;
    Some(stack.len().saturating_sub(1 + construct.symbols))
}

/// Whether the indentation of `input` means anything.
pub(super) fn is_telling(input: &str) -> bool {
    let sample = &input.as_bytes()[..input.len().min(SAMPLED_BYTES)];
    let lines = sample.split(|byte| matches!(byte, b'\n' | b'\r'));
    let columns: Vec<_> =
        lines.filter(|line| !line.trim_ascii().is_empty()).map(line::indentation).collect();

    let mut enclosing = Vec::from([0]);
    let mut returns = 0;
    let mut strays = 0_usize;
    for &column in &columns {
        let kept = enclosing.partition_point(|&outer| outer <= column);
        let is_new = enclosing[kept - 1] != column;
        if kept < enclosing.len() {
            returns += 1;
            strays += usize::from(is_new);
        }
        enclosing.truncate(kept);
        enclosing.extend(is_new.then_some(column));
    }
    let indented = columns.iter().filter(|&&column| column > 0).count();
    // The mistake itself may be a lost line, and so account for one stray.
    indented * LINES_PER_INDENTED_ONE >= columns.len()
        && strays.saturating_sub(1) * RETURNS_PER_STRAY_ONE <= returns
}
