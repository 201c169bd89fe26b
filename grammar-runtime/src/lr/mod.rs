//! The LR drivers: one over the table, one under generated code, and a plain one for trials.

mod direct;
mod driver;
mod stack;
mod trial;

pub use direct::{Direct, parse_direct, rescan};
pub use driver::parse;
pub(crate) use driver::{AtError, Planned, drive};
