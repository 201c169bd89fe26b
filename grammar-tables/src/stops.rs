//! Scanning the inside of a string or a comment eight bytes at a time.

const ONES: u64 = u64::from_le_bytes([1; 8]);

/// The few ASCII bytes that may end a state's loop on itself.
#[derive(Clone, Copy, Debug)]
pub struct Stops {
    /// Every byte below this one, which is from 1 to 0x80.
    pub below: u8,
    /// These bytes.
    pub also: [u8; 3],
}

impl Stops {
    pub(crate) fn encode(stops: Option<Self>) -> [u8; 4] {
        stops.map_or([0; 4], |Self { below, also: [a, b, c] }| [below, a, b, c])
    }

    #[inline(always)]
    pub(crate) fn decode([below, also @ ..]: [u8; 4]) -> Option<Self> {
        (below != 0).then_some(Self { below, also })
    }

    /// The first stop from `position` on, or a place less than a word from the end.
    #[inline(always)]
    pub fn find(self, input: &[u8], mut position: usize) -> usize {
        // A borrow can mark a byte wrongly, but only above one that is marked rightly.
        let less = |word: u64, bound: u8| word.wrapping_sub(ONES * u64::from(bound));
        while let Some(bytes) = input.get(position..).and_then(<[u8]>::first_chunk) {
            let word = u64::from_le_bytes(*bytes);
            let equal = |index: usize| less(word ^ (ONES * u64::from(self.also[index])), 1);
            let marks =
                (less(word, self.below) | equal(0) | equal(1) | equal(2)) & !word & (ONES << 7);
            if marks != 0 {
                return position + marks.trailing_zeros() as usize / 8;
            }
            position += 8;
        }
        position
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_stops_where_a_loop_over_its_bytes_would() {
        let stops = Stops { below: 0x20, also: [b'"', b'\\', 0x7F] };
        let is_stop = |byte: &u8| *byte < stops.below || stops.also.contains(byte);
        for [first, second] in (0..=u16::MAX).map(u16::to_le_bytes) {
            let word = [b'a', 0xFF, first, second, 0x80, b'!', b'#', b' '];
            assert_eq!(stops.find(&word, 0), word.iter().position(is_stop).unwrap_or(8));
        }
    }
}
