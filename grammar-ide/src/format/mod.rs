//! The formatter.
//!
//! ```text
//! grammar -> structure -+
//!                       +-> parts -> plan -> writer -> document -> text
//! tree -----------------+
//! ```
//!
//! `structure` finds the grammar's blocks and lists. For each node, `parts` gives its children their
//! roles, and `plan` decides the gaps between them. The `writer` adds the comments, and overrules a gap
//! that would change the tokens. The `document` breaks the lines.

mod document;
mod edges;
mod groups;
mod lists;
mod parts;
mod plan;
mod sort;
mod spacing;
mod structure;
mod trivia;
mod writer;

use crate::Analysis;
use crate::analysis::{Node, Tree};
use grammar_runtime::__private::Part;
use grammar_runtime::{ParseError, Syntax};

/// The width and the indentation of formatted text: by default 100 columns, and 4 spaces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    width: usize,
    indent: u8,
    uses_tabs: bool,
}

impl Default for Style {
    fn default() -> Self {
        Self { width: 100, indent: 4, uses_tabs: false }
    }
}

impl Style {
    /// The same with lines of up to `columns`, where they can be broken.
    #[must_use]
    pub fn width(self, columns: usize) -> Self {
        Self { width: columns, ..self }
    }

    /// The same with this many spaces for each level, but at least one.
    #[must_use]
    pub fn spaces(self, count: u8) -> Self {
        Self { indent: count.max(1), uses_tabs: false, ..self }
    }

    /// The same with a tab for each level, which counts as this many `columns`.
    #[must_use]
    pub fn tabs(self, columns: u8) -> Self {
        Self { indent: columns, uses_tabs: true, ..self }
    }
}

/// Why a text was not formatted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormatError {
    /// It has these syntax errors.
    #[error("{}", .0.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n"))]
    Syntax(Vec<ParseError>),
    /// The white space on this line, from 1, matters to the lexer in a way that was not foreseen.
    #[error(
        "line {0}: formatting would change the tokens here; a hint in the grammar can prevent that"
    )]
    WouldChange(usize),
}

/// `text` with the white space that the grammar of `P` suggests.
///
/// # Errors
///
/// The syntax errors of `text`, or the place at which its tokens would have changed.
pub fn format<P: Syntax>(text: &str, style: Style) -> Result<String, FormatError> {
    Analysis::of::<P>(text).format(style)
}

impl Analysis {
    /// The text as [`format()`] gives it.
    ///
    /// # Errors
    ///
    /// The same as that function's.
    pub fn format(&self, style: Style) -> Result<String, FormatError> {
        if let errors @ [_, ..] = self.tree().errors() {
            return Err(FormatError::Syntax(errors.to_vec()));
        }
        let line_break = trivia::line_break(self.text());
        let body = plan::document(self).print(style, line_break);
        if let Some(offset) = first_change(self.tree(), &(self.grammar.tree)(&body)) {
            return Err(FormatError::WouldChange(self.lines().number(offset) + 1));
        }
        let bom = if self.text().starts_with('\u{FEFF}') { "\u{FEFF}" } else { "" };
        Ok(match self.shebang() {
            Some(line) => {
                let rest = &self.text()[line.end..];
                let gap = &rest[..rest.len() - rest.trim_start().len()];
                let line_breaks = if body.is_empty() { 1 } else { trivia::line_breaks(gap) };
                [bom, &self.text()[line], &line_break.repeat(line_breaks), &body].concat()
            }
            None if bom.is_empty() => body,
            None => [bom, &body].concat(),
        })
    }
}

/// The offset in `old` from which `new` differs in more than white space.
fn first_change(old: &Tree<'_>, new: &Tree<'_>) -> Option<usize> {
    fn pieces<'tree>(tree: &'tree Tree<'_>) -> impl Iterator<Item = Node<'tree>> {
        let is_piece = |node: &Node<'_>| matches!(node.part(), Part::Token(_) | Part::Error);
        tree.root().descendants().filter(is_piece)
    }
    // A token for the end of a line may take in the indentation of the next, or be empty at the end.
    let is_same = |old: Node<'_>, new: Node<'_>| {
        let is_blank = || old.text().trim().is_empty() && new.text().trim().is_empty();
        old.part() == new.part() && !new.is_missing() && (old.text() == new.text() || is_blank())
    };
    let mut now = pieces(new);
    let changed = pieces(old).find(|&old| !now.next().is_some_and(|new| is_same(old, new)));
    if let Some(token) = changed {
        return Some(token.span().start);
    }
    if now.next().is_some() || !new.errors().is_empty() {
        return Some(old.root().span().end);
    }

    // One skip may match a comment together with the white space around it.
    fn comment_text(tree: &Tree<'_>) -> impl Iterator<Item = (usize, u8)> {
        let comments = tree.root().descendants().filter(|node| node.part() == Part::Comment);
        let bytes = comments
            .flat_map(|it| it.text().trim().bytes().map(move |byte| (it.span().start, byte)));
        bytes.filter(|(_, byte)| !byte.is_ascii_whitespace())
    }
    let mut now = comment_text(new).map(|(_, byte)| byte);
    let changed = comment_text(old).find(|&(_, byte)| now.next() != Some(byte));
    changed.map(|(offset, _)| offset).or(now.next().map(|_| old.root().span().end))
}
