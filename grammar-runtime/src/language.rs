//! The constants that describe one grammar.

use grammar_tables::Terminal;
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
#[derive(Debug)]
pub struct Vocabulary {
    /// The lexer's table.
    pub lexer: LexerTable<'static>,
    /// The name of each terminal.
    pub names: &'static [TerminalName],
}

/// What a terminal is called.
#[derive(Clone, Copy, Debug)]
pub enum TerminalName {
    /// A literal, with its quotes; or a terminal that has no text.
    Fixed(&'static str),
    /// A token with a pattern: its name, then its label or else its name again.
    Pattern(&'static str, &'static str),
}

impl TerminalName {
    pub(crate) fn written(self) -> &'static str {
        let (Self::Fixed(name) | Self::Pattern(name, _)) = self;
        name
    }

    pub(crate) fn label(self) -> &'static str {
        let (Self::Fixed(label) | Self::Pattern(_, label)) = self;
        label
    }
}

impl Vocabulary {
    pub(crate) fn name(&self, terminal: Terminal) -> TerminalName {
        self.names[terminal.0 as usize]
    }

    /// The terminals that an input can hold, in the order in which messages list them.
    pub(crate) fn terminals(&self) -> impl Iterator<Item = Terminal> + use<> {
        (Terminal::FIRST_DECLARED.0..self.names.len() as u32).map(Terminal).chain([Terminal::END])
    }
}
