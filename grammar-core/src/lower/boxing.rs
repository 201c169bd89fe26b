//! What follows from the way derived types contain one another: boxes, lifetimes and recursion.

use super::expose::mapped;
use crate::collections::{BitSet, IdVec, components};
use crate::model::{Conversion, Generics, NodeId, Tree, Type};

pub(super) fn finish(tree: &mut Tree) {
    let contained = edges(tree, |_| true);
    for component in components(&contained) {
        let fields = component.iter().flat_map(|&node| tree.fields(node));
        let used = fields
            .map(|field| generics(tree, &field.value_type))
            .fold(Generics::default(), Generics::union);
        for &node in &component {
            tree.nodes[node].generics = used;
            tree.nodes[node].is_recursive = component.len() > 1 || contained[node].contains(&node);
        }
    }
    let boxed = back_edges(&edges(tree, Type::is_flat));
    for variant in tree.variants.iter_mut() {
        for field in &mut variant.fields {
            field.boxing = add_boxes(&mut field.value_type, &boxed[variant.node]);
        }
    }
}

fn generics(tree: &Tree, value_type: &Type) -> Generics {
    let own = match value_type {
        Type::Text | Type::Unknown => Generics::INPUT,
        Type::Opaque(opaque) => opaque.generics,
        Type::Node(node) => tree.nodes[*node].generics,
        _ => Generics::default(),
    };
    value_type.parts().iter().map(|part| generics(tree, part)).fold(own, Generics::union)
}

fn edges(tree: &Tree, enter: fn(&Type) -> bool) -> IdVec<NodeId, Vec<NodeId>> {
    let held = |node| tree.fields(node).flat_map(|field| field.value_type.nodes(enter)).collect();
    tree.nodes.ids().map(held).collect()
}

/// The edges that lead back to an enclosing node, going down from the first rule. They break every
/// cycle, and each is needed, since the path that it closes has no box.
fn back_edges(edges: &IdVec<NodeId, Vec<NodeId>>) -> IdVec<NodeId, Vec<NodeId>> {
    let mut back = IdVec::filled(edges.len(), Vec::new());
    let (mut seen, mut enclosing) = (BitSet::new(edges.len()), BitSet::new(edges.len()));
    for root in edges.ids() {
        let mut path = Vec::new();
        path.extend(seen.insert(root).then(|| (root, edges[root].iter())));
        while let Some((node, successors)) = path.last_mut() {
            let node = *node;
            enclosing.insert(node);
            match successors.next() {
                Some(&next) if enclosing.contains(next) => back[node].push(next),
                Some(&next) => path.extend(seen.insert(next).then(|| (next, edges[next].iter()))),
                None => {
                    enclosing.remove(node);
                    path.pop();
                }
            }
        }
    }
    back
}

fn add_boxes(value_type: &mut Type, boxed: &[NodeId]) -> Conversion {
    if !value_type.nodes(Type::is_flat).iter().any(|node| boxed.contains(node)) {
        return Conversion::Keep;
    }
    match value_type {
        Type::Option(inner) => mapped(add_boxes(inner, boxed), Conversion::Option),
        Type::Tuple(parts) => Conversion::Parts(
            parts.iter_mut().map(|part| Some(add_boxes(part, boxed))).collect(),
            None,
        ),
        _ => {
            *value_type = Type::Boxed(Box::new(value_type.clone()));
            Conversion::Boxed
        }
    }
}
