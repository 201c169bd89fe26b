//! The group of method calls in a row, as in `items.iter().map(f).collect()`.
//!
//! Each call or member is a *link*: a node whose first child is its receiver. The outermost link looks
//! at all of them once, and hands its finding down.

use super::{Finder, symbols, unwrapped};
use crate::analysis::Node;
use crate::format::document::{Group, Hug, Place};
use crate::format::sort::Sort;
use grammar_tables::marks::{Hint, Mark};

/// With fewer dots after calls, the arguments break instead.
const FEWEST_DOTS: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::format) enum Calls {
    Few,
    Many,
}

impl Finder<'_, '_> {
    pub(super) fn calls(&mut self, known: Option<Calls>) {
        if !self.is_link(self.node) {
            return;
        }
        let calls = known.unwrap_or_else(|| self.count_calls());
        self.found.parts[0].calls = Some(calls);
        if calls == Calls::Few {
            return;
        }
        for index in self.outside_brackets(0..self.parts.len()).skip(1) {
            if self.is_dot_after_call(self.parts[index - 1].node, self.parts[index].node) {
                self.found.parts[index].soft = Some(Place::InGroup);
            }
        }
        if known.is_none() {
            self.found.whole = Some(Group::Hanging);
            // The hug must lie outside the last call's own brackets.
            let last_link = self
                .outside_brackets(0..self.parts.len())
                .filter(|&it| !self.parts[it].is(Sort::Closer));
            self.found.parts[last_link.last().unwrap_or(0)].hug = Some(Hug::Block);
        }
    }

    fn is_link(&self, node: Node<'_>) -> bool {
        let mut children = symbols(node).filter(|it| !it.span().is_empty());
        let has_receiver = children.next().is_some_and(|first| {
            !first.is_leaf() || self.structure.sort_of(first) == Some(Sort::Name)
        });
        let next = children.next().and_then(|second| self.structure.first_sort(second));
        has_receiver && matches!(next, Some(Sort::Dot | Sort::Opener))
    }

    fn is_dot_after_call(&self, left: Node<'_>, right: Node<'_>) -> bool {
        self.structure.first_sort(right) == Some(Sort::Dot)
            && self.structure.last_sort(left) == Some(Sort::Closer)
    }

    fn count_calls(&self) -> Calls {
        let shapes = self.structure.edges.shapes;
        let links =
            std::iter::successors(Some(self.node), |&link| symbols(link).next().map(unwrapped))
                .take_while(|&it| self.is_link(it));
        let mut dots = 0;
        for link in links {
            let mut terms = link.shape().into_iter().flat_map(|it| shapes.parts(it));
            let has_hint =
                terms.any(|term| shapes.marks(term).any(|it| it == Mark::Hint(Hint::Break)));
            let pairs = symbols(link).zip(symbols(link).skip(1));
            dots += pairs.filter(|&(left, right)| self.is_dot_after_call(left, right)).count();
            if has_hint || dots >= FEWEST_DOTS {
                return Calls::Many;
            }
        }
        Calls::Few
    }
}
