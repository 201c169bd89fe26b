//! The ranges that a selection grows through.

use crate::Analysis;
use crate::analysis::Node;
use grammar_runtime::__private::Part;
use grammar_runtime::Span;

impl Analysis {
    /// The token at `offset` and the nodes around it, each larger than the last, up to the file.
    #[must_use]
    pub fn selections(&self, offset: usize) -> Vec<Span> {
        let offset = self.boundary(offset);
        let after = self.leaf_at(offset);
        let before = offset.checked_sub(1).and_then(|earlier| self.leaf_at(earlier));
        // Between a word and a sign, the cursor is at the word.
        let interest = |leaf: &Node<'_>| match leaf.part() {
            Part::Whitespace => 0,
            _ => 1 + u8::from(leaf.text().contains(char::is_alphanumeric)),
        };
        let leaf = before.into_iter().chain(after).max_by_key(interest);
        let innermost = leaf.unwrap_or(self.tree().root());
        let around = std::iter::successors(Some(innermost), |node| node.parent());
        let mut spans: Vec<_> =
            around.filter(|node| node.part() != Part::Whitespace).map(Node::span).collect();
        spans.dedup();
        spans
    }
}
