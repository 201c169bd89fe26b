//! The canonical LR(1) automaton (Knuth, 1965): one copy of an LR(0) state for each way in which
//! its kernel can have lookaheads. Sets are interned, so a state's key is a few small numbers.

use super::flow::{Flows, Source, split_automaton};
use super::{Automaton, StateId};
use crate::collections::{Id, IdVec, Map, id};
use crate::limits;
use crate::model::TerminalSet;

id! {
    SetId
}

/// The automaton, unless it outgrows the limits.
pub(super) fn automaton(flows: &Flows<'_>) -> Option<Automaton> {
    let cores = &flows.cores.states;
    let mut sets = IdVec::<SetId, TerminalSet>::default();
    let nothing = sets.push(flows.grammar.no_terminals());
    let mut set_ids = Map::from_iter([(sets[nothing].clone(), nothing)]);
    let mut states: IdVec<StateId, _> =
        cores.ids().take(flows.grammar.entries.len()).map(|start| (start, vec![nothing])).collect();
    let mut copies =
        IdVec::<StateId, Map<Vec<SetId>, StateId>>::filled(cores.len(), Map::default());
    let mut routes =
        IdVec::<StateId, Option<Vec<(StateId, Vec<Source>)>>>::filled(cores.len(), None);
    let (mut successors, mut transitions, mut key) = (Vec::new(), 0, Vec::new());
    while successors.len() < states.len() {
        let (core, kernel) = states[StateId::new(successors.len())].clone();
        let gotos = flows.gotos.of_state(core);
        let follows: Vec<_> = (gotos.clone())
            .map(|goto| {
                let follow = flows.follow(Id::new(goto), |index| &sets[kernel[index]]);
                *set_ids.entry(follow).or_insert_with_key(|follow| sets.push(follow.clone()))
            })
            .collect();
        let routes = routes[core].get_or_insert_with(|| {
            cores[core]
                .transitions()
                .map(|(_, to)| (to, flows.sources(core, to).collect()))
                .collect()
        });
        let successor = |(to, sources): &(StateId, Vec<Source>)| {
            key.clear();
            for source in sources {
                key.push(match *source {
                    Source::Kernel(index) => kernel[index.index()],
                    Source::Goto(goto) => follows[goto.index() - gotos.start],
                });
            }
            copies[*to].get(&key).copied().unwrap_or_else(|| {
                let state = states.push((*to, key.clone()));
                copies[*to].insert(key.clone(), state);
                state
            })
        };
        successors.push(routes.iter().map(successor).collect());
        transitions += routes.len();
        if states.len() > limits::CANONICAL_STATES || transitions > limits::CANONICAL_TRANSITIONS {
            return None;
        }
    }
    Some(split_automaton(flows.cores, states.iter().map(|&(core, _)| core).zip(successors)))
}
