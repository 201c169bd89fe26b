//! What passes between a driver and the generated actions.
//!
//! Every driver reports the same steps in the same order, so actions do not know which one runs
//! them.

use crate::Span;
use alloc::string::{String, ToString};
use core::fmt::Display;
use core::ops::Range;
use grammar_tables::{Production, Terminal};

/// One step of a parse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// A token was consumed.
    Shift(Terminal, Span),
    /// A production is complete.
    Reduce(Production),
}

/// Why the generated code ends the parse.
#[derive(Debug)]
pub enum Refusal<E> {
    /// An action failed. The range picks its symbols out of the production, of which an
    /// `%inline` rule is only a part.
    Action(E, Range<usize>),
    /// A derived tree grew past `%max_depth`.
    TooDeep,
}

/// What actions return without `%error`: the message of anything that has one.
#[derive(Debug)]
pub struct AnyError(pub String);

impl<E: Display> From<E> for AnyError {
    #[cold]
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}
