//! What a session needs of a GLR parser. It is a trait so that no other parser links any of it.

use crate::language::Vocabulary;
use crate::recogniser::{Frame, Trial};
use crate::span::Span;
use alloc::string::String;
use alloc::vec::Vec;
use grammar_tables::glr::{Outcome, ReadingId, Step, Tie};
use grammar_tables::{Production, Terminal};

/// Follows the forks of one parse, and keeps the forest of its split.
pub trait Forks {
    /// Like `ParserTable::advance`, but it fails at a fork, and on a stack that is split.
    fn advance_plainly(
        &self,
        base: &[Frame],
        trial: &mut Trial,
        terminal: Terminal,
        reduced: &mut dyn FnMut(Production),
    ) -> bool;

    /// Goes on from where that has failed.
    fn follow(&mut self, base: &[Frame], trial: &mut Trial, terminal: Terminal) -> Outcome;

    /// Gives up all parses but one.
    fn join_any(&mut self, base: &[Frame], trial: &mut Trial);

    /// After a join, the steps of the best reading of the tokens since the split.
    fn choose(&mut self, break_tie: &mut dyn FnMut(Tie<'_>) -> ReadingId) -> Vec<Step>;

    /// The place and the message for a `tie` that choosing has met.
    fn describe(&self, tie: Tie<'_>, leaves: &Leaves<'_>) -> (Span, String);
}

/// The text under the trees of a forest.
pub struct Leaves<'a> {
    pub(crate) vocabulary: &'a Vocabulary,
    pub(crate) input: &'a str,
    /// The spans of the symbols on the stack at the split.
    pub(crate) stacked: &'a [Span],
    /// The spans of the tokens since then.
    pub(crate) tokens: &'a [Span],
}
