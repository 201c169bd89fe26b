//! Two-dimensional tables: dense, or compressed by row displacement (Tarjan and Yao, "Storing a
//! Sparse Table", 1979) with a default for each row.

use crate::bytes::{Integers, Reader, Writer};
use alloc::vec::Vec;

/// A matrix that is ready to be written.
#[derive(Debug)]
pub enum MatrixParts {
    /// Every cell, row by row.
    Dense {
        /// The length of a row.
        columns: u32,
        /// The cells.
        cells: Vec<u32>,
    },
    /// Rows laid over one another. Rows that differ start at different offsets.
    Displaced {
        /// Where each row starts in `cells`.
        offsets: Vec<u32>,
        /// Each row's value in the columns that it does not store.
        defaults: Vec<u32>,
        /// The column that each cell belongs to; for a free cell, a column that does not exist.
        owners: Vec<u32>,
        /// The stored cells.
        cells: Vec<u32>,
    },
}

impl MatrixParts {
    /// The number of bytes that it takes.
    pub fn size(&self) -> usize {
        let mut writer = Writer::default();
        self.write(&mut writer);
        writer.0.len()
    }

    pub(crate) fn write(&self, writer: &mut Writer) {
        match self {
            Self::Dense { columns, cells } => {
                writer.number(*columns);
                writer.integers(cells);
            }
            Self::Displaced { offsets, defaults, owners, cells } => {
                writer.number(DISPLACED);
                for array in [offsets, defaults, owners, cells] {
                    writer.integers(array);
                }
            }
        }
    }
}

/// Stands where a dense matrix has its number of columns.
const DISPLACED: u32 = 0;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Matrix<'a> {
    Dense {
        columns: usize,
        cells: Integers<'a>,
    },
    Displaced {
        offsets: Integers<'a>,
        defaults: Integers<'a>,
        owners: Integers<'a>,
        cells: Integers<'a>,
    },
}

impl<'a> Matrix<'a> {
    pub(crate) const fn read(reader: &mut Reader<'a>) -> Self {
        match reader.number() {
            DISPLACED => Self::Displaced {
                offsets: reader.integers(),
                defaults: reader.integers(),
                owners: reader.integers(),
                cells: reader.integers(),
            },
            columns => Self::Dense { columns: columns as usize, cells: reader.integers() },
        }
    }

    /// A matrix, if the number before it says that there is one.
    pub(crate) const fn read_optional(reader: &mut Reader<'a>) -> Option<Self> {
        if reader.number() == 0 { None } else { Some(Self::read(reader)) }
    }

    #[inline(always)]
    pub(crate) fn get(&self, row: u32, column: u32) -> u32 {
        match self {
            Self::Dense { columns, cells } => cells.get(row as usize * columns + column as usize),
            Self::Displaced { offsets, defaults, owners, cells } => {
                let index = offsets.get(row as usize) as usize + column as usize;
                if index < owners.len() && owners.get(index) == column {
                    cells.get(index)
                } else {
                    defaults.get(row as usize)
                }
            }
        }
    }
}
