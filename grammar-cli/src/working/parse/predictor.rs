//! The LL(1) table that panic mode and recursive descent consult: the one that `table` shows.

use super::Attempt;
use crate::working::rewrite::left_recursion::culprit;
use crate::working::rewrite::plain;
use crate::working::{Budget, Worked, WorkingFault};
use grammar_core::model::{Grammar, Model, ProductionId, RuleId, TerminalId};
use grammar_core::syntax::Construction;
use grammar_core::{ll, lr};

pub(super) struct Predictor {
    /// The grammar as written if that is LL(1), and otherwise as rewritten.
    pub(super) grammar: Grammar,
    table: ll::Table,
    is_rewritten: bool,
}

impl Predictor {
    pub(super) fn of(model: &Model, budget: &Budget) -> Worked<Self> {
        let mut table = ll::build_plain(&model.grammar);
        let has_conflicts = !table.conflicts.is_empty();
        let count = |table: &ll::Table| table.marked.grammar.live_productions().count();
        let written = count(&table);
        if has_conflicts {
            let lalr = lr::build(&model.grammar, Construction::Lalr)?;
            table = ll::build(&model.grammar, &model.settings, &lalr)?;
        }
        let grammar = plain(&table.marked);
        refuse_left_recursion(&grammar, budget)?;
        Ok(Self { grammar, is_rewritten: count(&table) != written, table })
    }

    /// The table's entry for `rule` and a token with these `readings`.
    pub(super) fn predict(&self, rule: RuleId, readings: &[TerminalId]) -> Option<ProductionId> {
        let choices = &self.table.rows[rule].choices;
        let entry = |&reading| choices.iter().find(|(_, set)| set.contains(reading));
        readings.iter().find_map(entry).map(|&(production, _)| production)
    }

    /// Whether an empty entry is marked `sync`, which it is if the token can follow the rule.
    pub(super) fn is_sync(&self, rule: RuleId, readings: &[TerminalId]) -> bool {
        readings.iter().any(|&reading| self.table.follow[rule].contains(reading))
    }

    /// Adds what the reader must know about the table.
    pub(super) fn explain(&self, mut attempt: Attempt) -> Attempt {
        let legend = &mut attempt.grid.legend;
        if self.is_rewritten {
            legend
                .push("The rules are rewritten, as in `grammar table --algorithm ll1`.".to_owned());
        }
        if !self.table.conflicts.is_empty() {
            legend.push("The LL(1) table has conflicts; a cell's first entry wins.".to_owned());
        }
        attempt
    }
}

pub(super) fn refuse_left_recursion(grammar: &Grammar, budget: &Budget) -> Worked {
    culprit(grammar, budget)?.map_or(Ok(()), |production| Err(left_recursion(grammar, production)))
}

pub(super) fn left_recursion(grammar: &Grammar, production: ProductionId) -> WorkingFault {
    WorkingFault::LeftRecursion {
        rule: grammar.rules[grammar.productions[production].rule].name.clone(),
        production: grammar.show(production, None),
    }
}
