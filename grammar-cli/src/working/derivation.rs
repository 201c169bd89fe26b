//! The sentential forms of a parse tree, and their handles.
//!
//! A derivation replaces one rule at a time by its children in the tree. An LR parser undoes the
//! rightmost derivation, so the *handle* of a form is what the step before it has put in.

use super::sheet::Sheet;
use super::{Budget, Worked, symbols};
use crate::arguments::Order;
use crate::grid::Grid;
use grammar_core::explain::Derivation;
use grammar_core::model::{Grammar, ProductionId, Symbol};

pub(crate) struct Form {
    pub(crate) symbols: Vec<Symbol>,
    /// The production that led to it, and where its symbols begin. The first form has none.
    last_step: Option<(ProductionId, usize)>,
}

/// The forms from the root of `tree` to its leaves.
pub(crate) fn forms(
    grammar: &Grammar,
    tree: &Derivation,
    order: Order,
) -> impl Iterator<Item = Form> {
    let frontiers = std::iter::successors(Some((vec![tree], None)), move |(frontier, _)| {
        let mut nodes = frontier.iter().enumerate().filter_map(|(at, &tree)| match tree {
            Derivation::Node(production, children) => Some((at, *production, children)),
            Derivation::Leaf(_) => None,
        });
        let (at, production, children) = match order {
            Order::Leftmost => nodes.next(),
            Order::Rightmost => nodes.next_back(),
        }?;
        let mut next = frontier.clone();
        next.splice(at..=at, children);
        Some((next, Some((production, at))))
    });
    frontiers.map(|(frontier, last_step)| Form {
        symbols: frontier.iter().map(|tree| tree.root(grammar)).collect(),
        last_step,
    })
}

/// The forms of the rightmost derivation, each with its handle marked.
pub(crate) fn handles(grammar: &Grammar, tree: &Derivation, budget: &Budget) -> Worked<Grid> {
    let mut sheet = Sheet::new(["sentential form", "handle", "production"], budget);
    for Form { symbols, last_step } in forms(grammar, tree, Order::Rightmost) {
        let Some((production, at)) = last_step else {
            sheet.line([symbols::string(grammar, &symbols)])?;
            continue;
        };
        let body = &grammar.productions[production].symbols;
        let handle = symbols::string(grammar, body);
        let marked = format!("⟦{handle}⟧");
        let mut words: Vec<_> = symbols.iter().map(|&symbol| grammar.name(symbol)).collect();
        words.splice(at..at + body.len(), [marked.as_str()]);
        sheet.line([words.join(" "), handle, grammar.show(production, None)])?;
    }
    Ok(sheet.finish())
}
