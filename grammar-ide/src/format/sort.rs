//! The sorts of token that the layout tells apart.

use grammar_runtime::__private::Reflection;
use grammar_tables::Terminal;
use grammar_tables::features::{Bracket, Pair};
use grammar_tables::marks::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sort {
    Name,
    Number,
    /// A string, or any other token that is a value.
    Text,
    Keyword,
    /// A keyword such as `end`.
    ClosingKeyword,
    /// `(` or `[`.
    Opener,
    /// `)` or `]`.
    Closer,
    /// `{`.
    Brace,
    /// `}`.
    ClosingBrace,
    Comma,
    Semicolon,
    Colon,
    /// `.`, `::` or `?.`.
    Dot,
    /// A sign that gives one thing to another, as `=`, `+=` and `->` do.
    Assignment,
    /// Any other sign.
    Operator,
    /// A line break that is a token.
    LineEnd,
    /// The start of an indented block.
    Indent,
    /// Its end.
    Dedent,
}

impl Sort {
    /// The sort of the tokens of `terminal`, as far as that does not depend on their text.
    pub(super) fn of_terminal(grammar: &Reflection, terminal: Terminal) -> Self {
        let sample = grammar.sample(terminal).unwrap_or_default();
        let keyword = if grammar.closes(terminal) { Self::ClosingKeyword } else { Self::Keyword };
        match (grammar.layout(), grammar.shapes.kind(terminal)) {
            (Some(layout), _) if terminal == layout.newline => Self::LineEnd,
            (Some(layout), _) if terminal == layout.indent => Self::Indent,
            (Some(layout), _) if terminal == layout.dedent => Self::Dedent,
            _ if ends_line(sample) && sample.trim().is_empty() => Self::LineEnd,
            // Without modes, a quote is no end of a string, but a sign as in Lisp's `'x`.
            (_, Kind::String) if grammar.is_literal(terminal) && !grammar.has_modes() => {
                Self::of_sign(sample)
            }
            (_, Kind::Number) => Self::Number,
            (_, Kind::String | Kind::Regex | Kind::Comment) => Self::Text,
            _ if grammar.is_literal(terminal) && sample.contains(char::is_alphabetic) => {
                if Bracket::of(sample).is_some() {
                    Self::of_sign(sample)
                } else {
                    keyword
                }
            }
            (_, Kind::Keyword) => keyword,
            (_, kind) if kind.is_name() && !grammar.is_literal(terminal) => Self::Name,
            _ => Self::of_sign(sample),
        }
    }

    /// The sort of a token with this `text`, whose terminal has a pattern and this sort.
    pub(super) fn of_token(self, text: &str) -> Self {
        match self {
            Self::LineEnd if text.is_empty() || ends_line(text) => self,
            _ if self.is_sign() || self == Self::LineEnd => Self::of_sign(text),
            _ => self,
        }
    }

    fn of_sign(text: &str) -> Self {
        match (text, Bracket::of(text)) {
            _ if ends_line(text) => Self::LineEnd,
            (_, Some((Bracket::Open, Pair::Curly))) => Self::Brace,
            (_, Some((Bracket::Close, Pair::Curly))) => Self::ClosingBrace,
            (_, Some((Bracket::Open, _))) => Self::Opener,
            (_, Some((Bracket::Close, _))) => Self::Closer,
            (",", _) => Self::Comma,
            (";" | ";;", _) => Self::Semicolon,
            (":", _) => Self::Colon,
            ("." | "::" | "?.", _) => Self::Dot,
            ("->" | "=>" | "<-" | ":-" | "→", _) => Self::Assignment,
            ("==" | "===" | "!=" | "!==" | "~=" | "<=" | ">=", _) => Self::Operator,
            ("" | "_" | "()" | "[]" | "{}", _) => Self::Text,
            _ if text.ends_with('=') => Self::Assignment,
            _ => Self::Operator,
        }
    }

    fn is_sign(self) -> bool {
        Sorts::SIGNS.has(self)
    }
}

/// Whether `text` ends with a line break, or with one and the indentation of the next line.
pub(super) fn ends_line(text: &str) -> bool {
    text.trim_end_matches([' ', '\t']).ends_with(['\n', '\r'])
}

/// A set of sorts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Sorts(u32);

impl Sorts {
    pub(super) const SIGNS: Self = Self::of(&[
        Sort::Opener,
        Sort::Closer,
        Sort::Brace,
        Sort::ClosingBrace,
        Sort::Comma,
        Sort::Semicolon,
        Sort::Colon,
        Sort::Dot,
        Sort::Assignment,
        Sort::Operator,
    ]);
    /// What ends a statement.
    pub(super) const TERMINATORS: Self = Self::of(&[Sort::Semicolon, Sort::LineEnd, Sort::Dedent]);
    /// What ends a block.
    pub(super) const BLOCK_ENDS: Self =
        Self::of(&[Sort::ClosingBrace, Sort::ClosingKeyword, Sort::Dedent]);
    /// What an expression can begin with, and no part of one that only follows another.
    pub(super) const OPERANDS: Self = Self::of(&[Sort::Name, Sort::Number]);

    pub(super) const fn of(sorts: &[Sort]) -> Self {
        match sorts {
            [] => Self(0),
            [first, rest @ ..] => Self(1 << *first as u32 | Self::of(rest).0),
        }
    }

    pub(super) fn has(self, sort: Sort) -> bool {
        self.0 & (1 << sort as u32) != 0
    }

    pub(super) fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// Whether it has a sort, and none that `other` lacks.
    pub(super) fn lies_in(self, other: Self) -> bool {
        self.0 != 0 && self.0 & !other.0 == 0
    }

    pub(super) fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
