//! What is wrong with a file.

use crate::Analysis;
use grammar_runtime::{ParseError, Span};
use std::fmt::Display;

/// A message about a place in a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The place.
    pub span: Span,
    /// What is wrong there.
    pub message: String,
    /// How much it matters.
    pub severity: Severity,
    /// Other places that bear on it, each with a message of its own.
    pub notes: Vec<(Span, String)>,
}

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The file is invalid.
    Error,
    /// The file is valid, and probably wrong.
    Warning,
}

impl Diagnostic {
    /// An error at `span`.
    pub fn error(span: Span, message: impl Display) -> Self {
        Self { span, message: message.to_string(), severity: Severity::Error, notes: Vec::new() }
    }

    /// A warning at `span`.
    pub fn warning(span: Span, message: impl Display) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    /// The same with one more note.
    #[must_use]
    pub fn with_note(mut self, span: Span, message: impl Display) -> Self {
        self.notes.push((span, message.to_string()));
        self
    }

    fn of<E: Display>(error: &ParseError<E>) -> Self {
        let plain = Self::error(error.span(), error.message());
        error.notes().fold(plain, |so_far, (span, note)| so_far.with_note(span, note))
    }
}

impl<E: Display> From<ParseError<E>> for Diagnostic {
    fn from(error: ParseError<E>) -> Self {
        Self::of(&error)
    }
}

impl Analysis {
    /// The syntax errors, in order.
    #[must_use]
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.tree().errors().iter().map(Diagnostic::of).collect()
    }
}
