//! Which parts of a node form groups, and at which gaps those break.
//!
//! | the parts | when they do not fit on the line |
//! |---|---|
//! | A list in brackets | It breaks after the opener, after every separator, and before the closer |
//! | Any other list with commas | It breaks after every comma |
//! | Operands with operators of one level between | It breaks before every operator |
//! | Several method calls in a row | It breaks before every dot that follows a call |
//! | A keyword, and later a statement as its body | The body is indented on a line of its own |
//! | A keyword, and later more keywords | It breaks before each of those |

mod calls;
mod lists;
mod operators;
mod statements;

pub(super) use calls::Calls;

use super::document::{Group, Hug, Place};
use super::parts::{Boundary, Part, Parts, Role};
use super::plan::Context;
use super::structure::Structure;
use crate::analysis::{Node, symbols};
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
    pub(super) calls: Option<Calls>,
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
        finder.found.parts[0].calls = context.calls;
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
        finder.calls(context.calls);
        finder.clauses();
    }
    let has_hint = parts.all.iter().skip(1).any(|it| it.before.line_break == Some(Hint::Break));
    found.whole = found.whole.or((has_hint && !context.shares_group)
        .then_some(Group::Flush)
        .filter(|_| context.calls.is_none()));
}

struct Finder<'a, 'tree> {
    structure: &'a Structure,
    node: Node<'tree>,
    parts: &'a [Part<'tree>],
    boundaries: &'a [(usize, Boundary)],
    found: &'a mut Grouping,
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

impl<'a, 'tree> Finder<'a, 'tree> {
    /// The indices in `range` but for those inside brackets.
    fn outside_brackets(
        &self,
        range: Range<usize>,
    ) -> impl Iterator<Item = usize> + use<'a, 'tree> {
        let parts = self.parts;
        let next = move |&index: &usize| match parts.get(index).map(|part| part.role) {
            Some(Role::Opener(Some(closer))) => Some(closer),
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
}
