//! Annotations: how a state's kernel lookaheads bear on a conflict in it or in a later state.

use crate::collections::{BitSet, Id, IdVec, Map, Set, id};
use crate::limits;
use crate::lr::flow::{Flows, KernelIndex, Source, kernel_lookaheads};
use crate::lr::lalr::lookaheads;
use crate::lr::{Conflict, StateId};
use crate::model::{Grammar, ProductionId, TerminalId, TerminalSet, Verdict};
use std::cell::Cell;

id! {
    /// A conflict before precedence. Those with the same terminal and actions are one.
    InadequacyId
}

/// When one of a conflict's reductions takes part in it.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Condition {
    Always,
    /// If the terminal is a lookahead of one of these kernel items.
    Kernel(Vec<KernelIndex>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Annotation {
    inadequacy: InadequacyId,
    /// One for each reduction.
    conditions: Vec<Condition>,
}

impl Annotation {
    /// The work of tracing it to one predecessor.
    fn size(&self) -> usize {
        let size = |condition: &Condition| match condition {
            Condition::Always => 1,
            Condition::Kernel(items) => 1 + items.len(),
        };
        self.conditions.iter().map(size).sum()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Shift,
    Reduce(ProductionId),
    Error,
}

pub(super) struct Annotations<'a> {
    grammar: &'a Grammar,
    inadequacies: IdVec<InadequacyId, Conflict>,
    of_state: IdVec<StateId, Set<Annotation>>,
    /// For each kernel item of an annotated state, the terminals that its annotations read.
    pub(super) filters: IdVec<StateId, Vec<TerminalSet>>,
    /// The work so far, of tracing them and of comparing states by them.
    pub(super) steps: Cell<usize>,
}

impl<'a> Annotations<'a> {
    pub(super) fn of(flows: &Flows<'a>) -> Option<Self> {
        let (grammar, cores) = (flows.grammar, &flows.cores.states);
        let tracer = Tracer { flows, kernel_lookaheads: kernel_lookaheads(flows) };
        let mut annotations = Self {
            grammar,
            inadequacies: IdVec::default(),
            of_state: IdVec::filled(cores.len(), Set::default()),
            filters: IdVec::filled(cores.len(), Vec::new()),
            steps: Cell::new(0),
        };
        let mut predecessors = IdVec::filled(cores.len(), Vec::new());
        for (id, state) in cores.entries() {
            state.transitions().for_each(|(_, to)| predecessors[to].push(id));
        }
        let mut ids = Map::default();
        let mut pending = Vec::new();
        for (state, conflict) in inadequacies(flows) {
            let complete = |&id: &ProductionId| flows.source(state, flows.items.last(grammar, id));
            let conditions = conflict
                .reductions
                .iter()
                .map(|id| tracer.condition(state, [complete(id)], conflict.terminal));
            let conditions: Vec<_> = conditions.collect();
            let inadequacy = *ids
                .entry(conflict)
                .or_insert_with_key(|it| annotations.inadequacies.push(it.clone()));
            pending.push((state, Annotation { inadequacy, conditions }));
        }
        let mut steps = 0;
        while let Some((state, annotation)) = pending.pop() {
            if annotations.is_split_stable(&annotation)
                || annotations.of_state[state].contains(&annotation)
            {
                continue;
            }
            let terminal = annotations.inadequacies[annotation.inadequacy].terminal;
            for &before in &predecessors[state] {
                let conditions = annotation
                    .conditions
                    .iter()
                    .map(|it| tracer.traced(it, before, state, terminal));
                pending
                    .push((before, Annotation { conditions: conditions.collect(), ..annotation }));
            }
            steps += predecessors[state].len() * annotation.size();
            if steps > limits::ANNOTATION_STEPS {
                return None;
            }
            let filters = &mut annotations.filters[state];
            filters.resize(cores[state].kernel.len(), grammar.no_terminals());
            for condition in &annotation.conditions {
                if let Condition::Kernel(items) = condition {
                    items.iter().for_each(|item| _ = filters[item.index()].insert(terminal));
                }
            }
            annotations.of_state[state].insert(annotation);
        }
        annotations.steps.set(steps);
        Some(annotations)
    }

    /// Whether two copies of `core` can be merged: no conflict has a different outcome in each.
    pub(super) fn agree(&self, core: StateId, left: &[TerminalSet], right: &[TerminalSet]) -> bool {
        left == right
            || self.of_state[core].iter().all(|annotation| {
                self.steps.set(self.steps.get() + annotation.conditions.len());
                let terminal = self.inadequacies[annotation.inadequacy].terminal;
                let [left, right] = [left, right].map(|kernel| {
                    self.outcome(annotation, |_, items| {
                        items.iter().any(|item| kernel[item.index()].contains(terminal))
                    })
                });
                left.is_none() || right.is_none() || left == right
            })
    }

    /// Whether the outcome is the same whichever of the possible reductions take part.
    fn is_split_stable(&self, annotation: &Annotation) -> bool {
        let with_all = self.outcome(annotation, |_, items| !items.is_empty());
        (0..=annotation.conditions.len()).all(|only| {
            let with_one =
                self.outcome(annotation, |index, items| index == only && !items.is_empty());
            with_one.is_none() || with_one == with_all
        })
    }

    /// The action that the table would hold, where `holds` decides each open condition.
    fn outcome(
        &self,
        annotation: &Annotation,
        holds: impl Fn(usize, &[KernelIndex]) -> bool,
    ) -> Option<Outcome> {
        let conflict = &self.inadequacies[annotation.inadequacy];

        let (mut has_shift, mut first) = (conflict.has_shift, None);
        for (index, (&production, condition)) in
            conflict.reductions.iter().zip(&annotation.conditions).enumerate()
        {
            if matches!(condition, Condition::Kernel(items) if !holds(index, items)) {
                continue;
            }
            match self.grammar.verdict(production, conflict.terminal).filter(|_| has_shift) {
                Some(Verdict::Shift) => continue,
                Some(Verdict::Error) => return Some(Outcome::Error),
                Some(Verdict::Reduce) => has_shift = false,
                None => {}
            }
            first.get_or_insert(production);
        }
        if has_shift { Some(Outcome::Shift) } else { first.map(Outcome::Reduce) }
    }
}

struct Tracer<'a> {
    flows: &'a Flows<'a>,
    kernel_lookaheads: IdVec<StateId, Vec<TerminalSet>>,
}

impl Tracer<'_> {
    /// When `terminal` reaches one of `sources` in `state`.
    fn condition(
        &self,
        state: StateId,
        sources: impl IntoIterator<Item = Source>,
        terminal: TerminalId,
    ) -> Condition {
        let lookaheads = &self.kernel_lookaheads[state];
        let mut items = BitSet::new(lookaheads.len());
        for source in sources {
            match source {
                Source::Kernel(index) => items.insert(index),
                Source::Goto(goto) if self.flows.always[goto].contains(terminal) => {
                    return Condition::Always;
                }
                Source::Goto(goto) => items.union_with(&self.flows.from_kernel[goto]),
            };
        }
        Condition::Kernel(
            items.iter().filter(|item| lookaheads[item.index()].contains(terminal)).collect(),
        )
    }

    /// A `condition` of `state`, in terms of its predecessor.
    fn traced(
        &self,
        condition: &Condition,
        before: StateId,
        state: StateId,
        terminal: TerminalId,
    ) -> Condition {
        let Condition::Kernel(items) = condition else { return Condition::Always };
        let kernel = &self.flows.cores.states[state].kernel;
        let sources =
            items.iter().map(|item| self.flows.source(before, kernel[item.index()].retreated()));
        self.condition(before, sources, terminal)
    }
}

/// The conflicts of the LALR(1) automaton, before precedence.
fn inadequacies(flows: &Flows<'_>) -> Vec<(StateId, Conflict)> {
    let mut found = Vec::new();
    for ((id, state), lookaheads) in
        flows.cores.states.entries().zip(lookaheads(flows.grammar, flows.cores))
    {
        let conflicts =
            Conflict::among(&state.reductions, &lookaheads, &state.shifted(flows.grammar));
        found.extend(conflicts.into_iter().map(|conflict| (id, conflict)));
    }
    found
}
