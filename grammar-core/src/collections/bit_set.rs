//! Sets of ids, one bit each.

use super::Id;
use std::marker::PhantomData;

/// A set of the ids below a fixed bound. Sets that meet in one operation share their bound.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BitSet<I>(Box<[u64]>, PhantomData<fn(I)>);

// Plain `while` loops: unoptimised, an iterator costs several calls for each word.
impl<I: Id> BitSet<I> {
    /// An empty set for the ids below `bound`.
    pub fn new(bound: usize) -> Self {
        Self(vec![0; bound.div_ceil(64)].into(), PhantomData)
    }

    /// The set of `ids`, which lie below `bound`.
    pub fn of(bound: usize, ids: impl IntoIterator<Item = I>) -> Self {
        let mut set = Self::new(bound);
        for id in ids {
            set.insert(id);
        }
        set
    }

    /// Whether `id` is a member.
    #[inline(always)]
    pub fn contains(&self, id: I) -> bool {
        self.0[id.index() / 64] >> (id.index() % 64) & 1 == 1
    }

    /// Adds `id`, and returns whether it is new.
    #[inline(always)]
    pub fn insert(&mut self, id: I) -> bool {
        let is_new = !self.contains(id);
        self.0[id.index() / 64] |= 1 << (id.index() % 64);
        is_new
    }

    /// Takes `id` out.
    pub fn remove(&mut self, id: I) {
        self.0[id.index() / 64] &= !(1 << (id.index() % 64));
    }

    /// Takes everything out.
    pub fn clear(&mut self) {
        self.0.fill(0);
    }

    /// Adds the members of `other`, and returns whether any is new.
    pub fn union_with(&mut self, other: &Self) -> bool {
        let (mut word, mut added) = (self.0.len(), 0);
        while word > 0 {
            word -= 1;
            added |= other.0[word] & !self.0[word];
            self.0[word] |= other.0[word];
        }
        added != 0
    }

    /// The members that `other` has too.
    pub fn intersection(&self, other: &Self) -> Self {
        let mut common = self.clone();
        let mut word = self.0.len();
        while word > 0 {
            word -= 1;
            common.0[word] &= other.0[word];
        }
        common
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The members, ascending.
    pub fn iter(&self) -> impl Iterator<Item = I> + '_ {
        let (mut next_word, mut bits) = (0, 0_u64);
        std::iter::from_fn(move || {
            while bits == 0 {
                if next_word == self.0.len() {
                    return None;
                }
                bits = self.0[next_word];
                next_word += 1;
            }
            let bit = bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(I::new((next_word - 1) * 64 + bit))
        })
    }
}
