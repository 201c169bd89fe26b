//! All readings of the tokens since a split, as a shared packed forest, and the choice of one.
//!
//! A reading's score is the sum of the preferences of its productions. So the best reading of a tree
//! is made of the best readings of its children, and each tree is scored once.

use super::table::GlrTable;
use crate::lr::State;
use crate::{Production, Terminal};
use alloc::vec;
use alloc::vec::Vec;

/// A tree of a forest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TreeId(pub(super) u32);

/// One way to read a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ReadingId(u32);

/// One stretch of the input as one symbol.
#[derive(Clone, Copy, Debug)]
pub enum Tree {
    /// A symbol that was on the stack before the split.
    Stacked {
        /// Its place there, from 1.
        height: u32,
    },
    /// A token.
    Token {
        /// Its place among those since the split.
        index: u32,
        /// What it is taken for.
        terminal: Terminal,
        /// The state that shifting it leads to.
        state: State,
    },
    /// A rule, with the newest of its readings.
    Rule(ReadingId),
}

#[derive(Clone, Copy)]
struct Reading {
    production: Production,
    /// Where its children begin and end among those of all readings.
    children: (u32, u32),
    /// The reading of the same tree that was found before it.
    previous: Option<ReadingId>,
}

/// A step of the parse that was chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// The next token since the split is this terminal, and leads to this state.
    Shift(Terminal, State),
    /// A production is complete.
    Reduce(Production),
}

/// The readings of a tree that no other beats, oldest first. There are at least two.
pub type Tie<'a> = &'a [ReadingId];

/// The trees since a split.
#[derive(Default)]
pub struct Forest {
    trees: Vec<Tree>,
    readings: Vec<Reading>,
    children: Vec<TreeId>,
    /// After a join, the trees of the symbols that the stack has gained.
    pub(super) roots: Vec<TreeId>,
    /// Whether any tree has several readings. Mostly none has, and nothing needs a score.
    is_packed: bool,
    scores: Vec<Option<i64>>,
    /// Kept for its allocation.
    work: Vec<Work>,
}

enum Work {
    Visit(TreeId),
    Reduce(Production),
}

impl Forest {
    pub(super) fn clear(&mut self) {
        self.trees.clear();
        self.readings.clear();
        self.children.clear();
        self.is_packed = false;
    }

    #[inline]
    pub(super) fn add(&mut self, tree: Tree) -> TreeId {
        self.trees.push(tree);
        TreeId(self.trees.len() as u32 - 1)
    }

    #[inline]
    pub(super) fn add_rule(
        &mut self,
        production: Production,
        children: impl Iterator<Item = TreeId>,
    ) -> TreeId {
        let reading = self.new_reading(production, children, None);
        self.add(Tree::Rule(reading))
    }

    pub(super) fn add_reading(
        &mut self,
        tree: TreeId,
        production: Production,
        children: impl Iterator<Item = TreeId>,
    ) {
        let previous = self.readings(tree).next();
        self.trees[tree.0 as usize] = Tree::Rule(self.new_reading(production, children, previous));
        self.is_packed = true;
    }

    #[inline]
    fn new_reading(
        &mut self,
        production: Production,
        children: impl Iterator<Item = TreeId>,
        previous: Option<ReadingId>,
    ) -> ReadingId {
        let start = self.children.len() as u32;
        self.children.extend(children);
        let children = (start, self.children.len() as u32);
        self.readings.push(Reading { production, children, previous });
        ReadingId(self.readings.len() as u32 - 1)
    }

    /// What `id` is.
    #[inline]
    pub fn tree(&self, id: TreeId) -> Tree {
        self.trees[id.0 as usize]
    }

    /// The production of a reading.
    #[inline]
    pub fn production(&self, id: ReadingId) -> Production {
        self.readings[id.0 as usize].production
    }

    /// The trees of that production's symbols.
    #[inline]
    pub fn children(&self, id: ReadingId) -> &[TreeId] {
        let (start, end) = self.readings[id.0 as usize].children;
        &self.children[start as usize..end as usize]
    }

    /// The readings of `tree`, newest first.
    fn readings(&self, tree: TreeId) -> impl Iterator<Item = ReadingId> {
        let newest = if let Tree::Rule(reading) = self.tree(tree) { Some(reading) } else { None };
        core::iter::successors(newest, |id| self.readings[id.0 as usize].previous)
    }

    /// After a join, gives `step` the steps of the best reading, in the order of a plain LR parse.
    /// Where readings tie, `break_tie` picks one of them; ties within the others do not count.
    pub fn choose(
        &mut self,
        table: &GlrTable<'_>,
        break_tie: &mut dyn FnMut(Tie<'_>) -> ReadingId,
        mut step: impl FnMut(Step),
    ) {
        if self.is_packed {
            self.score(table);
        }
        let mut work = core::mem::take(&mut self.work);
        work.extend(self.roots.iter().rev().copied().map(Work::Visit));
        while let Some(next) = work.pop() {
            let tree = match next {
                Work::Reduce(production) => {
                    step(Step::Reduce(production));
                    continue;
                }
                Work::Visit(tree) => tree,
            };
            let reading = match self.tree(tree) {
                Tree::Stacked { .. } => continue,
                Tree::Token { terminal, state, .. } => {
                    step(Step::Shift(terminal, state));
                    continue;
                }
                Tree::Rule(only) if self.readings[only.0 as usize].previous.is_none() => only,
                Tree::Rule(_) => match self.best_readings(table, tree).as_slice() {
                    &[best] => best,
                    tie => break_tie(tie),
                },
            };
            work.push(Work::Reduce(self.production(reading)));
            work.extend(self.children(reading).iter().rev().copied().map(Work::Visit));
        }
        self.work = work;
    }

    /// The readings of `tree` that no other beats, oldest first. It must lie under a root, and
    /// [`Self::choose`] must have run.
    pub fn best_readings(&self, table: &GlrTable<'_>, tree: TreeId) -> Vec<ReadingId> {
        let mut best: Vec<_> = self.readings(tree).collect();
        if best.len() > 1 {
            best.retain(|&id| self.reading_score(table, id) == self.scores[tree.0 as usize]);
            best.reverse();
        }
        best
    }

    /// Scores the trees under the roots, children first. A tree can gain a reading whose children are
    /// newer than itself, so the order in which they were made will not do. There is no cycle, since
    /// the grammar has none.
    fn score(&mut self, table: &GlrTable<'_>) {
        self.scores = vec![None; self.trees.len()];
        let mut pending = self.roots.clone();
        while let Some(&tree) = pending.last() {
            let waiting = pending.len();
            if self.scores[tree.0 as usize].is_none() {
                let children = self.readings(tree).flat_map(|id| self.children(id));
                pending.extend(children.filter(|child| self.scores[child.0 as usize].is_none()));
                if pending.len() > waiting {
                    continue;
                }
                let best = self.readings(tree).filter_map(|id| self.reading_score(table, id)).max();
                self.scores[tree.0 as usize] = Some(best.unwrap_or(0));
            }
            pending.pop();
        }
    }

    fn reading_score(&self, table: &GlrTable<'_>, id: ReadingId) -> Option<i64> {
        let own = table.preference(self.production(id));
        let mut children = self.children(id).iter();
        children
            .try_fold(own, |sum, child| Some(sum.saturating_add(self.scores[child.0 as usize]?)))
    }
}
