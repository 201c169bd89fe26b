//! Warnings about parts of a sound grammar that have no effect, or not the one that was meant.

mod idle;
mod regex_literal;
mod unused;

pub(crate) use idle::{finished_productions, report_idle, report_needless_glr};
pub(crate) use regex_literal::report_regex_literals;
pub(crate) use unused::report_unused;
