//! Facts about a grammar that hold whatever the parsing algorithm.

mod cycles;
mod derivable;
mod first;
mod follow;
mod shortest;
mod useless;

#[cfg(feature = "tools")]
pub use cycles::is_left_recursive;
pub use cycles::without_cycles;
pub(crate) use cycles::{has_cycle, remove_unreachable_cycles};
pub use derivable::Nullable;
pub(crate) use derivable::derivable;
pub use first::First;
pub use follow::follow;
pub use shortest::Shortest;
pub(crate) use useless::remove_unproductive;
pub use useless::{reachable, reachable_productions};
