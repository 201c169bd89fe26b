//! Warnings about parts of a sound grammar that have no effect.

mod idle;
mod unused;

pub(crate) use idle::report_idle;
pub(crate) use unused::report_unused;
