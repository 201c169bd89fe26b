//! The LR algorithm: the driver, and a plain form of it for trials.

mod driver;
mod listener;
mod memo;
mod stack;
mod trial;

pub use driver::{AtError, Driven, Onward, parse};
pub(crate) use driver::{Planned, drive};
pub(crate) use listener::Listener;
pub(crate) use memo::MemoTable;
pub(crate) use trial::state_after_reductions;
