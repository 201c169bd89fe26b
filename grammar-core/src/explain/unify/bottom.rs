//! The bottom of the two stacks: the part that neither parser has popped.
//!
//! All that matters of it is the state on its top, and that is known only as a set. At first it is
//! the state of the conflict. Each symbol that is popped from the bottom replaces the set by its
//! predecessors. The goto after a reduction may differ between the members, and then the search
//! forks, with a part of the set for each target.
//!
//! The same few sets come up again and again, so they are interned and every answer is kept.

use super::SYMBOLS_PER_STEP;
use crate::collections::{Interner, Map, distinct, id};
use crate::explain::context::Context;
use crate::lr::StateId;
use crate::model::{RuleId, Symbol};
use std::collections::BTreeMap;
use std::rc::Rc;

/// Handling this many members of a set counts as a step.
const STATES_PER_STEP: usize = 8;

id! {
    /// The states that can be on top of the bottom.
    pub(super) BottomId
}

/// Where a goto may lead.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub(super) state: StateId,
    /// The part of the bottom for which it does.
    pub(super) bottom: BottomId,
}

/// A goto on `rule`, from the state that `symbols` lead to above `bottom`.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct GotoAbove {
    pub(super) bottom: BottomId,
    pub(super) symbols: Vec<Symbol>,
    pub(super) rule: RuleId,
}

pub(super) struct Bottoms<'a> {
    context: &'a Context<'a>,
    /// The members of each, ascending.
    sets: Interner<BottomId, Vec<StateId>>,
    lowered: Map<BottomId, BottomId>,
    targets: Map<GotoAbove, Rc<[Target]>>,
}

impl<'a> Bottoms<'a> {
    pub(super) fn new(context: &'a Context<'a>) -> Self {
        Self {
            context,
            sets: Interner::default(),
            lowered: Map::default(),
            targets: Map::default(),
        }
    }

    /// The bottom that is known to end in `state`.
    pub(super) fn only(&mut self, state: StateId) -> BottomId {
        self.sets.intern(vec![state])
    }

    pub(super) fn members(&self, bottom: BottomId) -> &[StateId] {
        &self.sets[bottom]
    }

    /// `bottom` with one symbol popped. All ways into a state are on the same symbol, so there is
    /// no need to say which.
    pub(super) fn lowered(&mut self, bottom: BottomId) -> BottomId {
        *self.lowered.entry(bottom).or_insert_with(|| {
            let mut predecessors = Vec::new();
            for &member in &self.sets[bottom] {
                predecessors.extend_from_slice(&self.context.predecessors[member]);
            }
            self.context.spend(predecessors.len() / STATES_PER_STEP);
            self.sets.intern(distinct(predecessors))
        })
    }

    /// The states that `goto` can lead to, ascending.
    pub(super) fn targets(&mut self, goto: GotoAbove) -> Rc<[Target]> {
        let table = self.context.table;
        let split = |goto: &GotoAbove| {
            let members = &self.sets[goto.bottom];
            let walk_length = 1 + goto.symbols.len() / SYMBOLS_PER_STEP;
            self.context.spend(members.len() * walk_length / STATES_PER_STEP);

            let mut by_target = BTreeMap::<StateId, Vec<StateId>>::new();
            for &member in members {
                let mut path = goto.symbols.iter().copied().chain([Symbol::Rule(goto.rule)]);
                let follow = |state: StateId, symbol| table.rows[state].state.successor(symbol);
                if let Some(target) = path.try_fold(member, follow) {
                    by_target.entry(target).or_default().push(member);
                }
            }
            let target = |(state, members)| Target { state, bottom: self.sets.intern(members) };
            by_target.into_iter().map(target).collect()
        };
        self.targets.entry(goto).or_insert_with_key(split).clone()
    }
}
