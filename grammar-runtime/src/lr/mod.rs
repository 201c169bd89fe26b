//! The LR drivers: a fast one that runs the actions, and a plain one that explains errors.

mod driver;
mod recogniser;

pub use driver::parse;
