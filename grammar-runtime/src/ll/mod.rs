//! The LL drivers: one over the table, one under generated functions, and a plain one for trials.

mod descent;
mod driver;
mod trial;

pub use descent::{Descent, descend};
pub use driver::parse;
