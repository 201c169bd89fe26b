//! A parse, step by step. The runtime's own parser runs, with its recovery, and each view lays out
//! the moves that it made.

mod bottom_up;
mod operator_precedence;
mod top_down;

pub(crate) use bottom_up::bottom_up;
pub(crate) use operator_precedence::by_precedence;
pub(crate) use top_down::top_down;

use crate::grid::Grid;
use crate::outcome::Outcome;
use crate::workbench::{Token, check_length};
use grammar_cli::interpreter::Interpreter;
use grammar_core::explain::Derivation;
use grammar_core::model::{Grammar, ProductionId, Symbol, TerminalId};
use grammar_runtime::__private::{Entry, Event, Notes, TextSource};
use grammar_runtime::ParseError;

/// The most symbols that one cell shows of the stack or of the input.
const SHOWN: usize = 24;

#[derive(Clone, Copy)]
pub(crate) enum Move {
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
    pub(crate) moves: Vec<Move>,
    pub(crate) is_complete: bool,
    pub(crate) errors: Vec<ParseError>,
}

/// One line of a trace.
pub(crate) struct Line {
    pub(crate) stack: String,
    /// The index of the next token.
    pub(crate) next: usize,
    pub(crate) action: String,
    /// How many moves come before it.
    pub(crate) moves: usize,
}

impl Run {
    pub(crate) fn of(
        model: &grammar_core::model::Model,
        interpreter: &Interpreter,
        text: &str,
    ) -> Outcome<Self> {
        let (mut tokens, mut moves) = (Vec::new(), Vec::new());
        let mut source = TextSource::new(interpreter.vocabulary(), text);
        let (is_complete, errors) =
            interpreter.recovery.run(Entry(0), text, &mut source, &mut |event,
                                                                        notes: &mut Notes<
                String,
            >| {
                notes.is_affirmed = true;
                moves.push(match event {
                    Event::Shift(terminal, span, _)
                        if span.is_empty() && !model.lexicon.may_be_empty(terminal.into()) =>
                    {
                        Move::Insert(terminal.into())
                    }
                    Event::Shift(terminal, span, _) | Event::Skip(terminal, span) => {
                        tokens.push(Token { terminal: terminal.into(), span });
                        if matches!(event, Event::Skip(..)) {
                            Move::Skip
                        } else {
                            Move::Shift(tokens.len() - 1)
                        }
                    }
                    Event::Reduce(production) => Move::Reduce(production.into()),
                    Event::Error(..) => Move::Insert(TerminalId::ERROR),
                    Event::Discard(_) => Move::Discard,
                    Event::Ask(..) => return Ok(()),
                });
                Ok(())
            });
        check_length(tokens.len()).map(|()| Self { tokens, moves, is_complete, errors })
    }

    /// The tree that the moves build, if they end in one.
    pub(crate) fn tree(&self, grammar: &Grammar) -> Option<Derivation> {
        let mut forest = Vec::new();
        for &step in &self.moves {
            match step {
                Move::Shift(index) => {
                    forest.push(Derivation::Leaf(Symbol::Terminal(self.tokens[index].terminal)))
                }
                Move::Insert(terminal) => forest.push(Derivation::Leaf(Symbol::Terminal(terminal))),
                Move::Reduce(production) => Derivation::reduce(&mut forest, grammar, production),
                Move::Discard => drop(forest.pop()),
                Move::Skip => {}
            }
        }
        forest.pop().filter(|_| self.is_complete)
    }
}

/// The end of `words`, with an ellipsis for the rest.
fn last_words<T: AsRef<str>>(words: impl DoubleEndedIterator<Item = T>) -> String {
    let mut shown: Vec<_> =
        words.rev().take(SHOWN + 1).map(|word| word.as_ref().to_owned()).collect();
    shown.iter_mut().skip(SHOWN).for_each(|word| *word = "…".to_owned());
    shown.reverse();
    shown.join(" ")
}

/// The input from the token at `next` on.
pub(crate) fn remaining(grammar: &Grammar, tokens: &[Token], next: usize) -> String {
    let names = tokens[next..]
        .iter()
        .take(SHOWN)
        .map(|token| grammar.name(Symbol::Terminal(token.terminal)));
    names
        .chain([if tokens.len() - next > SHOWN { "…" } else { "$end" }])
        .collect::<Vec<_>>()
        .join(" ")
}

pub(crate) fn grid(grammar: &Grammar, tokens: &[Token], lines: Vec<Line>) -> Grid {
    let row = |line: Line| {
        [line.stack, remaining(grammar, tokens, line.next), line.action]
            .into_iter()
            .enumerate()
            .collect()
    };
    Grid {
        header: ["stack", "input", "action"].map(str::to_owned).into(),
        rows: lines.into_iter().map(row).collect(),
        legend: Vec::new(),
    }
}
