//! The shortest way into each state.

use super::{StateId, Table};
use crate::collections::IdVec;
use crate::model::{Grammar, Symbol};
use std::collections::VecDeque;

/// For each state but the starts, the last transition of a shortest path to it.
#[derive(Debug)]
pub struct Routes(IdVec<StateId, Option<(StateId, Symbol)>>);

impl Routes {
    /// Searches `table`, breadth first.
    pub fn of(grammar: &Grammar, table: &Table) -> Self {
        let mut routes = IdVec::filled(table.rows.len(), None);
        let mut pending: VecDeque<_> = table.rows.ids().take(grammar.entries.len()).collect();
        while let Some(state) = pending.pop_front() {
            for (symbol, next) in table.rows[state].state.transitions() {
                if routes[next].is_none() {
                    routes[next] = Some((state, symbol));
                    pending.push_back(next);
                }
            }
        }
        Self(routes)
    }

    /// The transitions that lead to `state`, the last first.
    pub fn back_from(&self, state: StateId) -> impl Iterator<Item = (StateId, Symbol)> {
        std::iter::successors(self.0[state], |&(state, _)| self.0[state])
    }

    /// A shortest viable prefix of `state`.
    pub fn symbols(&self, state: StateId) -> Vec<Symbol> {
        let mut symbols: Vec<_> = self.back_from(state).map(|(_, symbol)| symbol).collect();
        symbols.reverse();
        symbols
    }
}
