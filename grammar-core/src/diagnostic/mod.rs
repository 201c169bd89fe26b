//! What is wrong with a grammar, as data. The macro and the command render it.

mod conflict;
mod fault;
mod suggestion;

pub use conflict::ConflictReport;
pub use fault::{Fault, Limit};
pub(crate) use suggestion::closest;

/// A stretch of the grammar's source. Only the front end that made it knows what the numbers
/// count, but they ascend in source order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Origin {
    pub(crate) first: u32,
    pub(crate) last: u32,
}

impl Origin {
    /// From the start of this origin to the end of a `later` one.
    pub fn to(self, later: Self) -> Self {
        Self { first: self.first, last: later.last }
    }
}

/// A fault and its place.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    /// Where it is.
    pub origin: Origin,
    /// What it is.
    pub fault: Fault,
}

/// All that the passes have found so far.
#[derive(Debug, Default)]
pub struct Diagnostics {
    found: Vec<Diagnostic>,
    is_closed: bool,
}

impl Diagnostics {
    pub(crate) fn report(&mut self, origin: Origin, fault: Fault) {
        if !self.is_closed {
            self.found.push(Diagnostic { origin, fault });
        }
    }

    /// Ignores all later reports: once a limit has cut a pass short, they are its consequences.
    pub(crate) fn close(&mut self) {
        self.is_closed = true;
    }

    /// Whether the grammar cannot be built.
    pub fn has_errors(&self) -> bool {
        !self.found.is_empty()
    }

    /// The diagnostics in source order. A fault in a template stands once, however often the
    /// template is used.
    pub fn sorted(&self) -> Vec<&Diagnostic> {
        let mut sorted: Vec<_> = self.found.iter().collect();
        sorted.sort_by_key(|diagnostic| diagnostic.origin);
        sorted.dedup();
        sorted
    }
}
