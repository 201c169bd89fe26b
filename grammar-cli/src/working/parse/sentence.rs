//! An input as the lexer alone reads it, with no parser to ask.

use crate::trace::remaining;
use crate::workbench::Token;
use grammar_core::model::{Grammar, Lexicon, TerminalId};

pub(crate) struct Sentence {
    pub(crate) tokens: Vec<Token>,
    /// The terminals that each token can be: its own, and then those of soft keywords and tests.
    pub(crate) readings: Vec<Vec<TerminalId>>,
}

impl Sentence {
    pub(crate) fn of(lexicon: &Lexicon, tokens: Vec<Token>) -> Self {
        let readings = |token: &Token| {
            let refinements = lexicon.refinements.iter().map(|it| [it.base, it.refined]);
            let pairs = lexicon.soft.iter().copied().chain(refinements);
            let others = pairs.filter(|[own, _]| *own == token.terminal).map(|[_, other]| other);
            [token.terminal].into_iter().chain(others).collect()
        };
        Self { readings: tokens.iter().map(readings).collect(), tokens }
    }

    /// What the token at `index` can be. After the last token comes the end.
    pub(super) fn at(&self, index: usize) -> &[TerminalId] {
        self.readings.get(index).map_or(&[TerminalId::END], Vec::as_slice)
    }

    pub(super) fn is_over(&self, index: usize) -> bool {
        index >= self.tokens.len()
    }

    /// The index after the token at `index`. The end is never used up.
    pub(super) fn after(&self, index: usize) -> usize {
        self.tokens.len().min(index + 1)
    }

    pub(super) fn name<'a>(&self, grammar: &'a Grammar, index: usize) -> &'a str {
        &grammar.terminals[self.at(index)[0]].name
    }

    /// The input from `index` on, as a trace shows it.
    pub(super) fn rest(&self, grammar: &Grammar, index: usize) -> String {
        remaining(grammar, &self.tokens, index)
    }
}
