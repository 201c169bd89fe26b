//! A place in the input, as the hot paths see it.

/// The bytes that a hot path may read, and how far it has got.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cursor<'input> {
    /// The input, or nothing while the careful path must see every token. The check for the end of
    /// the input thereby sends them there.
    pub(crate) bytes: &'input [u8],
    /// The offset of the next byte.
    pub(crate) position: usize,
}

impl Cursor<'_> {
    /// The next byte.
    #[inline(always)]
    pub(super) fn byte(&self) -> Option<u8> {
        if self.position < self.bytes.len() { Some(self.bytes[self.position]) } else { None }
    }
}
