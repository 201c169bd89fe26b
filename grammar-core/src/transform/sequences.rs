//! Strings of symbols as shared lists, so that equal strings have equal ids.

use crate::collections::{Id, IdVec, Map, id};
use crate::model::Symbol;

id! {
    pub(super) CellId
}

/// A string of symbols; `None` is the empty one.
pub(super) type Sequence = Option<CellId>;

#[derive(Default)]
pub(super) struct Sequences {
    cells: IdVec<CellId, (Symbol, Sequence)>,
    ids: Map<(Symbol, Sequence), CellId>,
}

impl Sequences {
    /// `symbols`, followed by `rest`.
    pub(super) fn prepend(&mut self, symbols: &[Symbol], rest: Sequence) -> Sequence {
        symbols.iter().rev().fold(rest, |rest, &symbol| {
            Some(*self.ids.entry((symbol, rest)).or_insert_with(|| self.cells.push((symbol, rest))))
        })
    }

    /// The first symbol, and the rest.
    pub(super) fn split(&self, sequence: Sequence) -> Option<(Symbol, Sequence)> {
        Some(self.cells[sequence?])
    }

    pub(super) fn symbols(&self, sequence: Sequence) -> impl Iterator<Item = Symbol> {
        std::iter::successors(self.split(sequence), |&(_, rest)| self.split(rest))
            .map(|(symbol, _)| symbol)
    }

    /// Every sequence made so far is less than this.
    pub(super) fn bound(&self) -> Sequence {
        Some(Id::new(self.cells.len()))
    }
}
