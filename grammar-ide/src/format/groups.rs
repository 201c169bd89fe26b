//! Which parts of a node form groups, and at which gaps those break.
//!
//! | the parts | when they do not fit on the line |
//! |---|---|
//! | A list in brackets | It breaks after the opener, after every separator, and before the closer |
//! | Any other list with commas | It breaks after every comma |
//! | Operands with operators of one level between | It breaks before every operator |
//! | A keyword, and later a statement as its body | The body is indented on a line of its own |
//! | A keyword, and later more keywords | It breaks before each of those |

use super::document::{Group, Hug, Place};
use super::parts::{Boundary, Part, Parts, Role, rule_of};
use super::plan::Context;
use super::sort::{Sort, Sorts};
use super::structure::Structure;
use crate::analysis::Node;
use grammar_runtime::__private;
use grammar_tables::marks::Hint;
use std::ops::Range;

/// What the groups mean for one part.
#[derive(Clone, Copy, Default)]
pub(super) struct Grouped {
    /// Where it stands if the innermost group breaks before it.
    pub(super) soft: Option<Place>,
    /// The number of groups that begin with it.
    pub(super) opens: u8,
    /// The number that end with it.
    pub(super) closes: u8,
    pub(super) hug: Option<Hug>,
    pub(super) shares_group: bool,
    pub(super) is_body: bool,
}

#[derive(Default)]
pub(super) struct Grouping {
    /// The group of all the parts.
    pub(super) whole: Option<Group>,
    pub(super) parts: Vec<Grouped>,
}

pub(super) fn find(
    structure: &Structure,
    node: Node<'_>,
    parts: &Parts<'_>,
    context: Context,
    found: &mut Grouping,
) {
    found.whole = None;
    found.parts.clear();
    found.parts.resize(parts.all.len(), Grouped::default());
    let mut finder =
        Finder { structure, node, parts: &parts.all, boundaries: &parts.boundaries, found };
    if let [only] = finder.parts {
        finder.found.parts[0].shares_group = context.shares_group && only.rule().is_some();
        return;
    }
    let all = 0..parts.all.len();
    for (index, part) in parts.all.iter().enumerate() {
        if let Role::Opener(Some(closer)) = part.role {
            finder.brackets(index, closer);
        }
    }
    if context.holds_lines {
        finder.bare_lists(all);
    } else if finder.is_list(node) && finder.has_no_block(&all) {
        finder.list(all, context.shares_group);
    } else if finder.is_chain() {
        finder.chain(context.shares_group);
    } else {
        finder.bare_lists(all);
        finder.clauses();
    }
    let has_hint = parts.all.iter().skip(1).any(|it| it.before.line_break == Some(Hint::Break));
    found.whole = found.whole.or((has_hint && !context.shares_group).then_some(Group::Flush));
}

struct Finder<'a, 'tree> {
    structure: &'a Structure,
    node: Node<'tree>,
    parts: &'a [Part<'tree>],
    boundaries: &'a [(usize, Boundary)],
    found: &'a mut Grouping,
}

/// The children of `node` that are tokens or rules.
fn symbols<'tree>(node: Node<'tree>) -> impl Iterator<Item = Node<'tree>> {
    node.children()
        .filter(|it| matches!(it.part(), __private::Part::Token(_) | __private::Part::Rule(_)))
}

/// The node that `node` is no more than a wrapper of.
fn unwrapped(mut node: Node<'_>) -> Node<'_> {
    while let Some(only) =
        symbols(node).next().filter(|it| it.span() == node.span() && !it.is_leaf())
    {
        node = only;
    }
    node
}

impl<'a> Finder<'a, '_> {
    /// The indices in `range` but for those inside brackets.
    fn outside_brackets(&self, range: Range<usize>) -> impl Iterator<Item = usize> + use<'a> {
        let roles: Vec<_> = self.parts[range.clone()].iter().map(|part| part.role).collect();
        let next = move |&index: &usize| match roles.get(index - range.start) {
            Some(Role::Opener(Some(closer))) => Some(*closer),
            _ => Some(index + 1),
        };
        std::iter::successors(Some(range.start), next).take_while(move |&index| index < range.end)
    }

    /// Whether no block begins or ends after the start of `range` and up to its end.
    fn has_no_block(&self, range: &Range<usize>) -> bool {
        let first = self.boundaries.partition_point(|(at, _)| *at < range.start);
        let mut inside = self.boundaries[first..].iter().take_while(|(at, _)| *at <= range.end);
        !inside.any(|&(at, boundary)| {
            boundary == Boundary::BeginBlock && (at < range.end || range.is_empty())
        })
    }

    fn separates(&self, index: usize) -> bool {
        let part = &self.parts[index];
        part.is(Sort::Comma) || (part.is(Sort::Semicolon) && part.is_in_list)
    }

    /// Whether `node` is a list with commas and no brackets of its own.
    fn is_list(&self, node: Node<'_>) -> bool {
        let has_commas = |it: &super::lists::List| it.separator.has(Sort::Comma);
        if rule_of(node).and_then(|rule| self.structure.lists.of_rule(rule)).is_some_and(has_commas)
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

    fn group(&mut self, range: &Range<usize>) {
        self.found.parts[range.start].opens += 1;
        self.found.parts[range.end - 1].closes += 1;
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

    /// Lets the group stay on its line, whatever becomes of its last item, which is `range`.
    fn hug(&mut self, range: Range<usize>) {
        let last = &self.parts[range.start];
        if self.found.parts[range.start].shares_group {
            return;
        }
        let text = last.node.text();
        let is_bracketed = range.len() == 1
            && (text.starts_with('{') && text.ends_with('}')
                || text.starts_with('[') && text.ends_with(']'))
            && last.rule().is_some()
            && symbols(unwrapped(last.node)).nth(2).is_some();
        self.found.parts[range.start].hug =
            Some(if is_bracketed { Hug::Bracket } else { Hug::Block });
    }

    fn brackets(&mut self, opener: usize, closer: usize) {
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

    /// The list that is all of `range`.
    fn list(&mut self, range: Range<usize>, shares_group: bool) {
        if let (Some(last_item), false) = (self.break_at_separators(range.clone()), shares_group) {
            self.group(&range);
            self.hug(last_item..range.end);
        }
    }

    /// The lists in `range` that have no brackets.
    fn bare_lists(&mut self, range: Range<usize>) {
        let mut start = None;
        for index in self.outside_brackets(range.clone()).chain([range.end]) {
            let part = self.parts.get(index).filter(|_| index < range.end);
            match (start, part.is_some_and(|it| it.is_in_list && !it.before.begins_line)) {
                // `expr (',' expr)*` begins before its list does.
                (None, true)
                    if self.separates(index)
                        && index > range.start
                        && self.parts[index - 1].role == Role::Operand =>
                {
                    start = Some(index - 1);
                }
                (None, _) => start = part.filter(|it| it.is_in_list).map(|_| index),
                (Some(first), false) => {
                    if self.has_no_block(&(first + 1..index)) || first + 1 == index {
                        self.list(first..index, false);
                    }
                    start = part.filter(|it| it.is_in_list).map(|_| index);
                }
                (Some(_), true) => {}
            }
        }
    }

    /// Whether the node is operands with operators between them.
    fn is_chain(&self) -> bool {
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

    fn chain(&mut self, shares_group: bool) {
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

    /// The bodies of a construct that begins with a keyword, or else its later keywords.
    fn clauses(&mut self) {
        let Some(keyword) = self.parts.first().filter(|first| first.role == Role::Keyword) else {
            return;
        };
        let structure = self.structure;
        let indices: Vec<_> = self.outside_brackets(0..self.parts.len()).skip(1).collect();
        let mut has_body = false;
        for &index in &indices {
            let (left, part) = (&self.parts[index - 1], &self.parts[index]);
            let follows_head = index > 1
                && matches!(left.role, Role::Keyword | Role::Closer)
                && !left.is(Sort::ClosingBrace);
            let is_statement = part.rule().is_some_and(|rule| structure.is_statement(rule));
            let has_head = self.parts[1..index].iter().any(|it| it.role == Role::Operand);
            if !(follows_head && is_statement && has_head) || part.is_in_block || part.is_in_list {
                continue;
            }
            // `else if` stays on one line, and so does a brace.
            let first_word = part.node.descendants().find(|it| it.is_leaf());
            let is_chained =
                has_body && first_word.is_some_and(|it| it.part() == keyword.node.part());
            has_body = true;
            if is_chained || structure.first_sort(part.node) == Some(Sort::Brace) {
                continue;
            }
            self.found.parts[index].is_body = true;
            self.found.parts[index].soft = Some(Place::Level);
            self.found.whole = Some(Group::Flush);
            if self.parts.get(index + 1).is_some_and(|next| next.role == Role::Keyword) {
                self.found.parts[index + 1].soft = Some(Place::Level);
            }
        }
        let ends_block = |it: &Part<'_>| {
            structure.last_sort(it.node).is_some_and(|last| {
                Sorts::BLOCK_ENDS.has(last) && !(it.node.is_leaf() && last == Sort::ClosingKeyword)
            })
        };
        let follows_operand = |&index: &usize| {
            self.parts[index].role == Role::Keyword
                && matches!(self.parts[index - 1].role, Role::Operand | Role::Closer)
        };
        let keywords: Vec<_> = indices.into_iter().filter(follows_operand).collect();
        if has_body
            || keywords.is_empty()
            || !self.boundaries.is_empty()
            || self.parts.iter().any(ends_block)
        {
            return;
        }
        keywords.into_iter().for_each(|index| self.found.parts[index].soft = Some(Place::InGroup));
        self.found.whole = Some(Group::Clauses);
    }
}
