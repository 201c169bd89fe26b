//! From an automaton back to a regular expression, by eliminating its states one by one
//! (Brzozowski and McCluskey, 1963). The result is short only if the automaton is minimal and the
//! order is good, so states are merged first (Moore, 1956), and the cheapest goes next (Delgado
//! and Morais, 2004).

use super::automaton::Automaton;
use super::regex::{Regex, class_of, set_of};
use super::walk::Walk;
use grammar_core::collections::Map;
use grammar_core::lexer::ClassId;
use std::collections::{BTreeMap, BTreeSet};

/// The most states that are eliminated, and the most parts of a result.
const MOST_STATES: usize = 1_000;
const MOST_PARTS: usize = 5_000;

/// The texts that lead `walk` from its start to one of `ends`, unless that takes too much.
pub(super) fn texts(walk: &Walk, ends: &[usize], automaton: &Automaton) -> Option<Regex> {
    let ends: BTreeSet<_> = ends.iter().copied().collect();
    let blocks = minimal(walk, &ends)?;
    let count = blocks.values().max()? + 1;
    let (start, end) = (count, count + 1);

    let mut graph = Graph { edges: BTreeMap::new() };
    graph.add(start, blocks[&0], Regex::EMPTY);
    let mut seen = BTreeSet::new();
    for (&node, &block) in blocks.iter().filter(|&(_, &block)| seen.insert(block)) {
        let mut sets = BTreeMap::<usize, Vec<(char, char)>>::new();
        for (class, target) in moves(walk, node, &blocks) {
            sets.entry(target).or_default().extend(&automaton.classes[class]);
        }
        for (target, set) in sets {
            graph.add(block, target, Regex::Set(set_of(&class_of(&set))));
        }
        if ends.contains(&node) {
            graph.add(block, end, Regex::EMPTY);
        }
    }
    for _ in 0..count {
        graph.eliminate(graph.cheapest(count)?)?;
    }
    graph.edges.remove(&(start, end)).map(|(regex, _)| regex)
}

/// For each node from which one of `ends` can be reached, its state in the minimal automaton.
fn minimal(walk: &Walk, ends: &BTreeSet<usize>) -> Option<BTreeMap<usize, usize>> {
    let mut blocks = BTreeMap::new();
    let mut pending: Vec<_> = ends.iter().copied().collect();
    while let Some(node) = pending.pop() {
        if blocks.insert(node, usize::from(ends.contains(&node))).is_none() {
            pending.extend(&walk.sources[node]);
        }
    }
    // Two nodes stay together for as long as each class takes both to the same block.
    let mut count = 0;
    loop {
        let mut numbers = Map::<_, usize>::default();
        let mut refined = BTreeMap::new();
        for (&node, &block) in &blocks {
            let fresh = numbers.iter().len();
            let behaviour = (block, moves(walk, node, &blocks).collect::<Vec<_>>());
            refined.insert(node, *numbers.entry(behaviour).or_insert(fresh));
        }
        blocks = refined;
        match numbers.iter().len() {
            same if same == count => return Some(blocks),
            more if more > MOST_STATES => return None,
            more => count = more,
        }
    }
}

fn moves(
    walk: &Walk,
    node: usize,
    blocks: &BTreeMap<usize, usize>,
) -> impl Iterator<Item = (ClassId, usize)> {
    walk.edges[node].iter().filter_map(|&(class, target)| Some((class, *blocks.get(&target)?)))
}

struct Graph {
    /// From one state to another: the texts, and their size.
    edges: BTreeMap<(usize, usize), (Regex, usize)>,
}

impl Graph {
    /// Returns the size of the edge.
    fn add(&mut self, from: usize, to: usize, regex: Regex) -> usize {
        let regex = match self.edges.remove(&(from, to)) {
            Some((known, _)) => either(known, regex),
            None => regex,
        };
        let size = regex.size();
        self.edges.insert((from, to), (regex, size));
        size
    }

    /// The state below `count` whose elimination copies the least.
    fn cheapest(&self, count: usize) -> Option<usize> {
        #[derive(Clone, Copy, Default)]
        struct Side {
            edges: usize,
            size: usize,
        }
        let mut sides = vec![[Side::default(); 3]; count + 2];
        for (&(from, to), &(_, size)) in &self.edges {
            let places = if from == to { &[(from, 2)][..] } else { &[(to, 0), (from, 1)] };
            for &(state, side) in places {
                sides[state][side].edges += 1;
                sides[state][side].size += size;
            }
        }
        let left = (0..count).filter(|&state| sides[state][0].edges > 0);
        left.min_by_key(|&state| {
            let [into, out, around] = sides[state];
            into.size * (out.edges - 1)
                + out.size * (into.edges - 1)
                + around.size * (into.edges * out.edges - 1)
        })
    }

    /// Replaces each way through `state` by an edge.
    fn eliminate(&mut self, state: usize) -> Option<()> {
        let around =
            self.edges.remove(&(state, state)).map_or(Regex::EMPTY, |it| it.0.repeated(0, None));
        let touching: Vec<_> =
            self.edges.keys().copied().filter(|it| it.0 == state || it.1 == state).collect();
        let removed =
            touching.into_iter().filter_map(|key| Some((key, self.edges.remove(&key)?.0)));
        let (incoming, outgoing): (Vec<_>, Vec<_>) = removed.partition(|&((_, to), _)| to == state);
        for ((from, _), before) in &incoming {
            for ((_, to), after) in &outgoing {
                let way = joined([before.clone(), around.clone(), after.clone()]);
                if self.add(*from, *to, way) > MOST_PARTS {
                    return None;
                }
            }
        }
        Some(())
    }
}

/// A sequence, with `x+` for `xx*`.
fn joined(regexes: [Regex; 3]) -> Regex {
    let mut parts = Vec::new();
    for part in regexes.into_iter().flat_map(Regex::into_parts) {
        if let Regex::Repeat(inner, 0, None) = &part
            && let once = inner.clone().into_parts()
            && parts.ends_with(&once)
        {
            parts.truncate(parts.len() - once.len());
            parts.push(inner.clone().repeated(1, None));
        } else {
            parts.push(part);
        }
    }
    Regex::sequence(parts)
}

/// A choice, with what both branches start or end with written once.
fn either(left: Regex, right: Regex) -> Regex {
    let mut left = left.into_parts();
    let mut right = right.into_parts();
    let shared = left.iter().zip(&right).take_while(|(one, other)| one == other).count();
    let start = Regex::sequence(left.drain(..shared));
    right.drain(..shared);
    let shared =
        left.iter().rev().zip(right.iter().rev()).take_while(|(one, other)| one == other).count();
    let end = Regex::sequence(left.split_off(left.len() - shared));
    right.truncate(right.len() - shared);
    joined([start, Regex::choice([left, right].map(Regex::sequence)), end])
}
