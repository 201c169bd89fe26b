//! The constants that describe one grammar.

use crate::lexer::Lexer;
use crate::recogniser::{Context, Recogniser};
use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::labels::LabelTable;
use grammar_tables::lr::LrTable;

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
    /// The lexer.
    pub lexer: Lexer,
    /// The name of each terminal.
    pub names: &'static [TerminalName],
    /// The labels of rules, if any rule has one.
    pub labels: Option<&'static Labels>,
}

/// The labels of a grammar's rules.
#[derive(Debug)]
pub struct Labels {
    /// Which rules can begin in each state of the LR table.
    pub table: LabelTable<'static>,
    /// That table, if the parser is LL. Its own rules are rewritten, and have lost their labels.
    pub lr: Option<LrTable<'static>>,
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
    #[inline]
    pub(crate) fn written(self) -> &'static str {
        let (Self::Literal(name) | Self::Pattern(name, _) | Self::Textless(name, _)) = self;
        name
    }

    pub(crate) fn label(self) -> &'static str {
        let (Self::Literal(label) | Self::Pattern(_, label) | Self::Textless(_, label)) = self;
        label
    }

    /// Whether a token of this terminal is empty by nature, as those of `%indent` can be.
    pub(crate) fn may_be_empty(self) -> bool {
        matches!(self, Self::Textless(..))
    }

    /// Whether it is a literal without letters or digits.
    pub(crate) fn is_sign(self) -> bool {
        self.text().is_some_and(|text| !text.contains(char::is_alphanumeric))
    }

    /// What stands between a literal's quotes.
    pub(crate) fn text(self) -> Option<&'static str> {
        let Self::Literal(name) = self else { return None };
        name.get(name.find(['"', '\''])? + 1..name.rfind(['"', '\''])?)
    }
}

impl Vocabulary {
    #[inline]
    pub(crate) fn name(&self, terminal: Terminal) -> TerminalName {
        match self.names.get(terminal.0 as usize) {
            Some(&name) => name,
            None => self.names[self.lexer.readings().first(terminal).0 as usize],
        }
    }

    /// The terminals that an input can hold, in the order in which messages list them.
    pub(crate) fn terminals(&self) -> impl Iterator<Item = Terminal> + use<> {
        (Terminal::FIRST_DECLARED.0..self.names.len() as u32).map(Terminal).chain([Terminal::END])
    }

    /// All that can come next for `recogniser`.
    pub(crate) fn expected(&self, recogniser: &mut Recogniser<'_>) -> Vec<Terminal> {
        self.terminals().filter(|&terminal| recogniser.allows(terminal)).collect()
    }

    /// The same for a stack that is only borrowed.
    pub(crate) fn allowed(&self, parser: Context<'_>) -> Vec<Terminal> {
        parser.allowed(self.terminals())
    }

    /// The names of `terminals`, as the grammar writes them.
    pub(crate) fn written(&self, terminals: &[Terminal]) -> Vec<&'static str> {
        terminals.iter().map(|&terminal| self.name(terminal).written()).collect()
    }
}
