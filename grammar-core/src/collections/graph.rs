//! Strongly connected components (Tarjan, 1972), and set equations solved over them (the
//! "digraph" algorithm of DeRemer and Pennello, 1982). Neither recurses.

use super::{BitSet, Id, IdVec};

/// The components of a graph. Each comes after all those that it has an edge to.
pub(crate) fn components<I: Id>(edges: &IdVec<I, Vec<I>>) -> Vec<Vec<I>> {
    const UNSEEN: usize = 0;
    const FINISHED: usize = usize::MAX;
    // For an open node: the lowest place on `open`, from 1, that it is known to reach.
    let mut lowest = IdVec::<I, usize>::filled(edges.len(), UNSEEN);
    let (mut open, mut components) = (Vec::new(), Vec::new());
    for root in edges.ids() {
        if lowest[root] != UNSEEN {
            continue;
        }
        open.push(root);
        lowest[root] = open.len();
        let mut path = vec![(root, open.len(), edges[root].iter())];
        while let Some((node, place, successors)) = path.last_mut() {
            let (node, place) = (*node, *place);
            match successors.next() {
                Some(&next) if lowest[next] == UNSEEN => {
                    open.push(next);
                    lowest[next] = open.len();
                    path.push((next, open.len(), edges[next].iter()));
                }
                Some(&next) => lowest[node] = lowest[node].min(lowest[next]),
                None => {
                    path.pop();
                    if lowest[node] == place {
                        let component = open.split_off(place - 1);
                        for &member in &component {
                            lowest[member] = FINISHED;
                        }
                        components.push(component);
                    } else if let Some(&(parent, ..)) = path.last() {
                        lowest[parent] = lowest[parent].min(lowest[node]);
                    }
                }
            }
        }
    }
    components
}

/// Grows each node's set by the sets of all the nodes that it reaches.
pub(crate) fn propagate<I: Id, Member: Id>(
    edges: &IdVec<I, Vec<I>>,
    sets: &mut IdVec<I, BitSet<Member>>,
) {
    for component in components(edges) {
        if component.len() == 1 && edges[component[0]].is_empty() {
            continue;
        }
        let mut union = sets[component[0]].clone();
        for &node in &component {
            // In a component of several nodes, each is the successor of another.
            for &next in &edges[node] {
                union.union_with(&sets[next]);
            }
        }
        for &node in &component {
            sets[node].union_with(&union);
        }
    }
}
