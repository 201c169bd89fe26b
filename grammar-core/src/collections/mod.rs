//! Typed ids, and containers that stay quick when the macro runs unoptimised.

mod bit_set;
mod distinct;
mod graph;
mod hash;
mod ids;
mod interner;
mod map;

pub use bit_set::BitSet;
pub use distinct::distinct;
pub(crate) use graph::{components, propagate};
pub(crate) use ids::id;
pub use ids::{Id, IdVec};
pub(crate) use interner::Interner;
pub use map::{Map, Set};
