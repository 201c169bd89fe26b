//! Algorithms that only the `grammar` command uses.

mod earley;
mod operator_precedence;
mod sentences;
mod spelling;

pub use earley::{NoTree, parse_trees};
pub use operator_precedence::{Relation, Relations};
pub use sentences::Sentences;
pub use spelling::Speller;
