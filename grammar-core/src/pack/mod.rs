//! Packing automata into the byte strings that `grammar-tables` defines.

mod lexer;
mod ll;
mod lr;
mod matrix;

pub use lexer::pack_lexer;
pub use ll::{Prediction, Program};
pub use lr::pack_lr;

use crate::collections::Id;

/// The number that stands for `id` in a packed table.
#[inline(always)]
pub fn number(id: impl Id) -> u32 {
    id.index() as u32
}
