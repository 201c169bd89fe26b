//! Packing an LR table.
//!
//! Each state's commonest reduction becomes its default. A state with nothing but that default
//! gets no row. In a small table, moves also skip such states where all that they do is to rename
//! one symbol; in a large one that would keep rows from being shared.
//!
//! For a GLR parser each conflict becomes a fork, and each soft keyword gets a second column, for
//! where both of its readings can come.

use super::forks::{Forks, has_forks};
use super::matrix::{self, SparseRow};
use super::number;
use crate::collections::{BitSet, Id, IdVec, Map};
use crate::lr::{Row, StateId, Table};
use crate::model::{Grammar, Model, ProductionId, RuleId, Symbol, TerminalId};
use grammar_tables::Production;
use grammar_tables::lr::{Action, Codes, LrParts, State};

/// A packed LR table.
#[derive(Debug)]
pub struct PackedLr {
    /// The table.
    pub bytes: Vec<u8>,
    /// The state of each row.
    pub rows: Vec<StateId>,
    /// Whether it leaves any reduction unreported.
    pub skips: bool,
    /// The table of its forks, if it is for a GLR parser.
    pub forks: Option<Vec<u8>>,
}

/// Packs `table`. A reduction by one of the `silent` productions may go unreported.
pub fn pack_lr(grammar: &Grammar, table: &Table, silent: &BitSet<ProductionId>) -> PackedLr {
    pack(grammar, table, silent, None)
}

/// Packs the table of `model` so that every reduction is reported, and with its forks if it has any.
pub fn pack_whole_lr(model: &Model, table: &Table) -> PackedLr {
    let grammar = &model.grammar;
    let forks = has_forks(model, table).then(|| Forks::new(model));
    pack(grammar, table, &BitSet::new(grammar.productions.len()), forks)
}

fn pack(
    grammar: &Grammar,
    table: &Table,
    silent: &BitSet<ProductionId>,
    mut forks: Option<Forks>,
) -> PackedLr {
    let entries = grammar.entries.len();
    let is_forked = |row: &Row| forks.is_some() && !row.conflicts.is_empty();
    let only_reductions: IdVec<StateId, _> = table
        .rows
        .entries()
        .map(|(id, row)| only_reduction(row).filter(|_| id.index() >= entries && !is_forked(row)))
        .collect();
    let with_rows: Vec<_> = table.rows.ids().filter(|&id| only_reductions[id].is_none()).collect();
    let codes =
        Codes { rows: with_rows.len() as u32, productions: grammar.productions.len() as u32 };
    let mut next_row = 0..;
    let packed = |reduction: &Option<ProductionId>| match reduction {
        Some(production) => codes.reducing(Production(number(*production))),
        None => State(next_row.next().unwrap_or_default()),
    };
    let is_small = matrix::is_small(with_rows.len(), grammar.terminals.len());
    let packer = Packer {
        grammar,
        table,
        codes,
        states: only_reductions.iter().map(packed).collect(),
        skipped: (only_reductions.iter())
            .map(|reduction| reduction.filter(|&id| is_small && silent.contains(id)))
            .map(|reduction| reduction.filter(|&id| grammar.productions[id].symbols.len() == 1))
            .collect(),
    };
    let actions = with_rows.iter().map(|&id| match &mut forks {
        Some(forks) => {
            let row = &table.rows[id];
            // An empty rule that is reduced by default can lead back to its own fork for ever.
            let plain = packer.actions(id, row.conflicts.is_empty());
            forks.add_to(plain, row, codes, &|to| packer.states[to])
        }
        None => packer.actions(id, true),
    });
    let actions: Vec<_> = actions.collect();
    let columns = forks.as_ref().map_or(grammar.terminals.len(), Forks::columns);
    let parts = LrParts {
        codes,
        starts: packer.states.iter().take(entries).map(|state| state.0).collect(),
        lengths: grammar
            .productions
            .iter()
            .map(|production| production.symbols.len() as u32)
            .collect(),
        rules: grammar.productions.iter().map(|production| number(production.rule)).collect(),
        actions: matrix::pack(&actions, columns),
        gotos: matrix::pack(&packer.gotos(&with_rows), with_rows.len()),
    };
    PackedLr {
        bytes: parts.write(),
        forks: forks.map(|forks| forks.write(codes)),
        rows: with_rows,
        skips: packer.skipped.iter().any(Option::is_some),
    }
}

fn only_reduction(row: &Row) -> Option<ProductionId> {
    let state = &row.state;
    let does_more = state.accepts
        || !(state.shifts.is_empty() && state.gotos.is_empty() && row.errors.is_empty());
    let mut live =
        state.reductions.iter().zip(&row.lookaheads).filter(|(_, lookahead)| !lookahead.is_empty());
    live.next().filter(|_| !does_more && live.next().is_none()).map(|(&production, _)| production)
}

struct Packer<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    codes: Codes,
    states: IdVec<StateId, State>,
    /// For a state that moves skip, the production that it would reduce.
    skipped: IdVec<StateId, Option<ProductionId>>,
}

impl Packer<'_> {
    fn target(&self, from: StateId, mut to: StateId) -> State {
        while let Some(production) = self.skipped[to] {
            let rule = Symbol::Rule(self.grammar.productions[production].rule);
            to = self.table.rows[from].state.successor(rule).expect("the state predicts the rule");
        }
        self.states[to]
    }

    fn actions(&self, id: StateId, has_default: bool) -> SparseRow {
        let row = &self.table.rows[id];
        let cell = |terminal: TerminalId, action| (number(terminal), self.codes.encode(action));
        let reduce = |production: ProductionId| Action::Reduce(Production(number(production)));
        let reductions = || row.state.reductions.iter().copied().zip(&row.lookaheads);
        let commonest = reductions().rev().max_by_key(|(_, lookahead)| lookahead.len());
        let default = commonest
            .filter(|(_, lookahead)| has_default && !lookahead.is_empty())
            .map(|(production, _)| production);

        let shifts = row.state.shifts.iter();
        let mut cells: Vec<_> =
            shifts.map(|&(on, to)| cell(on, Action::Shift(self.target(id, to)))).collect();
        let sorted = cells.len();
        cells.extend(row.state.accepts.then(|| cell(TerminalId::END, Action::Accept)));
        cells.extend(row.errors.iter().map(|&on| cell(on, Action::Error)));
        for (production, lookahead) in
            reductions().filter(|&(production, _)| Some(production) != default)
        {
            cells.extend(lookahead.iter().map(|on| cell(on, reduce(production))));
        }
        if cells.len() > sorted {
            cells.sort();
        }
        SparseRow { default: self.codes.encode(default.map_or(Action::Error, reduce)), cells }
    }

    fn gotos(&self, with_rows: &[StateId]) -> Vec<SparseRow> {
        let mut by_rule = IdVec::<RuleId, Vec<_>>::filled(self.grammar.rules.len(), Vec::new());
        for &from in with_rows {
            for &(rule, to) in &self.table.rows[from].state.gotos {
                by_rule[rule].push((self.states[from].0, self.target(from, to).0));
            }
        }
        let with_default = |mut cells: Vec<(u32, u32)>| {
            let mut counts = Map::<u32, usize>::default();
            cells.iter().for_each(|&(_, target)| *counts.entry(target).or_default() += 1);
            let default = counts
                .iter()
                .max_by_key(|&(&target, &count)| (count, target))
                .map_or(0, |(&target, _)| target);
            cells.retain(|&(_, target)| target != default);
            SparseRow { default, cells }
        };
        by_rule.into_iter().map(with_default).collect()
    }
}
