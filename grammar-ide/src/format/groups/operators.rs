//! The group of a *chain*: operands with operators of one level between them.

use super::{Finder, symbols};
use crate::analysis::Node;
use crate::format::document::{Group, Place};
use crate::format::parts::{Part, Role, rule_of};
use crate::format::sort::Sort;
use grammar_runtime::__private;

impl Finder<'_, '_> {
    /// Whether the node is operands with operators between them.
    pub(super) fn is_chain(&self) -> bool {
        let is_operator = |it: &Part<'_>| {
            it.role == Role::Keyword || (it.role == Role::Infix && !it.is(Sort::Assignment))
        };
        let is_operand = |it: &Part<'_>| {
            it.role == Role::Operand && !it.rule().is_some_and(|it| self.structure.is_statement(it))
        };
        self.boundaries.is_empty()
            && self.parts.len() >= 3
            && self.parts.len() % 2 == 1
            && self.parts.iter().step_by(2).all(is_operand)
            && self.parts.iter().skip(1).step_by(2).all(is_operator)
    }

    pub(super) fn chain(&mut self, shares_group: bool) {
        // In `a + b - c` the left node is more of the same chain, and in `a * b - c` it is not.
        let level = |node: Node<'_>| {
            let operator = symbols(node).nth(1)?.descendants().find_map(|it| match it.part() {
                __private::Part::Token(terminal) => Some(terminal),
                _ => None,
            });
            Some((
                self.structure.edges.shapes.level(operator?),
                symbols(node).count(),
                rule_of(node),
            ))
        };
        let own = level(self.node);
        for (index, part) in self.parts.iter().enumerate() {
            if index % 2 == 1 {
                self.found.parts[index].soft = Some(Place::InGroup);
            } else if part.rule() == rule_of(self.node)
                && level(part.node) == own
                && self.has_operator(part.node)
            {
                self.found.parts[index].shares_group = true;
            }
        }
        if !shares_group {
            self.found.whole = Some(Group::Hanging);
            self.hug(self.parts.len() - 1..self.parts.len());
        }
    }

    /// Whether the second child of `node` is an operator, which follows an operand.
    fn has_operator(&self, node: Node<'_>) -> bool {
        let mut children = symbols(node);
        let follows_operand = children.next().is_some_and(|first| !first.is_leaf());
        let sort = children.next().and_then(|second| self.structure.first_sort(second));
        follows_operand && matches!(sort, Some(Sort::Operator | Sort::Keyword))
    }
}
