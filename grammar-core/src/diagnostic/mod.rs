//! What is wrong with a grammar, as data. The macro and the command render it.

mod conflict;
mod fault;
mod layout;
mod limit;
mod prediction;
mod suggestion;
mod warning;

pub use conflict::{ConflictReport, FixReport, Lines, Reading};
pub use fault::{Fault, Remedy};
pub use limit::Limit;
pub use prediction::PredictionReport;
pub use suggestion::closest;
pub use warning::Warning;

/// A stretch of the grammar's source. Only the front end that made it knows what the numbers
/// count, but they ascend in source order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Origin {
    /// Where it starts.
    pub first: u32,
    /// Where it ends.
    pub last: u32,
}

impl Origin {
    /// The whole grammar.
    pub const EVERYWHERE: Self = Self { first: 0, last: u32::MAX };

    /// The origin of these bytes of a Bison file.
    pub fn of_bytes(bytes: std::ops::Range<usize>) -> Self {
        Self { first: bytes.start as u32, last: bytes.end as u32 }
    }

    /// The bytes that an origin in a Bison file stands for.
    pub fn bytes(self) -> std::ops::Range<usize> {
        self.first as usize..self.last as usize
    }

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

impl Diagnostic {
    /// Whether it stops the build.
    pub fn is_error(&self) -> bool {
        !matches!(self.fault, Fault::Warning(_))
    }

    /// Its message, in lines that fit 100 columns.
    pub fn message(&self, line_of: Lines<'_>) -> String {
        match &self.fault {
            Fault::Conflict(report) => layout::wrapped(&report.lines(line_of)),
            fault => layout::wrapped(&[fault.to_string()]),
        }
    }
}

/// All that the passes have found so far.
#[derive(Debug, Default)]
pub struct Diagnostics {
    found: Vec<Diagnostic>,
    /// Where warnings are not wanted.
    allowed: Vec<Origin>,
    is_closed: bool,
}

impl Diagnostics {
    /// Adds an error.
    pub fn report(&mut self, origin: Origin, fault: Fault) {
        if !self.is_closed {
            self.found.push(Diagnostic { origin, fault });
        }
    }

    /// Adds a warning, unless it is allowed there.
    pub fn warn(&mut self, origin: Origin, warning: Warning) {
        if !self
            .allowed
            .iter()
            .any(|allowed| (allowed.first..=allowed.last).contains(&origin.first))
        {
            self.report(origin, Fault::Warning(warning));
        }
    }

    /// Takes back the diagnostics whose fault no longer holds.
    pub fn withdraw(&mut self, is_void: impl Fn(&Fault) -> bool) {
        self.found.retain(|diagnostic| !is_void(&diagnostic.fault));
    }

    /// Ignores later warnings within `origin`.
    pub fn allow(&mut self, origin: Origin) {
        self.allowed.push(origin);
    }

    /// Ignores all later reports: once a limit has cut a pass short, they are its consequences.
    pub fn close(&mut self) {
        self.is_closed = true;
    }

    /// Whether the grammar cannot be built.
    pub fn has_errors(&self) -> bool {
        self.found.iter().any(Diagnostic::is_error)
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
