//! Collecting into a vector with a plain loop.

/// `collect` specialises for each iterator, and so compiles a dozen functions at every call.
pub trait Gather: Iterator + Sized {
    /// The items, in order.
    fn gather(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> Gather for I {}
