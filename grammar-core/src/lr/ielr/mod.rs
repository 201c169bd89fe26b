//! IELR(1) (Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables
//! for non-LR(1) grammars with conflict resolution", 2010).
//!
//! `annotation` traces each conflict of the LALR(1) automaton back to the kernel lookaheads that
//! can change its outcome. This file then copies states as canonical LR(1) would, but merges any
//! two that agree on those outcomes.

mod annotation;

use super::flow::{Flows, Source, split_automaton};
use super::{Automaton, StateId};
use crate::collections::{BitSet, Id, IdVec};
use crate::limits;
use crate::model::TerminalSet;
use annotation::Annotations;
use std::collections::VecDeque;

/// The automaton and the steps that it took, unless it outgrows the limits.
pub(super) fn automaton(flows: &Flows<'_>) -> Option<(Automaton, usize)> {
    let cores = &flows.cores.states;
    let mut splitter = Splitter {
        flows,
        annotations: Annotations::of(flows)?,
        states: IdVec::default(),
        copies: IdVec::filled(cores.len(), Vec::new()),
        pending: VecDeque::new(),
    };
    for start in cores.ids().take(flows.grammar.entries.len()) {
        splitter.place(start, vec![flows.grammar.no_terminals()], None);
    }
    while let Some(state) = splitter.pending.pop_front() {
        splitter.connect(state);
        if splitter.states.len() > limits::PARSER_STATES
            || splitter.annotations.steps.get() > limits::ANNOTATION_STEPS
        {
            return None;
        }
    }
    let steps = splitter.annotations.steps.get();
    Some((splitter.finish(), steps))
}

struct Copy {
    core: StateId,
    /// For each kernel item, those of its lookaheads that some annotation reads.
    lookaheads: Vec<TerminalSet>,
    successors: Vec<StateId>,
    is_pending: bool,
}

struct Splitter<'a> {
    flows: &'a Flows<'a>,
    annotations: Annotations<'a>,
    states: IdVec<StateId, Copy>,
    /// The copies of each core.
    copies: IdVec<StateId, Vec<StateId>>,
    /// The states whose successors have not seen their latest lookaheads.
    pending: VecDeque<StateId>,
}

impl Splitter<'_> {
    fn connect(&mut self, id: StateId) {
        self.states[id].is_pending = false;
        let core = self.states[id].core;
        let mut successors = Vec::new();
        for (index, (_, to)) in self.flows.cores.states[core].transitions().enumerate() {
            let kernel = &self.states[id].lookaheads;
            let filters = &self.annotations.filters[to];
            let lookahead = |(filter, source): (&TerminalSet, Source)| match source {
                Source::Kernel(index) => kernel
                    .get(index.index())
                    .map_or(filter.intersection(&self.flows.grammar.no_terminals()), |own| {
                        own.intersection(filter)
                    }),
                Source::Goto(goto) if kernel.is_empty() => {
                    self.flows.always[goto].intersection(filter)
                }
                Source::Goto(goto) => {
                    self.flows.follow(goto, |index| &kernel[index]).intersection(filter)
                }
            };
            let lookaheads: Vec<_> =
                filters.iter().zip(self.flows.sources(core, to)).map(lookahead).collect();
            let former = self.states[id].successors.get(index).copied();
            successors.push(self.place(to, lookaheads, former));
        }
        self.states[id].successors = successors;
    }

    /// Merges `lookaheads` into a copy of `core` that agrees with them, or makes a new one.
    fn place(
        &mut self,
        core: StateId,
        lookaheads: Vec<TerminalSet>,
        former: Option<StateId>,
    ) -> StateId {
        let agrees = |&copy: &StateId| {
            self.annotations.agree(core, &self.states[copy].lookaheads, &lookaheads)
        };
        let Some(id) = former.into_iter().chain(self.copies[core].iter().copied()).find(agrees)
        else {
            let id = self.states.push(Copy {
                core,
                lookaheads,
                successors: Vec::new(),
                is_pending: true,
            });
            self.copies[core].push(id);
            self.pending.push_back(id);
            return id;
        };
        let state = &mut self.states[id];
        for (own, new) in state.lookaheads.iter_mut().zip(&lookaheads) {
            if own.union_with(new) && !std::mem::replace(&mut state.is_pending, true) {
                self.pending.push_back(id);
            }
        }
        id
    }

    /// Leaves out the copies that lost all their predecessors.
    fn finish(self) -> Automaton {
        let mut order: Vec<_> = self.states.ids().take(self.flows.grammar.entries.len()).collect();
        let mut seen = BitSet::of(self.states.len(), order.iter().copied());
        let mut numbers = IdVec::filled(self.states.len(), StateId::new(0));
        let mut next = 0;
        while let Some(&id) = order.get(next) {
            numbers[id] = StateId::new(next);
            order.extend(
                self.states[id].successors.iter().filter(|&&successor| seen.insert(successor)),
            );
            next += 1;
        }
        let renumbered = |&id: &StateId| {
            let state = &self.states[id];
            (state.core, state.successors.iter().map(|&successor| numbers[successor]).collect())
        };
        split_automaton(self.flows.cores, order.iter().map(renumbered))
    }
}
