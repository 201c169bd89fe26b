//! How lookaheads flow through one state of the LR(0) automaton, from its kernel to the items that
//! it predicts. Canonical LR(1) and IELR(1) both split states along these flows. To them an LR(0)
//! state is a *core*, and the states that they make of it are its *isocores*.
//!
//! All the items that a state predicts for one rule have the same lookahead: what follows the goto
//! on that rule. Part of it is the same in every isocore, and the rest comes from kernel items:
//!
//! ```text
//! kernel item 0    s : 'a' • x          goto    always_follows    follow_kernel_items
//! kernel item 1    s : 'a' • y 'c'      on x                      0
//! predicted        x : • y              on y    'c'               0
//! predicted        y : • 'e'
//! ```
//!
//! The two tables and their names are Denny and Malloy's; `ielr` cites the paper. With them, the
//! closure of a set of LR(1) items never needs computing.

use super::goto::{GotoId, Gotos};
use super::lalr::read_sets;
use super::{Automaton, ItemId, Items, StateId};
use crate::analysis::Nullable;
use crate::collections::{BitSet, Id, IdVec, id, propagate};
use crate::model::{Grammar, TerminalSet};

id! {
    /// An item's place in the kernel of its state.
    pub(super) KernelIndex
}

/// Where an item of a state gets its lookahead.
#[derive(Clone, Copy)]
pub(super) enum Source {
    /// It is this kernel item, so it came with its lookahead.
    Kernel(KernelIndex),
    /// It is predicted, so it has what follows this goto on its rule.
    Goto(GotoId),
}

/// The LR(0) automaton, with the flows through each of its states.
pub(super) struct Flows<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) items: &'a Items,
    pub(super) cores: &'a Automaton,
    pub(super) gotos: Gotos,
    /// What follows each goto whatever the kernel's lookaheads are.
    pub(super) always_follows: IdVec<GotoId, TerminalSet>,
    /// The kernel items whose lookaheads follow it too.
    pub(super) follow_kernel_items: IdVec<GotoId, BitSet<KernelIndex>>,
}

impl<'a> Flows<'a> {
    pub(super) fn of(grammar: &'a Grammar, items: &'a Items, cores: &'a Automaton) -> Self {
        let nullable = Nullable::of(grammar);
        let gotos = Gotos::of(cores);
        let always_follows = read_sets(grammar, cores, &gotos, &nullable);
        let kernel_sizes = gotos.all.iter().map(|goto| cores.states[goto.from].kernel.len());
        let follow_kernel_items = kernel_sizes.map(BitSet::new).collect();
        let mut flows = Self { grammar, items, cores, gotos, always_follows, follow_kernel_items };

        // The part of LALR's relation *includes* that stays within one state.
        let mut includes = IdVec::filled(flows.gotos.all.len(), Vec::new());
        for (id, goto) in flows.gotos.all.entries() {
            // The items that wait for the goto's rule are, one step on, the kernel of its target.
            for &advanced in &cores.states[goto.to].kernel {
                let item = items.all[advanced];
                if !nullable.all(&grammar.productions[item.production].symbols[item.dot..]) {
                    continue;
                }
                // The item can end with the rule, so its own lookahead follows the goto.
                match flows.source(goto.from, advanced.retreated()) {
                    Source::Kernel(index) => {
                        flows.follow_kernel_items[id].insert(index);
                    }
                    Source::Goto(outer) => includes[id].push(outer),
                }
            }
        }
        propagate(&includes, &mut flows.always_follows);
        propagate(&includes, &mut flows.follow_kernel_items);
        flows
    }

    /// The source of `item`, which is in `state`.
    pub(super) fn source(&self, state: StateId, item: ItemId) -> Source {
        let found = self.items.all[item];
        // Only a start state has a kernel item with nothing before its dot.
        let may_be_in_kernel = found.dot > 0 || state.index() < self.grammar.entries.len();
        if may_be_in_kernel && let Ok(index) = self.cores.states[state].kernel.binary_search(&item)
        {
            return Source::Kernel(KernelIndex::new(index));
        }
        let rule = self.grammar.productions[found.production].rule;
        Source::Goto(self.gotos.find(self.cores, state, rule))
    }

    /// The source in `from` of each kernel item of its successor `to`.
    pub(super) fn sources(&self, from: StateId, to: StateId) -> impl Iterator<Item = Source> {
        self.cores.states[to].kernel.iter().map(move |item| self.source(from, item.retreated()))
    }

    /// What follows `goto` in an isocore, given the lookahead of each of its kernel items.
    pub(super) fn follow<'s>(
        &self,
        goto: GotoId,
        lookahead_of: impl Fn(usize) -> &'s TerminalSet,
    ) -> TerminalSet {
        let mut follow = self.always_follows[goto].clone();
        for item in self.follow_kernel_items[goto].iter() {
            follow.union_with(lookahead_of(item.index()));
        }
        follow
    }
}
