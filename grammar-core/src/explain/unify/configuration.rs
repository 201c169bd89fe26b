//! The two parsers at one moment of the search.
//!
//! At the conflict they have the same stack, of which only the top state is known. As they pop it,
//! each stack comes to have three layers:
//!
//! ```text
//! first     bottom │ shared[..first.kept]  │ first.pushed
//! second    bottom │ shared[..second.kept]        │ second.pushed
//! ```
//!
//! The bottom is what neither has popped. `shared` holds the symbols above it that one has popped
//! and the other still keeps. On top is what each has pushed since the conflict.

use super::bottom::BottomId;
use super::successor::LookaheadId;
use crate::lr::StateId;
use crate::model::Symbol;

/// One of the two parsers.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Side {
    /// It begins with the conflict's first reduction.
    First,
    /// It begins with the shift, or if there is none with the second reduction.
    Second,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Configuration {
    pub(super) bottom: BottomId,
    shared: Vec<Symbol>,
    pub(super) first: Stack,
    pub(super) second: Stack,
    /// The next tokens that suit all reductions since the last shift. With none, any token does.
    pub(super) lookahead: Option<LookaheadId>,
    /// Between two shifts, the first parser makes all its reductions before the second makes any.
    /// They are independent, so every other order would only reach the same stacks again.
    pub(super) turn: Side,
    /// Whether the conflict's token has been shifted.
    pub(super) has_shifted: bool,
}

/// The part of one parser's stack that lies above the bottom.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Stack {
    /// How many of the shared symbols it has not popped.
    kept: usize,
    pub(super) pushed: Vec<StateId>,
}

impl Stack {
    /// Whether its parser has left the conflict. Every shift and reduction ends with a push.
    pub(super) fn has_moved(&self) -> bool {
        !self.pushed.is_empty()
    }
}

impl Configuration {
    pub(super) fn start(bottom: BottomId, lookahead: LookaheadId) -> Self {
        Self {
            bottom,
            shared: Vec::new(),
            first: Stack::default(),
            second: Stack::default(),
            lookahead: Some(lookahead),
            turn: Side::First,
            has_shifted: false,
        }
    }

    #[inline(always)]
    pub(super) fn stack(&self, side: Side) -> &Stack {
        match side {
            Side::First => &self.first,
            Side::Second => &self.second,
        }
    }

    /// Whether the parsers have parted and met again. Whatever one can do from here, the other can.
    pub(super) fn has_equal_stacks(&self) -> bool {
        self.first.has_moved() && self.first == self.second
    }

    /// The number of symbols and states that it holds.
    pub(super) fn size(&self) -> usize {
        self.shared.len() + self.first.pushed.len() + self.second.pushed.len()
    }

    /// The shared symbols that are still on one parser's stack.
    pub(super) fn kept_by(&self, side: Side) -> &[Symbol] {
        &self.shared[..self.stack(side).kept]
    }

    /// Takes the `symbols` of a production off one parser's stack. Returns how many of them were
    /// *discovered*: they lay in the bottom, which the caller must lower by as many.
    pub(super) fn pop(&mut self, side: Side, symbols: &[Symbol]) -> usize {
        let (own, other) = match side {
            Side::First => (&mut self.first, &mut self.second),
            Side::Second => (&mut self.second, &mut self.first),
        };
        let from_pushed = symbols.len().min(own.pushed.len());
        let from_shared = (symbols.len() - from_pushed).min(own.kept);
        let discovered = symbols.len() - from_pushed - from_shared;
        own.pushed.truncate(own.pushed.len() - from_pushed);
        own.kept -= from_shared;

        // The bottom is common to both, so the other parser has the discovered symbols too.
        self.shared.splice(0..0, symbols[..discovered].iter().copied());
        other.kept += discovered;
        // What both have popped is forgotten, so that it does not tell configurations apart.
        self.shared.truncate(own.kept.max(other.kept));
        discovered
    }

    pub(super) fn push(&mut self, side: Side, state: StateId) {
        match side {
            Side::First => self.first.pushed.push(state),
            Side::Second => self.second.pushed.push(state),
        }
    }
}
