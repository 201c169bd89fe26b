//! How lookaheads flow through one state of the LR(0) automaton, from its kernel to the items that
//! it predicts. Canonical LR(1) and IELR(1) both split states along these flows.
//!
//! `always` and `from_kernel` are Denny and Malloy's `always_follows` and `follow_kernel_items`.

use super::lalr::{GotoId, Gotos, read_sets};
use super::{Automaton, ItemId, Items, StateId};
use crate::analysis::Nullable;
use crate::collections::{BitSet, Id, IdVec, id, propagate};
use crate::model::{Grammar, TerminalSet};

id! {
    /// An item's place in the kernel of its state.
    pub(super) KernelIndex
}

id! {
    /// A kernel item or a goto.
    PointId
}

/// Where an item of a state gets its lookahead.
#[derive(Clone, Copy)]
pub(super) enum Source {
    Kernel(KernelIndex),
    /// It is predicted, so it has what follows its rule here.
    Goto(GotoId),
}

pub(super) struct Flows<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) items: &'a Items,
    pub(super) cores: &'a Automaton,
    pub(super) gotos: Gotos,
    /// What follows each goto whatever the kernel's lookaheads are.
    pub(super) always: IdVec<GotoId, TerminalSet>,
    /// The kernel items whose lookaheads follow it too.
    pub(super) from_kernel: IdVec<GotoId, BitSet<KernelIndex>>,
}

impl<'a> Flows<'a> {
    pub(super) fn of(grammar: &'a Grammar, items: &'a Items, cores: &'a Automaton) -> Self {
        let nullable = Nullable::of(grammar);
        let gotos = Gotos::of(cores);
        let read = read_sets(grammar, cores, &nullable);
        let mut flows = Self {
            always: gotos.all.iter().map(|goto| read[goto.to].clone()).collect(),
            from_kernel: gotos
                .all
                .iter()
                .map(|goto| BitSet::new(cores.states[goto.from].kernel.len()))
                .collect(),
            grammar,
            items,
            cores,
            gotos,
        };
        let mut includes = IdVec::filled(flows.gotos.all.len(), Vec::new());
        for (id, goto) in flows.gotos.all.entries() {
            for &advanced in &cores.states[goto.to].kernel {
                let item = items.all[advanced];
                if nullable.all(&grammar.productions[item.production].symbols[item.dot..]) {
                    match flows.source(goto.from, advanced.retreated()) {
                        Source::Kernel(index) => drop(flows.from_kernel[id].insert(index)),
                        Source::Goto(outer) => includes[id].push(outer),
                    }
                }
            }
        }
        propagate(&includes, &mut flows.always);
        propagate(&includes, &mut flows.from_kernel);
        flows
    }

    /// The source of `item`, which is in `state`.
    pub(super) fn source(&self, state: StateId, item: ItemId) -> Source {
        let found = self.items.all[item];
        // Only a start state has a kernel item with nothing before its dot.
        if (found.dot > 0 || state.index() < self.grammar.entries.len())
            && let Ok(index) = self.cores.states[state].kernel.binary_search(&item)
        {
            return Source::Kernel(KernelIndex::new(index));
        }
        Source::Goto(self.gotos.find(
            self.cores,
            state,
            self.grammar.productions[found.production].rule,
        ))
    }

    /// The source in `from` of each kernel item of its successor `to`.
    pub(super) fn sources(&self, from: StateId, to: StateId) -> impl Iterator<Item = Source> {
        self.cores.states[to].kernel.iter().map(move |item| self.source(from, item.retreated()))
    }

    /// What follows `goto`, given the lookahead of each kernel item.
    pub(super) fn follow<'s>(
        &self,
        goto: GotoId,
        kernel: impl Fn(usize) -> &'s TerminalSet,
    ) -> TerminalSet {
        let mut follow = self.always[goto].clone();
        for index in self.from_kernel[goto].iter() {
            follow.union_with(kernel(index.index()));
        }
        follow
    }
}

/// An automaton in which each state is a copy of a core, with the given successors.
pub(super) fn split_automaton(
    cores: &Automaton,
    copies: impl Iterator<Item = (StateId, Vec<StateId>)>,
) -> Automaton {
    let copy = |(core, successors): (StateId, Vec<StateId>)| {
        let mut state = cores.states[core].clone();
        let shifts = state.shifts.iter_mut().map(|(_, next)| next);
        for (next, successor) in
            shifts.chain(state.gotos.iter_mut().map(|(_, next)| next)).zip(successors)
        {
            *next = successor;
        }
        state
    };
    Automaton { states: copies.map(copy).collect() }
}

/// The LALR(1) lookahead of every kernel item.
pub(super) fn kernel_lookaheads(flows: &Flows<'_>) -> IdVec<StateId, Vec<TerminalSet>> {
    let cores = &flows.cores.states;
    let mut sets: IdVec<PointId, _> = flows.always.iter().cloned().collect();
    let mut first_item = IdVec::<StateId, usize>::default();
    for state in cores.iter() {
        first_item.push(sets.len());
        state.kernel.iter().for_each(|_| _ = sets.push(flows.grammar.no_terminals()));
    }
    let point = |state, source| match source {
        Source::Kernel(index) => PointId::new(first_item[state] + Id::index(index)),
        Source::Goto(goto) => PointId::new(Id::index(goto)),
    };
    let mut edges = IdVec::filled(sets.len(), Vec::new());
    for (id, goto) in flows.gotos.all.entries() {
        let items = flows.from_kernel[id].iter();
        edges[point(goto.from, Source::Goto(id))] =
            items.map(|it| point(goto.from, Source::Kernel(it))).collect();
    }
    for (from, state) in cores.entries() {
        for (_, to) in state.transitions() {
            for (index, source) in flows.sources(from, to).enumerate() {
                edges[point(to, Source::Kernel(KernelIndex::new(index)))].push(point(from, source));
            }
        }
    }
    propagate(&edges, &mut sets);
    cores
        .entries()
        .map(|(id, state)| (*sets)[first_item[id]..][..state.kernel.len()].to_vec())
        .collect()
}

/// For each state of an LALR(1), IELR(1) or LR(1) table, the lookahead of each item of its closure.
#[cfg(feature = "tools")]
pub fn item_lookaheads<'a>(
    grammar: &'a Grammar,
    table: &'a super::Table,
) -> impl Fn(StateId) -> Vec<TerminalSet> + 'a {
    let cores = Automaton { states: table.rows.iter().map(|row| row.state.clone()).collect() };
    let flows = Flows::of(grammar, &table.items, &cores);
    let kernels = kernel_lookaheads(&flows);
    let follow = |(id, goto): (GotoId, &super::lalr::Goto)| {
        ((goto.from, goto.rule), flows.follow(id, |index| &kernels[goto.from][index]))
    };
    let follows: crate::collections::Map<_, _> = flows.gotos.all.entries().map(follow).collect();
    move |state| {
        let closure = table.items.closure(&table.rows[state].state.kernel);
        let predicted = closure[kernels[state].len()..]
            .iter()
            .map(|&id| grammar.productions[table.items.all[id].production].rule);
        kernels[state]
            .iter()
            .chain(predicted.map(|rule| &follows[&(state, rule)]))
            .cloned()
            .collect()
    }
}
