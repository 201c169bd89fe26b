//! An input as the lexer alone reads it, with no parser to ask.

use crate::trace::remaining;
use crate::workbench::Token;
use grammar_core::model::{Grammar, Model, TerminalId};
use grammar_core::workbench::Chart;
use grammar_runtime::Span;

pub(crate) struct Sentence {
    pub(crate) tokens: Vec<Token>,
    /// The terminals that each token can be: its own, and then those of soft keywords and tests.
    pub(crate) readings: Vec<Vec<TerminalId>>,
}

impl Sentence {
    pub(crate) fn of(model: &Model, mut tokens: Vec<Token>) -> Self {
        let lexicon = &model.lexicon;
        let readings = |token: &Token| {
            let refinements = lexicon.refinements.iter().map(|it| [it.base, it.refined]);
            let pairs = lexicon.soft.iter().copied().chain(refinements);
            let others = pairs.filter(|[own, _]| *own == token.terminal).map(|[_, other]| other);
            [token.terminal].into_iter().chain(others).collect()
        };
        let mut readings: Vec<Vec<_>> = tokens.iter().map(readings).collect();
        // The token of `%end` comes only if some parse can take it.
        if let Some(terminal) = lexicon.end {
            readings.push(vec![terminal]);
            let chart = Chart::of(&model.grammar, &readings);
            if chart.is_some_and(|chart| chart.columns.len() > readings.len()) {
                let end = tokens.last().map_or(0, |token| token.span.end);
                tokens.push(Token { terminal, span: Span::from(end..end) });
            }
            readings.truncate(tokens.len());
        }
        Self { tokens, readings }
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
