//! The last tokens that a parser took, and how to undo them.

use crate::lexer::Lexed;
use crate::recogniser::{Frame, Recogniser, Trial};
use alloc::vec::Vec;
use grammar_tables::Terminal;

/// How many tokens before an error may be the real mistake.
pub(crate) const LOOK_BACK: usize = 24;

/// Older tokens are dropped in batches of this many, so that dropping costs each token little.
const BATCH: usize = 4 * LOOK_BACK;

#[derive(Clone, Default)]
pub(super) struct History {
    tokens: Vec<Taken>,
    /// The frames that the tokens took off the stack, in the order of the tokens.
    removed: Vec<Frame>,
}

/// A token that the parser took.
#[derive(Clone, Copy)]
pub(super) struct Taken {
    pub(super) token: Lexed,
    pub(super) reading: Terminal,
    /// How many frames of the stack it left alone, and how many above those it took off.
    kept: usize,
    removed: usize,
}

impl History {
    /// Adds `token`, which `recogniser` has tried out and is about to commit to.
    #[inline]
    pub(super) fn record(&mut self, token: Lexed, reading: Terminal, recogniser: &Recogniser<'_>) {
        if self.tokens.len() == BATCH + LOOK_BACK {
            let frames: usize = self.tokens.drain(..BATCH).map(|old| old.removed).sum();
            self.removed.drain(..frames);
        }
        let kept = recogniser.trial.kept;
        let removed = &recogniser.stack[kept..];
        // They are too few, as a rule, for a call to copy them.
        for &frame in removed {
            self.removed.push(frame);
        }
        self.tokens.push(Taken { token, reading, kept, removed: removed.len() });
    }

    /// The last [`LOOK_BACK`] tokens.
    pub(super) fn recent(&self) -> &[Taken] {
        &self.tokens[self.tokens.len().saturating_sub(LOOK_BACK)..]
    }

    /// The stack as it was before the last `count` tokens, as a trial over the present `stack`.
    pub(super) fn undo(&self, stack: &[Frame], count: usize) -> Trial {
        let mut trial = Trial::over(stack);
        let mut removed = self.removed.as_slice();
        for taken in self.tokens.iter().rev().take(count) {
            let (earlier, own) = removed.split_at(removed.len() - taken.removed);
            trial.pop(trial.height() - taken.kept);
            trial.added.extend_from_slice(own);
            removed = earlier;
        }
        trial
    }
}
