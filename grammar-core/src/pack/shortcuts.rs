//! Cutting short the chains of renamings, such as `atom`, `product`, `sum`, `expr` for a lone name.
//!
//! All reductions of a chain uncover the same state and see the same terminal, so where the chain ends
//! is known beforehand. Anderson, Eve and Horning ("Efficient LR(1) Parsers", 1973) merge the states
//! of a chain. Here they stay as they are, so that recovery and the lossless tree can use the same
//! table, and only the goto gets a row of its own.

use super::matrix::{self, SparseRow};
use crate::collections::{Map, distinct};
use crate::model::{Grammar, ProductionId, RuleId};
use grammar_tables::lr::{Action, Codes, State};
use grammar_tables::matrix::MatrixParts;
use grammar_tables::{Production, Terminal};

/// The most cells of all shortcuts. The gotos that come after those go without.
const MOST_CELLS: usize = 1 << 16;

pub(super) struct Shortcuts<'a> {
    grammar: &'a Grammar,
    codes: Codes,
    actions: &'a [SparseRow],
    columns: usize,
    renames: &'a [bool],
    /// For each state that has been asked about, the rules to which it can rename.
    renamed_rules: Map<State, Vec<RuleId>>,
    /// The goto for a state, and for the gotos of the rules to which it renames.
    known: Map<(State, Vec<u32>), u32>,
    rows: Vec<Vec<u32>>,
}

impl<'a> Shortcuts<'a> {
    /// Shortcuts for the rows of `actions`, where some productions are known to be `renames`.
    pub(super) fn new(
        grammar: &'a Grammar,
        codes: Codes,
        actions: &'a [SparseRow],
        columns: usize,
        renames: &'a [bool],
    ) -> Self {
        Self {
            grammar,
            codes,
            actions,
            columns,
            renames,
            renamed_rules: Map::default(),
            known: Map::default(),
            rows: Vec::new(),
        }
    }

    /// The shortcuts that have been made, if any.
    pub(super) fn pack(&self) -> Option<MatrixParts> {
        let sparse = |row: &Vec<u32>| SparseRow::of((0..).zip(row.iter().copied()).collect());
        let rows: Vec<_> = self.rows.iter().map(sparse).collect();
        (!rows.is_empty()).then(|| matrix::pack(&rows, self.columns))
    }

    /// The cell for each of the `gotos` of one state, which ascend by rule.
    pub(super) fn cells(&mut self, gotos: &[(RuleId, State)]) -> Vec<u32> {
        let mut cells: Vec<_> = gotos.iter().map(|&(_, target)| target.0).collect();
        // A large table is packed by what its rows share, and shortcuts would make them differ.
        if self.actions.len() * self.columns > MOST_CELLS {
            return cells;
        }
        let place = |rule| gotos.binary_search_by_key(&rule, |&(own, _)| own).ok();
        let mut is_done = vec![false; gotos.len()];
        // A goto waits for those that it renames to. There is no cycle, since the grammar has none.
        let mut pending: Vec<_> = (0..gotos.len()).collect();
        while let Some(&index) = pending.last() {
            let target = gotos[index].1;
            let further: Vec<_> =
                self.renamed_rules(target).into_iter().filter_map(place).collect();
            if let Some(&waited_for) = further.iter().find(|&&it| !is_done[it]) {
                pending.push(waited_for);
                continue;
            }
            if !is_done[index] && !further.is_empty() {
                let further = further.into_iter().map(|it| (gotos[it].0, cells[it]));
                cells[index] = self.shortcut(target, &further.collect::<Vec<_>>());
            }
            is_done[index] = true;
            pending.pop();
        }
        cells
    }

    /// The `actions` of a state with these `gotos`, but each shift goes past the renamings that follow
    /// it whatever comes next.
    pub(super) fn quickened(&self, actions: &SparseRow, gotos: &[(RuleId, State)]) -> SparseRow {
        let renamed = |&state: &State| {
            let rule = self.renamed_rule(self.only_action(state)?)?;
            Some(gotos[gotos.binary_search_by_key(&rule, |&(own, _)| own).ok()?].1)
        };
        let quicken = |&(column, action): &(u32, u32)| match self.codes.decode(action) {
            Action::Shift(state) => {
                (column, std::iter::successors(Some(state), renamed).last().unwrap_or(state).0)
            }
            _ => (column, action),
        };
        SparseRow { default: actions.default, cells: actions.cells.iter().map(quicken).collect() }
    }

    /// The goto into `target`, given the `further` goto for each rule to which that renames.
    fn shortcut(&mut self, target: State, further: &[(RuleId, u32)]) -> u32 {
        let key = (target, further.iter().map(|&(_, cell)| cell).collect());
        if let Some(&cell) = self.known.get(&key) {
            return cell;
        }
        if (self.rows.len() + 1) * self.columns > MOST_CELLS {
            return target.0;
        }
        let end_of_chain = |action: u32, column: usize| {
            let rule = self.renamed_rule(action);
            let Some(&(_, cell)) = further.iter().find(|&&(own, _)| Some(own) == rule) else {
                return target.0;
            };
            let shortcut = cell.checked_sub(self.codes.encode_shortcut(0));
            shortcut.map_or(cell, |index| self.rows[index as usize][column])
        };
        let actions = self.actions_of(target);
        let mut row: Vec<_> =
            (0..self.columns).map(|it| end_of_chain(actions.default, it)).collect();
        for &(column, action) in &actions.cells {
            row[column as usize] = end_of_chain(action, column as usize);
        }
        row[Terminal::INVALID.0 as usize] = target.0;

        let cell = self.codes.encode_shortcut(self.rows.len() as u32);
        self.rows.push(row);
        self.known.insert(key, cell);
        cell
    }

    fn renamed_rules(&mut self, state: State) -> Vec<RuleId> {
        if !self.renamed_rules.contains_key(&state) {
            let SparseRow { default, cells } = self.actions_of(state);
            let actions = cells.iter().map(|&(_, action)| action).chain([default]);
            let rules = distinct(actions.filter_map(|action| self.renamed_rule(action)));
            self.renamed_rules.insert(state, rules);
        }
        self.renamed_rules[&state].clone()
    }

    /// The rule to which the cell `action` renames, if it does.
    fn renamed_rule(&self, action: u32) -> Option<RuleId> {
        let Action::Reduce(production) = self.codes.decode(action) else { return None };
        let rule = self.grammar.productions[ProductionId::from(production)].rule;
        self.renames[production.0 as usize].then_some(rule)
    }

    /// The cell for the reduction of a `state` that has no row.
    fn only_action(&self, state: State) -> Option<u32> {
        let production = Production(state.0.checked_sub(self.codes.rows)?);
        Some(self.codes.encode(Action::Reduce(production)))
    }

    fn actions_of(&self, state: State) -> SparseRow {
        match self.only_action(state) {
            Some(default) => SparseRow { default, cells: Vec::new() },
            None => self.actions[state.0 as usize].clone(),
        }
    }
}
