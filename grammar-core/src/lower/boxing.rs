//! What follows from the way derived types contain one another: generics, recursion and boxes.
//!
//! It is all read off graphs whose nodes are the derived types, with an edge for each field.

use super::expose::mapped;
use crate::collections::{BitSet, IdVec, components};
use crate::model::{Conversion, Generics, NodeId, Tree, Type};

type Edges = IdVec<NodeId, Vec<NodeId>>;

pub(super) fn finish(tree: &mut Tree, has_arena: bool) {
    // Only a cycle with no pointer on it makes a type infinitely large.
    let boxed = back_edges(&edges(tree, Type::is_flat));
    for variant in tree.variants.iter_mut() {
        for field in &mut variant.fields {
            let moving = if has_arena { into_arena(&field.value_type) } else { Conversion::Keep };
            field.boxing = moving.then(add_boxes(&mut field.value_type, &boxed[variant.node]));
        }
    }

    let contains = edges(tree, |_| true);
    // A component comes after those that it contains, so their generics are known by then.
    for component in components(&contains) {
        // Types that contain one another need the same parameters.
        let mut used = Generics::default();
        let mut bounded = Generics::default();
        for field in component.iter().flat_map(|&node| tree.fields(node)) {
            used = used.union(generics(tree, &field.value_type));
            // The arena lives as long as the input, so that a tree has just one lifetime.
            if has_arena && field.value_type.has_pointer() {
                used = used.union(Generics::INPUT);
            }
            bounded = bounded.union(bounded_generics(tree, &field.value_type));
        }
        for &id in &component {
            let node = &mut tree.nodes[id];
            node.generics = used;
            node.bounded = bounded;
            node.is_recursive = component.len() > 1 || contains[id].contains(&id);
        }
    }
}

/// What moves the lists and the boxes of a value into the arena.
fn into_arena(value_type: &Type) -> Conversion {
    match value_type {
        Type::List(item) => Conversion::Slice(Box::new(into_arena(item))),
        Type::Boxed(inner) => Conversion::Reference(Box::new(into_arena(inner))),
        Type::Option(inner) => mapped(into_arena(inner), Conversion::Option),
        Type::Tuple(parts) if value_type.has_pointer() => {
            Conversion::Parts(parts.iter().map(|part| Some(into_arena(part))).collect(), None)
        }
        _ => Conversion::Keep,
    }
}

/// The generic parameters that the Rust spelling of `value_type` uses.
fn generics(tree: &Tree, value_type: &Type) -> Generics {
    match value_type {
        Type::Text | Type::Unknown => Generics::INPUT,
        Type::Node(node) => tree.nodes[*node].generics,
        // A derived type whose arguments the user wrote out adds none of its own.
        Type::Opaque(opaque) => {
            let of_arguments = opaque.arguments.iter().map(|(_, given)| generics(tree, given));
            let of_nodes = opaque.bare_nodes.iter().map(|&node| tree.nodes[node].generics);
            of_arguments.chain(of_nodes).fold(opaque.generics, Generics::union)
        }
        _ => union(value_type.parts().iter().map(|part| generics(tree, part))),
    }
}

/// Those of them whose bounds it may need.
fn bounded_generics(tree: &Tree, value_type: &Type) -> Generics {
    match value_type {
        Type::Node(node) => tree.nodes[*node].bounded,
        Type::Opaque(opaque) if opaque.may_need_bounds => generics(tree, value_type),
        _ => union(value_type.parts().iter().map(|part| bounded_generics(tree, part))),
    }
}

fn union(sets: impl Iterator<Item = Generics>) -> Generics {
    sets.fold(Generics::default(), Generics::union)
}

/// The derived types in the fields of each, looking only into the types that `enter` picks.
fn edges(tree: &Tree, enter: fn(&Type) -> bool) -> Edges {
    let held = |node| tree.fields(node).flat_map(|field| field.value_type.nodes(enter)).collect();
    tree.nodes.ids().map(held).collect()
}

/// The edges that lead back to an enclosing node, in a depth-first search from the first rule. They
/// break every cycle, and each is needed, since the path that it closes has no box.
fn back_edges(edges: &Edges) -> Edges {
    let mut back = IdVec::filled(edges.len(), Vec::new());
    let mut seen = BitSet::new(edges.len());
    let mut enclosing = BitSet::new(edges.len());
    for root in edges.ids() {
        if !seen.insert(root) {
            continue;
        }
        // The enclosing nodes, each with the edges that it has left.
        let mut path = vec![(root, edges[root].iter())];
        while let Some((node, successors)) = path.last_mut() {
            let node = *node;
            enclosing.insert(node);
            match successors.next() {
                Some(&next) if enclosing.contains(next) => back[node].push(next),
                Some(&next) if seen.insert(next) => path.push((next, edges[next].iter())),
                Some(_) => {}
                None => {
                    enclosing.remove(node);
                    path.pop();
                }
            }
        }
    }
    back
}

/// Puts a box around each of the `boxed` types in `value_type`, and returns what does the same to a
/// value. The box goes as far in as it can: `Option<Box<Expr>>` allocates only when it must.
fn add_boxes(value_type: &mut Type, boxed: &[NodeId]) -> Conversion {
    if !value_type.nodes(Type::is_flat).iter().any(|node| boxed.contains(node)) {
        return Conversion::Keep;
    }
    match value_type {
        Type::Option(inner) => mapped(add_boxes(inner, boxed), Conversion::Option),
        Type::Tuple(parts) => {
            let conversions = parts.iter_mut().map(|part| Some(add_boxes(part, boxed)));
            Conversion::Parts(conversions.collect(), None)
        }
        _ => {
            *value_type = Type::Boxed(Box::new(value_type.clone()));
            Conversion::Boxed
        }
    }
}
