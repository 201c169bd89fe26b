//! A walk over a tree that also passes through the terms of each node's alternative. It keeps its own
//! stack, so a deep tree is no danger.

use crate::analysis::Node;
use grammar_runtime::__private::{Matcher, Part, Passage};
use grammar_tables::Terminal;
use grammar_tables::shapes::Term;

#[derive(Clone, Copy)]
pub(crate) enum Step<'tree> {
    /// A rule's node begins, or one around text that recovery dropped.
    Enter(Node<'tree>),
    /// That node ends.
    Leave,
    /// A term begins. If it is a symbol, its token or its node comes next.
    Open(Term),
    /// That term ends.
    Close(Term),
    /// A token, which may be one that recovery made up.
    Token(Node<'tree>, Terminal),
}

pub(crate) struct Walk<'tree> {
    /// The steps that are known so far, the next one last.
    pending: Vec<Step<'tree>>,
    matcher: Matcher,
}

impl<'tree> Walk<'tree> {
    pub(crate) fn of(root: Node<'tree>) -> Self {
        Self { pending: vec![Step::Enter(root)], matcher: Matcher::default() }
    }

    fn expand(&mut self, node: Node<'tree>) {
        self.pending.push(Step::Leave);
        let first = self.pending.len();
        // A child that no term takes is an error, or lies in one. It is walked in its place too.
        let mut children = node.children();
        for (passage, child) in self.matcher.passages(node) {
            if let Some(child) = child {
                let before = children.by_ref().take_while(|it| it.number() < child.number());
                self.pending.extend(before.filter_map(step_into));
            }
            self.pending.push(match passage {
                Passage::Open(term) => Step::Open(term),
                Passage::Close(term) => Step::Close(term),
            });
            self.pending.extend(child.and_then(step_into));
        }
        self.pending.extend(children.filter_map(step_into));
        self.pending[first..].reverse();
    }
}

fn step_into(node: Node<'_>) -> Option<Step<'_>> {
    match node.part() {
        Part::Token(terminal) => Some(Step::Token(node, terminal)),
        _ if node.is_leaf() => None,
        _ => Some(Step::Enter(node)),
    }
}

impl<'tree> Iterator for Walk<'tree> {
    type Item = Step<'tree>;

    #[inline]
    fn next(&mut self) -> Option<Step<'tree>> {
        let step = self.pending.pop()?;
        if let Step::Enter(node) = step {
            self.expand(node);
        }
        Some(step)
    }
}
