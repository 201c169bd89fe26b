//! Thompson's construction (1968), over characters rather than bytes. It works from the end of a
//! pattern to its start, so nothing but a loop needs patching.

use super::{Matcher, MatcherId};
use crate::collections::{IdVec, id};
use crate::diagnostic::{Diagnostics, Fault, Limit};
use crate::limits;
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use std::collections::HashMap;

id! {
    pub(super) NodeId
}
id! {
    pub(super) SetId
}

/// Ascending, disjoint ranges, each with its first and last character.
pub(super) type CharacterSet = Vec<(char, char)>;

#[derive(Clone, Copy)]
pub(super) enum Step {
    Consume(SetId, NodeId),
    /// Either way, the first by preference.
    Fork(NodeId, NodeId),
    Accept,
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) step: Step,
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
        let mut set_ids = HashMap::new();
        for (matcher, Matcher { expression, origin, start, .. }) in matchers.entries() {
            nfa.is_lazy.push(false);
            if size(expression) > limits::PATTERN_NODES {
                diagnostics.report(*origin, Fault::PastLimit(Limit::PatternNodes));
                continue;
            }
            let mut builder =
                Builder { nfa: &mut nfa, set_ids: &mut set_ids, classes: HashMap::new(), matcher };
            let accept = builder.add(Step::Accept);
            let first = builder.compile(expression, accept);
            nfa.starts[*start].push(first);
        }
        nfa
    }
}

/// At least the number of nodes that `expression` takes.
fn size(expression: &Hir) -> usize {
    match expression.kind() {
        HirKind::Empty | HirKind::Look(_) | HirKind::Class(_) => 1,
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Capture(capture) => size(&capture.sub),
        HirKind::Repetition(Repetition { min, max, sub, .. }) => {
            size(sub).saturating_add(1).saturating_mul(max.unwrap_or(*min).max(1) as usize)
        }
        HirKind::Concat(parts) | HirKind::Alternation(parts) => {
            parts.iter().map(size).fold(parts.len(), usize::saturating_add)
        }
    }
}

struct Builder<'a> {
    nfa: &'a mut Nfa,
    set_ids: &'a mut HashMap<CharacterSet, SetId>,
    /// The sets of the classes seen so far, so that `\w{100}` hashes its ranges once.
    classes: HashMap<*const Class, SetId>,
    matcher: MatcherId,
}

impl Builder<'_> {
    /// The node that matches `expression` and goes on to `next`.
    fn compile(&mut self, expression: &Hir, next: NodeId) -> NodeId {
        match expression.kind() {
            HirKind::Empty | HirKind::Look(_) => next,
            HirKind::Literal(literal) => {
                String::from_utf8_lossy(&literal.0).chars().rev().fold(next, |next, character| {
                    let set = self.set(vec![(character, character)]);
                    self.add(Step::Consume(set, next))
                })
            }
            HirKind::Class(class) => {
                let set = self.class(class);
                self.add(Step::Consume(set, next))
            }
            HirKind::Capture(capture) => self.compile(&capture.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().rev().fold(next, |next, part| self.compile(part, next))
            }
            HirKind::Alternation(branches) => {
                let starts: Vec<_> =
                    branches.iter().map(|branch| self.compile(branch, next)).collect();
                let fork = |later, earlier| self.add(Step::Fork(earlier, later));
                starts.into_iter().rev().reduce(fork).unwrap_or(next)
            }
            HirKind::Repetition(repetition) => self.repeat(repetition, next),
        }
    }

    fn repeat(&mut self, repetition: &Repetition, next: NodeId) -> NodeId {
        let Repetition { min, max, greedy, ref sub } = *repetition;
        self.nfa.is_lazy[self.matcher] |= !greedy;
        let fork = |again| if greedy { Step::Fork(again, next) } else { Step::Fork(next, again) };
        let (rest, required) = if let Some(max) = max {
            let optional = (min..max).fold(next, |rest, _| {
                let again = self.compile(sub, rest);
                self.add(fork(again))
            });
            (optional, min)
        } else {
            let turn = self.add(Step::Accept);
            let again = self.compile(sub, turn);
            self.nfa.nodes[turn].step = fork(again);
            if min == 0 { (turn, 0) } else { (again, min - 1) }
        };
        (0..required).fold(rest, |rest, _| self.compile(sub, rest))
    }

    fn class(&mut self, class: &Class) -> SetId {
        if let Some(&set) = self.classes.get(&std::ptr::from_ref(class)) {
            return set;
        }
        let set = self.set(match class {
            Class::Unicode(class) => {
                class.iter().map(|range| (range.start(), range.end())).collect()
            }
            // The parser allows only ASCII here, since a match must be UTF-8.
            Class::Bytes(class) => {
                class.iter().map(|range| (range.start().into(), range.end().into())).collect()
            }
        });
        self.classes.insert(class, set);
        set
    }

    fn set(&mut self, ranges: CharacterSet) -> SetId {
        *self.set_ids.entry(ranges).or_insert_with_key(|ranges| self.nfa.sets.push(ranges.clone()))
    }

    fn add(&mut self, step: Step) -> NodeId {
        self.nfa.nodes.push(Node { step, matcher: self.matcher })
    }
}
