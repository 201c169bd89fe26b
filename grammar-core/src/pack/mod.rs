//! Packing automata into the byte strings that `grammar-tables` defines.

mod features;
mod forks;
mod labels;
mod lexer;
mod ll;
mod lr;
mod matrix;
mod names;
mod pairs;
mod recovery;
mod shapes;
mod shortcuts;

pub use features::pack_features;
pub use forks::{has_forks, rule_names};
pub use labels::pack_labels;
pub use lexer::pack_lexer;
pub use ll::{Prediction, Program};
pub use lr::{PackedLr, pack_lr, pack_whole_lr};
pub use names::{TerminalName, terminal_names};
pub use recovery::{pack_recovery, synchronising, tree_rules};
pub use shapes::pack_shapes;

use crate::collections::Id;

/// The number that stands for `id` in a packed table.
#[inline(always)]
pub fn number(id: impl Id) -> u32 {
    id.index() as u32
}
