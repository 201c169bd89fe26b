//! Random texts for tokens that have a pattern, by a walk through the lexer's automaton.

use crate::collections::{IdVec, Map};
use crate::lexer::{Dfa, DfaStateId};
use crate::model::TerminalId;
use std::collections::VecDeque;

/// How many characters a walk takes freely before it heads for the end of its token.
const FREE_CHARACTERS: usize = 6;

/// Spells tokens with printable ASCII.
#[derive(Debug)]
pub struct Speller<'a> {
    dfa: &'a Dfa,
    /// For a terminal, how many characters each state is from accepting it.
    distances: Map<TerminalId, IdVec<DfaStateId, Option<usize>>>,
}

impl<'a> Speller<'a> {
    /// A speller for the tokens of `dfa`.
    pub fn new(dfa: &'a Dfa) -> Self {
        Self { dfa, distances: Map::default() }
    }

    /// A text of `terminal`. `below` gives random numbers below its argument.
    pub fn spell(
        &mut self,
        terminal: TerminalId,
        below: &mut dyn FnMut(usize) -> usize,
    ) -> Option<String> {
        let dfa = self.dfa;
        let distances = self.distances.entry(terminal).or_insert_with(|| distances(dfa, terminal));
        let mut state =
            dfa.states.ids().take(dfa.starts).find(|&start| distances[start].is_some())?;
        let (mut text, free) = (String::new(), 1 + below(FREE_CHARACTERS));
        loop {
            let bound = if text.len() < free { usize::MAX } else { distances[state]? };
            let options: Vec<_> = moves(dfa, state)
                .filter(|&(_, next)| distances[next].is_some_and(|it| it < bound))
                .collect();
            if options.is_empty() {
                return Some(text);
            }
            let (character, next) = options[below(options.len())];
            text.push(character);
            state = next;
        }
    }
}

fn moves(dfa: &Dfa, state: DfaStateId) -> impl Iterator<Item = (char, DfaStateId)> {
    (' '..='~').filter_map(move |character| {
        Some((character, dfa.states[state].next[dfa.alphabet.class_of(character)]?))
    })
}

fn distances(dfa: &Dfa, terminal: TerminalId) -> IdVec<DfaStateId, Option<usize>> {
    let mut sources = IdVec::filled(dfa.states.len(), Vec::new());
    dfa.states
        .ids()
        .for_each(|state| moves(dfa, state).for_each(|(_, next)| sources[next].push(state)));
    let accepts = |&state: &DfaStateId| {
        dfa.states[state]
            .accepts
            .first()
            .map(|&id| &dfa.matchers[id])
            .is_some_and(|it| it.terminal == Some(terminal) && it.finish.is_none())
    };
    let mut pending: VecDeque<_> =
        dfa.states.ids().filter(accepts).map(|state| (state, 0)).collect();
    let mut distances = IdVec::filled(dfa.states.len(), None);
    while let Some((state, distance)) = pending.pop_front() {
        if distances[state].is_none() {
            distances[state] = Some(distance);
            pending.extend(sources[state].iter().map(|&source| (source, distance + 1)));
        }
    }
    distances
}
