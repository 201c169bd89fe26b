//! Which values may be deep derived trees, and how much each production deepens them.
//!
//! A level stands for what dropping it costs in stack, so a `Vec`, an `Option` or a tuple between
//! two nodes counts as one too.

use super::Storage;
use crate::collections::IdVec;
use crate::model::{Build, NodeId, ProductionId, RuleId, Symbol, Tree, Type, VariantId};

impl Storage<'_> {
    pub(super) fn track_heights(&mut self) {
        let grammar = &self.model.grammar;
        let mut readers = IdVec::<RuleId, Vec<RuleId>>::filled(grammar.rules.len(), Vec::new());
        let mut pending = Vec::new();
        for &id in &self.productions {
            let production = &grammar.productions[id];
            for read in self.reads(id) {
                if let Build::Value(position) | Build::Carried { position, .. } = *read
                    && let Symbol::Rule(rule) = production.symbols[position]
                {
                    readers[rule].push(production.rule);
                }
            }
            pending.extend((self.growth(id) > 0).then_some(production.rule));
        }
        while let Some(rule) = pending.pop() {
            let slots = &mut self.rules[rule];
            if slots.stack.is_some() && !std::mem::replace(&mut slots.has_height, true) {
                pending.extend(&readers[rule]);
            }
        }
    }

    /// At least the number of levels that reducing by `id` adds to its tallest child.
    pub(super) fn growth(&self, id: ProductionId) -> usize {
        let (tree, values) = (&self.model.tree, &self.model.values);
        let built = self.reads(id).map(|build| match *build {
            Build::Node(variant, _) if !tree.nodes[tree.variants[variant].node].is_group => {
                variant_levels(tree, variant)
            }
            _ => 0,
        });
        // An action may build any variant. One that returns a list is taken to append to it.
        let acted = values.recipes[id].calls.iter().map(|call| {
            let may_wrap = |outer: &Type| outer.is_flat() || matches!(outer, Type::Boxed(_));
            let nodes = values.actions[call.action].result.nodes(may_wrap).into_iter();
            nodes.map(|node| node_levels(tree, node)).max().unwrap_or(0)
        });
        built.chain(acted).sum()
    }
}

fn node_levels(tree: &Tree, node: NodeId) -> usize {
    tree.nodes[node]
        .variants
        .iter()
        .map(|&variant| variant_levels(tree, variant))
        .max()
        .unwrap_or(0)
}

fn variant_levels(tree: &Tree, id: VariantId) -> usize {
    let variant = &tree.variants[id];
    let wrappers =
        variant.fields.iter().filter_map(|field| wrapping_levels(tree, &field.value_type));
    if tree.nodes[variant.node].is_recursive { 1 + wrappers.max().unwrap_or(0) } else { 0 }
}

/// The levels around the recursive types in `value_type`, if it holds any.
fn wrapping_levels(tree: &Tree, value_type: &Type) -> Option<usize> {
    match *value_type {
        Type::Node(node) if !tree.nodes[node].is_recursive => None,
        Type::Node(node) => {
            Some(if tree.nodes[node].is_group { node_levels(tree, node) } else { 0 })
        }
        _ => {
            let inner =
                value_type.parts().iter().filter_map(|part| wrapping_levels(tree, part)).max()?;
            Some(inner + usize::from(!matches!(value_type, Type::Boxed(_))))
        }
    }
}
