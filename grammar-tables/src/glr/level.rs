//! The nodes that one token adds to the graph, while they can still gain links.

use super::forest::TreeId;
use super::stack::{Frames, Node, Split};
use crate::lr::State;
use alloc::vec::Vec;

/// A node of the level.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct NewNode(u32);

/// A link of the level. They are numbered in the order in which they were made.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct NewLink(pub(super) u32);

/// A node of the graph.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum AnyNode {
    Old(Node),
    New(NewNode),
}

#[derive(Clone, Copy)]
pub(super) struct LinkData {
    pub(super) source: NewNode,
    pub(super) target: AnyNode,
    pub(super) tree: TreeId,
    /// The next link of the same source.
    pub(super) next: Option<NewLink>,
}

struct NodeData {
    state: State,
    first_link: NewLink,
    last_link: NewLink,
    links: u32,
    /// Whether some parse that took the token passes through it.
    is_live: bool,
    is_linear: bool,
    /// Its place on the stack, once it is written.
    written: Node,
}

#[derive(Default)]
pub(super) struct Level {
    nodes: Vec<NodeData>,
    links: Vec<LinkData>,
    /// The nodes from this one on are those that a new link can still be added to.
    first_open: usize,
    /// Kept for its allocation.
    pending: Vec<NewNode>,
}

impl Level {
    pub(super) fn clear(&mut self) {
        self.nodes.clear();
        self.links.clear();
        self.first_open = 0;
    }

    /// Keeps the nodes so far apart from later ones of the same state.
    pub(super) fn close_nodes(&mut self) {
        self.first_open = self.nodes.len();
    }

    pub(super) fn open_nodes(&self) -> impl ExactSizeIterator<Item = NewNode> + use<> {
        (self.first_open as u32..self.nodes.len() as u32).map(NewNode)
    }

    /// The number that the next link will have.
    pub(super) fn next_link(&self) -> NewLink {
        NewLink(self.links.len() as u32)
    }

    #[inline]
    pub(super) fn state(&self, node: NewNode) -> State {
        self.nodes[node.0 as usize].state
    }

    #[inline]
    pub(super) fn first_link(&self, node: NewNode) -> NewLink {
        self.nodes[node.0 as usize].first_link
    }

    #[inline]
    pub(super) fn link(&self, link: NewLink) -> LinkData {
        self.links[link.0 as usize]
    }

    #[inline]
    pub(super) fn links(&self, node: NewNode) -> impl Iterator<Item = LinkData> {
        let first = self.link(self.first_link(node));
        core::iter::successors(Some(first), |link| link.next.map(|next| self.link(next)))
    }

    #[inline]
    pub(super) fn find(&self, state: State) -> Option<NewNode> {
        self.open_nodes().find(|&node| self.state(node) == state)
    }

    /// Links `source` to `target`. Without a source, a node of `state` is made for it.
    #[inline]
    pub(super) fn add_link(
        &mut self,
        source: Option<NewNode>,
        state: State,
        target: AnyNode,
        tree: TreeId,
    ) {
        let link = self.next_link();
        let source = match source {
            Some(source) => {
                let node = &mut self.nodes[source.0 as usize];
                self.links[node.last_link.0 as usize].next = Some(link);
                node.last_link = link;
                node.links += 1;
                source
            }
            None => {
                self.nodes.push(NodeData {
                    state,
                    first_link: link,
                    last_link: link,
                    links: 1,
                    is_live: false,
                    is_linear: false,
                    written: Node(0),
                });
                NewNode(self.nodes.len() as u32 - 1)
            }
        };
        self.links.push(LinkData { source, target, tree, next: None });
    }

    /// Puts `tops` on `stack`, after the nodes that they lead to. Returns where the first of them is.
    pub(super) fn write(
        &mut self,
        tops: impl Iterator<Item = NewNode>,
        split: Split,
        stack: &mut impl Frames,
    ) -> Node {
        self.pending.extend(tops);
        let first_top = self.pending[0];
        self.mark_live();
        // A link can lead to a later node, so all places are settled before anything is written.
        let mut place = stack.height();
        for node in self.nodes.iter_mut().filter(|node| node.is_live) {
            node.written = Node(place as u32);
            place += Node::size(node.links as usize);
        }
        for index in 0..self.nodes.len() {
            if self.nodes[index].is_live {
                self.write_node(NewNode(index as u32), split, stack);
            }
        }
        self.nodes[first_top.0 as usize].written
    }

    fn mark_live(&mut self) {
        while let Some(node) = self.pending.pop() {
            if core::mem::replace(&mut self.nodes[node.0 as usize].is_live, true) {
                continue;
            }
            let mut next = Some(self.first_link(node));
            while let Some(link) = next.map(|link| self.link(link)) {
                if let AnyNode::New(target) = link.target {
                    self.pending.push(target);
                }
                next = link.next;
            }
        }
    }

    fn write_node(&mut self, node: NewNode, split: Split, stack: &mut impl Frames) {
        // The first link leads to an older node, so that one has been written.
        let rests_on_line = match self.link(self.first_link(node)).target {
            AnyNode::Old(target) => split.is_linear(stack, target),
            AnyNode::New(target) => self.nodes[target.0 as usize].is_linear,
        };
        let data = &mut self.nodes[node.0 as usize];
        data.is_linear = data.links == 1 && rests_on_line;
        Node::write_head(stack, data.state, data.is_linear, data.links as usize);
        for link in self.links(node) {
            let target = match link.target {
                AnyNode::Old(target) => target,
                AnyNode::New(target) => self.nodes[target.0 as usize].written,
            };
            Node::write_link(stack, target, link.tree);
        }
    }
}
