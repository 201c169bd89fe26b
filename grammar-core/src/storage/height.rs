//! Which values may be deep derived trees, and how much each production deepens them.
//!
//! `1 + 1 + … + 1` takes a constant stack to parse, but gives a tree as deep as it is long, and
//! Rust drops a tree by recursion. So the parser keeps an upper bound on the height of each such
//! value, and refuses the input when one passes the depth limit.
//!
//! A level stands for what dropping it costs in stack, so a `Vec`, an `Option` or a tuple between
//! two nodes counts as one too: `Add(Box<Expr>, Box<Expr>)` is one level above its operands, and
//! `Call(Vec<Expr>)` two. A type that cannot contain itself has a bounded height, and counts
//! nothing.

use super::Storage;
use crate::collections::IdVec;
use crate::model::{Build, NodeId, ProductionId, RuleId, Symbol, Tree, Type, VariantId};

impl Storage<'_> {
    /// Keeps the height of each rule that adds levels, and of each that takes in such a value.
    pub(super) fn track_heights(&mut self) {
        let grammar = &self.model.grammar;
        // For each rule, the rules with a production that reads its value.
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
            if self.growth(id) > 0 {
                pending.push(production.rule);
            }
        }
        while let Some(rule) = pending.pop() {
            let slots = &mut self.rules[rule];
            // A value that is not kept goes into no taller tree.
            if slots.stack.is_some() && !slots.has_height {
                slots.has_height = true;
                pending.extend(&readers[rule]);
            }
        }
    }

    /// At least the number of levels that reducing by `id` adds to its tallest child.
    pub(super) fn growth(&self, id: ProductionId) -> usize {
        let tree = &self.model.tree;
        let values = &self.model.values;
        let mut levels = 0;
        for build in self.reads(id) {
            // The node of a group is counted with the variant that holds it, in `wrapping_levels`.
            if let Build::Node(variant, _) = *build
                && !tree.nodes[tree.variants[variant].node].is_group
            {
                levels += variant_levels(tree, variant);
            }
        }
        for call in &values.recipes[id].calls {
            levels += action_levels(tree, &values.actions[call.action].result);
        }
        levels
    }
}

/// The levels that an action is taken to add. We cannot see what it builds, so it may be any
/// variant of a node in its `result`. But one that returns a list is taken to append to it.
fn action_levels(tree: &Tree, result: &Type) -> usize {
    let may_hold_new_node = |outer: &Type| outer.is_flat() || matches!(outer, Type::Boxed(_));
    let nodes = result.nodes(may_hold_new_node);
    nodes.into_iter().map(|node| node_levels(tree, node)).max().unwrap_or(0)
}

/// The levels of the tallest variant of `node`.
fn node_levels(tree: &Tree, node: NodeId) -> usize {
    let variants = tree.nodes[node].variants.iter();
    variants.map(|&variant| variant_levels(tree, variant)).max().unwrap_or(0)
}

/// One level for the variant itself, and those between it and the nodes that it holds.
fn variant_levels(tree: &Tree, id: VariantId) -> usize {
    let variant = &tree.variants[id];
    if !tree.nodes[variant.node].is_recursive {
        return 0;
    }
    let wrappers =
        variant.fields.iter().filter_map(|field| wrapping_levels(tree, &field.value_type));
    1 + wrappers.max().unwrap_or(0)
}

/// The levels around the recursive types in `value_type`, if it holds any.
fn wrapping_levels(tree: &Tree, value_type: &Type) -> Option<usize> {
    match value_type {
        &Type::Node(node) if !tree.nodes[node].is_recursive => None,
        &Type::Node(node) if tree.nodes[node].is_group => Some(node_levels(tree, node)),
        // A rule's node brings a height of its own.
        Type::Node(_) => Some(0),
        // A box is part of the level of the node that it holds.
        Type::Boxed(inner) => wrapping_levels(tree, inner),
        _ => {
            let parts = value_type.parts().iter();
            let inner = parts.filter_map(|part| wrapping_levels(tree, part)).max()?;
            Some(1 + inner)
        }
    }
}
