//! Containers that stay quick when the macro runs unoptimised.

mod bit_set;
mod graph;
mod hash;
mod ids;

pub use bit_set::BitSet;
pub(crate) use graph::{components, propagate};
pub(crate) use hash::{QuickMap, QuickSet};
pub(crate) use ids::id;
pub use ids::{Id, IdVec};
