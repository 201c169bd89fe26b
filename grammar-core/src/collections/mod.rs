//! Containers that are quick to compile, and stay quick when the macro runs unoptimised.
//!
//! Every user's clean build compiles this crate. The library's maps and sorts cost thousands of
//! lines of machine-level code for each type that they are used with, so `clippy.toml` rules them
//! out.

mod bit_set;
mod gather;
mod graph;
mod hash;
mod ids;
mod map;
mod order;

pub use bit_set::BitSet;
pub use gather::Gather;
pub(crate) use graph::{components, propagate};
pub(crate) use ids::id;
pub use ids::{Id, IdVec};
pub use map::{Map, Set};
pub use order::{Order, distinct};
