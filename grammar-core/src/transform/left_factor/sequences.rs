//! Strings of symbols as shared lists, so that equal strings have equal ids, and taking the first
//! symbol off one copies nothing.

use crate::collections::{Id, Interner, id};
use crate::model::Symbol;

id! {
    /// A symbol, and the sequence after it.
    pub(super) CellId
}

/// A string of symbols; `None` is the empty one.
pub(super) type Sequence = Option<CellId>;

/// Sequences that have the same first symbol.
pub(super) struct Group {
    /// That symbol. The empty sequence has none.
    pub(super) first: Option<Symbol>,
    /// What comes after it in each.
    pub(super) rests: Vec<Sequence>,
}

#[derive(Default)]
pub(super) struct Sequences {
    cells: Interner<CellId, (Symbol, Sequence)>,
}

impl Sequences {
    /// `symbols`, followed by `rest`.
    pub(super) fn prepend(&mut self, symbols: &[Symbol], rest: Sequence) -> Sequence {
        symbols.iter().rfold(rest, |rest, &symbol| Some(self.cells.intern((symbol, rest))))
    }

    /// The first symbol, and the rest.
    pub(super) fn split(&self, sequence: Sequence) -> Option<(Symbol, Sequence)> {
        Some(self.cells[sequence?])
    }

    pub(super) fn symbols(&self, sequence: Sequence) -> impl Iterator<Item = Symbol> {
        std::iter::successors(self.split(sequence), |&(_, rest)| self.split(rest))
            .map(|(symbol, _)| symbol)
    }

    /// Every sequence made so far is less than this, and no later one is.
    pub(super) fn bound(&self) -> Sequence {
        Some(CellId::new(self.cells.len()))
    }

    /// `sequences` by their first symbols, which ascend.
    pub(super) fn grouped(&self, sequences: &[Sequence]) -> Vec<Group> {
        let mut groups = Vec::new();
        for &sequence in sequences {
            self.add_to_groups(sequence, &mut groups);
        }
        groups
    }

    pub(super) fn add_to_groups(&self, sequence: Sequence, groups: &mut Vec<Group>) {
        let (first, rest) = match self.split(sequence) {
            Some((first, rest)) => (Some(first), rest),
            None => (None, None),
        };
        match groups.binary_search_by_key(&first, |group| group.first) {
            Ok(place) => groups[place].rests.push(rest),
            Err(place) => groups.insert(place, Group { first, rests: vec![rest] }),
        }
    }
}
