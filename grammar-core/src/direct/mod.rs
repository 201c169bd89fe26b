//! A small LR parser and its lexer as graphs of blocks, which the macro writes out as code
//! (Pennello, "Very Fast LR Parsing", 1986).
//!
//! The graphs are read off the packed tables, and take the same steps as the driver that interprets
//! them. Unlike the paper's, a state looks at the next byte itself, and goes from there straight to
//! its action. It leaves all that is rare or wrong to the lexer's table.

mod exposure;
mod graph;
mod layout;
mod opening;
mod parse;
mod scan;

pub use graph::{BlockId, Graph, Operation, Subject};
pub use layout::Layout;

use crate::lr::{StateId, Table};
use crate::model::{Model, TerminalSet};
use crate::pack::PackedLr;
use exposure::Exposure;
use grammar_tables::lexer::{LexerTable, State};
use grammar_tables::lr::LrTable;
use parse::Planner;

/// The most blocks in all. The compiler's time grows faster than their number.
const MOST_BLOCKS: usize = 400;
/// The fewest blocks that a row of the parser's table takes. A state of the lexer takes one.
const BLOCKS_PER_ROW: usize = 4;

/// A direct-coded parser.
#[derive(Debug)]
pub struct Direct {
    /// The parser, with an entry for each entry rule.
    pub parser: Graph,
    /// The functions that read the rest of a token, each with its first state.
    pub scans: Vec<(State, Graph)>,
}

impl Direct {
    /// The code for a packed `lexer` and for `table` as it is `packed`, where a shift of one of the
    /// `working` terminals has work to do. There is none if it would be too large, or if what a
    /// byte begins depends on a mode or on the parser's stack.
    pub fn of(
        model: &Model,
        lexer: &[u8],
        table: &Table,
        packed: &PackedLr,
        working: &TerminalSet,
    ) -> Option<Self> {
        let lexer = LexerTable::read(lexer);
        let parser = LrTable::read(&packed.bytes);
        let is_small = BLOCKS_PER_ROW * parser.rows() + lexer.states() <= MOST_BLOCKS;
        if !is_small || lexer.has_modes() || model.lexicon.consults_parser() {
            return None;
        }
        let expected = |&id: &StateId| {
            let mut set = table.rows[id].state.shifted(&model.grammar);
            for lookahead in &table.rows[id].lookaheads {
                set.union_with(lookahead);
            }
            set
        };
        let terminals = model.grammar.terminals.len() as u32;
        let planner = Planner {
            table: parser,
            terminals,
            expected: packed.rows.iter().map(expected).collect(),
            working,
            openings: opening::of_ascii(&lexer),
            exposure: Exposure::of(&parser, terminals),
        };
        let mut budget = MOST_BLOCKS;
        let parser = planner.graph(model.grammar.entries.len() as u32, &mut budget)?;
        let mut scans = Vec::new();
        for operation in parser.blocks.iter().flat_map(|block| &block.operations) {
            if let Operation::Scan(first) = *operation
                && scans.iter().all(|&(known, _)| known != first)
            {
                scans.push((first, scan::graph(&lexer, first, &mut budget)?));
            }
        }
        Some(Self { parser, scans })
    }
}
