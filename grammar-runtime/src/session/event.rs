//! What a session tells the generated code.

use crate::error::ParseError;
use crate::span::Span;
use crate::step::{Notes, Recorded, Refusal};
use alloc::vec::Vec;
use grammar_tables::{Production, Symbol, Terminal};

/// What a session tells the generated code. `V` is a token's text, or the user's own token.
#[derive(Debug)]
pub enum Event<V> {
    /// A token was consumed. One that recovery made up may have no value.
    Shift(Terminal, Span, Option<V>),
    /// A production is complete.
    Reduce(Production),
    /// Many shifts and reductions at once, which [`act_on`](crate::step::act_on) goes through.
    Recorded(Vec<Recorded>),
    /// The spans of all symbols of the next production, and after it none again.
    ///
    /// Generated code keeps too few spans for a production in which a token is empty against its
    /// nature: one that recovery made up, or one of the user's own.
    Spans(Vec<Span>),
    /// Is the token here this refined one? The reply goes in the notes.
    Ask(Terminal, Span),
    /// The `error` token was consumed.
    Error(Span, ParseError),
    /// Recovery drops the newest symbol.
    Discard(Symbol),
    /// Recovery drops a token of the input.
    Skip(Terminal, Span),
}

/// The generated code's side of a session.
pub(crate) type Act<'a, V, E> = dyn FnMut(Event<V>, &mut Notes<E>) -> Result<(), Refusal<E>> + 'a;
