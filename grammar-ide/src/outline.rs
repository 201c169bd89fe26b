//! The outline of a file.

use crate::Analysis;
use crate::analysis::Node;
use grammar_runtime::Span;
use grammar_tables::marks::Kind;
use std::cmp::Reverse;

/// An entry of an outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Heading {
    /// Its name.
    pub name: Span,
    /// What it is.
    pub kind: Kind,
    /// All of what it names.
    pub span: Span,
    /// The number of headings that it lies in.
    pub depth: usize,
}

impl Heading {
    /// The heading whose `name` begins with the token `first`. What it names is the smallest node
    /// that holds more than the name. Only a module can be all of the file.
    pub(crate) fn of(first: Node<'_>, name: Span, kind: Kind) -> Self {
        let ancestors = std::iter::successors(first.parent(), |node| node.parent());
        let is_larger = |node: &Node<'_>| node.span().end >= name.end && node.span() != name;
        let around = ancestors
            .take_while(|node| node.parent().is_some() || kind == Kind::Module)
            .find(is_larger);
        Self { name, kind, span: around.map_or(name, Node::span), depth: 0 }
    }
}

impl Analysis {
    /// The definitions but for parameters, and the symbols with `@outline`. Each comes before those
    /// that lie in it.
    #[must_use]
    pub fn outline(&self) -> Vec<Heading> {
        let mut headings = self.names().headings.clone();
        headings.sort_by_key(|it| (it.span.start, Reverse(it.span.end), it.name.start));
        let mut open = Vec::<Span>::new();
        for heading in &mut headings {
            // The names of one statement, as in `local a, b`, stand side by side.
            while open
                .pop_if(|outer| outer.end < heading.span.end || *outer == heading.span)
                .is_some()
            {}
            heading.depth = open.len();
            open.push(heading.span);
        }
        headings
    }
}
