//! The group of a construct that begins with a keyword.

use super::{Finder, unwrapped};
use crate::analysis::Node;
use crate::format::document::{Group, Place};
use crate::format::parts::{Part, Role};
use crate::format::sort::{Sort, Sorts};

impl Finder<'_, '_> {
    /// The bodies of a construct that begins with a keyword, or else its later keywords.
    pub(super) fn clauses(&mut self) {
        if self.parts.first().is_none_or(|first| first.role != Role::Keyword) {
            return;
        }
        let later: Vec<_> = self.outside_brackets(0..self.parts.len()).skip(1).collect();
        let bodies: Vec<_> = later.iter().copied().filter(|&index| self.is_body(index)).collect();
        if bodies.is_empty() {
            return self.break_at_keywords(&later);
        }
        for (number, &index) in bodies.iter().enumerate() {
            let body = self.parts[index].node;
            // `else if` stays on one line, and so do a brace and `begin`.
            let first_token = body.descendants().find(|it| it.is_leaf()).map(Node::part);
            let is_else_if = number > 0 && first_token == Some(self.parts[0].node.part());
            if !is_else_if && !self.is_enclosed(body) {
                self.break_around_body(index);
            }
        }
    }

    /// Whether the part at `index` is a statement after a head such as `if (a)` or `while a do`. In
    /// `export f` there is no head.
    fn is_body(&self, index: usize) -> bool {
        let (left, part) = (&self.parts[index - 1], &self.parts[index]);
        let is_statement = part.rule().is_some_and(|rule| self.structure.is_statement(rule));
        let ends_head =
            matches!(left.role, Role::Keyword | Role::Closer) && !left.is(Sort::ClosingBrace);
        let has_head = || self.parts[..index].iter().any(|it| it.role == Role::Operand);
        is_statement && ends_head && !part.is_in_block && !part.is_in_list && has_head()
    }

    /// Whether `body` is a block between braces, or between keywords such as `begin` and `end`.
    fn is_enclosed(&self, body: Node<'_>) -> bool {
        let shapes = self.structure.edges.shapes;
        let second = unwrapped(body).shape().and_then(|it| shapes.parts(it).nth(1));
        let opens_at_once = second.is_some_and(|it| self.structure.duties(it).begins_block);
        self.structure.first_sort(body) == Some(Sort::Brace)
            || (opens_at_once && self.structure.last_sort(body) == Some(Sort::ClosingKeyword))
    }

    fn break_around_body(&mut self, index: usize) {
        self.found.whole = Some(Group::Flush);
        self.found.parts[index].is_body = true;
        self.found.parts[index].soft = Some(Place::Level);
        if self.parts.get(index + 1).is_some_and(|next| next.role == Role::Keyword) {
            self.found.parts[index + 1].soft = Some(Place::Level);
        }
    }

    fn break_at_keywords(&mut self, indices: &[usize]) {
        // A block would break the group, and with it a head such as `for x in xs {`.
        let ends_with_block = |part: &Part<'_>| {
            let last = self.structure.last_sort(part.node);
            part.role != Role::Keyword && last.is_some_and(|last| Sorts::BLOCK_ENDS.has(last))
        };
        if !self.boundaries.is_empty() || self.parts.iter().any(ends_with_block) {
            return;
        }
        for &index in indices {
            let follows_operand =
                matches!(self.parts[index - 1].role, Role::Operand | Role::Closer);
            if follows_operand && self.parts[index].role == Role::Keyword {
                self.found.parts[index].soft = Some(Place::InGroup);
                self.found.whole = Some(Group::Clauses);
            }
        }
    }
}
