//! Taking one token in all the parses of a split stack.
//!
//! First every reduction is made along every path, which adds a level of nodes; then every node that
//! can shifts the token. Parses that reach one state share a node, and if they come from one node as
//! well they share a link, whose tree then has several readings.
//!
//! Tomita's algorithm misses paths when a node gains a link after empty rules have been reduced on
//! top of it. Nozohoor-Farshi ("GLR parsing for ε-grammars", 1991) mends that by searching again
//! from every node of the level. We do so too, but make each reduction exactly once, since a second
//! time would look like an ambiguity: the new links are visited in order, and a path is reduced at
//! the visit of its newest link. Hidden left recursion needs nothing more. It gives a node a link to
//! itself, and a path is no longer than its production.

use super::forest::{Forest, Tree, TreeId};
use super::level::{AnyNode, Level, NewLink};
use super::stack::{Frames, Node, Split};
use super::table::GlrTable;
use crate::lr::{Action, State};
use crate::{Production, Terminal};
use alloc::vec::Vec;

/// The steps that a split may take at first. To follow a link is a step.
pub const FIRST_STEPS: usize = 10_000_000;
/// The steps that each token adds to those.
pub const STEPS_PER_TOKEN: usize = 1_000;
/// To pass this many nodes or links, in search of one, is a step.
const PASSED_PER_STEP: usize = 8;

/// What became of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// No parse can take it. The stack is as it was.
    Refused,
    /// It would take too many steps. The stack is as it was.
    TooManySteps,
    /// Several parses have taken it.
    Split,
    /// One parse is left, and the stack is plain. The forest has that parse's trees as its roots.
    Joined,
}

/// Takes tokens in a split stack, and keeps what their parses have reduced.
#[derive(Default)]
pub struct Splitter {
    /// The trees that the links of the stack refer to.
    pub forest: Forest,
    /// The tokens since the split.
    tokens: u32,
    // The rest is kept only for its allocations.
    level: Level,
    shifts: Vec<Shift>,
    path: Vec<TreeId>,
    states: Vec<State>,
}

/// A parse that can take the token.
#[derive(Clone, Copy)]
struct Shift {
    from: AnyNode,
    terminal: Terminal,
    to: State,
}

/// How the reductions before a token went.
struct Reductions {
    steps: usize,
    /// The node that accepts the input, if any does.
    accepted: Option<AnyNode>,
}

impl Splitter {
    /// Takes `terminal` in every parse of `stack`, which is split or stands at a fork.
    pub fn advance(
        &mut self,
        table: &GlrTable<'_>,
        stack: &mut impl Frames,
        terminal: Terminal,
    ) -> Outcome {
        let mut split = Split::of(stack).unwrap_or_else(|| {
            self.forest.clear();
            self.tokens = 0;
            Split::begin(stack, FIRST_STEPS)
        });
        split.allowance += STEPS_PER_TOKEN;
        let Reductions { steps, accepted } = self.reduce(table, stack, split, terminal);
        if steps > split.allowance {
            return Outcome::TooManySteps;
        } else if accepted.is_none() && self.shifts.is_empty() {
            return Outcome::Refused;
        }

        stack.cut(split.end);
        if let Some(accepting) = accepted {
            let top = match accepting {
                AnyNode::Old(node) => node,
                AnyNode::New(node) => self.level.write([node].into_iter(), split, stack),
            };
            self.join_at(top, split, stack);
            return Outcome::Joined;
        }
        self.shift_all();
        let tops = self.level.open_nodes();
        let is_alone = tops.len() == 1;
        let first_top = self.level.write(tops, split, stack);
        if is_alone && split.is_linear(stack, first_top) {
            self.join_at(first_top, split, stack);
            return Outcome::Joined;
        }
        split.first_top = first_top.0 as usize;
        split.allowance -= steps;
        split.last_steps = steps;
        split.write_trailer(stack);
        Outcome::Split
    }

    /// For each parse that can take `terminal`, its state once all that ends before the token is
    /// reduced, but no empty rule after that. The stack need not be split.
    pub fn states_before(
        &mut self,
        table: &GlrTable<'_>,
        stack: &impl Frames,
        terminal: Terminal,
    ) -> Vec<State> {
        let split = Split::of(stack).unwrap_or_else(|| Split::begin(stack, FIRST_STEPS));
        self.reduce(table, stack, split, terminal);
        let state_before = |shift: &Shift| {
            let mut node = shift.from;
            loop {
                let new = match node {
                    AnyNode::Old(top) => return top.state(stack),
                    AnyNode::New(new) => new,
                };
                // A link that passes no token stands for an empty rule.
                match self.level.link(self.level.first_link(new)).target {
                    AnyNode::Old(old) if !split.is_top(old) => return self.level.state(new),
                    under_empty_rule => node = under_empty_rule,
                }
            }
        };
        self.shifts.iter().map(state_before).collect()
    }

    /// Gives up all parses of a split `stack` but one, as if that were the only one left.
    pub fn join_any(&mut self, split: Split, stack: &mut impl Frames) {
        self.join_at(Node(split.first_top as u32), split, stack);
    }

    /// Fills the level with all that is reduced before `terminal`, and finds the shifts.
    fn reduce(
        &mut self,
        table: &GlrTable<'_>,
        stack: &impl Frames,
        split: Split,
        terminal: Terminal,
    ) -> Reductions {
        self.level.clear();
        self.shifts.clear();
        let mut search =
            Search { splitter: self, table, stack, split, terminal, steps: 0, accepted: None };
        for reading in table.readings(terminal) {
            search.reduce_all(reading);
        }
        Reductions { steps: search.steps, accepted: search.accepted }
    }

    fn shift_all(&mut self) {
        self.level.close_nodes();
        for &Shift { from, terminal, to } in &self.shifts {
            let tree = self.forest.add(Tree::Token { index: self.tokens, terminal, state: to });
            self.level.add_link(self.level.find(to), to, from, tree);
        }
        self.tokens += 1;
    }

    /// Makes the path under `top` the plain stack.
    fn join_at(&mut self, top: Node, split: Split, stack: &mut impl Frames) {
        self.forest.roots.clear();
        let mut node = top;
        while !split.is_plain(node) {
            let link = split.link(stack, node, 0);
            self.states.push(node.state(stack));
            self.forest.roots.extend(link.tree);
            node = link.target;
        }
        self.forest.roots.reverse();
        stack.cut(node.0 as usize + 1);
        while let Some(state) = self.states.pop() {
            stack.add(state.0);
        }
    }
}

/// The reductions before one token.
struct Search<'a, F> {
    splitter: &'a mut Splitter,
    table: &'a GlrTable<'a>,
    stack: &'a F,
    split: Split,
    terminal: Terminal,
    steps: usize,
    accepted: Option<AnyNode>,
}

/// What the rest of a path must be like.
#[derive(Clone, Copy)]
struct Way {
    production: Production,
    /// The links that it still lacks.
    length: usize,
    /// The link that is being visited. No newer one may be used.
    newest: NewLink,
    /// Whether that link is yet to be used.
    lacks_newest: bool,
}

impl<F: Frames> Search<'_, F> {
    /// Makes all reductions for one reading of the token, and notes where it can be shifted.
    fn reduce_all(&mut self, terminal: Terminal) {
        self.terminal = terminal;
        // What is reduced for one reading is no way to the shift of another.
        self.splitter.level.close_nodes();
        let mut visited = self.splitter.level.next_link();
        for top in self.split.tops(self.stack) {
            self.act_in(AnyNode::Old(top), visited);
        }
        // Whether some link that was visited stands for an empty rule on top of a new node. Until
        // then, a path can have a new link only as its first.
        let mut has_inner_links = false;
        while visited < self.splitter.level.next_link() && self.steps <= self.split.allowance {
            let link = self.splitter.level.link(visited);
            has_inner_links |= matches!(link.target, AnyNode::New(_));
            if has_inner_links {
                for node in self.splitter.level.open_nodes() {
                    self.act_in(AnyNode::New(node), visited);
                }
            } else {
                self.act_in(AnyNode::New(link.source), visited);
            }
            visited = NewLink(visited.0 + 1);
        }
    }

    /// Does what `node` does, as far as that falls to the visit of the link `newest`.
    fn act_in(&mut self, node: AnyNode, newest: NewLink) {
        self.steps += 1;
        // What needs no link is done once: at the visit of the link that the node was made with.
        let (is_first_time, lacks_newest) = match node {
            AnyNode::Old(_) => (true, false),
            AnyNode::New(new) => (self.splitter.level.first_link(new) == newest, true),
        };
        for action in self.table.actions(self.state(node), self.terminal) {
            match action {
                Action::Reduce(production) => {
                    let length = self.table.lr.length(production);
                    if length > 0 {
                        self.descend(node, Way { production, length, newest, lacks_newest });
                    } else if is_first_time {
                        self.reduce(node, production);
                    }
                }
                Action::Shift(to) if is_first_time => {
                    self.splitter.shifts.push(Shift { from: node, terminal: self.terminal, to });
                }
                Action::Accept => self.accepted = Some(node),
                Action::Shift(_) | Action::Error => {}
            }
        }
    }

    /// Reduces along every path from `node` that goes this `way`. It recurses once for each symbol
    /// of a production, so the grammar bounds its depth.
    fn descend(&mut self, node: AnyNode, way: Way) {
        self.steps += 1;
        match node {
            _ if self.steps > self.split.allowance => {}
            _ if way.length == 0 && !way.lacks_newest => self.reduce(node, way.production),
            _ if way.length == 0 => {}
            // No new link lies under an old node.
            AnyNode::Old(_) if way.lacks_newest => {}
            AnyNode::Old(old) => {
                for index in 0..self.split.link_count(self.stack, old) {
                    let link = self.split.link(self.stack, old, index);
                    let stacked = Tree::Stacked { height: old.0 };
                    let tree = link.tree.unwrap_or_else(|| self.splitter.forest.add(stacked));
                    self.follow(tree, AnyNode::Old(link.target), way);
                }
            }
            AnyNode::New(new) => self.descend_new_links(self.splitter.level.first_link(new), way),
        }
    }

    /// The same from a new node, given its `first` link.
    fn descend_new_links(&mut self, first: NewLink, way: Way) {
        let mut next = Some(first);
        let mut passed = 0;
        while let Some(id) = next.filter(|&id| id <= way.newest) {
            let link = self.splitter.level.link(id);
            let lacks_newest = way.lacks_newest && id != way.newest;
            if lacks_newest && matches!(link.target, AnyNode::Old(_)) {
                passed += 1;
            } else {
                self.follow(link.tree, link.target, Way { lacks_newest, ..way });
            }
            next = link.next;
        }
        self.steps += passed / PASSED_PER_STEP;
    }

    fn follow(&mut self, tree: TreeId, target: AnyNode, way: Way) {
        self.splitter.path.push(tree);
        self.descend(target, Way { length: way.length - 1, ..way });
        self.splitter.path.pop();
    }

    /// Reduces the path that has led to `bottom`.
    fn reduce(&mut self, bottom: AnyNode, production: Production) {
        let state = self.table.lr.goto(self.state(bottom), self.table.lr.rule(production));
        let Splitter { level, forest, path, .. } = &mut *self.splitter;
        let source = level.find(state);
        let mut passed = level.open_nodes().len();
        let known = source.and_then(|source| {
            level.links(source).inspect(|_| passed += 1).find(|link| link.target == bottom)
        });
        self.steps += path.len() + passed / PASSED_PER_STEP;

        let children = path.iter().rev().copied();
        match known {
            // Whatever was or will be reduced over that link shares the new reading.
            Some(link) => forest.add_reading(link.tree, production, children),
            None => level.add_link(source, state, bottom, forest.add_rule(production, children)),
        }
    }

    #[inline]
    fn state(&self, node: AnyNode) -> State {
        match node {
            AnyNode::Old(old) => old.state(self.stack),
            AnyNode::New(new) => self.splitter.level.state(new),
        }
    }
}
