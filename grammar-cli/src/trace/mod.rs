//! A parse, step by step. The runtime's own parser runs, with its recovery, and each view lays out
//! the moves that it made.

mod bottom_up;
mod line;
mod operator_precedence;
mod run;
mod splits;
mod top_down;

pub(crate) use bottom_up::bottom_up;
pub(crate) use line::{Line, grid, remaining};
pub(crate) use operator_precedence::by_precedence;
pub(crate) use run::{ParserMove, Run};
pub(crate) use splits::with_splits;
pub(crate) use top_down::{stack_of, top_down};
