//! The constants that describe one grammar.

use crate::lexer::Features;
use grammar_tables::Terminal;
use grammar_tables::features::FeatureTable;
use grammar_tables::lexer::LexerTable;

/// A grammar's tables. `T` is the parser's table, whose type picks the driver.
#[derive(Debug)]
pub struct Language<T> {
    /// The tokens.
    pub vocabulary: Vocabulary,
    /// The parser's table.
    pub parser: T,
    /// The value of `%max_depth`.
    pub max_depth: usize,
}

/// A grammar's tokens: how to find them and what to call them.
#[derive(Clone, Copy, Debug)]
pub struct Vocabulary {
    /// The lexer's table.
    pub lexer: LexerTable<'static>,
    /// What the lexer needs beyond that.
    pub features: Option<&'static Features>,
    /// The name of each terminal.
    pub names: &'static [TerminalName],
    /// The labels of rules, each with the terminals that its rule begins with. The first that fits
    /// is used.
    pub labels: &'static [(&'static str, &'static [u16])],
}

/// What a terminal is called.
#[derive(Clone, Copy, Debug)]
pub enum TerminalName {
    /// A literal, with its quotes.
    Literal(&'static str),
    /// A token with a pattern: its name, then its label or else its name again.
    Pattern(&'static str, &'static str),
    /// The same for a terminal whose text is not worth showing.
    Textless(&'static str, &'static str),
}

impl TerminalName {
    pub(crate) fn written(self) -> &'static str {
        let (Self::Literal(name) | Self::Pattern(name, _) | Self::Textless(name, _)) = self;
        name
    }

    pub(crate) fn label(self) -> &'static str {
        let (Self::Literal(label) | Self::Pattern(_, label) | Self::Textless(_, label)) = self;
        label
    }

    /// What stands between a literal's quotes.
    pub(crate) fn text(self) -> Option<&'static str> {
        let Self::Literal(name) = self else { return None };
        name.get(name.find(['"', '\''])? + 1..name.rfind(['"', '\''])?)
    }
}

impl Vocabulary {
    pub(crate) fn name(&self, terminal: Terminal) -> TerminalName {
        self.names[terminal.0 as usize]
    }

    pub(crate) fn feature_table(&self) -> Option<&'static FeatureTable<'static>> {
        Some(&self.features?.table)
    }

    /// `terminal`, and then the terminals that an action could turn it into.
    pub(crate) fn readings(&self, terminal: Terminal) -> impl Iterator<Item = Terminal> + use<> {
        [terminal].into_iter().chain(
            self.feature_table().into_iter().flat_map(move |table| table.refinements(terminal)),
        )
    }

    /// The terminals that an input can hold, in the order in which messages list them.
    pub(crate) fn terminals(&self) -> impl Iterator<Item = Terminal> + use<> {
        (Terminal::FIRST_DECLARED.0..self.names.len() as u32).map(Terminal).chain([Terminal::END])
    }
}
