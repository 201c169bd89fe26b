//! Algorithms that only the `grammar` command uses.

mod sentences;

pub use sentences::Sentences;
