//! A table of working that grows a line at a time, within its budget.

use super::{Budget, Worked, WorkingFault};
use crate::escape::printable;
use crate::grid::Grid;

/// Text counts against the budget too, since a line can be as long as the input.
const BYTES_PER_STEP: usize = 4;

pub(super) struct Sheet<'a> {
    grid: Grid,
    pub(super) budget: &'a Budget,
}

impl<'a> Sheet<'a> {
    /// The titles are the keys of the JSON, so they must differ from one another.
    pub(super) fn new(titles: impl IntoIterator<Item: Into<String>>, budget: &'a Budget) -> Self {
        let header = titles.into_iter().map(Into::into).collect();
        Self { grid: Grid { header, ..Grid::default() }, budget }
    }

    pub(super) fn line(&mut self, cells: impl IntoIterator<Item = String>) -> Worked {
        if self.grid.rows.len() == self.budget.most_lines {
            return Err(WorkingFault::TooManyLines { most: self.budget.most_lines });
        }
        let row: Vec<_> = cells.into_iter().enumerate().filter(|(_, it)| !it.is_empty()).collect();
        let bytes: usize = row.iter().map(|(_, cell)| cell.len()).sum();
        self.grid.rows.push(row);
        self.budget.spend(bytes / BYTES_PER_STEP)
    }

    /// Adds a line under the table.
    pub(super) fn remark(&mut self, text: &str) {
        self.grid.legend.push(printable(text));
    }

    pub(super) fn finish(self) -> Grid {
        self.grid
    }
}
