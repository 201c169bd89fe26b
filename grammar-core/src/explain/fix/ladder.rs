//! One order for the grammar's own precedence lines and the usual ranks.
//!
//! The lines stay as they are, however unusual. A rank joins a line that has an operator of that
//! rank, and otherwise goes where the fewest lines are on the wrong side of it.

use crate::collections::distinct;
use crate::explain::convention::{Guess, Rank};
use crate::model::Verdict;
use crate::syntax::{Associativity, PrecedenceLevel};
use std::cmp::Ordering;

/// A precedence line, written or not. Higher binds tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Level {
    /// The index of a written line, or their number for what comes after all.
    pub(super) line: usize,
    pub(super) rung: Rung,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rung {
    /// A new line before that one.
    Before(Rank),
    /// That line itself.
    Written,
}

impl Level {
    pub(super) fn written(line: usize) -> Self {
        Self { line, rung: Rung::Written }
    }
}

pub(super) struct Ladder<'a> {
    lines: &'a [PrecedenceLevel],
    /// The ranks of the operators that have a level, each with its line.
    known: Vec<(Rank, usize)>,
    guess: Guess,
}

impl<'a> Ladder<'a> {
    pub(super) fn new(
        lines: &'a [PrecedenceLevel],
        known: Vec<(Rank, usize)>,
        guess: Guess,
    ) -> Self {
        Self { lines, known: distinct(known), guess }
    }

    /// Where an operator of `rank` belongs.
    pub(super) fn level(&self, rank: Rank) -> Level {
        let peer = self.known.iter().find(|&&(known, _)| known == rank && rank != Rank::Unfamiliar);
        if let Some(&(_, line)) = peer {
            // `f x y` must not be refused for being a chain.
            let refuses = self.lines[line].associativity == Associativity::None;
            let rung = if refuses && !rank.is_infix() { Rung::Before(rank) } else { Rung::Written };
            return Level { line, rung };
        }
        let misplaced = |&place: &usize| {
            let is_wrong = |&&(known, line): &&(Rank, usize)| {
                // Of an unfamiliar operator we know only that it stands among the infix ones.
                let tells = known != Rank::Unfamiliar || !rank.is_infix();
                tells && (line < place) != (known < rank)
            };
            self.known.iter().filter(is_wrong).count()
        };
        let line = (0..=self.lines.len()).min_by_key(misplaced).unwrap_or(0);
        Level { line, rung: Rung::Before(rank) }
    }

    /// Every place for a new line of `rank`, and then the very top and the very bottom.
    pub(super) fn places(&self, rank: Rank) -> Vec<Level> {
        let top = Level { line: self.lines.len(), rung: Rung::Before(Rank::Postfix) };
        let bottom = Level { line: 0, rung: Rung::Before(Rank::Binder) };
        let between = (0..=self.lines.len()).map(|line| Level { line, rung: Rung::Before(rank) });
        between.chain([top, bottom]).collect()
    }

    /// How a new line of `rank` groups.
    pub(super) fn side(&self, rank: Rank) -> Associativity {
        match (rank, self.guess) {
            (Rank::Unfamiliar, Guess::Other) => Associativity::Right,
            _ => rank.side(),
        }
    }

    /// What becomes of a production at `hold` and a token at `pull`, which has this `rank`. A
    /// `%precedence` line that has both counts as having the rank's side, which it will be given.
    pub(super) fn verdict(&self, hold: Level, pull: Level, rank: Rank) -> Option<Verdict> {
        let side = match (hold.cmp(&pull), pull.rung) {
            (Ordering::Less, _) => return Some(Verdict::Shift),
            (Ordering::Greater, _) => return Some(Verdict::Reduce),
            (Ordering::Equal, Rung::Before(own)) => self.side(own),
            (Ordering::Equal, Rung::Written) => match self.lines[pull.line].associativity {
                Associativity::Unspecified => self.side(rank),
                side => side,
            },
        };
        match side {
            Associativity::Left => Some(Verdict::Reduce),
            Associativity::Right => Some(Verdict::Shift),
            Associativity::None => Some(Verdict::Error),
            Associativity::Unspecified => None,
        }
    }
}
