//! Tracing each conflict of the LALR(1) automaton back to the lookaheads that decide it.
//!
//! The state with the conflict is annotated first. But its lookaheads come from its predecessors,
//! and splitting it is no use if they have merged those lookaheads already. So the annotation is
//! restated in terms of each predecessor's kernel, and so on backwards, until it can tell no
//! isocores apart or comes round to a state that has it.
//!
//! The paper recurses, where we keep a list of what is pending.

use super::Steps;
use super::annotation::{Annotation, Annotations, Contribution};
use crate::collections::{Id, IdVec, Interner, Set, distinct};
use crate::lr::flow::{Flows, KernelIndex, Source};
use crate::lr::item_lookahead::kernel_lookaheads;
use crate::lr::{Conflict, StateId, lalr, predecessors};
use crate::model::{TerminalId, TerminalSet};

/// The annotations of every core, unless they take too many steps.
pub(super) fn annotate(flows: &Flows<'_>, steps: &mut Steps) -> Option<Annotations> {
    let grammar = flows.grammar;
    let cores = &flows.cores.states;
    let predecessors = predecessors(cores.iter());
    let tracer = Tracer { flows, lalr_lookaheads: kernel_lookaheads(flows) };

    let mut inadequacies = Interner::default();
    let mut pending = Vec::new();
    for (core, conflict) in lalr_conflicts(flows) {
        let contributions = tracer.in_conflicted_state(core, &conflict);
        let inadequacy = inadequacies.intern(conflict);
        pending.push((core, Annotation { inadequacy, contributions }));
    }

    let mut of_core = IdVec::<StateId, Set<Annotation>>::filled(cores.len(), Set::default());
    let mut filters = IdVec::filled(cores.len(), Vec::new());
    while let Some((core, annotation)) = pending.pop() {
        let inadequacy = &inadequacies[annotation.inadequacy];
        if of_core[core].contains(&annotation) || annotation.is_split_stable(grammar, inadequacy) {
            continue;
        }
        steps.add(predecessors[core].len() * annotation.size());
        if steps.are_too_many() {
            return None;
        }
        for &predecessor in &predecessors[core] {
            let traced = tracer.in_predecessor(predecessor, core, &annotation, inadequacy.terminal);
            pending.push((predecessor, traced));
        }
        let filters = &mut filters[core];
        filters.resize(cores[core].kernel.len(), grammar.no_terminals());
        for contribution in &annotation.contributions {
            for item in contribution.kernel_items() {
                filters[item.index()].insert(inadequacy.terminal);
            }
        }
        of_core[core].insert(annotation);
    }
    Some(Annotations { inadequacies, of_core, filters })
}

/// The conflicts of the LALR(1) automaton, each with its state. Those that precedence settles count
/// too: merged lookaheads can make it settle one wrongly, without any report.
fn lalr_conflicts(flows: &Flows<'_>) -> Vec<(StateId, Conflict)> {
    let lookaheads = lalr::lookaheads(flows.grammar, flows.cores);
    let mut conflicts = Vec::new();
    for (id, state) in flows.cores.states.entries() {
        let shifted = state.shifted(flows.grammar);
        for conflict in Conflict::among(&state.reductions, &lookaheads[id], &shifted) {
            conflicts.push((id, conflict));
        }
    }
    conflicts
}

struct Tracer<'a> {
    flows: &'a Flows<'a>,
    /// For each kernel item of each core, all the lookaheads that it has in any isocore.
    lalr_lookaheads: IdVec<StateId, Vec<TerminalSet>>,
}

impl Tracer<'_> {
    /// When `core` itself makes each reduction of its `conflict`: whenever the terminal reaches the
    /// complete item. This is the paper's `annotate_manifestation`.
    fn in_conflicted_state(&self, core: StateId, conflict: &Conflict) -> Vec<Contribution> {
        let contribution = |&production: &_| {
            let complete = self.flows.items.last(self.flows.grammar, production);
            self.contribution(core, &[self.flows.source(core, complete)], conflict.terminal)
        };
        conflict.reductions.iter().map(contribution).collect()
    }

    /// An `annotation` of `core`, restated for its `predecessor`. This is the paper's
    /// `annotate_predecessor`.
    fn in_predecessor(
        &self,
        predecessor: StateId,
        core: StateId,
        annotation: &Annotation,
        terminal: TerminalId,
    ) -> Annotation {
        let kernel = self.flows.cores.states[core].kernel.as_slice();
        // Plain loops: a grammar near the limit spends its time here, and the macro is unoptimised.
        let mut contributions = Vec::with_capacity(annotation.contributions.len());
        let mut sources = Vec::new();
        for contribution in &annotation.contributions {
            let Contribution::Potential(items) = contribution else {
                contributions.push(contribution.clone());
                continue;
            };
            // Each kernel item has its lookahead from the same item with the dot one symbol back.
            for item in items {
                sources.push(self.flows.source(predecessor, kernel[item.index()].retreated()));
            }
            contributions.push(self.contribution(predecessor, &sources, terminal));
            sources.clear();
        }
        Annotation { inadequacy: annotation.inadequacy, contributions }
    }

    /// When `terminal` reaches one of `sources` in an isocore of `core`.
    fn contribution(
        &self,
        core: StateId,
        sources: &[Source],
        terminal: TerminalId,
    ) -> Contribution {
        let lookaheads = self.lalr_lookaheads[core].as_slice();
        let mut items = Vec::new();
        // An item that lacks the terminal even when all isocores are merged has it in none of them.
        let mut add = |item: KernelIndex| {
            if lookaheads[item.index()].contains(terminal) {
                items.push(item);
            }
        };
        for source in sources {
            match *source {
                Source::Kernel(item) => add(item),
                Source::Goto(goto) if self.flows.always_follows[goto].contains(terminal) => {
                    return Contribution::Always;
                }
                Source::Goto(goto) => {
                    self.flows.follow_kernel_items[goto].iter().for_each(&mut add)
                }
            }
        }
        match items.len() {
            0 => Contribution::Never,
            1 => Contribution::Potential(items),
            _ => Contribution::Potential(distinct(items)),
        }
    }
}
