//! A graph-structured stack, written as frames on top of the plain stack that it split from.
//!
//! ```text
//! plain states | node | node | … | top | top | trailer
//!              ^ floor           ^ first_top
//! ```
//!
//! A node is known by the place of its first frame. A plain state is a node too, with one link to the
//! state beneath it. Nodes never change once they are written, and a token only replaces the trailer
//! and appends. So whatever can copy a plain stack, or try a terminal out on top of one, can do the
//! same with a split one.

use super::forest::TreeId;
use crate::lr::State;
use alloc::vec::Vec;

/// The frames of a parser's stack.
pub trait Frames {
    /// Their number.
    fn height(&self) -> usize;
    /// The one at `place`, from the bottom.
    fn frame(&self, place: usize) -> u32;
    /// Keeps the first `height`.
    fn cut(&mut self, height: usize);
    /// Adds one.
    fn add(&mut self, frame: u32);
}

impl Frames for Vec<u32> {
    fn height(&self) -> usize {
        self.len()
    }

    fn frame(&self, place: usize) -> u32 {
        self[place]
    }

    fn cut(&mut self, height: usize) {
        self.truncate(height);
    }

    fn add(&mut self, frame: u32) {
        self.push(frame);
    }
}

/// The last frame of a split stack, which is no state.
const SPLIT_MARK: u32 = u32::MAX;
/// The frames of a trailer: the fields of [`Split`] that are written, and the mark.
const TRAILER: usize = 5;
/// The frames of a node before its links: its state, whether it is linear, and their number.
const HEAD: usize = 3;
/// The frames of a link: its target and its tree.
const LINK: usize = 2;

/// A node that is on the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Node(pub(super) u32);

/// A link from a node towards the bottom. It stands for one symbol.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) target: Node,
    /// The readings of that symbol; none if it is on the plain stack.
    pub(super) tree: Option<TreeId>,
}

/// Where the parts of a split stack are.
#[derive(Clone, Copy, Debug)]
pub struct Split {
    /// The number of plain frames.
    pub(super) floor: usize,
    /// The nodes from this place to `end` are those that the last token led to.
    pub(super) first_top: usize,
    pub(super) end: usize,
    /// The steps that may still be taken before the stack joins.
    pub(super) allowance: usize,
    /// The steps that the last token took.
    pub last_steps: usize,
}

impl Split {
    /// Whether `frame`, on top of a stack, says that it is split.
    #[inline]
    pub fn is_mark(frame: u32) -> bool {
        frame == SPLIT_MARK
    }

    /// Reads the trailer of `stack`, if that is split.
    #[inline]
    pub fn of(stack: &impl Frames) -> Option<Self> {
        if !Self::is_mark(stack.frame(stack.height() - 1)) {
            return None;
        }
        let end = stack.height() - TRAILER;
        let field = |index| stack.frame(end + index) as usize;
        Some(Self {
            floor: field(0),
            first_top: field(1),
            end,
            allowance: field(2),
            last_steps: field(3),
        })
    }

    /// The plain `stack` as a graph with one top.
    pub(super) fn begin(stack: &impl Frames, allowance: usize) -> Self {
        let floor = stack.height();
        Self { floor, first_top: floor - 1, end: floor, allowance, last_steps: 0 }
    }

    pub(super) fn write_trailer(self, stack: &mut impl Frames) {
        for field in [self.floor, self.first_top, self.allowance, self.last_steps] {
            stack.add(u32::try_from(field).unwrap_or(u32::MAX));
        }
        stack.add(SPLIT_MARK);
    }

    pub(super) fn is_plain(self, node: Node) -> bool {
        (node.0 as usize) < self.floor
    }

    pub(super) fn is_top(self, node: Node) -> bool {
        node.0 as usize >= self.first_top
    }

    /// The nodes that the last token led to.
    pub(super) fn tops(self, stack: &impl Frames) -> impl Iterator<Item = Node> {
        core::iter::successors(Some(Node(self.first_top as u32)), move |&top| {
            let length = HEAD + LINK * self.link_count(stack, top);
            Some(Node(top.0 + length as u32)).filter(|next| (next.0 as usize) < self.end)
        })
    }

    /// Whether just one path leads from `node` to the bottom.
    pub(super) fn is_linear(self, stack: &impl Frames, node: Node) -> bool {
        self.is_plain(node) || stack.frame(node.0 as usize + 1) != 0
    }

    #[inline]
    pub(super) fn link_count(self, stack: &impl Frames, node: Node) -> usize {
        if self.is_plain(node) { 1 } else { stack.frame(node.0 as usize + 2) as usize }
    }

    /// A link of `node`. The first leads to an older node, so following those reaches the bottom.
    #[inline]
    pub(super) fn link(self, stack: &impl Frames, node: Node, index: usize) -> Link {
        if self.is_plain(node) {
            return Link { target: Node(node.0 - 1), tree: None };
        }
        let place = node.0 as usize + HEAD + LINK * index;
        Link { target: Node(stack.frame(place)), tree: Some(TreeId(stack.frame(place + 1))) }
    }

    /// Calls `visit` with the states of some paths from a top to the bottom, bottom first: one path
    /// through each link of each top.
    pub fn for_each_stack(self, stack: &impl Frames, mut visit: impl FnMut(usize, &[State])) {
        for top in self.tops(stack) {
            for index in 0..self.link_count(stack, top) {
                let mut states = Vec::from([top.state(stack)]);
                let mut node = self.link(stack, top, index).target;
                while !self.is_plain(node) {
                    states.push(node.state(stack));
                    node = self.link(stack, node, 0).target;
                }
                states.reverse();
                visit(node.0 as usize + 1, &states);
            }
        }
    }
}

impl Node {
    #[inline]
    pub(super) fn state(self, stack: &impl Frames) -> State {
        State(stack.frame(self.0 as usize))
    }

    /// The number of frames that a node with so many links takes.
    pub(super) fn size(links: usize) -> usize {
        HEAD + LINK * links
    }

    /// Begins a node, whose links must be written next.
    pub(super) fn write_head(stack: &mut impl Frames, state: State, is_linear: bool, links: usize) {
        stack.add(state.0);
        stack.add(is_linear.into());
        stack.add(links as u32);
    }

    pub(super) fn write_link(stack: &mut impl Frames, target: Self, tree: TreeId) {
        stack.add(target.0);
        stack.add(tree.0);
    }
}
