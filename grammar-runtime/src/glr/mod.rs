//! `%algorithm glr`, around the algorithm itself, which is in [`grammar_tables::glr`].
//!
//! A split stack is still a vector of frames. So to whatever only asks what can come, a GLR table is
//! one more [`ParserTable`](crate::recogniser::ParserTable). Only those who run actions need more:
//! they keep the tokens of a split waiting until it is known how they are to be read.

mod ambiguity;
mod driver;
mod readings;
mod strands;
mod table;

pub use driver::parse;
pub use readings::{parse_reading, readings};
pub use table::Glr;
