//! Generalised LR parsing: following every action of a conflict at once.
//!
//! A parser runs plain LR until it meets a *fork*, a cell with several actions. There its stack
//! *splits* into a graph-structured stack (Tomita, "Efficient Parsing for Natural Language", 1985),
//! in which all parses take each token together and share what they have in common. No action runs
//! meanwhile: what is reduced goes into a forest. When one parse is left the stack *joins* again, and
//! the best reading in the forest is handed out as ordinary steps.
//!
//! | module | job |
//! |---|---|
//! | `table` | The forks and the preferences, beside the LR table |
//! | `stack` | The graph, written as frames on top of the plain stack |
//! | `splitter` | Taking one token in all parses |
//! | `forest` | All readings of the tokens since the split, and choosing one |
//!
//! It is in this crate because the core runs it too, to prove that an example is tied.

mod forest;
mod level;
mod splitter;
mod stack;
mod table;

pub use forest::{Forest, ReadingId, Step, Tie, Tree, TreeId};
pub use splitter::{FIRST_STEPS, Outcome, STEPS_PER_TOKEN, Splitter};
pub use stack::{Frames, Split};
pub use table::{ForkParts, GlrTable};
