//! The error that a parse ends with.

mod message;
mod render;
mod width;

pub(crate) use message::{Expected, describe, shortened, without_article};

use crate::language::Vocabulary;
use crate::lexer::Lexed;
use crate::span::{Position, Span};
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// Why an input was refused, and where.
///
/// It displays as `LINE:COLUMN: message`. `E` is the grammar's `%error` type; without one, an
/// action's error is kept as its message.
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError<E = String>(Box<Details<E>>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details<E> {
    span: Span,
    position: Position,
    cause: Cause<E>,
    expected: Vec<&'static str>,
    incomplete: bool,
    notes: Vec<(Span, String)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Cause<E> {
    Input(String),
    Action(E),
}

impl<E> ParseError<E> {
    /// The offending token, or the text of the rule whose action failed.
    #[must_use]
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// The line on which the span starts, from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.0.position.line
    }

    /// The column at which the span starts, in characters, from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.0.position.column
    }

    /// Exactly the tokens that could have come here, as the grammar writes them, with
    /// `"end of input"` last. It is empty for an action's error and for the depth limit.
    #[must_use]
    pub fn expected(&self) -> &[&'static str] {
        &self.0.expected
    }

    /// Whether the input ended too early, so that more text could make it valid.
    #[must_use]
    pub fn is_incomplete(&self) -> bool {
        self.0.incomplete
    }

    /// Other places that bear on the error, such as the opener of an unclosed bracket, each with a
    /// message of its own.
    pub fn notes(&self) -> impl Iterator<Item = (Span, &str)> {
        self.0.notes.iter().map(|(span, message)| (*span, message.as_str()))
    }

    /// What the action returned, if an action ended the parse.
    #[must_use]
    pub fn action_error(&self) -> Option<&E> {
        match &self.0.cause {
            Cause::Action(error) => Some(error),
            Cause::Input(_) => None,
        }
    }

    /// Takes what the action returned, if an action ended the parse.
    #[must_use]
    pub fn into_action_error(self) -> Option<E> {
        match self.0.cause {
            Cause::Action(error) => Some(error),
            Cause::Input(_) => None,
        }
    }

    fn new(input: &str, span: Span, cause: Cause<E>) -> Self {
        let position = Position::of(input, span.start);
        Self(Box::new(Details {
            span,
            position,
            cause,
            expected: Vec::new(),
            incomplete: false,
            notes: Vec::new(),
        }))
    }

    pub(crate) fn from_action(input: &str, span: Span, error: E) -> Self {
        Self::new(input, span, Cause::Action(error))
    }

    pub(crate) fn too_deep(input: &str, span: Span, limit: usize) -> Self {
        let message = format!("nested too deeply: the depth limit (%max_depth) is {limit}");
        Self::plain(input, span, message)
    }

    pub(crate) fn plain(input: &str, span: Span, message: String) -> Self {
        Self::new(input, span, Cause::Input(message))
    }
}

/// Errors that no action returned.
impl ParseError {
    pub(crate) fn widen<E>(self) -> ParseError<E> {
        let Details {
            span,
            position,
            cause: Cause::Input(message) | Cause::Action(message),
            expected,
            incomplete,
            notes,
        } = *self.0;
        ParseError(Box::new(Details {
            span,
            position,
            cause: Cause::Input(message),
            expected,
            incomplete,
            notes,
        }))
    }

    pub(crate) fn amended(mut self, addition: &str) -> Self {
        let (Cause::Input(message) | Cause::Action(message)) = &mut self.0.cause;
        message.push_str(addition);
        self
    }

    pub(crate) fn reworded(mut self, input: &str, span: Span, message: String) -> Self {
        (self.0.span, self.0.position, self.0.cause) =
            (span, Position::of(input, span.start), Cause::Input(message));
        self
    }

    pub(crate) fn noting(mut self, span: Span, message: String) -> Self {
        self.0.notes.push((span, message));
        self
    }

    /// This error, as the earlier cause of a `later` one. That becomes its last note.
    pub(crate) fn leading_to(mut self, later: &Self) -> Self {
        self.0.incomplete = later.is_incomplete();
        self.noting(later.span(), later.message())
    }

    /// The plain error of finding a token that cannot come, with no guess at its cause.
    /// `expected` is `None` where no parser is running.
    #[cold]
    pub(crate) fn unexpected(
        vocabulary: &Vocabulary,
        input: &str,
        found: Lexed,
        expected: Option<Expected<'_>>,
    ) -> Self {
        let complaint = message::complain(vocabulary, input, found, expected);
        let mut error = Self::new(input, complaint.span, Cause::Input(complaint.message));
        error.0.incomplete = complaint.incomplete;
        error.0.expected = vocabulary.written(expected.unwrap_or_default().terminals);
        error
    }
}

impl<E: fmt::Display> ParseError<E> {
    /// The message without its line and column.
    #[must_use]
    pub fn message(&self) -> String {
        format!("{}", self.0.cause)
    }

    /// The message, with the line of `source` that it is about and carets under the span.
    #[must_use]
    pub fn render(&self, file_name: impl fmt::Display, source: &str) -> String {
        let position = |span: Span| {
            source.get(..span.start).map_or(self.0.position, |_| Position::of(source, span.start))
        };
        let main = render::render(
            "error",
            &self.0.cause,
            &file_name,
            source,
            self.0.span,
            position(self.0.span),
        );
        self.notes().fold(main, |text, (span, note)| {
            text + &render::render("note", &note, &file_name, source, span, position(span))
        })
    }
}

impl<E: fmt::Display> fmt::Display for Cause<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(message) => formatter.write_str(message),
            Self::Action(error) => error.fmt(formatter),
        }
    }
}

impl<E: fmt::Display> fmt::Display for ParseError<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}: {}", self.line(), self.column(), self.0.cause)
    }
}

impl<E: fmt::Debug> fmt::Debug for ParseError<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("ParseError");
        fields.field("line", &self.line()).field("column", &self.column());
        match &self.0.cause {
            Cause::Input(message) => fields.field("message", message),
            Cause::Action(error) => fields.field("action_error", error),
        };
        fields.field("span", &self.0.span).finish_non_exhaustive()
    }
}

impl<E: fmt::Display + fmt::Debug> core::error::Error for ParseError<E> {}
