//! The lossless, untyped syntax tree.
//!
//! Its nodes lie in one vector, each before its children, so nothing about it recurses.

mod builder;

use crate::{ParseError, Span};
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};

/// The deepest level that a dump shows by indentation alone.
const DEEPEST_INDENT: usize = 60;

/// What a parser's `syntax_tree` returns: every byte of the input, in a tree whose kinds are `K`.
///
/// It displays as the text of its leaves, which is the input.
#[derive(Clone)]
pub struct SyntaxTree<'input, K: 'static> {
    input: &'input str,
    kinds: &'static [K],
    nodes: Vec<Node>,
    errors: Vec<ParseError>,
}

#[derive(Clone, Copy)]
struct Node {
    kind: Kind,
    span: Span,
    parent: usize,
    /// The index after its last descendant.
    end: usize,
    is_leaf: bool,
    is_missing: bool,
}

/// An index into the generated kinds: the three below, the grammar's terminals, then its rules.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Kind(u32);

impl Kind {
    const WHITESPACE: Self = Self(0);
    const COMMENT: Self = Self(1);
    const ERROR: Self = Self(2);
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
            open.push(node.data().end);
        }
        dump
    }
}

impl<'tree, 'input, K: Copy> SyntaxNode<'tree, 'input, K> {
    fn data(self) -> &'tree Node {
        &self.tree.nodes[self.index]
    }

    /// What it is.
    #[must_use]
    pub fn kind(self) -> K {
        self.tree.kinds[self.data().kind.0 as usize]
    }

    /// Where it is. Only the root begins or ends in skipped text.
    #[must_use]
    pub fn span(self) -> Span {
        self.data().span
    }

    /// The text that it covers.
    #[must_use]
    pub fn text(self) -> &'input str {
        &self.tree.input[self.span()]
    }

    /// Whether it is a token, or other text that has no parts.
    #[must_use]
    pub fn is_leaf(self) -> bool {
        self.data().is_leaf
    }

    /// Whether it is a token that recovery inserted. It has no text.
    #[must_use]
    pub fn is_missing(self) -> bool {
        self.data().is_missing
    }

    /// The node that holds it.
    #[must_use]
    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then_some(Self { index: self.data().parent, ..self })
    }

    /// The nodes directly in it, in order.
    pub fn children(self) -> impl Iterator<Item = Self> {
        let at = move |index| (index < self.data().end).then_some(Self { index, ..self });
        core::iter::successors(at(self.index + 1), move |child| at(child.data().end))
    }

    /// Itself and all the nodes in it, each before its children.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> {
        (self.index..self.data().end).map(move |index| Self { index, ..self })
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
