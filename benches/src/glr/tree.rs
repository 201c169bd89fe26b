//! Comparing trees that two grammars derive.

use std::fmt::Debug;

/// A tree of any type. Two are equal if they print alike.
pub struct Tree<'input>(Box<dyn Debug + 'input>);

impl<'input> Tree<'input> {
    pub fn of<E>(result: Result<impl Debug + 'input, E>) -> Option<Self> {
        Some(Self(Box::new(result.ok()?)))
    }
}

impl PartialEq for Tree<'_> {
    fn eq(&self, other: &Self) -> bool {
        format!("{:?}", self.0) == format!("{:?}", other.0)
    }
}
