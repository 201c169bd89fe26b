//! From an automaton to a regular expression, by eliminating states (Brzozowski and McCluskey, 1963)
//! in the order that adds the least text.
//!
//! The automaton is deterministic, so the expression matches a text in one way only. That rules out
//! exponential backtracking, whatever the user's pattern looked like.

use super::automaton::{Automaton, Steps, TooLarge};
use super::regex::Regex;
use crate::editor::letters::Letters;
use grammar_core::syntax::CharacterSet;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap};

const MOST_BYTES: usize = 1 << 20;
/// Oniguruma compiles groups recursively, and in an editor its stack is small.
const MOST_DEPTH: usize = 100;

/// What `automaton` matches from the state `from` on, if it matches anything.
pub(super) fn regex(
    automaton: &Automaton,
    from: usize,
    letters: &Letters,
    steps: &Steps,
) -> Result<Option<Regex>, TooLarge> {
    let states = automaton.reached(from, |_| true);
    let entry = automaton.states.len();
    let exit = entry + 1;
    let mut graph = Graph { nodes: BTreeMap::new(), steps };
    graph.link(entry, from, Regex::empty())?;

    // Each test gets one node that goes last, so that many keywords share one copy of it.
    let mut tests = HashMap::new();
    for &number in &states {
        let state = &automaton.states[number];
        let mut classes = BTreeMap::<_, CharacterSet>::new();
        for &(letter, target) in &state.edges {
            classes.entry(target).or_default().extend(letters.members(letter));
        }
        for (target, class) in classes {
            graph.link(number, target, Regex::class(class))?;
        }
        if let Some(test) = &state.ending {
            let fresh = exit + 1 + tests.len();
            let node = *tests.entry(test).or_insert(fresh);
            if node == fresh {
                graph.link(node, exit, test.clone())?;
            }
            graph.link(number, node, Regex::empty())?;
        }
    }

    // Among equals the later state goes first, which keeps common prefixes together.
    let mut queue: BinaryHeap<_> =
        states.iter().map(|&state| (Reverse(graph.weight(state)), state)).collect();
    while let Some((Reverse(known), state)) = queue.pop() {
        let weight = graph.weight(state);
        if weight > known {
            queue.push((Reverse(weight), state));
        } else {
            graph.eliminate(state)?;
        }
    }
    (0..tests.len()).try_for_each(|test| graph.eliminate(exit + 1 + test))?;
    Ok(graph.node(entry).targets.remove(&exit))
}

#[derive(Default)]
struct Node {
    targets: BTreeMap<usize, Regex>,
    sources: BTreeSet<usize>,
}

struct Graph<'a> {
    nodes: BTreeMap<usize, Node>,
    steps: &'a Steps,
}

impl Graph<'_> {
    fn node(&mut self, number: usize) -> &mut Node {
        self.nodes.entry(number).or_default()
    }

    fn link(&mut self, source: usize, target: usize, path: Regex) -> Result<(), TooLarge> {
        self.steps.take(1 + path.text.len())?;
        let paths = match self.node(source).targets.remove(&target) {
            Some(others) => others.or(path),
            None => path,
        };
        if paths.text.len() > MOST_BYTES || paths.depth > MOST_DEPTH {
            return Err(TooLarge);
        }
        self.node(source).targets.insert(target, paths);
        self.node(target).sources.insert(source);
        Ok(())
    }

    /// How much text eliminating `number` would add.
    fn weight(&self, number: usize) -> usize {
        let node = &self.nodes[&number];
        let size = |source, target| self.nodes[source].targets[target].text.len() + 1;
        let is_other = |other: &&usize| **other != number;
        let into: Vec<_> =
            node.sources.iter().filter(is_other).map(|it| size(it, &number)).collect();
        let out: Vec<_> =
            node.targets.keys().filter(is_other).map(|it| size(&number, it)).collect();
        let around = node.targets.get(&number).map_or(0, |path| path.text.len());
        let copies = |count: usize| count.saturating_sub(1);
        into.iter().sum::<usize>() * copies(out.len())
            + out.iter().sum::<usize>() * copies(into.len())
            + around * copies(into.len() * out.len())
    }

    fn eliminate(&mut self, number: usize) -> Result<(), TooLarge> {
        let Node { mut targets, mut sources } = self.nodes.remove(&number).unwrap_or_default();
        let around = targets.remove(&number).unwrap_or_default();
        sources.remove(&number);
        for &target in targets.keys() {
            self.node(target).sources.remove(&number);
        }
        for source in sources {
            let into = self.node(source).targets.remove(&number).unwrap_or_default();
            let through = if into == around {
                into.repeated("+")
            } else {
                into.then(&around.clone().repeated("*"))
            };
            for (&target, out) in &targets {
                self.link(source, target, through.clone().then(out))?;
            }
        }
        Ok(())
    }
}
