//! A parser that is handed the user's own tokens.

use super::{Event, Session};
use crate::language::Language;
use crate::lexer::{Lexeme, Problem};
use crate::recogniser::ParserTable;
use crate::step::{Notes, Refusal};
use crate::{ParseError, Span};
use core::marker::PhantomData;
use grammar_tables::{Entry, Terminal};

/// The generated code of a push parser.
pub trait Actions<V, T, E> {
    /// Acts on an event, or with none gives up the finished value.
    fn act(
        &mut self,
        event: Option<Event<V>>,
        notes: &mut Notes<E>,
    ) -> Result<Option<T>, Refusal<E>>;
}

impl<V, T, E, F: FnMut(Option<Event<V>>, &mut Notes<E>) -> Result<Option<T>, Refusal<E>>>
    Actions<V, T, E> for F
{
    fn act(
        &mut self,
        event: Option<Event<V>>,
        notes: &mut Notes<E>,
    ) -> Result<Option<T>, Refusal<E>> {
        self(event, notes)
    }
}

/// A parse that takes tokens of type `V` one at a time, and ends with a `T`. `E` is the grammar's
/// `%error` type, and `A` its actions.
pub struct PushParser<'input, V, T, E, A> {
    session: Session<'input, E>,
    classify: fn(&V) -> Terminal,
    actions: A,
    /// Where the last token ends, or the input if that is later.
    end: usize,
    has_failed: bool,
    result: PhantomData<fn() -> T>,
}

/// Begins a parse. `input` serves only to word errors.
pub fn push_parser<'input, V, T, E, A>(
    language: &'static Language<impl ParserTable>,
    entry: Entry,
    input: &'input str,
    classify: fn(&V) -> Terminal,
    actions: A,
) -> PushParser<'input, V, T, E, A>
where
    A: FnMut(Option<Event<V>>, &mut Notes<E>) -> Result<Option<T>, Refusal<E>>,
{
    let session = Session::new(language, entry, input);
    PushParser {
        session,
        classify,
        actions,
        end: input.len(),
        has_failed: false,
        result: PhantomData,
    }
}

impl<V, T, E, A: Actions<V, T, E>> PushParser<'_, V, T, E, A> {
    /// Takes the next token, and runs the actions of all that it completes.
    ///
    /// # Errors
    ///
    /// A token that cannot come is refused and changes nothing, so another can be tried. After any
    /// other error the parse is over.
    pub fn push(&mut self, token: V, span: impl Into<Span>) -> Result<(), ParseError<E>> {
        let lexeme = Lexeme { terminal: (self.classify)(&token), span: span.into() };
        self.end = self.end.max(lexeme.span.end);
        self.consume(lexeme, Some(token))
    }

    /// Ends the input.
    ///
    /// # Errors
    ///
    /// If the input cannot end here, or an action fails.
    pub fn finish(mut self) -> Result<T, ParseError<E>> {
        self.consume(Lexeme { terminal: Terminal::END, span: Span::at(self.end) }, None)?;
        let value = self.actions.act(None, &mut self.session.notes).ok().flatten();
        value.ok_or_else(|| self.over(Span::at(self.end)))
    }

    /// Parses all of `tokens`.
    #[doc(hidden)]
    pub fn run(
        mut self,
        tokens: impl Iterator<Item = (Result<V, E>, Span)>,
    ) -> Result<T, ParseError<E>> {
        for (token, span) in tokens {
            self.push(
                token.map_err(|error| ParseError::from_action(self.session.input, span, error))?,
                span,
            )?;
        }
        self.finish()
    }

    fn consume(&mut self, token: Lexeme, value: Option<V>) -> Result<(), ParseError<E>> {
        if core::mem::replace(&mut self.has_failed, true) {
            return Err(self.over(token.span));
        }
        let act = &mut |event, notes: &mut Notes<E>| self.actions.act(Some(event), notes).map(drop);
        let is_taken =
            self.session.consume(token, Event::Shift(token.terminal, token.span, value), act)?;
        self.has_failed = false;
        if is_taken {
            Ok(())
        } else {
            Err(self.session.unexpected(token, Problem::Foreign).widen())
        }
    }

    fn over(&self, span: Span) -> ParseError<E> {
        ParseError::plain(
            self.session.input,
            span,
            "the parse has ended with an earlier error".into(),
        )
    }
}

impl<V, T, E, A> core::fmt::Debug for PushParser<'_, V, T, E, A> {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        formatter.debug_struct("PushParser").finish_non_exhaustive()
    }
}
