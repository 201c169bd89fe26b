//! The layout of each node, as tasks for the writer: its parts, the gaps between them, and their groups.

use super::document::{Document, Group, Hug, Place};
use super::groups::{self, Calls, Grouping};
use super::parts::{Boundary, Part, Parts, Role, rule_of};
use super::sort::Sort;
use super::spacing;
use super::structure::Structure;
use super::writer::{Break, Gap, Writer};
use crate::Analysis;
use crate::analysis::Node;
use grammar_tables::Rule;
use grammar_tables::marks::Hint;

/// What a node is told by the one around it.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    /// It is a list or a chain of operators that shares the group around it.
    pub(super) shares_group: bool,
    /// Its children are lines of the block around it.
    pub(super) holds_lines: bool,
    /// It goes on from an operand.
    pub(super) goes_on: bool,
    /// Nothing encloses it, so a block in it is not indented.
    pub(super) is_at_top: bool,
    /// It is the receiver of a call, an index or a member, in a chain that has been looked at.
    pub(super) calls: Option<Calls>,
}

#[derive(Clone, Copy)]
enum Task<'tree> {
    Node(Node<'tree>, Context),
    Token(Node<'tree>, Role),
    Gap(Gap),
    Open(Group),
    Hug(Hug),
    Close,
    BeginBlock { is_at_top: bool },
    EndBlock,
    Indent,
    Dedent,
}

/// The document of a file that has no syntax error.
pub(super) fn document(file: &Analysis) -> Document<'_> {
    let root = file.tree().root();
    let structure = &Structure::of(&file.grammar, rule_of(root).unwrap_or(Rule(0)));
    let mut writer = Writer::new(file);
    let mut planner = Planner { structure, parts: Parts::default(), grouping: Grouping::default() };
    let context =
        Context { is_at_top: true, holds_lines: structure.root_holds_lines, ..Context::default() };
    // The next task is the last.
    let mut tasks = vec![Task::Node(root, context)];
    while let Some(task) = tasks.pop() {
        match task {
            Task::Node(node, context) => {
                let first = tasks.len();
                planner.plan(node, context, &mut tasks);
                tasks[first..].reverse();
            }
            Task::Token(token, role) => {
                let sort = structure.sort_of(token).unwrap_or(Sort::Text);
                writer.token(token, sort, role == Role::Closer || sort == Sort::ClosingKeyword);
            }
            Task::Gap(gap) => writer.ask_for(gap),
            Task::Open(group) => writer.open(group),
            Task::Hug(hug) => writer.hug(hug),
            Task::Close => writer.close(),
            Task::BeginBlock { is_at_top } => writer.begin_block(is_at_top),
            Task::EndBlock => writer.end_block(),
            Task::Indent => writer.indent(),
            Task::Dedent => writer.dedent(),
        }
    }
    writer.finish()
}

struct Planner<'a, 'tree> {
    structure: &'a Structure,
    parts: Parts<'tree>,
    grouping: Grouping,
}

impl<'tree> Planner<'_, 'tree> {
    /// Adds the tasks of `node`, in order.
    fn plan(&mut self, node: Node<'tree>, context: Context, tasks: &mut Vec<Task<'tree>>) {
        let Self { structure, parts, grouping } = self;
        parts.read(structure, node, context.holds_lines);
        if parts.all.is_empty() && parts.boundaries.is_empty() {
            return;
        }
        parts.cast(structure, rule_of(node), context.goes_on);
        groups::find(structure, node, parts, context, grouping);

        let last_closer = parts
            .all
            .iter()
            .rposition(|it| matches!(it.role, Role::Closer | Role::Keyword | Role::Layout));
        // The block of `"var" decl+` lies in that rule. Only the entry rule's keyword opens nothing.
        let is_opened = node.parent().is_some() && last_closer.is_some();
        let is_at_top = |index| {
            context.is_at_top && !is_opened && last_closer.is_none_or(|closer| closer < index)
        };
        let mut boundaries = parts.boundaries.iter().peekable();
        let mut cross = |index, tasks: &mut Vec<_>| {
            while let Some((_, boundary)) = boundaries.next_if(|(at, _)| *at == index) {
                tasks.push(match boundary {
                    Boundary::BeginBlock => Task::BeginBlock { is_at_top: is_at_top(index) },
                    Boundary::EndBlock => Task::EndBlock,
                    Boundary::Indent => Task::Indent,
                    Boundary::Dedent => Task::Dedent,
                });
            }
        };
        tasks.extend(grouping.whole.map(Task::Open));
        let mut brackets = 0_usize;
        for (index, (part, own)) in parts.all.iter().zip(&grouping.parts).enumerate() {
            cross(index, tasks);
            tasks.extend(own.is_body.then_some(Task::Indent));
            let mut gap = Gap::default();
            let mut goes_on = context.goes_on;
            if let Some(left) = index.checked_sub(1).map(|it| &parts.all[it]) {
                let first = part.sort.or_else(|| structure.first_sort(part.node));
                let begins_line = begins_line(structure, left, part, first, brackets);
                goes_on = !begins_line && spacing::goes_on(structure, left, part, first);
                gap.has_space = Some(spacing::has_space(left, part, first, goes_on));
                gap.soft = own.soft;
                gap.line_break = if begins_line { Break::Hard } else { Break::None };
            }
            tasks.push(Task::Gap(hinted(gap, part)));
            tasks.extend(own.hug.map(Task::Hug));
            tasks.extend((0..own.opens).map(|_| Task::Open(Group::Hanging)));
            tasks.push(if part.node.is_leaf() {
                Task::Token(part.node, part.role)
            } else {
                let is_at_top = is_at_top(index) && (part.holds_lines || !part.is_in_block);
                let Part { holds_lines, .. } = *part;
                Task::Node(
                    part.node,
                    Context {
                        shares_group: own.shares_group,
                        holds_lines,
                        goes_on,
                        is_at_top,
                        calls: own.calls,
                    },
                )
            });
            tasks.extend((0..own.closes).map(|_| Task::Close));
            tasks.extend(own.is_body.then_some(Task::Dedent));
            brackets += usize::from(part.is(Sort::Opener));
            brackets = brackets.saturating_sub(usize::from(part.is(Sort::Closer)));
        }
        cross(parts.all.len(), tasks);
        tasks.extend(grouping.whole.map(|_| Task::Close));
    }
}

/// Whether `right`, whose first token has the sort `first`, must begin a line. It lies in this many
/// round or square `brackets` of its node.
fn begins_line(
    structure: &Structure,
    left: &Part<'_>,
    right: &Part<'_>,
    first: Option<Sort>,
    brackets: usize,
) -> bool {
    if matches!(first, Some(Sort::Comma | Sort::Semicolon)) {
        return false;
    }
    // After a statement comes a new line, but not in `for (a; b; c)` or in a list such as `{a; b}`.
    let follows_statement = || match left.sort {
        Some(Sort::Semicolon) if left.is_in_list => false,
        Some(Sort::Semicolon) => {
            left.is_in_block || first == Some(Sort::Keyword) || left.rule().is_some()
        }
        Some(_) => false,
        None => structure.last_sort(left.node) == Some(Sort::Semicolon),
    };
    right.before.begins_line || (brackets == 0 && right.role != Role::Closer && follows_statement())
}

/// `gap` with what the hints before `part` ask for.
fn hinted(gap: Gap, part: &Part<'_>) -> Gap {
    let gap = Gap { hinted_space: part.before.has_space, ..gap };
    match part.before.line_break {
        Some(Hint::Blank) => Gap { line_break: Break::Blank, ..gap },
        Some(Hint::Newline) => Gap { line_break: Break::Hard, ..gap },
        Some(_) => Gap { soft: gap.soft.or(Some(Place::InGroup)), ..gap },
        None => gap,
    }
}
