//! Packing the conflicts that a GLR parser follows.

use super::matrix::SparseRow;
use super::number;
use crate::collections::Map;
use crate::lr::{Row, StateId, Table};
use crate::model::{Model, RuleKind, Symbol};
use crate::syntax::Algorithm;
use grammar_tables::glr::ForkParts;
use grammar_tables::lr::{Action, Codes, Fork, State};
use grammar_tables::{Production, Terminal};
use std::collections::BTreeMap;

/// Whether the parser can ever have a choice. If not, it is a plain LR parser under `glr` too.
pub fn has_forks(model: &Model, table: &Table) -> bool {
    let has_choice = table.conflicts().next().is_some() || !model.lexicon.soft.is_empty();
    model.settings.algorithm() == Algorithm::Glr && has_choice
}

/// What the message for a tie calls each rule. The helpers of sugar have no name there.
pub fn rule_names(model: &Model) -> impl Iterator<Item = &str> {
    model.grammar.rules.iter().map(|rule| match rule.kind {
        RuleKind::Written | RuleKind::Instance => rule.name.as_str(),
        _ => "",
    })
}

/// The forks of one table.
pub(super) struct Forks {
    parts: ForkParts,
    /// The forks by the codes of their actions, so that equal ones are shared.
    ids: Map<Vec<u32>, Fork>,
}

impl Forks {
    pub(super) fn new(model: &Model) -> Self {
        let grammar = &model.grammar;
        let both_ways = model.lexicon.soft.iter().map(|pair| pair.map(|it| Terminal(number(it))));
        let parts = ForkParts {
            forks: Vec::new(),
            preferences: grammar.productions.iter().map(|it| it.preference.0).collect(),
            terminals: grammar.terminals.len() as u32,
            both_ways: both_ways.collect(),
        };
        Self { parts, ids: Map::default() }
    }

    pub(super) fn columns(&self) -> usize {
        self.parts.terminals as usize + self.parts.both_ways.len()
    }

    pub(super) fn write(&self, codes: Codes) -> Vec<u8> {
        self.parts.write(codes)
    }

    /// The `plain` cells of `row`, with its forks and the columns of the soft keywords.
    pub(super) fn add_to(
        &mut self,
        plain: SparseRow,
        row: &Row,
        codes: Codes,
        packed: &dyn Fn(StateId) -> State,
    ) -> SparseRow {
        let mut cells = BTreeMap::from_iter(plain.cells);
        // An error of `%nonassoc` beats the reductions that are left.
        for conflict in row.conflicts.iter().filter(|it| !row.errors.contains(&it.terminal)) {
            let shift = match row.state.successor(Symbol::Terminal(conflict.terminal)) {
                Some(to) => Action::Shift(packed(to)),
                None => Action::Accept,
            };
            let reductions =
                conflict.reductions.iter().map(|&id| Action::Reduce(Production(number(id))));
            let actions = conflict.has_shift.then_some(shift).into_iter().chain(reductions);
            cells.insert(number(conflict.terminal), self.cell(actions.collect(), codes));
        }
        for (column, pair) in (self.parts.terminals..).zip(self.parts.both_ways.clone()) {
            let [keyword, otherwise] =
                pair.map(|it| cells.get(&it.0).copied().unwrap_or(plain.default));
            // Where the two differ the stack splits, and each is then looked up in its own column.
            // They never shift to one state, so what they share is a reduction, a fork or an error.
            let cell = if keyword == otherwise { keyword } else { self.cell(Vec::new(), codes) };
            if cell != plain.default {
                cells.insert(column, cell);
            }
        }
        SparseRow { default: plain.default, cells: cells.into_iter().collect() }
    }

    fn cell(&mut self, actions: Vec<Action>, codes: Codes) -> u32 {
        let key = actions.iter().map(|&action| codes.encode(action)).collect();
        let forks = &mut self.parts.forks;
        let fork = self.ids.entry(key).or_insert_with(|| {
            forks.push(actions);
            Fork(forks.len() as u32 - 1)
        });
        codes.encode_fork(*fork)
    }
}
