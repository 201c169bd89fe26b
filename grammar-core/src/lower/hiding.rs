//! Derived types that hide a type of Rust's prelude, as that of a rule `string` does.
//!
//! That is fine if the grammar means the derived type wherever it writes the name. This pass finds
//! the proofs that it does not. Rust's own message would be "expected `String`, found `String`".

use super::Lowering;
use crate::collections::{BitSet, Set};
use crate::model::{Generics, NodeId, Tree, Type};
use crate::syntax::{self, Mention, Outline, Usage};

/// A type of the prelude.
#[derive(Clone, Copy)]
pub(super) struct StandardType {
    pub(super) name: &'static str,
    pub(super) path: &'static str,
}

pub(super) const STANDARD_TYPES: [StandardType; 5] = [
    StandardType { name: "Box", path: "std::boxed::Box" },
    StandardType { name: "Option", path: "std::option::Option" },
    StandardType { name: "Result", path: "std::result::Result" },
    StandardType { name: "String", path: "std::string::String" },
    StandardType { name: "Vec", path: "std::vec::Vec" },
];

impl Lowering<'_> {
    /// The standard types that the grammar needs, but that a derived type hides.
    pub(super) fn wrongly_hidden_types(&self) -> Vec<StandardType> {
        let is_wrongly_hidden = |standard: &StandardType| {
            self.node_names.get(standard.name).is_some_and(|&node| {
                self.gets_wrong_arguments(node)
                    || (standard.name == "String" && self.is_given_a_string(node))
                    || self.holds_itself_by_mistake(node)
            })
        };
        STANDARD_TYPES.into_iter().filter(is_wrongly_hidden).collect()
    }

    /// Whether the name of `node` has generic arguments that it does not take: `Result<u8, E>`.
    fn gets_wrong_arguments(&self, node: NodeId) -> bool {
        let derived = &self.model.tree.nodes[node];
        let takes = (self.source.generics.iter().enumerate())
            .filter(|(index, generic)| {
                !generic.is_lifetime() && derived.generics.contains(Generics::declared(*index))
            })
            .count();
        let mut mentions = self.source.interface_mentions.iter().collect();
        for written in self.source.written_types() {
            add_pasted_mentions(written, &mut mentions);
        }
        mentions.into_iter().any(|mention: &Mention| {
            mention.name == derived.name.text
                && matches!(mention.usage, Usage::Complete { arguments: given @ 1.. } if given != takes)
        })
    }

    /// Whether an action whose result is `node` plainly makes the standard `String`.
    fn is_given_a_string(&self, node: NodeId) -> bool {
        let in_tokens = self.source.tokens.iter().map(|token| &token.action);
        let alternatives = self.source.rules.iter().flat_map(|rule| &rule.alternatives);
        let in_rules = alternatives.map(|alternative| &alternative.action);
        let results = self.model.values.actions.iter().filter(|it| it.result == Type::Node(node));
        let codes: Set<_> = results.map(|action| action.code).collect();
        in_tokens.chain(in_rules).flatten().any(|it| it.gives_string && codes.contains(&it.code))
    }

    /// Whether `node` has no value at all because a written type names it. With
    /// `%token STR -> String` and `string : STR`, each `String` would hold another.
    fn holds_itself_by_mistake(&self, node: NodeId) -> bool {
        let mut mentions = self.source.written_types().flat_map(|written| &written.mentions);
        mentions.any(|mention| self.mentioned_node(mention) == Some(node))
            && !self.diagnostics.has_errors()
            && !nodes_with_values(&self.model.tree).contains(node)
    }
}

/// Adds the names that Rust gets to see as they are written. The outer `Vec` of `Vec<Expr>` is not
/// among them: it is taken for the standard one, and gets its full path.
fn add_pasted_mentions<'a>(written: &'a syntax::Type, mentions: &mut Vec<&'a Mention>) {
    match &written.outline {
        Outline::Option(part) | Outline::List(part) | Outline::Boxed(part) => {
            add_pasted_mentions(part, mentions);
        }
        Outline::Tuple(parts) => parts.iter().for_each(|part| add_pasted_mentions(part, mentions)),
        _ => mentions.extend(&written.mentions),
    }
}

/// The derived types of which a finite value can be built.
fn nodes_with_values(tree: &Tree) -> BitSet<NodeId> {
    // A list or an option can be empty, and so may a type of the user's.
    let must_hold = |outer: &Type| matches!(outer, Type::Boxed(_) | Type::Tuple(_));
    let mut found = BitSet::new(tree.nodes.len());
    loop {
        let mut has_grown = false;
        // Rules mostly use later ones, so going backwards takes few rounds.
        for variant in tree.variants.iter().rev() {
            let mut held = variant.fields.iter().flat_map(|it| it.value_type.nodes(must_hold));
            if held.all(|node| found.contains(node)) {
                has_grown |= found.insert(variant.node);
            }
        }
        if !has_grown {
            return found;
        }
    }
}
