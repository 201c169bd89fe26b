//! A part of the lexer's automaton, made minimal by Moore's refinement (1956).

use super::regex::Regex;
use crate::editor::letters::Letter;
use std::cell::Cell;
use std::collections::{BTreeSet, HashMap};
use std::hash::Hash;

/// The work for one grammar, in transitions visited and bytes of regular expressions written.
const MOST_STEPS: usize = 400_000_000;
/// The share of one rule, so that a wild pattern leaves enough for the others.
const MOST_STEPS_OF_RULE: usize = MOST_STEPS / 8;
/// What a transition costs, against a byte that is copied.
const STEPS_OF_EDGE: usize = 2;

/// The work or its result would be past a limit.
pub(super) struct TooLarge;

#[derive(Default)]
pub(super) struct Steps {
    taken: Cell<usize>,
    before_rule: Cell<usize>,
}

impl Steps {
    pub(super) fn begin_rule(&self) {
        self.before_rule.set(self.taken.get());
    }

    pub(super) fn take(&self, steps: usize) -> Result<(), TooLarge> {
        let taken = self.taken.get() + steps;
        self.taken.set(taken);
        let is_past = taken > MOST_STEPS || taken - self.before_rule.get() > MOST_STEPS_OF_RULE;
        if is_past { Err(TooLarge) } else { Ok(()) }
    }
}

#[derive(PartialEq, Eq, Hash)]
pub(super) struct State<Target = usize> {
    pub(super) edges: Vec<(Letter, Target)>,
    /// If a match can end here, the test of what follows it.
    pub(super) ending: Option<Regex>,
}

/// A deterministic automaton that starts in its first state.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Automaton {
    pub(super) states: Vec<State>,
}

impl Automaton {
    /// The smallest automaton that does what the states from `start` on do.
    pub(super) fn explore<Key: Copy + Eq + Hash>(
        start: Key,
        steps: &Steps,
        mut state_of: impl FnMut(Key) -> Result<State<Key>, TooLarge>,
    ) -> Result<Self, TooLarge> {
        let mut keys = vec![start];
        let mut numbers = HashMap::from([(start, 0)]);
        let mut states = Vec::new();
        while let Some(&key) = keys.get(states.len()) {
            let State { edges, ending } = state_of(key)?;
            steps.take(STEPS_OF_EDGE * edges.len())?;
            let numbered = |(letter, target)| {
                let number = numbers.entry(target).or_insert_with(|| {
                    keys.push(target);
                    keys.len() - 1
                });
                (letter, *number)
            };
            states.push(State { edges: edges.into_iter().map(numbered).collect(), ending });
        }
        let mut automaton = Self { states };
        automaton.drop_dead_ends();
        automaton.minimal(steps)
    }

    /// The texts that lead from `from` to the end of the line, and there into a state that is
    /// `wanted`.
    pub(super) fn rest_of_line(
        &self,
        from: usize,
        steps: &Steps,
        wanted: impl Fn(usize) -> bool,
    ) -> Result<Self, TooLarge> {
        // `None` is the end of the line.
        Self::explore(Some(from), steps, |state| {
            let Some(state) = state else {
                return Ok(State { edges: Vec::new(), ending: Some(Regex::empty()) });
            };
            let edge = |&(letter, target): &(Letter, usize)| match letter {
                Letter::LINE_FEED => wanted(target).then_some((letter, None)),
                _ => Some((letter, Some(target))),
            };
            let edges = self.states[state].edges.iter().filter_map(edge).collect();
            Ok(State { edges, ending: None })
        })
    }

    /// The states that letters which `pass` lead to from `from`, and that one itself.
    pub(super) fn reached(&self, from: usize, pass: impl Fn(Letter) -> bool) -> BTreeSet<usize> {
        let mut found = BTreeSet::new();
        let mut pending = vec![from];
        while let Some(state) = pending.pop() {
            if found.insert(state) {
                let edges = self.states[state].edges.iter();
                pending.extend(edges.filter(|&&(letter, _)| pass(letter)).map(|&(_, it)| it));
            }
        }
        found
    }

    /// The states in which the line can end that goes on in `from`.
    pub(super) fn after_line(&self, from: usize) -> BTreeSet<usize> {
        let within = self.reached(from, |letter| letter != Letter::LINE_FEED);
        let edges = within.into_iter().flat_map(|state| &self.states[state].edges);
        edges.filter(|&&(letter, _)| letter == Letter::LINE_FEED).map(|&(_, it)| it).collect()
    }

    fn drop_dead_ends(&mut self) {
        let mut sources = vec![Vec::new(); self.states.len()];
        let mut pending = Vec::new();
        for (number, state) in self.states.iter().enumerate() {
            state.edges.iter().for_each(|&(_, target)| sources[target].push(number));
            pending.extend(state.ending.is_some().then_some(number));
        }
        let mut is_live = vec![false; self.states.len()];
        while let Some(state) = pending.pop() {
            is_live[state] = true;
            pending.append(&mut sources[state]);
        }
        for state in &mut self.states {
            state.edges.retain(|&(_, target)| is_live[target]);
        }
    }

    fn minimal(self, steps: &Steps) -> Result<Self, TooLarge> {
        let size: usize = self.states.iter().map(|state| 1 + state.edges.len()).sum();
        let edges_by = |state: &State, blocks: &[usize]| -> Vec<_> {
            state.edges.iter().map(|&(letter, target)| (letter, blocks[target])).collect()
        };
        let mut blocks = numbered(self.states.iter().map(|state| &state.ending));
        loop {
            steps.take(STEPS_OF_EDGE * size)?;
            let members = self.states.iter().zip(&blocks);
            let finer = numbered(members.map(|(state, block)| (*block, edges_by(state, &blocks))));
            if finer == blocks {
                break;
            }
            blocks = finer;
        }
        let mut states = Vec::new();
        for (state, &block) in self.states.into_iter().zip(&blocks) {
            if block == states.len() {
                states.push(State { edges: edges_by(&state, &blocks), ending: state.ending });
            }
        }
        Ok(Self { states })
    }
}

/// A number for each item. Equal items share theirs, and numbers ascend with their first use.
fn numbered<T: Eq + Hash>(items: impl Iterator<Item = T>) -> Vec<usize> {
    let mut numbers = HashMap::new();
    let number = |item| {
        let next = numbers.len();
        *numbers.entry(item).or_insert(next)
    };
    items.map(number).collect()
}
