//! Running the GLR parser's own tables and splitter on a sentence.

use crate::analysis::has_cycle;
use crate::collections::Id;
use crate::explain::sentences::Sentence;
use crate::lr::Table;
use crate::model::{Model, ProductionId, TerminalId};
use crate::pack::pack_whole_lr;
use grammar_tables::glr::{GlrTable, Outcome, Splitter, Step};
use grammar_tables::lr::LrTable;
use grammar_tables::{Entry, Terminal};

/// A step of a parse. Reductions come first in the order, as they do in an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::explain) enum Move {
    Reduce(ProductionId),
    Shift(TerminalId),
}

/// What the parser makes of a sentence that it accepts.
pub(in crate::explain) struct Parse {
    /// The steps of a reading that no other beats.
    pub(in crate::explain) winner: Vec<Move>,
    /// Those of another with the same score.
    pub(in crate::explain) rival: Option<Vec<Move>>,
}

/// The packed tables of a grammar that forks.
#[derive(Debug)]
pub(in crate::explain) struct Engine {
    lr: Vec<u8>,
    forks: Vec<u8>,
}

impl Engine {
    /// There is none for a parser that never has a choice, or whose forest could be endless.
    pub(in crate::explain) fn of(model: &Model, table: &Table) -> Option<Self> {
        if has_cycle(&model.grammar) {
            return None;
        }
        let packed = pack_whole_lr(model, table);
        Some(Self { forks: packed.forks?, lr: packed.bytes })
    }

    /// Parses `sentence`, unless it is refused.
    pub(in crate::explain) fn parse(&self, sentence: &Sentence) -> Option<Parse> {
        // No input holds the `error` token.
        if sentence.tokens.contains(&TerminalId::ERROR) {
            return None;
        }
        let mut is_tied = false;
        let winner = self.moves(sentence, &mut || {
            is_tied = true;
            0
        })?;
        // Going the other way at just the first tie keeps the two readings close.
        let mut choices = [1].into_iter();
        let rival = is_tied.then(|| self.moves(sentence, &mut || choices.next().unwrap_or(0)));
        Some(Parse { winner, rival: rival.flatten() })
    }

    /// The steps of the reading that `pick` leads to, which gives an index into each tie.
    fn moves(&self, sentence: &Sentence, pick: &mut dyn FnMut() -> usize) -> Option<Vec<Move>> {
        let table = GlrTable::read(LrTable::read(&self.lr), &self.forks);
        let mut stack = vec![table.lr.start(Entry(sentence.start.index() as _)).0];
        let mut splitter = Splitter::default();
        let mut moves = Vec::new();
        for token in sentence.tokens.iter().chain([&TerminalId::END]) {
            match splitter.advance(&table, &mut stack, Terminal(token.index() as u32)) {
                Outcome::Refused | Outcome::TooManySteps => return None,
                Outcome::Split => {}
                Outcome::Joined => splitter.forest.choose(&table, &mut |tie| tie[pick()], |step| {
                    moves.push(match step {
                        Step::Shift(terminal, _) => Move::Shift(terminal.into()),
                        Step::Reduce(production) => Move::Reduce(production.into()),
                    });
                }),
            }
        }
        Some(moves)
    }
}
