//! Laying out a sparse matrix: dense if it is small and would shrink little, else by row
//! displacement with first fit, fullest rows first (Tarjan and Yao, 1979). Equal rows share their
//! place.

use crate::collections::Map;
use grammar_tables::matrix::MatrixParts;

/// The most cells of a small matrix.
const SMALL_CELLS: usize = 4096;

/// A row: its default, and its other cells as column and value, by ascending column.
#[derive(Clone)]
pub(super) struct SparseRow {
    pub(super) default: u32,
    pub(super) cells: Vec<(u32, u32)>,
}

impl SparseRow {
    /// The row with these `cells` and no others that matter. The commonest becomes its default.
    pub(super) fn of(mut cells: Vec<(u32, u32)>) -> Self {
        let mut counts = Map::<u32, usize>::default();
        // Equal cells mostly lie side by side, and an unoptimised map is slow.
        for run in cells.chunk_by(|left, right| left.1 == right.1) {
            *counts.entry(run[0].1).or_default() += run.len();
        }
        let commonest = counts.iter().max_by_key(|&(&value, &count)| (count, value));
        let default = commonest.map_or(0, |(&value, _)| value);
        cells.retain(|&(_, value)| value != default);
        Self { default, cells }
    }
}

pub(super) fn is_small(rows: usize, columns: usize) -> bool {
    rows * columns <= SMALL_CELLS
}

/// A dense matrix is quicker to read, so a small one may be a little larger than the other form.
pub(super) fn pack(rows: &[SparseRow], columns: usize) -> MatrixParts {
    let displaced = displaced(rows, columns);
    let dense = is_small(rows.len(), columns).then(|| dense(rows, columns));
    dense.filter(|dense| 2 * dense.size() <= 3 * displaced.size()).unwrap_or(displaced)
}

fn dense(rows: &[SparseRow], columns: usize) -> MatrixParts {
    let mut cells = Vec::new();
    for row in rows {
        let start = cells.len();
        cells.resize(start + columns, row.default);
        row.cells.iter().for_each(|&(column, value)| cells[start + column as usize] = value);
    }
    MatrixParts::Dense { columns: columns as u32, cells }
}

fn displaced(rows: &[SparseRow], columns: usize) -> MatrixParts {
    let mut order: Vec<_> = (0..rows.len()).collect();
    order.sort_by_key(|&row| std::cmp::Reverse(rows[row].cells.len()));
    let mut space = Space::default();
    let mut placed = Map::default();
    let mut offsets = vec![0; rows.len()];
    let mut owners = Vec::new();
    let mut cells = Vec::new();
    for row in order {
        let stored = rows[row].cells.as_slice();
        offsets[row] = *placed.entry(stored).or_insert_with(|| {
            let offset = space.claim(stored, columns);
            for &(column, value) in stored {
                let index = offset + column as usize;
                if index >= cells.len() {
                    owners.resize(index + 1, columns as u32);
                    cells.resize(index + 1, 0);
                }
                (owners[index], cells[index]) = (column, value);
            }
            offset as u32
        });
    }
    MatrixParts::Displaced {
        offsets,
        defaults: rows.iter().map(|row| row.default).collect(),
        owners,
        cells,
    }
}

/// The cells and the offsets that are taken, one bit each.
#[derive(Default)]
struct Space {
    cells: Vec<u64>,
    offsets: Vec<u64>,
    /// The words of `cells` before this one are full.
    first_open: usize,
    /// The last offset that a row with these columns got: no lower one can fit another.
    last_fit: Map<Vec<u32>, usize>,
}

impl Space {
    /// Takes the first offset at which `row` fits, trying 64 offsets at a time.
    fn claim(&mut self, row: &[(u32, u32)], columns: usize) -> usize {
        let shape: Vec<_> = row.iter().map(|&(column, _)| column).collect();
        let first_word = shape
            .first()
            .map_or(0, |&column| self.first_open.saturating_sub(column as usize / 64 + 1));
        let mut word = first_word.max(self.last_fit.get(&shape).map_or(0, |offset| offset / 64));
        let offset = loop {
            if self.cells.len() < word + columns / 64 + 3 {
                self.cells.resize(2 * (word + columns / 64 + 3), 0);
                self.offsets.resize(self.cells.len(), 0);
            }
            let taken = self.cells.as_slice();
            let shape = shape.as_slice();
            let mut blocked = self.offsets[word];
            let mut next = 0;
            while next < shape.len() && blocked != u64::MAX {
                let at = word + shape[next] as usize / 64;
                let shift = shape[next] % 64;
                blocked |= taken[at] >> shift | taken[at + 1] << 1 << (63 - shift);
                next += 1;
            }
            if blocked != u64::MAX {
                break word * 64 + blocked.trailing_ones() as usize;
            }
            word += 1;
        };
        self.offsets[offset / 64] |= 1 << (offset % 64);
        for &column in &shape {
            let index = offset + column as usize;
            self.cells[index / 64] |= 1 << (index % 64);
        }
        while self.cells[self.first_open] == u64::MAX {
            self.first_open += 1;
        }
        self.last_fit.insert(shape, offset);
        offset
    }
}
