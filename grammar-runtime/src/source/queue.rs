//! A fixed sequence of tokens, of which only those that were read ahead or put back are stored.

use super::{Peeked, Place};
use crate::lexer::Lexed;
use alloc::collections::VecDeque;

#[derive(Debug)]
pub(super) struct Queue<T> {
    /// The number of tokens that have been taken.
    taken: usize,
    stored: VecDeque<T>,
}

impl<T> Queue<T> {
    pub(super) fn new() -> Self {
        Self { taken: 0, stored: VecDeque::new() }
    }

    pub(super) fn place(&self) -> Place {
        Place { index: self.taken, nesting: None }
    }

    /// Takes the next token. `read` gives the first that has never been read.
    #[inline]
    pub(super) fn next(&mut self, read: impl FnOnce() -> T) -> T {
        self.taken += 1;
        self.stored.pop_front().unwrap_or_else(read)
    }

    pub(super) fn put_back(&mut self, token: T) {
        self.taken -= 1;
        self.stored.push_front(token);
    }

    /// Looks at the token at `place`, and reads no further than that.
    #[inline]
    pub(super) fn peek(
        &mut self,
        place: &Place,
        mut read: impl FnMut() -> T,
        lexed: impl FnOnce(&T) -> Lexed,
    ) -> Peeked {
        let ahead = place.index - self.taken;
        while self.stored.len() <= ahead {
            self.stored.push_back(read());
        }
        let after = Place { index: place.index + 1, nesting: None };
        Peeked { token: lexed(&self.stored[ahead]), progress: place.index, after }
    }
}
