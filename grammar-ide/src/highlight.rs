//! The kind of each token and comment.

use crate::Analysis;
use grammar_runtime::__private::Part;
use grammar_runtime::Span;
use grammar_tables::marks::Kind;

/// A token or a comment, and what it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Highlight {
    /// Where it is.
    pub span: Span,
    /// What it is: what a mark says, else what its definition is, else what it looks like.
    pub kind: Kind,
    /// Whether it is a name that defines something.
    pub is_definition: bool,
}

impl Analysis {
    /// Every token that has text and every comment, in order.
    #[must_use]
    pub fn highlights(&self) -> Vec<Highlight> {
        let names = self.names();
        let mut marked = names.marked_kinds.iter().peekable();
        let mut occurrences = names.occurrences().iter().peekable();
        let comment = |span| Highlight { span, kind: Kind::Comment, is_definition: false };
        let mut highlights = Vec::from_iter(self.shebang().map(comment));
        for node in self.tree().root().descendants() {
            let span = node.span();
            match node.part() {
                Part::Comment => highlights.push(comment(span)),
                Part::Token(terminal) if !span.is_empty() => {
                    let marked = marked.next_if(|(start, _)| *start == span.start).map(|it| it.1);
                    let occurrence = occurrences.next_if(|it| it.span == span);
                    let defined = occurrence.and_then(|it| it.definition).map(|id| names[id].kind);
                    let kind = marked.or(defined).unwrap_or(self.grammar.shapes.kind(terminal));
                    let is_definition = occurrence.is_some_and(|it| it.is_definition);
                    highlights.push(Highlight { span, kind, is_definition });
                }
                _ => {}
            }
        }
        highlights
    }
}
