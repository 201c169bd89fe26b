//! The stack of an LR parser on the hot path.

use crate::Span;
use crate::recogniser::Frame;
use crate::replay::Halt;
use alloc::vec::Vec;
use grammar_tables::lr::State;

/// The frames that a stack has room for at first.
const FIRST_LENGTH: usize = 64;

/// It never has room past the depth limit, so one check of the bounds serves for both.
#[derive(Debug)]
pub(super) struct States {
    frames: Vec<Frame>,
    /// The index of the top.
    depth: usize,
    max_depth: usize,
}

impl States {
    /// A stack that holds just `first`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(first: State, max_depth: usize) -> Self {
        let mut frames = grown(Vec::new(), max_depth);
        frames[0] = Frame(first.0);
        Self { frames, depth: 0, max_depth }
    }

    /// Replaces `count` frames by one, which is yet to be set. The token at `span` is the one to blame
    /// if the stack grows too deep.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn replace<E>(&mut self, count: usize, span: Span) -> Result<(), Halt<E>> {
        self.depth = self.depth + 1 - count;
        while self.depth >= self.frames.len() {
            if self.depth > self.max_depth {
                return Err(Halt::TooDeep(span, self.max_depth));
            }
            self.frames = grown(core::mem::take(&mut self.frames), self.max_depth);
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn set_top(&mut self, state: State) {
        self.frames[self.depth] = Frame(state.0);
    }

    /// The state under the top.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn exposed(&self) -> State {
        State(self.frames[self.depth - 1].0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn frames(&self) -> &[Frame] {
        self.frames.split_at(self.depth + 1).0
    }
}

/// The frames go in and out by value, since a reference would force them out of registers.
#[cold]
fn grown(mut frames: Vec<Frame>, max_depth: usize) -> Vec<Frame> {
    frames.resize((frames.len() * 2).max(FIRST_LENGTH).min(max_depth.saturating_add(1)), Frame(0));
    frames
}
