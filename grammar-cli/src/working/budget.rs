//! The bounds on one piece of working. Several of the algorithms are exponential at worst.

use super::{Worked, WorkingFault};
use std::cell::Cell;

pub(crate) struct Budget {
    most_steps: usize,
    pub(super) most_lines: usize,
    spent: Cell<usize>,
}

impl Budget {
    /// For working that the user has asked for by name.
    pub(crate) fn for_terminal() -> Self {
        Self { most_steps: 20_000_000, most_lines: 100_000, spent: Cell::new(0) }
    }

    /// For one part of the report, which has many and must stay quick to write and to open.
    pub(crate) fn for_page() -> Self {
        Self { most_steps: 1_000_000, most_lines: 2_000, spent: Cell::new(0) }
    }

    pub(super) fn spend(&self, steps: usize) -> Worked {
        self.spent.set(self.spent.get().saturating_add(steps));
        if self.spent.get() > self.most_steps {
            return Err(WorkingFault::TooManySteps { most: self.most_steps });
        }
        Ok(())
    }
}
