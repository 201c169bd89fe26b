//! Changes to a text.

use grammar_runtime::Span;

/// A piece of a file, and the text that takes its place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// The piece, which is empty for an insertion.
    pub span: Span,
    /// The new text, which is empty for a deletion.
    pub text: String,
}

impl Edit {
    /// `text` after all of `edits`.
    ///
    /// # Panics
    ///
    /// If they are not in order, overlap, or were made for another text.
    #[must_use]
    pub fn apply(text: &str, edits: &[Self]) -> String {
        let mut result = String::with_capacity(text.len());
        let mut copied = 0;
        for edit in edits {
            result += &text[copied..edit.span.start];
            result += &edit.text;
            copied = edit.span.end;
        }
        result + &text[copied..]
    }
}
