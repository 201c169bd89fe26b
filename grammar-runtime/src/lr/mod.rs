//! The LR drivers: a fast one that runs the actions, and a plain one for trials.

mod driver;
mod trial;

pub use driver::parse;
