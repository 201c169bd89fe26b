//! The layer under every table: numbers of seven bits to a byte, and little-endian arrays of the
//! narrowest width.

use alloc::vec::Vec;

/// An array of unsigned integers.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Integers<'a> {
    Narrow(&'a [u8]),
    Medium(&'a [[u8; 2]]),
    Wide(&'a [[u8; 4]]),
}

impl Integers<'_> {
    #[inline(always)]
    pub(crate) const fn get(&self, index: usize) -> u32 {
        match self {
            Self::Narrow(cells) => cells[index] as u32,
            Self::Medium(cells) => u16::from_le_bytes(cells[index]) as u32,
            Self::Wide(cells) => u32::from_le_bytes(cells[index]),
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = u32> {
        (0..self.len()).map(|index| self.get(index))
    }

    #[inline(always)]
    pub(crate) const fn len(&self) -> usize {
        match self {
            Self::Narrow(cells) => cells.len(),
            Self::Medium(cells) => cells.len(),
            Self::Wide(cells) => cells.len(),
        }
    }
}

#[derive(Default)]
pub(crate) struct Writer(pub(crate) Vec<u8>);

impl Writer {
    pub(crate) fn number(&mut self, mut value: u32) {
        while value >= 0x80 {
            self.0.push(value as u8 | 0x80);
            value >>= 7;
        }
        self.0.push(value as u8);
    }

    pub(crate) fn numbers(&mut self, values: impl IntoIterator<Item = u32>) {
        values.into_iter().for_each(|value| self.number(value));
    }

    pub(crate) fn bytes(&mut self, bytes: &[u8]) {
        self.number(bytes.len() as u32);
        self.0.extend_from_slice(bytes);
    }

    pub(crate) fn integers(&mut self, values: &[u32]) {
        let width = match values.iter().max() {
            None | Some(0..=0xFF) => 1,
            Some(0x100..=0xFFFF) => 2,
            Some(_) => 4,
        };
        self.number(width);
        self.number(values.len() as u32 * width);
        for value in values {
            self.0.extend_from_slice(&value.to_le_bytes()[..width as usize]);
        }
    }
}

pub(crate) struct Reader<'a>(pub(crate) &'a [u8]);

impl<'a> Reader<'a> {
    #[inline]
    pub(crate) const fn number(&mut self) -> u32 {
        let mut value = 0;
        let mut shift = 0;
        while let [byte, rest @ ..] = self.0 {
            self.0 = rest;
            value |= (*byte as u32 & 0x7F) << shift;
            shift += 7;
            if *byte < 0x80 {
                break;
            }
        }
        value
    }

    #[inline]
    pub(crate) const fn bytes(&mut self) -> &'a [u8] {
        let length = self.number() as usize;
        let (head, rest) = self.0.split_at(length);
        self.0 = rest;
        head
    }

    pub(crate) fn text(&mut self) -> &'a str {
        str::from_utf8(self.bytes()).unwrap_or_default()
    }

    pub(crate) const fn integers(&mut self) -> Integers<'a> {
        match self.number() {
            1 => Integers::Narrow(self.bytes()),
            2 => Integers::Medium(self.bytes().as_chunks().0),
            _ => Integers::Wide(self.bytes().as_chunks().0),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_lengthen_exactly_where_seven_more_bits_are_needed() {
        for (value, length) in [(0, 1), (127, 1), (128, 2), (16_383, 2), (16_384, 3), (u32::MAX, 5)]
        {
            let mut writer = Writer::default();
            writer.number(value);
            assert_eq!(writer.0.len(), length);
            writer.number(9);
            let mut reader = Reader(&writer.0);
            assert_eq!([reader.number(), reader.number()], [value, 9]);
        }
    }

    #[test]
    fn arrays_widen_exactly_where_a_value_stops_fitting() {
        for (largest, width) in [(255, 1), (256, 2), (65_535, 2), (65_536, 4), (u32::MAX, 4)] {
            let mut writer = Writer::default();
            writer.integers(&[7, largest]);
            assert_eq!(writer.0.len(), 2 + 2 * width);
            let array = Reader(&writer.0).integers();
            assert_eq!((array.len(), array.get(0), array.get(1)), (2, 7, largest));
        }
    }
}
