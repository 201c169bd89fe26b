//! What the careful path remembers between tokens, and what it hands back to the hot loop.

use super::layout::Lines;
use super::lexeme::Problem;
use super::longest_match::Failures;
use alloc::boxed::Box;
use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::lexer::Mode;

#[derive(Clone, Debug, Default)]
pub(super) struct Memory {
    pub(super) nesting: Nesting,
    /// Only a cache: it makes matching quicker, and never changes its result.
    pub(super) failures: Failures,
    /// What was wrong with the last invalid token.
    pub(super) problem: Problem,
}

/// All that the text before a place contributes to how the text after it is split.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Nesting {
    /// The modes that have been entered.
    pub(super) modes: Vec<Mode>,
    pub(super) lines: Lines,
}

impl Nesting {
    #[inline]
    pub(super) fn mode(&self) -> Mode {
        self.modes.last().copied().unwrap_or_default()
    }
}

/// A token or some skipped text, as the careful path found it.
pub(super) struct Piece {
    /// `None` for skipped text.
    pub(super) terminal: Option<Terminal>,
    pub(super) end: usize,
    /// Whether the next piece must take the careful path too, whatever it is.
    pub(super) next_needs_care: bool,
    /// The memory goes in and out by value: a reference to the scanner would force all of it out of
    /// registers.
    pub(super) memory: Option<Box<Memory>>,
}
