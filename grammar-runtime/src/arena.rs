//! Moving values into the arena of `%arena`, which never drops them.

use crate::values::Stack;
use alloc::vec::Vec;
use bumpalo::Bump;

/// Fails to compile if to forget a `T` would leak something.
#[inline(always)]
const fn refuse_if_it_needs_drop<T>() {
    const {
        assert!(
            !core::mem::needs_drop::<T>(),
            "under `%arena` this type would never be dropped, but it needs that",
        );
    }
}

/// `value`, in the arena.
#[inline(always)]
pub fn place<T>(arena: &Bump, value: T) -> &mut T {
    refuse_if_it_needs_drop::<T>();
    arena.alloc(value)
}

/// The items of `list`, converted and in the arena.
#[inline]
pub fn place_all<T, U>(arena: &Bump, list: Vec<T>, convert: impl FnMut(T) -> U) -> &[U] {
    refuse_if_it_needs_drop::<U>();
    arena.alloc_slice_fill_iter(list.into_iter().map(convert))
}

/// A copy of `items` in the arena.
#[inline]
pub fn copy_all<'arena, T: Clone>(arena: &'arena Bump, items: &[T]) -> &'arena mut [T] {
    refuse_if_it_needs_drop::<T>();
    arena.alloc_slice_clone(items)
}

impl<T> Stack<T> {
    /// Converts the newest `count` values, and moves them into the arena.
    #[inline]
    pub fn place_items<'arena, U>(
        &mut self,
        arena: &'arena Bump,
        count: usize,
        convert: impl FnMut(T) -> U,
    ) -> &'arena [U] {
        refuse_if_it_needs_drop::<U>();
        arena.alloc_slice_fill_iter(self.0.drain(self.0.len() - count..).map(convert))
    }
}
