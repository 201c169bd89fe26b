//! Putting a conflict into a whole sentence: a `prefix` that leads to it, and a `completion` from
//! there to the end of the input.

mod completion;
mod prefix;

pub(super) use prefix::Prefix;

use super::expander::Expander;
use crate::collections::IdVec;
use crate::lr::{Item, Routes, StateId, Table, predecessors};
use crate::model::{Grammar, RuleKind, Symbol};
use std::cell::Cell;

/// Looking at this many items counts as a step.
const ITEMS_PER_STEP: usize = 4;

/// An automaton, prepared for searching backwards.
pub(super) struct Context<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) table: &'a Table,
    pub(super) expander: Expander<'a>,
    pub(super) routes: Routes,
    pub(super) predecessors: IdVec<StateId, Vec<StateId>>,
    /// The steps that all searches together may still take.
    pub(super) steps: Cell<usize>,
}

impl<'a> Context<'a> {
    pub(super) fn new(grammar: &'a Grammar, table: &'a Table, steps: usize) -> Self {
        Self {
            grammar,
            table,
            expander: Expander::new(grammar),
            routes: Routes::of(grammar, table),
            predecessors: predecessors(table.rows.iter().map(|row| &row.state)),
            steps: Cell::new(steps),
        }
    }

    /// Takes `steps` from those that are left, and returns whether there were that many.
    pub(super) fn spend(&self, steps: usize) -> bool {
        let left = self.steps.get();
        self.steps.set(left.saturating_sub(steps));
        left >= steps
    }

    /// The symbols after the dot.
    fn rest(&self, item: Item) -> &[Symbol] {
        &self.grammar.productions[item.production].symbols[item.dot..]
    }

    /// Whether `item` is of the production above an entry rule.
    fn is_root(&self, item: Item) -> bool {
        self.grammar.rules[self.grammar.productions[item.production].rule].kind == RuleKind::Accept
    }

    /// Where the parser goes from `state`, once it has reduced by the production of `item`.
    fn goto(&self, state: StateId, item: Item) -> Option<StateId> {
        let rule = self.grammar.productions[item.production].rule;
        self.table.rows[state].state.successor(Symbol::Rule(rule))
    }
}
