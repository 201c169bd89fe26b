//! Running the runtime's own parser, with its recovery, and noting each move that it makes.

use crate::outcome::Outcome;
use crate::workbench::{Token, check_length};
use grammar_cli::interpreter::Interpreter;
use grammar_core::explain::Derivation;
use grammar_core::model::{Grammar, Model, ProductionId, Symbol, TerminalId};
use grammar_runtime::__private::{Entry, Event, TextSource};
use grammar_runtime::ParseError;

#[derive(Clone, Copy)]
pub(crate) enum ParserMove {
    /// With the token's index.
    Shift(usize),
    Reduce(ProductionId),
    /// Recovery makes up a token, or shifts `error`.
    Insert(TerminalId),
    Skip,
    Discard,
}

pub(crate) struct Run {
    pub(crate) tokens: Vec<Token>,
    pub(crate) moves: Vec<ParserMove>,
    pub(crate) is_complete: bool,
    pub(crate) errors: Vec<ParseError>,
}

impl Run {
    pub(crate) fn of(model: &Model, interpreter: &Interpreter, text: &str) -> Outcome<Self> {
        let mut tokens = Vec::new();
        let mut moves = Vec::new();
        let mut note_move = |event| match event {
            Event::Shift(terminal, span, _)
                if span.is_empty() && !model.lexicon.may_be_empty(terminal.into()) =>
            {
                moves.push(ParserMove::Insert(terminal.into()));
            }
            Event::Shift(terminal, span, _) => {
                moves.push(ParserMove::Shift(tokens.len()));
                tokens.push(Token { terminal: terminal.into(), span });
            }
            Event::Skip(terminal, span) => {
                moves.push(ParserMove::Skip);
                tokens.push(Token { terminal: terminal.into(), span });
            }
            Event::Reduce(production) => moves.push(ParserMove::Reduce(production.into())),
            Event::Error(..) => moves.push(ParserMove::Insert(TerminalId::ERROR)),
            Event::Discard(_) => moves.push(ParserMove::Discard),
            Event::Recorded(_) | Event::Ask(..) | Event::Spans(_) => {}
        };
        let mut source = TextSource::new(interpreter.vocabulary(), text);
        let (is_complete, errors) =
            interpreter.recovery.run_without_tests(Entry(0), text, &mut source, &mut note_move);
        check_length(&tokens)?;
        Ok(Self { tokens, moves, is_complete, errors })
    }

    /// The tree that the moves build, if they end in one.
    pub(crate) fn tree(&self, grammar: &Grammar) -> Option<Derivation> {
        let mut forest = Vec::new();
        for &step in &self.moves {
            match step {
                ParserMove::Shift(index) => {
                    forest.push(Derivation::Leaf(Symbol::Terminal(self.tokens[index].terminal)))
                }
                ParserMove::Insert(terminal) => {
                    forest.push(Derivation::Leaf(Symbol::Terminal(terminal)))
                }
                ParserMove::Reduce(production) => {
                    Derivation::reduce(&mut forest, grammar, production)
                }
                ParserMove::Discard => drop(forest.pop()),
                ParserMove::Skip => {}
            }
        }
        forest.pop().filter(|_| self.is_complete)
    }
}
