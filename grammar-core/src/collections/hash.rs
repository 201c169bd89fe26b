//! The part of a hash table that does not depend on its types, and so is compiled only once.
//!
//! Hashing takes one multiplication for each word. Keys come from the user's own grammar, so nobody
//! gains by making them collide.

use std::hash::{Hash, Hasher};

/// The hash of a key.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Digest(u32);

impl Digest {
    pub(super) fn of(key: &(impl Hash + ?Sized)) -> Self {
        let mut hasher = Multiplier(1);
        key.hash(&mut hasher);
        Self((hasher.finish() >> 32) as u32)
    }
}

struct Multiplier(u64);

impl Hasher for Multiplier {
    fn write(&mut self, bytes: &[u8]) {
        let (words, rest) = bytes.as_chunks();
        for &word in words {
            self.write_u64(u64::from_le_bytes(word));
        }
        for &byte in rest {
            self.write_u64(byte as u64);
        }
    }

    #[inline(always)]
    fn write_u32(&mut self, word: u32) {
        self.write_u64(word as u64);
    }

    #[inline(always)]
    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    #[inline(always)]
    fn write_u64(&mut self, word: u64) {
        self.0 = (self.0 >> 29 ^ self.0 ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    fn finish(&self) -> u64 {
        (self.0 ^ self.0 >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    }
}

/// The places of entries in a vector, by linear probing. At most half of its slots are full.
#[derive(Clone, Default)]
pub(super) struct Places(Vec<Option<(Digest, u32)>>);

impl Places {
    /// The place with this digest that `is_wanted` confirms.
    pub(super) fn find(&self, digest: Digest, is_wanted: &dyn Fn(usize) -> bool) -> Option<usize> {
        let (slots, mut probe) = (self.0.as_slice(), digest.0 as usize);
        while !slots.is_empty()
            && let Some((known, place)) = slots[probe & (slots.len() - 1)]
        {
            if known.0 == digest.0 && is_wanted(place as usize) {
                return Some(place as usize);
            }
            probe += 1;
        }
        None
    }

    /// Adds the `place` after all those that it has.
    pub(super) fn add(&mut self, digest: Digest, place: usize) {
        if 2 * place >= self.0.len() {
            let longer = vec![None; (4 * place).max(4)];
            for (digest, place) in std::mem::replace(&mut self.0, longer).into_iter().flatten() {
                self.put(digest, place);
            }
        }
        self.put(digest, place as u32);
    }

    fn put(&mut self, digest: Digest, place: u32) {
        let (slots, mut probe) = (self.0.as_mut_slice(), digest.0 as usize);
        while slots[probe & (slots.len() - 1)].is_some() {
            probe += 1;
        }
        slots[probe & (slots.len() - 1)] = Some((digest, place));
    }
}
