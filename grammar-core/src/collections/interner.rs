//! Numbering values, so that equal ones get the same id.

use super::{Id, IdVec, Map};
use std::hash::Hash;
use std::ops::Index;

/// Distinct values, each with an id that is cheap to copy, compare and hash.
pub(crate) struct Interner<I, T> {
    values: IdVec<I, T>,
    ids: Map<T, I>,
}

impl<I, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self { values: IdVec::default(), ids: Map::default() }
    }
}

impl<I: Id, T: Clone + Eq + Hash> Interner<I, T> {
    /// The id of `value`. New values are numbered as they come.
    pub(crate) fn intern(&mut self, value: T) -> I {
        *self.ids.entry(value).or_insert_with_key(|value| self.values.push(value.clone()))
    }

    /// The number of values so far.
    pub(crate) fn len(&self) -> usize {
        self.values.len()
    }
}

impl<I: Id, T> Index<I> for Interner<I, T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, id: I) -> &T {
        &self.values[id]
    }
}
