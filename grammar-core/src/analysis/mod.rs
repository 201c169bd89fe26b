//! Facts about a grammar that hold whatever the parsing algorithm.

mod cycles;
mod derivable;
mod first;
mod follow;
mod useless;

pub(crate) use cycles::remove_cycles;
pub use derivable::Nullable;
pub use first::First;
pub use follow::follow;
pub use useless::reachable;
pub(crate) use useless::remove_unproductive;
