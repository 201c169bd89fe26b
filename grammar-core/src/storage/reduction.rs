//! What a reduction must do to the stacks.
//!
//! Much of a grammar only passes a value on, as `expr : term` does. If such a production would put
//! back on a stack just what it takes off, that stack is left alone. If that holds for all of them,
//! the production is silent, and the parser need not report it at all.

use super::{Slots, Storage};
use crate::collections::BitSet;
use crate::model::{Build, ProductionId, Recipe};

/// The work of one reduction.
#[derive(Debug)]
pub struct Reduction {
    /// False where no action runs, and the values are already as they should be.
    pub moves_values: bool,
    /// False where no span is read, and the spans are already as they should be.
    pub moves_spans: bool,
    /// `None` where the heights are already as they should be.
    pub heights: Option<HeightChange>,
}

/// What a reduction does to the stack of heights.
#[derive(Clone, Copy, Debug)]
pub enum HeightChange {
    /// Replace the heights of the children by that of their parent.
    Grow {
        /// How many heights to take off.
        children: usize,
        /// What to add to the largest of them.
        levels: usize,
    },
    /// Take this many heights off, since the parent's is not kept.
    Discard(usize),
}

impl Storage<'_> {
    /// The work of reducing by `id`.
    pub fn reduction(&self, id: ProductionId) -> Reduction {
        let production = &self.model.grammar.productions[id];
        let recipe = &self.model.values.recipes[id];
        let parent = self.rules[production.rule];
        let children: Vec<_> =
            production.symbols.iter().map(|&symbol| self.slots(symbol)).collect();
        Reduction {
            moves_values: !recipe.calls.is_empty() || !values_stay(parent, &children, recipe),
            moves_spans: !spans_stay(parent, &children) || self.reads_span(id),
            heights: self.height_change(id, parent, &children),
        }
    }

    /// The productions whose reduction does nothing.
    pub fn silent_productions(&self) -> BitSet<ProductionId> {
        let mut silent = BitSet::new(self.model.grammar.productions.len());
        for &id in &self.productions {
            let work = self.reduction(id);
            if !work.moves_values && !work.moves_spans && work.heights.is_none() {
                silent.insert(id);
            }
        }
        silent
    }

    fn height_change(
        &self,
        id: ProductionId,
        parent: Slots,
        children: &[Slots],
    ) -> Option<HeightChange> {
        let children = children.iter().filter(|child| child.has_height).count();
        if parent.has_height {
            let levels = self.growth(id);
            let is_as_tall_as_only_child = children == 1 && levels == 0;
            (!is_as_tall_as_only_child).then_some(HeightChange::Grow { children, levels })
        } else {
            (children > 0).then_some(HeightChange::Discard(children))
        }
    }
}

/// Whether no value is kept at all, or the only one that is becomes the parent's as it is. In
/// `"(" expr ")"` the parentheses are on no stack, so the value of `expr` is already on top.
fn values_stay(parent: Slots, children: &[Slots], recipe: &Recipe) -> bool {
    let stored: Vec<_> = (0..children.len()).filter(|&at| children[at].stack.is_some()).collect();
    match *stored.as_slice() {
        [] => parent.stack.is_none(),
        [only] => {
            let is_kept_alike = children[only].stack == parent.stack
                && children[only].holds_items == parent.holds_items;
            is_kept_alike && recipe.result == Build::Value(only)
        }
        _ => false,
    }
}

/// Whether no span is kept at all, or the parent has just one child, and so the same span.
fn spans_stay(parent: Slots, children: &[Slots]) -> bool {
    match children {
        [only] => only.has_span == parent.has_span,
        _ => !parent.has_span && children.iter().all(|child| !child.has_span),
    }
}
