//! Splitting states, as far as their annotations ask.
//!
//! As in canonical LR(1), lookaheads are sent from the start states along every transition. But
//! they need no isocore with just the same lookaheads. They are merged into the first one that is
//! *compatible* with them, and only if there is none do they get a new one. An isocore whose
//! lookaheads have grown must send them on again, and may then find that it needs other successors.
//!
//! Lookaheads are compatible with an isocore if each conflict that the core is annotated with has
//! the same winner under both. The paper calls a conflict an *inadequacy*, its competing actions
//! *contributions*, and the winner *dominant*. An action that wins among each of two sets of rivals
//! wins among both together, so a merge changes no winner.
//!
//! The lookaheads here serve only to tell isocores apart. So each kernel item keeps just those that
//! pass its *filter*, the terminals that some annotation asks about, and all are dropped at the
//! end. The lookaheads of the reductions are then computed afresh.
//!
//! The paper starts from the LALR(1) states and redirects their transitions. We start from nothing,
//! so every isocore has its lookaheads from the moment that it exists.

use super::Steps;
use super::annotation::Annotations;
use crate::collections::{Id, IdVec, id};
use crate::limits;
use crate::lr::flow::{Flows, Source};
use crate::lr::{Automaton, StateId};
use crate::model::TerminalSet;
use std::collections::VecDeque;

id! {
    /// An [`Isocore`]. They are numbered anew when they become states.
    IsocoreId
}

/// The automaton, unless it has too many states or takes too many steps.
pub(super) fn split_states(
    flows: &Flows<'_>,
    annotations: &Annotations,
    steps: &mut Steps,
) -> Option<Automaton> {
    let cores = &flows.cores.states;
    let mut splitter = Splitter {
        flows,
        annotations,
        steps,
        isocores: IdVec::default(),
        of_core: IdVec::filled(cores.len(), Vec::new()),
        pending: VecDeque::new(),
    };
    // A start state has one kernel item. The parser accepts there, so it needs no lookahead.
    let starts = cores.ids().take(flows.grammar.entries.len());
    let starts =
        starts.map(|core| splitter.add(core, vec![flows.grammar.no_terminals()])).collect();
    while let Some(isocore) = splitter.pending.pop_front() {
        splitter.find_successors(isocore);
        if splitter.isocores.len() > limits::PARSER_STATES || splitter.steps.are_too_many() {
            return None;
        }
    }
    Some(splitter.reachable_from(starts))
}

/// One of the states that a core is split into.
struct Isocore {
    core: StateId,
    /// For each kernel item, those of its lookaheads that pass the core's filter. No others can
    /// change a conflict. If the core has no annotations, the list is empty.
    lookaheads: Vec<TerminalSet>,
    /// One for each transition of the core, once they have been found.
    successors: Vec<IsocoreId>,
    is_pending: bool,
}

struct Splitter<'a> {
    flows: &'a Flows<'a>,
    annotations: &'a Annotations,
    steps: &'a mut Steps,
    isocores: IdVec<IsocoreId, Isocore>,
    /// The isocores of each core, oldest first.
    of_core: IdVec<StateId, Vec<IsocoreId>>,
    /// The isocores whose successors have not seen their latest lookaheads.
    pending: VecDeque<IsocoreId>,
}

impl Splitter<'_> {
    /// Sends the lookaheads of `id` along each of its transitions: the paper's `compute_state`.
    fn find_successors(&mut self, id: IsocoreId) {
        self.isocores[id].is_pending = false;
        let core = &self.flows.cores.states[self.isocores[id].core];
        let mut former_successors = std::mem::take(&mut self.isocores[id].successors).into_iter();
        for (_, to) in core.transitions() {
            let lookaheads = self.propagate_lookaheads(id, to);
            let former = former_successors.next();
            let successor = match self.compatible_isocore(to, &lookaheads, former) {
                Some(compatible) => {
                    self.merge_lookaheads(compatible, &lookaheads);
                    compatible
                }
                None => self.add(to, lookaheads),
            };
            self.isocores[id].successors.push(successor);
        }
    }

    /// The lookaheads that the isocore `from` gives to the kernel of the core `to`, filtered.
    fn propagate_lookaheads(&self, from: IsocoreId, to: StateId) -> Vec<TerminalSet> {
        let Isocore { core, lookaheads: own, .. } = &self.isocores[from];
        let filtered = |(filter, source): (&TerminalSet, Source)| match source {
            // A core without annotations keeps no lookaheads. Had one of them been able to change a
            // winner in `to`, that annotation would have been traced back to this core.
            Source::Kernel(_) if own.is_empty() => self.flows.grammar.no_terminals(),
            Source::Goto(goto) if own.is_empty() => {
                self.flows.always_follows[goto].intersection(filter)
            }
            // Before its dot moved, the item was in the kernel of `from`, or else in the closure.
            Source::Kernel(item) => own[item.index()].intersection(filter),
            Source::Goto(goto) => self.flows.follow(goto, |item| &own[item]).intersection(filter),
        };
        let filters = self.annotations.filters[to].iter();
        filters.zip(self.flows.sources(*core, to)).map(filtered).collect()
    }

    /// An isocore of `core` that can take `lookaheads`. The one that the transition led to before
    /// is tried first, since it holds what was sent then.
    fn compatible_isocore(
        &mut self,
        core: StateId,
        lookaheads: &[TerminalSet],
        former: Option<IsocoreId>,
    ) -> Option<IsocoreId> {
        let mut candidates = former.into_iter().chain(self.of_core[core].iter().copied());
        candidates.find(|&candidate| {
            let isocore = &self.isocores[candidate];
            isocore.is_compatible(lookaheads, self.flows, self.annotations, self.steps)
        })
    }

    fn merge_lookaheads(&mut self, id: IsocoreId, lookaheads: &[TerminalSet]) {
        let isocore = &mut self.isocores[id];
        let mut has_grown = false;
        for (own, new) in isocore.lookaheads.iter_mut().zip(lookaheads) {
            has_grown |= own.union_with(new);
        }
        if has_grown && !isocore.is_pending {
            isocore.is_pending = true;
            self.pending.push_back(id);
        }
    }

    fn add(&mut self, core: StateId, lookaheads: Vec<TerminalSet>) -> IsocoreId {
        let isocore = Isocore { core, lookaheads, successors: Vec::new(), is_pending: true };
        let id = self.isocores.push(isocore);
        self.of_core[core].push(id);
        self.pending.push_back(id);
        id
    }

    /// The isocores that `starts` lead to, as states that are numbered breadth first. That leaves
    /// out any whose predecessors have all moved on to other successors.
    fn reachable_from(&self, starts: Vec<IsocoreId>) -> Automaton {
        let mut numbers = IdVec::<IsocoreId, Option<StateId>>::filled(self.isocores.len(), None);
        let mut found = IdVec::<StateId, IsocoreId>::default();
        for start in starts {
            numbers[start] = Some(found.push(start));
        }
        let mut states = IdVec::default();
        while let Some(&id) = found.get(states.len()) {
            let isocore = &self.isocores[id];
            let mut state = self.flows.cores.states[isocore.core].clone();
            for (next, &successor) in state.successors_mut().zip(&isocore.successors) {
                *next = *numbers[successor].get_or_insert_with(|| found.push(successor));
            }
            states.push(state);
        }
        Automaton { states }
    }
}

impl Isocore {
    /// Whether each annotation has the same dominant contribution under `lookaheads` as under the
    /// isocore's own.
    fn is_compatible(
        &self,
        lookaheads: &[TerminalSet],
        flows: &Flows<'_>,
        annotations: &Annotations,
        steps: &mut Steps,
    ) -> bool {
        if self.lookaheads == lookaheads {
            return true;
        }
        annotations.of_core[self.core].iter().all(|annotation| {
            steps.add(annotation.contributions.len());
            let inadequacy = &annotations.inadequacies[annotation.inadequacy];
            let own = annotation.dominant_in(&self.lookaheads, flows.grammar, inadequacy);
            let new = annotation.dominant_in(lookaheads, flows.grammar, inadequacy);
            // Where one side makes no contribution, the terminal is an error for it. The other
            // side's reduction only delays that error, as it may under LALR(1).
            own.is_none() || new.is_none() || own == new
        })
    }
}
