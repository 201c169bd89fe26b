//! Packing an LR table.
//!
//! Each state's commonest reduction becomes its default. A state with nothing but that default
//! gets no row.
//!
//! For a GLR parser each conflict becomes a fork, and each soft keyword gets a second column, for
//! where both of its readings can come.

use super::forks::{Forks, has_forks};
use super::matrix::{self, SparseRow};
use super::number;
use super::shortcuts::Shortcuts;
use crate::collections::{BitSet, Id, IdVec};
use crate::lr::{Row, StateId, Table};
use crate::model::{self, Model, ProductionId, RuleId, TerminalId};
use grammar_tables::Production;
use grammar_tables::lr::{Action, Codes, LrParts, State};

/// A packed LR table.
#[derive(Debug)]
pub struct PackedLr {
    /// The table.
    pub bytes: Vec<u8>,
    /// The state of each row.
    pub rows: Vec<StateId>,
    /// The table of its forks, if it is for a GLR parser.
    pub forks: Option<Vec<u8>>,
}

/// Packs the `table` of `model` for a parser that runs no action.
pub fn pack_whole_lr(model: &Model, table: &Table) -> PackedLr {
    pack_lr(model, table, &BitSet::new(model.grammar.productions.len()))
}

/// The same for one whose driver need not report the reductions by the `silent` productions.
pub fn pack_lr(model: &Model, table: &Table, silent: &BitSet<ProductionId>) -> PackedLr {
    let grammar = &model.grammar;
    let mut forks = has_forks(model, table).then(|| Forks::new(model));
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
    let packer = Packer { table, codes, states: only_reductions.iter().map(packed).collect() };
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
    let renames = |(id, it): (_, &model::Production)| it.symbols.len() == 1 && silent.contains(id);
    let renames: Vec<_> = grammar.productions.entries().map(renames).collect();
    let mut shortcuts = Shortcuts::new(grammar, codes, &actions, columns, &renames);
    let mut gotos = IdVec::<RuleId, Vec<_>>::filled(grammar.rules.len(), Vec::new());
    for &from in &with_rows {
        let own = packer.gotos(from);
        for (&(rule, _), cell) in own.iter().zip(shortcuts.cells(&own)) {
            gotos[rule].push((packer.states[from].0, cell));
        }
    }
    let gotos: Vec<_> = gotos.into_iter().map(SparseRow::of).collect();
    let quickened = |(&id, row)| shortcuts.quickened(row, &packer.gotos(id));
    let quick_actions = (matrix::is_small(actions.len(), columns) && renames.contains(&true))
        .then(|| with_rows.iter().zip(&actions).map(quickened).collect::<Vec<_>>());
    let parts = LrParts {
        quick_actions: quick_actions.map(|rows| matrix::pack(&rows, columns)),
        shortcuts: shortcuts.pack(),
        renames,
        codes,
        starts: packer.states.iter().take(entries).map(|state| state.0).collect(),
        lengths: grammar
            .productions
            .iter()
            .map(|production| production.symbols.len() as u32)
            .collect(),
        rules: grammar.productions.iter().map(|production| number(production.rule)).collect(),
        actions: matrix::pack(&actions, columns),
        gotos: matrix::pack(&gotos, with_rows.len()),
    };
    PackedLr { bytes: parts.write(), forks: forks.map(|forks| forks.write(codes)), rows: with_rows }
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
    table: &'a Table,
    codes: Codes,
    states: IdVec<StateId, State>,
}

impl Packer<'_> {
    fn gotos(&self, id: StateId) -> Vec<(RuleId, State)> {
        self.table.rows[id].state.gotos.iter().map(|&(rule, to)| (rule, self.states[to])).collect()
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
            shifts.map(|&(on, to)| cell(on, Action::Shift(self.states[to]))).collect();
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
}
