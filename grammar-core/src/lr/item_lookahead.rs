//! The LALR(1) lookaheads of all items, where `lalr` gives only those of reductions.
//!
//! They are the least solution of two kinds of equation. A goto is followed by its
//! `always_follows`, and by the lookaheads of its `follow_kernel_items`. A kernel item has the
//! lookaheads of its source in each predecessor.

use super::StateId;
use super::flow::{Flows, KernelIndex, Source};
use crate::collections::{Id, IdVec, id, propagate};
use crate::model::TerminalSet;

id! {
    /// An unknown of the equations. The gotos come first, and then each state's kernel items.
    UnknownId
}

/// The lookahead of each kernel item of each state.
pub(super) fn kernel_lookaheads(flows: &Flows<'_>) -> IdVec<StateId, Vec<TerminalSet>> {
    let cores = &flows.cores.states;
    let mut sets: IdVec<UnknownId, _> = flows.always_follows.iter().cloned().collect();
    let mut kernel_start = IdVec::<StateId, usize>::default();
    for state in cores.iter() {
        kernel_start.push(sets.len());
        for _ in &state.kernel {
            sets.push(flows.grammar.no_terminals());
        }
    }
    let unknown = |state: StateId, source: Source| match source {
        Source::Goto(goto) => UnknownId::new(goto.index()),
        Source::Kernel(item) => UnknownId::new(kernel_start[state] + item.index()),
    };

    let mut takes_from = IdVec::filled(sets.len(), Vec::new());
    for (id, goto) in flows.gotos.all.entries() {
        let follow = unknown(goto.from, Source::Goto(id));
        for item in flows.follow_kernel_items[id].iter() {
            takes_from[follow].push(unknown(goto.from, Source::Kernel(item)));
        }
    }
    for (from, state) in cores.entries() {
        for (_, to) in state.transitions() {
            for (index, source) in flows.sources(from, to).enumerate() {
                let item = unknown(to, Source::Kernel(KernelIndex::new(index)));
                takes_from[item].push(unknown(from, source));
            }
        }
    }
    propagate(&takes_from, &mut sets);

    let sets: &[TerminalSet] = &sets;
    cores
        .entries()
        .map(|(id, core)| sets[kernel_start[id]..][..core.kernel.len()].to_vec())
        .collect()
}

/// For each state of an LALR(1), IELR(1) or LR(1) table, the lookahead of each item of its closure.
#[cfg(feature = "tools")]
pub fn item_lookaheads<'a>(
    grammar: &'a crate::model::Grammar,
    table: &'a super::Table,
) -> impl Fn(StateId) -> Vec<TerminalSet> + 'a {
    let states = table.rows.iter().map(|row| row.state.clone()).collect();
    let automaton = super::Automaton { states };
    let flows = Flows::of(grammar, &table.items, &automaton);
    let kernels = kernel_lookaheads(&flows);
    let mut follows = crate::collections::Map::default();
    for (id, goto) in flows.gotos.all.entries() {
        let follow = flows.follow(id, |index| &kernels[goto.from][index]);
        follows.insert((goto.from, goto.rule), follow);
    }
    move |state| {
        let kernel = &table.rows[state].state.kernel;
        let mut lookaheads = kernels[state].clone();
        for &predicted in &table.items.closure(kernel)[kernel.len()..] {
            let rule = grammar.productions[table.items.all[predicted].production].rule;
            lookaheads.push(follows[&(state, rule)].clone());
        }
        lookaheads
    }
}
