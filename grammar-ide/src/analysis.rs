//! One file with its lossless tree.

use crate::lines::Lines;
use crate::names::Names;
use grammar_runtime::__private::{Part, Reflection};
use grammar_runtime::{Span, Syntax, SyntaxNode, SyntaxTree};
use std::sync::OnceLock;

pub(crate) type Tree<'text> = SyntaxTree<'text, ()>;
pub(crate) type Node<'tree> = SyntaxNode<'tree, 'tree, ()>;

self_cell::self_cell!(
    struct Parsed {
        owner: String,
        #[covariant]
        dependent: Tree,
    }
);

/// A file, parsed as the first entry rule of a grammar. It may have syntax errors.
///
/// An offset that lies past the end or inside a character counts as the nearest one before it.
pub struct Analysis {
    pub(crate) grammar: Reflection,
    parsed: Parsed,
    /// The text, if its first line was blanked out for the parser.
    with_shebang: Option<String>,
    lines: OnceLock<Lines>,
    names: OnceLock<Names>,
}

impl Analysis {
    /// Parses `text` with the parser `P`.
    pub fn of<P: Syntax>(text: impl Into<String>) -> Self {
        Self::new(P::__reflection(), text.into())
    }

    #[doc(hidden)]
    #[must_use]
    pub fn new(grammar: Reflection, text: String) -> Self {
        let line = shebang(&text).filter(|&line| is_foreign(&grammar, &text[line]));
        let with_shebang = line.map(|_| text.clone());
        let mut source = text;
        if let Some(line) = line {
            source.replace_range(line.start..line.end, &" ".repeat(line.len()));
        }
        let parsed = Parsed::new(source, |source| (grammar.tree)(source));
        Self { grammar, parsed, with_shebang, lines: OnceLock::new(), names: OnceLock::new() }
    }

    /// The text of the file.
    #[must_use]
    pub fn text(&self) -> &str {
        self.with_shebang.as_deref().unwrap_or(self.source())
    }

    /// The text to give to a parser. It is that of the file, but a first line such as `#!/bin/lang`
    /// is blank in it, unless the grammar can read that line. So the offsets are the same.
    #[must_use]
    pub fn source(&self) -> &str {
        self.parsed.borrow_owner()
    }

    /// Its names, each bound to its definition by the marks of the grammar.
    pub fn names(&self) -> &Names {
        self.names.get_or_init(|| Names::of(self))
    }

    pub(crate) fn tree(&self) -> &Tree<'_> {
        self.parsed.borrow_dependent()
    }

    pub(crate) fn lines(&self) -> &Lines {
        self.lines.get_or_init(|| Lines::of(self.text()))
    }

    /// The first line, if it was blanked out.
    pub(crate) fn shebang(&self) -> Option<Span> {
        shebang(self.with_shebang.as_ref()?)
    }

    /// The nearest offset at or before `offset` at which a character starts, or the text ends.
    pub(crate) fn boundary(&self, offset: usize) -> usize {
        let text = self.text();
        (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
    }

    /// The leaf that holds the byte at `offset`.
    pub(crate) fn leaf_at(&self, offset: usize) -> Option<Node<'_>> {
        let mut node = self.tree().root();
        while !node.is_leaf() {
            node = node.children().find(|child| offset < child.span().end)?;
        }
        Some(node)
    }

    /// The tokens of the text, with those that recovery dropped but without those that it made up.
    pub(crate) fn tokens(&self) -> impl Iterator<Item = Node<'_>> {
        let is_token =
            |node: &Node<'_>| matches!(node.part(), Part::Token(_)) && !node.is_missing();
        self.tree().root().descendants().filter(is_token)
    }
}

/// The children of `node` that are tokens or rules.
pub(crate) fn symbols<'tree>(node: Node<'tree>) -> impl Iterator<Item = Node<'tree>> {
    node.children().filter(|it| matches!(it.part(), Part::Token(_) | Part::Rule(_)))
}

/// The first line of `text`, if it names an interpreter.
fn shebang(text: &str) -> Option<Span> {
    let line = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    let start = text.len() - line.len();
    let length = line.find(['\r', '\n']).unwrap_or(line.len());
    let path = line.strip_prefix("#!")?.trim_start_matches(' ');
    path.starts_with('/').then_some(Span { start, end: start + length })
}

/// Whether no file of the language can begin with `line`.
fn is_foreign(grammar: &Reflection, line: &str) -> bool {
    (grammar.completions)(line, line.len()).is_empty()
}

impl std::fmt::Debug for Analysis {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Analysis").field("text", &self.text()).finish_non_exhaustive()
    }
}
