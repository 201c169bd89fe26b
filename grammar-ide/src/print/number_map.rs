//! A map whose keys are a few small numbers. No input chooses them, so a quick hash will do.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

pub(super) type NumberMap<K, V> = HashMap<K, V, BuildHasherDefault<NumberHasher>>;

/// 2⁶⁴ divided by the golden ratio, which spreads consecutive numbers evenly.
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

#[derive(Default)]
pub(super) struct NumberHasher(u64);

impl Hasher for NumberHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u32(&mut self, number: u32) {
        self.write_u64(number.into());
    }

    fn write_usize(&mut self, number: usize) {
        self.write_u64(number as u64);
    }

    fn write_u64(&mut self, number: u64) {
        // A product mixes only its high bits well, and the table goes by the low ones.
        self.0 = (self.0 ^ number).wrapping_mul(MULTIPLIER).rotate_left(u32::BITS);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
