//! Thompson's construction (1968), over characters rather than bytes. It works from the end of a
//! pattern to its start, so nothing but a loop needs patching.

use super::{Matcher, MatcherId};
use crate::collections::{IdVec, Map, id};
use crate::diagnostic::{Diagnostics, Fault, Limit};
use crate::limits;
use crate::syntax::{CharacterSet, Expression, Repeat};

id! {
    pub(super) NodeId
}
id! {
    pub(super) SetId
}

#[derive(Clone, Copy)]
pub(super) enum NodeKind {
    Consume(SetId, NodeId),
    /// Either way, the first by preference.
    Fork(NodeId, NodeId),
    Accept,
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) kind: NodeKind,
    pub(super) matcher: MatcherId,
}

#[derive(Default)]
pub(super) struct Nfa {
    pub(super) nodes: IdVec<NodeId, Node>,
    pub(super) sets: IdVec<SetId, CharacterSet>,
    /// The first nodes of each start state.
    pub(super) starts: Vec<Vec<NodeId>>,
    /// Whether each matcher has a lazy repetition, so that its preferences count.
    pub(super) is_lazy: IdVec<MatcherId, bool>,
}

impl Nfa {
    pub(super) fn of(
        matchers: &IdVec<MatcherId, Matcher>,
        starts: usize,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut nfa = Self { starts: vec![Vec::new(); starts], ..Self::default() };
        let mut set_ids = Map::default();
        for (matcher, Matcher { expression, origin, start, .. }) in matchers.entries() {
            nfa.is_lazy.push(false);
            if size(expression) > limits::PATTERN_NODES {
                diagnostics.report(*origin, Fault::PastLimit(Limit::PatternNodes));
                continue;
            }
            let mut builder =
                Builder { nfa: &mut nfa, set_ids: &mut set_ids, classes: Map::default(), matcher };
            let accept = builder.add(NodeKind::Accept);
            let first = builder.compile(expression, accept);
            nfa.starts[*start].push(first);
        }
        nfa
    }
}

/// At least the number of nodes that `expression` takes.
fn size(expression: &Expression) -> usize {
    match expression {
        Expression::Text(text) => text.len(),
        Expression::Class(_) => 1,
        Expression::Repeat(inner, Repeat { fewest, most, .. }) => {
            size(inner).saturating_add(1).saturating_mul(most.unwrap_or(*fewest).max(1) as usize)
        }
        Expression::Sequence(parts) | Expression::Choice(parts) => {
            parts.iter().map(size).fold(parts.len(), usize::saturating_add)
        }
    }
}

struct Builder<'a> {
    nfa: &'a mut Nfa,
    set_ids: &'a mut Map<CharacterSet, SetId>,
    /// The sets of the classes seen so far, so that `\w{100}` hashes its ranges once.
    classes: Map<*const CharacterSet, SetId>,
    matcher: MatcherId,
}

impl Builder<'_> {
    /// The node that matches `expression` and goes on to `next`.
    fn compile(&mut self, expression: &Expression, next: NodeId) -> NodeId {
        match expression {
            Expression::Text(text) => text.chars().rev().fold(next, |next, character| {
                let set = set_id(self.nfa, self.set_ids, vec![(character, character)]);
                self.add(NodeKind::Consume(set, next))
            }),
            Expression::Class(class) => {
                let set = *self
                    .classes
                    .entry(class)
                    .or_insert_with(|| set_id(self.nfa, self.set_ids, class.clone()));
                self.add(NodeKind::Consume(set, next))
            }
            Expression::Sequence(parts) => {
                parts.iter().rev().fold(next, |next, part| self.compile(part, next))
            }
            Expression::Choice(branches) => {
                let starts: Vec<_> =
                    branches.iter().map(|branch| self.compile(branch, next)).collect();
                let fork = |later, earlier| self.add(NodeKind::Fork(earlier, later));
                starts.into_iter().rev().reduce(fork).unwrap_or(next)
            }
            Expression::Repeat(inner, repeat) => self.repeat(inner, *repeat, next),
        }
    }

    fn repeat(&mut self, inner: &Expression, repeat: Repeat, next: NodeId) -> NodeId {
        let Repeat { fewest, most, is_greedy } = repeat;
        self.nfa.is_lazy[self.matcher] |= !is_greedy;
        let fork = |again| {
            if is_greedy { NodeKind::Fork(again, next) } else { NodeKind::Fork(next, again) }
        };
        let (rest, required) = if let Some(most) = most {
            let optional = (fewest..most).fold(next, |rest, _| {
                let again = self.compile(inner, rest);
                self.add(fork(again))
            });
            (optional, fewest)
        } else {
            let turn = self.add(NodeKind::Accept);
            let again = self.compile(inner, turn);
            self.nfa.nodes[turn].kind = fork(again);
            if fewest == 0 { (turn, 0) } else { (again, fewest - 1) }
        };
        (0..required).fold(rest, |rest, _| self.compile(inner, rest))
    }

    fn add(&mut self, kind: NodeKind) -> NodeId {
        self.nfa.nodes.push(Node { kind, matcher: self.matcher })
    }
}

fn set_id(nfa: &mut Nfa, ids: &mut Map<CharacterSet, SetId>, ranges: CharacterSet) -> SetId {
    *ids.entry(ranges).or_insert_with_key(|ranges| nfa.sets.push(ranges.clone()))
}
