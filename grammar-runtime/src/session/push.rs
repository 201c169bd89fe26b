//! A parser that is handed the user's own tokens.

use super::Session;
use super::event::Event;
use crate::error::ParseError;
use crate::language::Language;
use crate::lexer::Lexed;
use crate::recogniser::ParserTable;
use crate::span::Span;
use crate::step::{Notes, Refusal};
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
    session: Session<'input, V, E>,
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
    let mut session = Session::new(language, entry, input);
    session.act_at_once();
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
        let lexed = Lexed::foreign((self.classify)(&token), span.into());
        self.consume(lexed, Some(token))?;
        self.end = self.end.max(lexed.span.end);
        Ok(())
    }

    /// Ends the input.
    ///
    /// # Errors
    ///
    /// If the input cannot end here, or an action fails.
    pub fn finish(mut self) -> Result<T, ParseError<E>> {
        self.consume(Lexed::foreign(Terminal::END, Span::at(self.end)), None)?;
        let value = self.actions.act(None, &mut self.session.notes).ok().flatten();
        value.ok_or_else(|| self.over(Span::at(self.end)))
    }

    /// Parses all of `tokens`.
    #[doc(hidden)]
    pub fn run(
        mut self,
        tokens: impl Iterator<Item = (Result<V, E>, Span)>,
    ) -> Result<T, ParseError<E>> {
        let input = self.session.diagnoser.input;
        for (token, span) in tokens {
            let token = token.map_err(|error| ParseError::from_action(input, span, error))?;
            self.push(token, span)?;
        }
        self.finish()
    }

    fn consume(&mut self, token: Lexed, value: Option<V>) -> Result<(), ParseError<E>> {
        // It stays set if an action fails or panics.
        if core::mem::replace(&mut self.has_failed, true) {
            return Err(self.over(token.span));
        }
        let act = &mut |event, notes: &mut Notes<E>| self.actions.act(Some(event), notes).map(drop);
        let event = Event::Shift(token.terminal, token.span, value);
        let is_taken = self.session.consume(token, token.terminal, event, act)?;
        self.has_failed = false;
        if is_taken { Ok(()) } else { Err(self.session.diagnoser.diagnose(token).error().widen()) }
    }

    fn over(&self, span: Span) -> ParseError<E> {
        ParseError::plain(
            self.session.diagnoser.input,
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
