//! The canonical LR(1) automaton (Knuth, 1965): one isocore of an LR(0) state for each way in which
//! its kernel can have lookaheads.
//!
//! Unlike the textbook we compute no closures, but send lookaheads along the flows of the LR(0)
//! automaton. Sets are interned, so an isocore is known by its core and a few small numbers.

use super::flow::{Flows, Source};
use super::goto::GotoId;
use super::{Automaton, State, StateId};
use crate::collections::{Id, IdVec, Interner, Map, id};
use crate::limits;
use crate::model::TerminalSet;

id! {
    /// A set of terminals.
    SetId
}

/// The automaton, unless it outgrows the limits.
pub(super) fn automaton(flows: &Flows<'_>) -> Option<Automaton> {
    let cores = &flows.cores.states;
    let mut builder = Builder {
        flows,
        sets: Interner::default(),
        isocores: IdVec::default(),
        known: IdVec::filled(cores.len(), Map::default()),
    };
    let nothing = builder.sets.intern(flows.grammar.no_terminals());
    for start in cores.ids().take(flows.grammar.entries.len()) {
        builder.isocore(start, &[nothing]);
    }

    // These are the same for all isocores of a core, so they are looked up once.
    let transitions: IdVec<StateId, _> = cores.ids().map(|core| transitions(flows, core)).collect();
    let mut states = IdVec::default();
    let mut transition_count = 0;
    while let Some(isocore) = builder.isocores.get(states.len()).cloned() {
        let transitions = &transitions[isocore.core];
        states.push(builder.state(&isocore, transitions));
        transition_count += transitions.len();
        if builder.isocores.len() > limits::CANONICAL_STATES
            || transition_count > limits::CANONICAL_TRANSITIONS
        {
            return None;
        }
    }
    Some(Automaton { states })
}

#[derive(Clone)]
struct Isocore {
    core: StateId,
    /// The lookahead of each kernel item.
    lookaheads: Vec<SetId>,
}

/// A transition of a core.
struct Transition {
    to: StateId,
    /// Where each kernel item of `to` gets its lookahead.
    sources: Vec<Source>,
}

fn transitions(flows: &Flows<'_>, core: StateId) -> Vec<Transition> {
    let targets = flows.cores.states[core].transitions();
    targets.map(|(_, to)| Transition { to, sources: flows.sources(core, to).collect() }).collect()
}

struct Builder<'a> {
    flows: &'a Flows<'a>,
    sets: Interner<SetId, TerminalSet>,
    isocores: IdVec<StateId, Isocore>,
    /// For each core, its isocores by their lookaheads.
    known: IdVec<StateId, Map<Vec<SetId>, StateId>>,
}

impl Builder<'_> {
    /// `isocore` with its successors, of which the new ones are added.
    fn state(&mut self, isocore: &Isocore, transitions: &[Transition]) -> State {
        let kernel = isocore.lookaheads.as_slice();
        let gotos = &self.flows.gotos.of_state[isocore.core];
        let mut follows = Vec::new();
        for goto in gotos.clone() {
            let follow = self.flows.follow(GotoId::new(goto), |index| &self.sets[kernel[index]]);
            follows.push(self.sets.intern(follow));
        }

        let mut state = self.flows.cores.states[isocore.core].clone();
        let mut lookaheads = Vec::new();
        for (successor, transition) in state.successors_mut().zip(transitions) {
            lookaheads.clear();
            for source in &transition.sources {
                lookaheads.push(match *source {
                    Source::Kernel(item) => kernel[item.index()],
                    Source::Goto(goto) => follows[goto.index() - gotos.start],
                });
            }
            *successor = self.isocore(transition.to, &lookaheads);
        }
        state
    }

    /// The isocore of `core` with just these `lookaheads`, which is added if it is new.
    fn isocore(&mut self, core: StateId, lookaheads: &[SetId]) -> StateId {
        if let Some(&known) = self.known[core].get(lookaheads) {
            return known;
        }
        let id = self.isocores.push(Isocore { core, lookaheads: lookaheads.to_vec() });
        self.known[core].insert(lookaheads.to_vec(), id);
        id
    }
}
