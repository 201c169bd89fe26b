//! The groups of lists, with brackets and without.

use super::{Finder, symbols, unwrapped};
use crate::analysis::Node;
use crate::format::document::Place;
use crate::format::lists::List;
use crate::format::parts::{Role, rule_of};
use crate::format::sort::{Sort, Sorts};
use grammar_tables::marks::Hint;
use std::ops::Range;

impl Finder<'_, '_> {
    /// The pair of brackets at these indices. It can break if it holds a list, or is a pair of braces.
    pub(super) fn brackets(&mut self, opener: usize, closer: usize) {
        let inside = opener + 1..closer;
        if !self.has_no_block(&inside) {
            return self.bare_lists(inside);
        }
        if inside.is_empty() {
            return;
        }
        let (open, first) = (&self.parts[opener], &self.parts[inside.start]);
        let is_round = open.node.text().ends_with('(');
        let last_item = self.break_at_separators(inside.clone());
        let mut is_juxtaposed = false;
        for index in self.outside_brackets(inside.clone()).skip(1) {
            let part = &self.parts[index];
            let is_suffix = !matches!(part.role, Role::Operand | Role::Keyword | Role::Opener(_));
            if part.before.begins_item && !is_suffix && last_item.is_none() && first.is_in_list {
                self.found.parts[index].soft = Some(Place::InGroup);
                is_juxtaposed = true;
            }
        }
        let has_hint =
            self.parts[inside.clone()].iter().any(|it| it.before.line_break == Some(Hint::Break));
        if last_item.is_none() && !first.is_in_list && !open.is(Sort::Brace) && !has_hint {
            return;
        }
        self.group(&(opener..closer + 1));
        // In Lisp's `(define x …)`, the brackets stay with the first and the last item.
        if is_round && is_juxtaposed {
            return;
        }
        self.found.parts[inside.start].soft = Some(Place::InGroup);
        self.found.parts[closer].soft = Some(Place::BeneathGroup);
        if is_round && !self.separates(closer - 1) {
            self.hug(last_item.unwrap_or(inside.start)..closer);
        }
    }

    /// The lists in `range` that have no brackets.
    pub(super) fn bare_lists(&mut self, range: Range<usize>) {
        let indices: Vec<_> = self.outside_brackets(range.clone()).collect();
        let parts = self.parts;
        let goes_on = |&left: &usize, &right: &usize| {
            // `expr (',' expr)*` begins before its list does.
            let is_first_item = parts[left].role == Role::Operand && parts[right].is(Sort::Comma);
            let are_in_list = parts[right].is_in_list && (parts[left].is_in_list || is_first_item);
            are_in_list && !parts[right].before.begins_line
        };
        for run in indices.chunk_by(goes_on).filter(|run| run.len() > 1) {
            let list = run[0]..run[run.len() - 1] + 1;
            if self.has_no_block(&(list.start + 1..list.end)) {
                self.list(list, false);
            }
        }
    }

    /// The list that is all of `range`.
    pub(super) fn list(&mut self, range: Range<usize>, shares_group: bool) {
        if let (Some(last_item), false) = (self.break_at_separators(range.clone()), shares_group) {
            self.group(&range);
            self.hug(last_item..range.end);
        }
    }

    /// Lets the list in `range` break after its separators, also those in its nodes that are lists.
    /// Returns the start of its last item, if there is any such gap.
    fn break_at_separators(&mut self, range: Range<usize>) -> Option<usize> {
        let mut last_item = None;
        let is_whole = range.len() == 1;
        for index in self.outside_brackets(range.clone()) {
            let part = &self.parts[index];
            if self.separates(index) && index + 1 < range.end {
                self.found.parts[index + 1].soft = Some(Place::InGroup);
                last_item = Some(index + 1);
            } else if part.rule().is_some() && !part.is_in_list {
                let is_rest = part.rule() == rule_of(self.node)
                    || self.structure.first_sort(part.node) == Some(Sort::Comma);
                if (is_whole || is_rest) && self.is_list(unwrapped(part.node)) {
                    self.found.parts[index].shares_group = true;
                    last_item = last_item.or(Some(index));
                }
            }
        }
        last_item
    }

    /// Whether `node` is a list with commas and no brackets of its own.
    pub(super) fn is_list(&self, node: Node<'_>) -> bool {
        let has_separators =
            |it: &List| it.separator.meets(Sorts::of(&[Sort::Comma, Sort::Semicolon]));
        if rule_of(node)
            .and_then(|rule| self.structure.lists.of_rule(rule))
            .is_some_and(has_separators)
        {
            return true;
        }
        let mut has_comma = false;
        for sort in symbols(node).filter_map(|it| self.structure.sort_of(it)) {
            match sort {
                Sort::Comma => has_comma = true,
                Sort::Name | Sort::Number | Sort::Text | Sort::Operator => {}
                _ => return false,
            }
        }
        has_comma
    }

    fn separates(&self, index: usize) -> bool {
        let part = &self.parts[index];
        part.is(Sort::Comma) || (part.is(Sort::Semicolon) && part.is_in_list)
    }

    fn group(&mut self, range: &Range<usize>) {
        self.found.parts[range.start].opens += 1;
        self.found.parts[range.end - 1].closes += 1;
    }
}
