//! The stacks on which generated code keeps values and tree heights.
//!
//! There is one stack for each type of value. The grammar fixes what each production pops, so
//! nothing is tagged, and dropping the stacks drops each value exactly once.

use crate::step::Refusal;
use alloc::vec::Vec;

/// The values of one type.
#[derive(Debug)]
pub struct Stack<T>(pub(crate) Vec<T>);

impl<T> Default for Stack<T> {
    #[inline]
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Stack<T> {
    /// Adds the newest value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, value: T) {
        self.0.push(value);
    }

    /// Takes the newest value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> T {
        match self.0.pop() {
            Some(value) => value,
            None => out_of_step(),
        }
    }

    /// Takes the newest `count` values, oldest first.
    #[inline]
    pub fn take_items(&mut self, count: usize) -> Vec<T> {
        self.0.split_off(self.0.len() - count)
    }

    /// The same, with each one converted.
    #[inline]
    pub fn convert_items<U>(&mut self, count: usize, convert: impl FnMut(T) -> U) -> Vec<U> {
        self.0.drain(self.0.len() - count..).map(convert).collect()
    }

    /// The newest value, to be changed where it lies.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn top(&mut self) -> &mut T {
        match self.0.last_mut() {
            Some(value) => value,
            None => out_of_step(),
        }
    }
}

/// For what cannot happen while the generated code and its tables agree.
#[cold]
pub fn out_of_step() -> ! {
    unreachable!("the generated code and its tables are out of step")
}

/// The heights of the trees on the value stacks.
///
/// A left-recursive rule builds a deep tree on a shallow stack, and dropping a tree recurses.
#[derive(Debug, Default)]
pub struct Heights(Stack<usize>);

impl Heights {
    /// Replaces the heights of `children` trees by that of a tree `growth` levels above them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn grow<E>(
        &mut self,
        children: usize,
        growth: usize,
        limit: usize,
    ) -> Result<(), Refusal<E>> {
        let mut tallest = 0;
        for _ in 1..children {
            tallest = tallest.max(self.0.pop());
        }
        // The parent takes the place of its first child.
        if children == 0 {
            self.0.push(growth);
        } else {
            let first = self.0.top();
            tallest = tallest.max(*first);
            *first = tallest + growth;
        }
        if tallest + growth > limit { Err(Refusal::TooDeep) } else { Ok(()) }
    }

    /// Forgets the heights of `children` trees.
    #[inline(always)]
    pub fn discard(&mut self, children: usize) {
        for _ in 0..children {
            self.0.pop();
        }
    }
}

/// `list` with `item` at its end.
#[inline(always)]
pub fn push<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// `list` with each item converted.
#[inline]
pub fn map<T, U>(list: Vec<T>, convert: impl FnMut(T) -> U) -> Vec<U> {
    list.into_iter().map(convert).collect()
}

/// Takes an owned `%param` out of its slot for the length of one action.
#[inline(always)]
pub fn lend<T>(slot: &mut Option<T>) -> T {
    match slot.take() {
        Some(value) => value,
        None => unreachable!("every action puts its parameters back"),
    }
}

/// A value in a grammar that has a compile error, so this never runs.
pub fn faulty_grammar<T>() -> T {
    unreachable!("the grammar did not compile")
}
