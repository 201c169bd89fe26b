//! The subset construction (Rabin and Scott, 1959).
//!
//! A state is known by its NFA nodes that consume or accept, which already merges the states of
//! usual patterns; there is no minimisation. A pattern with a lazy repetition keeps its nodes in
//! order of preference and drops those behind a match, so `/\*.*?\*/` ends at the first `*/`.

use super::nfa::{Nfa, NodeId, NodeKind};
use super::{Alphabet, ClassId, Matcher, MatcherId, Role};
use crate::collections::{Id, IdVec, Map, Set, id};
use crate::limits;

id! {
    /// A state of the lexer. The first are the starts of the modes, and then of the contexts.
    pub DfaStateId
}

/// The lexer's automaton.
#[derive(Clone, Debug)]
pub struct Dfa {
    /// The states.
    pub states: IdVec<DfaStateId, DfaState>,
    /// The number of start states.
    pub starts: usize,
    /// The classes of characters.
    pub alphabet: Alphabet,
    /// What it was built from.
    pub matchers: IdVec<MatcherId, Matcher>,
}

/// A state of the lexer.
#[derive(Clone, Debug)]
pub struct DfaState {
    /// Its transitions.
    pub next: IdVec<ClassId, Option<DfaStateId>>,
    /// The matchers that accept here, the winner first.
    pub accepts: Vec<MatcherId>,
}

impl Dfa {
    /// The matchers that can win in `state`: those up to the first that has no condition.
    pub fn contenders(&self, state: DfaStateId) -> &[MatcherId] {
        let accepts = &self.states[state].accepts;
        accepts
            .iter()
            .position(|&id| !self.matchers[id].is_conditional())
            .map_or(accepts, |last| &accepts[..=last])
    }

    /// The state after each character of `text`, for as long as there is one.
    pub(super) fn walk(&self, start: usize, text: &str) -> impl Iterator<Item = &DfaState> {
        text.chars().scan(DfaStateId::new(start), |state, character| {
            *state = self.states[*state].next[self.alphabet.class_of(character)]?;
            Some(&self.states[*state])
        })
    }

    /// The automaton, or else the matcher that does the most to make it too large.
    pub(super) fn of(
        nfa: &Nfa,
        alphabet: Alphabet,
        matchers: IdVec<MatcherId, Matcher>,
        terminals: usize,
    ) -> Result<Self, MatcherId> {
        let most_states = (nfa.nodes.len() + limits::EXTRA_LEXER_STATES)
            .min(grammar_tables::lexer::CAPACITY.saturating_sub(terminals))
            .min(limits::LEXER_CELLS / alphabet.classes);
        let mut subsets = Subsets {
            nfa,
            matchers: &matchers,
            all: IdVec::default(),
            ids: Map::default(),
            visited: IdVec::filled(nfa.nodes.len(), 0),
            closures: 0,
            steps: 0,
        };
        for seeds in &nfa.starts {
            let nodes = subsets.closure(seeds);
            subsets.all.push(nodes);
        }
        let mut states = IdVec::default();
        let mut targets = IdVec::<ClassId, Vec<NodeId>>::filled(alphabet.classes, Vec::new());
        while states.len() < subsets.all.len() {
            let mut state =
                DfaState { next: IdVec::filled(alphabet.classes, None), accepts: Vec::new() };
            for &node in &subsets.all[DfaStateId::new(states.len())] {
                match nfa.nodes[node].kind {
                    NodeKind::Consume(set, next) => {
                        subsets.steps += alphabet.members[set].len();
                        alphabet.members[set].iter().for_each(|&class| targets[class].push(next));
                    }
                    NodeKind::Accept => state.accepts.push(nfa.nodes[node].matcher),
                    NodeKind::Fork(..) => {}
                }
            }
            // Neighbouring classes mostly lead to the same place.
            let mut previous: (&[NodeId], _) = (&[], None);
            for (class, seeds) in targets.entries().filter(|(_, seeds)| !seeds.is_empty()) {
                if previous.0 != seeds.as_slice() {
                    previous = (seeds, Some(subsets.state(seeds)));
                }
                state.next[class] = previous.1;
            }
            targets.iter_mut().for_each(Vec::clear);
            states.push(state);
            if subsets.all.len() > most_states || subsets.steps > limits::LEXER_STEPS {
                return Err(subsets.most_varied());
            }
        }
        Ok(Self { states, starts: nfa.starts.len(), alphabet, matchers })
    }
}

struct Subsets<'a> {
    nfa: &'a Nfa,
    matchers: &'a IdVec<MatcherId, Matcher>,
    all: IdVec<DfaStateId, Vec<NodeId>>,
    ids: Map<Vec<NodeId>, DfaStateId>,
    /// The number of the last closure that each node was in.
    visited: IdVec<NodeId, usize>,
    closures: usize,
    steps: usize,
}

impl Subsets<'_> {
    fn state(&mut self, seeds: &[NodeId]) -> DfaStateId {
        let nodes = self.closure(seeds);
        *self.ids.entry(nodes).or_insert_with_key(|nodes| self.all.push(nodes.clone()))
    }

    fn closure(&mut self, seeds: &[NodeId]) -> Vec<NodeId> {
        let nfa = self.nfa;
        self.closures += 1;
        let mut pending: Vec<_> = seeds.iter().rev().copied().collect();
        let mut nodes = Vec::new();
        let mut matched = None;
        while let Some(id) = pending.pop() {
            let node = nfa.nodes[id];
            self.steps += 1;
            if self.visited[id] == self.closures || matched == Some(node.matcher) {
                continue;
            }
            self.visited[id] = self.closures;
            match node.kind {
                NodeKind::Fork(first, second) => pending.extend([second, first]),
                NodeKind::Consume(..) => nodes.push(id),
                NodeKind::Accept => {
                    nodes.push(id);
                    matched = nfa.is_lazy[node.matcher].then_some(node.matcher);
                }
            }
        }
        // Once the opening of a finished token has matched, no plain pattern may run past it. Or
        // Lua's line comment `--.*` would always beat the `--[[` of its long comment.
        let matcher = |node: &NodeId| &self.matchers[nfa.nodes[*node].matcher];
        let opens = |node: &NodeId| {
            matches!(nfa.nodes[*node].kind, NodeKind::Accept)
                && matcher(node).finish.is_some()
                && !matcher(node).is_conditional()
        };
        if nodes.iter().any(opens) {
            nodes.retain(|node| {
                matcher(node).finish.is_some() || matcher(node).role == Role::Literal
            });
        }
        for of_one in
            nodes.chunk_by_mut(|&left, &right| nfa.nodes[left].matcher == nfa.nodes[right].matcher)
        {
            if !nfa.is_lazy[nfa.nodes[of_one[0]].matcher] {
                of_one.sort();
            }
        }
        nodes
    }

    /// The matcher that is in the most different conditions across the states.
    fn most_varied(&self) -> MatcherId {
        let matcher = |node: NodeId| self.nfa.nodes[node].matcher;
        let conditions =
            self.all.iter().flat_map(|nodes| nodes.chunk_by(|&a, &b| matcher(a) == matcher(b)));
        let mut counts = IdVec::<MatcherId, usize>::filled(self.nfa.is_lazy.len(), 0);
        for condition in conditions.collect::<Set<_>>().iter() {
            counts[matcher(condition[0])] += 1;
        }
        counts.ids().max_by_key(|&id| counts[id]).unwrap_or(MatcherId::new(0))
    }
}
