//! The lossless, untyped syntax tree.
//!
//! Its nodes lie in one vector, each before its children, so nothing about it recurses.

mod builder;
mod nodes;
mod parse;
mod shape;

pub use nodes::Part;
pub use shape::{Matcher, Passage};

use crate::{ParseError, Span};
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};
use grammar_tables::Production;
use grammar_tables::shapes::{ShapeTable, Term};
use nodes::{Codes, Nodes};

/// The deepest level that a dump shows by indentation alone.
const DEEPEST_INDENT: usize = 60;

/// What a parser's `syntax_tree` returns: every byte of the input, in a tree whose kinds are `K`.
///
/// It displays as the text of its leaves, which is the input.
#[derive(Clone)]
pub struct SyntaxTree<'input, K: 'static> {
    input: &'input str,
    kinds: &'static [K],
    shapes: &'static ShapeTable<'static>,
    codes: Codes,
    nodes: Nodes,
    errors: Vec<ParseError>,
}

/// A rule, a token, skipped text or an error in a [`SyntaxTree`].
pub struct SyntaxNode<'tree, 'input, K: 'static> {
    tree: &'tree SyntaxTree<'input, K>,
    index: usize,
}

impl<'input, K: Copy> SyntaxTree<'input, K> {
    /// The node of the entry rule. It covers the whole input.
    #[must_use]
    pub fn root(&self) -> SyntaxNode<'_, 'input, K> {
        SyntaxNode { tree: self, index: 0 }
    }

    /// The syntax errors, in order.
    #[must_use]
    pub fn errors(&self) -> &[ParseError] {
        &self.errors
    }

    /// The text of all leaves.
    #[must_use]
    pub fn text(&self) -> String {
        self.root().descendants().filter(|node| node.is_leaf()).map(SyntaxNode::text).collect()
    }

    /// One line for each node, indented by depth.
    #[must_use]
    pub fn dump(&self) -> String
    where
        K: fmt::Debug,
    {
        let mut dump = String::new();
        let mut open = Vec::new();
        for node in self.root().descendants() {
            open.truncate(open.partition_point(|&end| end > node.index));
            let depth = if open.len() > DEEPEST_INDENT {
                alloc::format!("({}) ", open.len())
            } else {
                String::new()
            };
            _ = writeln!(
                dump,
                "{:width$}{depth}{node:?}",
                "",
                width = 2 * open.len().min(DEEPEST_INDENT)
            );
            open.push(node.after());
        }
        dump
    }
}

impl<'input, K: Copy> SyntaxNode<'_, 'input, K> {
    /// The index after its last descendant.
    fn after(self) -> usize {
        self.tree.nodes.after(self.index)
    }

    /// What it is.
    #[must_use]
    pub fn kind(self) -> K {
        self.tree.kinds[self.tree.codes.kind(self.tree.nodes.code(self.index))]
    }

    /// Its place among all the nodes, each before its children.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn number(self) -> usize {
        self.index
    }

    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn part(self) -> Part {
        self.tree.codes.part(self.tree.nodes.code(self.index))
    }

    /// The production of a rule's node.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn production(self) -> Option<Production> {
        self.tree.codes.production(self.tree.nodes.code(self.index))
    }

    /// The outermost term of its alternative.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn shape(self) -> Option<Term> {
        self.tree.shapes.alternative(self.production()?)
    }

    /// Which alternative of its rule it is: the name after `=>`, or the one that its variant has or
    /// would have. A leaf and an error have none, and nor has a rule's only alternative without `=>`.
    #[must_use]
    pub fn alternative(self) -> Option<&'static str> {
        // A root that recovery could not complete has any production of its rule.
        let is_given_up = || self.index == 0 && Matcher::default().passages(self).next().is_none();
        self.tree.shapes.name(self.shape()?).filter(|_| !is_given_up())
    }

    /// The children that have a name, each with that name: the one in brackets, or else the one that
    /// its field would have. All the items of a list have the list's name.
    pub fn named_children(self) -> impl Iterator<Item = (&'static str, Self)> {
        let named = |(passage, child): (_, Option<Self>)| match passage {
            Passage::Open(term) => Some((self.tree.shapes.name(term)?, child?)),
            Passage::Close(_) => None,
        };
        Matcher::default().passages(self).filter_map(named).collect::<Vec<_>>().into_iter()
    }

    /// The first child that has this [name](Self::named_children).
    #[must_use]
    pub fn child(self, name: &str) -> Option<Self> {
        self.named_children().find(|&(own, _)| own == name).map(|(_, child)| child)
    }

    /// Where it is. Only the root begins or ends in skipped text.
    #[must_use]
    pub fn span(self) -> Span {
        let end = self.tree.nodes.start(self.after()).unwrap_or(self.tree.input.len());
        Span { start: self.tree.nodes.start(self.index).unwrap_or(end), end }
    }

    /// The text that it covers.
    #[must_use]
    pub fn text(self) -> &'input str {
        &self.tree.input[self.span()]
    }

    /// Whether it is a token, or other text that has no parts.
    #[must_use]
    pub fn is_leaf(self) -> bool {
        self.tree.codes.is_leaf(self.tree.nodes.code(self.index))
    }

    /// Whether it is a token that recovery inserted. It has no text.
    #[must_use]
    pub fn is_missing(self) -> bool {
        self.tree.nodes.is_missing(self.index)
    }

    /// The node that holds it.
    #[must_use]
    pub fn parent(self) -> Option<Self> {
        Some(Self { index: self.tree.nodes.parent(self.index)?, ..self })
    }

    /// The nodes directly in it, in order.
    pub fn children(self) -> impl Iterator<Item = Self> {
        let at = move |index| (index < self.after()).then_some(Self { index, ..self });
        core::iter::successors(at(self.index + 1), move |child| at(child.after()))
    }

    /// Itself and all the nodes in it, each before its children.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> {
        (self.index..self.after()).map(move |index| Self { index, ..self })
    }
}

impl<K> Clone for SyntaxNode<'_, '_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for SyntaxNode<'_, '_, K> {}

impl<K: Copy + fmt::Debug> fmt::Debug for SyntaxNode<'_, '_, K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?} {}..{}", self.kind(), self.span().start, self.span().end)?;
        match (self.is_missing(), self.is_leaf()) {
            (true, _) => formatter.write_str(" (missing)"),
            (_, true) => write!(formatter, " {:?}", self.text()),
            _ => Ok(()),
        }
    }
}

impl<K: Copy + fmt::Debug> fmt::Debug for SyntaxTree<'_, K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.dump())
    }
}

impl<K: Copy> fmt::Display for SyntaxTree<'_, K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text())
    }
}
