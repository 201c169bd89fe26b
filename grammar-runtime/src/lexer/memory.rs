//! What the careful path remembers between tokens, and what it hands back to the hot loop.

use super::layout::{Effect, Lines};
use super::lexeme::Problem;
use super::longest_match::Failures;
use crate::span::Span;
use alloc::boxed::Box;
use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::features::Layout;
use grammar_tables::lexer::Mode;

#[derive(Clone, Debug, Default)]
pub(super) struct Memory {
    pub(super) nesting: Nesting,
    /// Only a cache: it makes matching quicker, and never changes its result.
    pub(super) failures: Failures,
    /// What was wrong with the last invalid token.
    pub(super) problem: Problem,
    /// Where the careful path's last piece starts, and the mode before any change that it made.
    pub(super) last_piece: (usize, Mode),
}

impl Memory {
    #[cold]
    pub(super) fn without_cache(&self) -> Box<Self> {
        Box::new(Self { nesting: self.nesting.clone(), ..Self::default() })
    }

    /// What layout puts in the place of the token `terminal` at `span`, unless it lets that pass.
    #[inline(always)]
    pub(super) fn lay_out(
        &mut self,
        tokens: Layout,
        input: &str,
        terminal: Terminal,
        span: Span,
    ) -> Option<Found> {
        let is_in_pushed_mode = !self.nesting.modes.is_empty();
        match self.nesting.lines.see(tokens, input, terminal, span, is_in_pushed_mode) {
            Effect::Pass => None,
            Effect::Skip => Some(Found { terminal: None, end: span.end }),
            Effect::Insert(inserted) => Some(Found { terminal: Some(inserted), end: span.start }),
            Effect::Complain(problem) => {
                self.problem = problem;
                Some(Found { terminal: Some(Terminal::INVALID), end: span.start })
            }
        }
    }
}

/// All that the text before a place contributes to how the text after it is split.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Nesting {
    /// The modes that have been entered.
    pub(super) modes: Vec<Mode>,
    pub(super) lines: Lines,
    /// Whether the token of `%end` has been given.
    pub(super) has_ended: bool,
}

impl Nesting {
    /// The number of modes that have been entered.
    pub(crate) fn depth(&self) -> usize {
        self.modes.len()
    }

    #[inline]
    pub(crate) fn mode(&self) -> Mode {
        self.modes.last().copied().unwrap_or_default()
    }
}

/// A token or some skipped text, whose start is known.
#[derive(Clone, Copy)]
pub(super) struct Found {
    /// `None` for skipped text.
    pub(super) terminal: Option<Terminal>,
    pub(super) end: usize,
}

/// What the careful path found.
pub(super) struct Piece {
    pub(super) found: Found,
    /// Whether the next piece must take the careful path too, whatever it is.
    pub(super) next_needs_care: bool,
    /// The memory goes in and out by value: a reference to the scanner would force all of it out of
    /// registers.
    pub(super) memory: Option<Box<Memory>>,
}
