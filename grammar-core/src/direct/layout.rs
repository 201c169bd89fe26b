//! Placing blocks for a language without `goto`.
//!
//! A block with one way in stands where it is used. The others follow one another in reverse
//! postorder, so that most jumps go forwards, which is to break out of a labelled block. A jump
//! backwards goes round one outer loop.

use super::{BlockId, Graph};
use crate::collections::{BitSet, IdVec};

/// The places of a graph's blocks.
#[derive(Debug)]
pub struct Layout {
    /// The blocks that have a label, in order.
    pub labelled: Vec<BlockId>,
    /// The place of each of those in that order.
    pub places: IdVec<BlockId, Option<usize>>,
}

impl Layout {
    /// Lays out `graph`.
    pub fn of(graph: &Graph) -> Self {
        let mut ways_in = IdVec::filled(graph.blocks.len(), 0);
        for (id, block) in graph.blocks.entries() {
            // A block that jumps to itself is a loop where it stands, and needs no label for that.
            for next in block.successors().filter(|&next| next != id) {
                ways_in[next] += 1;
            }
        }
        let mut seen = BitSet::new(graph.blocks.len());
        let mut order = Vec::new();
        for &entry in &graph.entries {
            postorder(graph, entry, &mut seen, &mut order);
        }
        let needs_label = |id: &BlockId| ways_in[*id] > 1 || graph.entries.contains(id);
        let labelled: Vec<_> = order.into_iter().rev().filter(needs_label).collect();
        let mut places = IdVec::filled(graph.blocks.len(), None);
        for (place, &id) in labelled.iter().enumerate() {
            places[id] = Some(place);
        }
        Self { labelled, places }
    }
}

fn postorder(graph: &Graph, id: BlockId, seen: &mut BitSet<BlockId>, order: &mut Vec<BlockId>) {
    if seen.insert(id) {
        graph.blocks[id].successors().for_each(|next| postorder(graph, next, seen, order));
        order.push(id);
    }
}
