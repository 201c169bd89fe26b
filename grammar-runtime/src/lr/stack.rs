//! The stack of an LR parser on the hot path.

use crate::Span;
use crate::recogniser::Frame;
use crate::replay::Halt;
use alloc::vec::Vec;
use grammar_tables::lr::State;

/// The frames that a stack has room for at first.
const FIRST_LENGTH: usize = 64;

/// It never has room past the depth limit, so only a full stack needs a check.
#[derive(Debug)]
pub(super) struct States<'a> {
    /// Borrowed, so that the rest needs no drop and can live in registers.
    frames: &'a mut Vec<Frame>,
    /// The index of the top.
    depth: usize,
    max_depth: usize,
}

impl<'a> States<'a> {
    /// A stack of one frame, which is yet to be set.
    #[inline(always)]
    pub(super) fn new(frames: &'a mut Vec<Frame>, max_depth: usize) -> Self {
        grow(frames, max_depth);
        Self { frames, depth: 0, max_depth }
    }

    /// Adds a frame, which is yet to be set, for the token at `span`.
    #[inline(always)]
    pub(super) fn deepen<E>(&mut self, span: Span) -> Result<(), Halt<E>> {
        self.depth += 1;
        if self.depth >= self.frames.len() {
            if self.depth > self.max_depth {
                return Err(Halt::TooDeep(span, self.max_depth));
            }
            grow(self.frames, self.max_depth);
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn pop(&mut self, count: usize) {
        self.depth -= count;
    }

    #[inline(always)]
    pub(super) fn set_top(&mut self, state: State) {
        self.frames[self.depth] = Frame(state.0);
    }

    /// The state under the top.
    #[inline(always)]
    pub(super) fn exposed(&self) -> State {
        State(self.frames[self.depth - 1].0)
    }

    #[inline(always)]
    pub(super) fn frames(&self) -> &[Frame] {
        &self.frames[..=self.depth]
    }
}

#[cold]
fn grow(frames: &mut Vec<Frame>, max_depth: usize) {
    frames.resize((frames.len() * 2).max(FIRST_LENGTH).min(max_depth.saturating_add(1)), Frame(0));
}
