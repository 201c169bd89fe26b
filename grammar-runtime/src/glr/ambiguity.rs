//! The message for a tie: both readings, with brackets where they differ.

use super::table::Glr;
use crate::error::shortened;
use crate::forks::Leaves;
use crate::span::Span;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use grammar_tables::Rule;
use grammar_tables::glr::{Forest, ReadingId, Tie, Tree, TreeId};

/// The most trees of one reading that are looked into, from the top down.
const OPENED_TREES: usize = 60;

/// The place and the message for `tie`.
pub(super) fn describe(
    glr: &Glr,
    forest: &Forest,
    tie: Tie<'_>,
    leaves: &Leaves<'_>,
) -> (Span, String) {
    let view = View { glr, forest, leaves };
    let opened = [tie[0], tie[1]].map(|reading| view.opened(reading));
    let first = view.bracketed(tie[0], &opened[0], &opened[1]);
    let second = view.bracketed(tie[1], &opened[1], &opened[0]);
    let message = if first == second {
        format!("ambiguous: {first} matches more than one alternative")
    } else {
        format!("ambiguous: this can be read as {first} or as {second}")
    };
    (view.span_of(forest.children(tie[0])), message)
}

struct View<'a> {
    glr: &'a Glr,
    forest: &'a Forest,
    leaves: &'a Leaves<'a>,
}

/// A tree that a message may look into.
struct Opened {
    tree: TreeId,
    reading: ReadingId,
    rule: Rule,
    span: Span,
}

impl View<'_> {
    /// The topmost rules under `reading`.
    fn opened(&self, reading: ReadingId) -> Vec<Opened> {
        let mut opened: Vec<Opened> = Vec::new();
        let mut parent = Some(reading);
        let mut parents_done = 0;
        while let Some(reading) = parent.filter(|_| opened.len() < OPENED_TREES) {
            for &tree in self.forest.children(reading) {
                if let Some(&reading) = self.forest.best_readings(&self.glr.table, tree).first() {
                    let (rule, span) = (self.rule(reading), self.span_of(&[tree]));
                    opened.push(Opened { tree, reading, rule, span });
                }
            }
            parent = opened.get(parents_done).map(|next| next.reading);
            parents_done += 1;
        }
        opened
    }

    /// `[rule: child child]`. A child that the `other` reading has too is only its text. It recurses
    /// only into `own`, which is short.
    fn bracketed(&self, reading: ReadingId, own: &[Opened], other: &[Opened]) -> String {
        format!("[{}:{}]", self.name(self.rule(reading)), self.parts(reading, own, other))
    }

    /// The children of `reading`, each after a space.
    fn parts(&self, reading: ReadingId, own: &[Opened], other: &[Opened]) -> String {
        let is_shared = |it: &Opened| other.iter().any(|o| (o.rule, o.span) == (it.rule, it.span));
        let mut parts = String::new();
        for &tree in self.forest.children(reading) {
            match own.iter().find(|it| it.tree == tree && !is_shared(it)) {
                Some(helper) if self.glr.rules[helper.rule.0 as usize].is_empty() => {
                    parts += &self.parts(helper.reading, own, other);
                }
                Some(child) => parts += &format!(" {}", self.bracketed(child.reading, own, other)),
                None => parts += &self.text(tree).map(|it| format!(" {it}")).unwrap_or_default(),
            }
        }
        parts
    }

    fn rule(&self, reading: ReadingId) -> Rule {
        self.glr.table.lr.rule(self.forest.production(reading))
    }

    fn name(&self, rule: Rule) -> &'static str {
        Some(self.glr.rules[rule.0 as usize]).filter(|name| !name.is_empty()).unwrap_or("…")
    }

    /// The text of `tree` on one line, or the name of a token that has none to show.
    fn text(&self, tree: TreeId) -> Option<String> {
        let span = self.span_of(&[tree]);
        let text = self.leaves.input.get(span.start..span.end).unwrap_or_default();
        let words: Vec<_> = text.split_whitespace().collect();
        match self.forest.tree(tree) {
            _ if !words.is_empty() => Some(shortened(&words.join(" "))),
            Tree::Token { terminal, .. } => {
                Some(self.leaves.vocabulary.name(terminal).written().into())
            }
            _ => (!span.is_empty()).then(|| "…".into()),
        }
    }

    fn span_of(&self, trees: &[TreeId]) -> Span {
        let first = self.outermost_leaf(trees, Side::Left);
        let last = self.outermost_leaf(trees, Side::Right);
        let at_split = self.leaves.tokens.first().map_or(0, |token| token.start);
        first.zip(last).map_or(Span::at(at_split), |(first, last)| first.to(last))
    }

    /// The span of the first or the last leaf that has any text.
    fn outermost_leaf(&self, trees: &[TreeId], side: Side) -> Option<Span> {
        let mut pending = Vec::new();
        let mut added = trees;
        loop {
            match side {
                Side::Left => pending.extend(added.iter().rev()),
                Side::Right => pending.extend(added),
            }
            added = &[];
            let span = match self.forest.tree(pending.pop()?) {
                Tree::Stacked { height } => self.leaves.stacked[height as usize - 1],
                Tree::Token { index, .. } => self.leaves.tokens[index as usize],
                // All its readings cover the same text.
                Tree::Rule(reading) => {
                    added = self.forest.children(reading);
                    continue;
                }
            };
            if !span.is_empty() {
                return Some(span);
            }
        }
    }
}

#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}
