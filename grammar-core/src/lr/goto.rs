//! The gotos of an automaton: its transitions on rules. Lookaheads are computed for each of them.

use super::automaton::search;
use super::{Automaton, StateId};
use crate::collections::{Id, IdVec, id};
use crate::model::RuleId;
use std::ops::Range;

id! {
    /// A [`Goto`].
    pub(super) GotoId
}

/// A transition on a rule.
pub(super) struct Goto {
    pub(super) from: StateId,
    pub(super) rule: RuleId,
    pub(super) to: StateId,
}

/// The gotos of an automaton, numbered state by state.
pub(super) struct Gotos {
    pub(super) all: IdVec<GotoId, Goto>,
    /// The numbers of each state's gotos.
    pub(super) of_state: IdVec<StateId, Range<usize>>,
}

impl Gotos {
    pub(super) fn of(automaton: &Automaton) -> Self {
        let mut all = IdVec::default();
        let mut of_state = IdVec::default();
        for (from, state) in automaton.states.entries() {
            let first = all.len();
            for &(rule, to) in &state.gotos {
                all.push(Goto { from, rule, to });
            }
            of_state.push(first..all.len());
        }
        Self { all, of_state }
    }

    /// The goto on `rule` from a state that predicts it.
    pub(super) fn find(&self, automaton: &Automaton, from: StateId, rule: RuleId) -> GotoId {
        let index = search(&automaton.states[from].gotos, rule).expect("the state has that goto");
        GotoId::new(self.of_state[from].start + index)
    }
}
