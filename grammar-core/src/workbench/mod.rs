//! Algorithms that only the `grammar` command uses.

mod earley;
mod joining;
mod operator_precedence;
mod sentences;
mod spelling;
mod trees;

pub use earley::{Chart, Column};
pub use joining::{Joiner, ModeStack};
pub use operator_precedence::{Relation, Relations};
pub use sentences::Sentences;
pub use spelling::Speller;
pub use trees::{NoTree, parse_trees};
