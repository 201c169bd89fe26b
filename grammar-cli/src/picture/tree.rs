//! Parse trees, with each node centred over its children.

use super::svg::{svg, width};
use crate::escape;
use grammar_core::explain::Derivation;
use grammar_core::model::{Grammar, Symbol};

const LEVEL_HEIGHT: usize = 40;
const GAP: usize = 14;

/// A tree of text.
pub(crate) struct Labelled {
    pub(crate) label: String,
    pub(crate) children: Vec<Labelled>,
    width: usize,
}

impl Labelled {
    /// `leaf` labels the leaves, from the left.
    pub(crate) fn of(
        grammar: &Grammar,
        tree: &Derivation,
        leaf: &mut dyn FnMut(Symbol) -> String,
    ) -> Self {
        let (label, children) = match tree {
            Derivation::Leaf(symbol) => return Self::new(leaf(*symbol), Vec::new()),
            Derivation::Node(_, children) => {
                (grammar.name(tree.root(grammar)).to_owned(), children)
            }
        };
        let empty =
            children.is_empty().then(|| Self::new(grammar.notation.empty().to_owned(), Vec::new()));
        Self::new(
            label,
            children.iter().map(|child| Self::of(grammar, child, leaf)).chain(empty).collect(),
        )
    }

    fn new(label: String, children: Vec<Self>) -> Self {
        Self {
            width: children.iter().map(|child| child.width).sum::<usize>().max(width(&label) + GAP),
            label,
            children,
        }
    }

    /// Draws it from `left`, with its label at `top`. Returns its bottom.
    fn draw(&self, left: usize, top: usize, out: &mut String) -> usize {
        let middle = left + self.width / 2;
        let weight = if self.children.is_empty() { "bold" } else { "normal" };
        *out += &format!(
            "<text x=\"{middle}\" y=\"{}\" font-weight=\"{weight}\">{}</text>",
            top + 14,
            escape::html(&self.label)
        );
        let mut left = middle - self.children.iter().map(|child| child.width).sum::<usize>() / 2;
        let mut bottom = top + LEVEL_HEIGHT / 2;
        for child in &self.children {
            let (x, y) = (left + child.width / 2, top + LEVEL_HEIGHT);
            *out += &format!(
                "<path d=\"M{middle} {}L{x} {y}\" stroke=\"currentColor\" opacity=\".5\"/>",
                top + 19
            );
            bottom = bottom.max(child.draw(left, y, out));
            left += child.width;
        }
        bottom
    }
}

/// The trees side by side.
pub(crate) fn trees(trees: &[Labelled]) -> String {
    let mut content = String::new();
    let mut left = 0;
    let mut height = 0;
    for tree in trees {
        height = height.max(tree.draw(left, 0, &mut content));
        left += tree.width + 3 * GAP;
    }
    svg(left.saturating_sub(3 * GAP), height, "Parse tree", &content)
}
