//! Numbering states as one does by hand (Aho, Lam, Sethi and Ullman, section 4.6): take the states
//! in turn, go down the items of each, and give the next number to each new state that they lead to.

use super::{Automaton, Items, StateId};
use crate::collections::{Id, IdVec};

/// `automaton` with its states in that order. Those of the `entries` stay first.
pub(super) fn by_hand(mut automaton: Automaton, items: &Items, entries: usize) -> Automaton {
    let states = &mut automaton.states;
    let mut order: Vec<_> = states.ids().take(entries).collect();
    let mut numbers: IdVec<StateId, _> =
        states.ids().map(|id| (id.index() < entries).then_some(id)).collect();
    let mut finished = 0;
    while let Some(&id) = order.get(finished) {
        let state = &states[id];
        let symbols = items.closure(&state.kernel).into_iter().filter_map(|it| items.all[it].next);
        for next in symbols.filter_map(|symbol| state.successor(symbol)) {
            if numbers[next].is_none() {
                numbers[next] = Some(StateId::new(order.len()));
                order.push(next);
            }
        }
        finished += 1;
    }
    let renumbered = |id| {
        let mut state = std::mem::take(&mut states[id]);
        for next in state.successors_mut() {
            *next = numbers[*next].expect("the walk has met every successor");
        }
        state
    };
    Automaton { states: order.into_iter().map(renumbered).collect() }
}
