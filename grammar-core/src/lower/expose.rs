//! The type under which the user sees a term's value.
//!
//! On the stack a term has one type for all its uses, so that they can share helper rules. Each use
//! then converts the value. Only groups make the types differ, where `A` and `B` are tokens that
//! give their text:
//!
//! ```text
//! term           on the stack          in an action    in a derived type
//! ("+" | "-")    a choice of two ()    &str            an enum
//! (A | B)        a choice of two &str  &str            an enum
//! (A[a] B[b])    (&str, &str)          (&str, &str)    a struct
//! ```

use super::Lowering;
use super::term::{Branch, Kind, Term};
use crate::model::{Conversion, TerminalKind, Type};
use crate::syntax::Name;

/// Who looks at a value.
#[derive(Clone, Copy)]
pub(super) enum View<'a> {
    /// An action, which gets the plainest type that will do.
    Action,
    /// A derived type, which loses nothing. A group that needs a type gets this name.
    Field(&'a str),
}

impl Lowering<'_> {
    /// The type of `term` in `view`, and how to get it from the value on the stack.
    pub(super) fn expose(&mut self, term: &Term, view: View<'_>) -> (Type, Conversion) {
        match &term.kind {
            Kind::Optional(inner) if !inner.is_valueless() => {
                let (inner, conversion) = self.expose(inner, view);
                (Type::Option(Box::new(inner)), mapped(conversion, Conversion::Option))
            }
            Kind::List(list) => {
                let (item, conversion) = self.expose(&list.item, view);
                (Type::List(Box::new(item)), mapped(conversion, Conversion::List))
            }
            Kind::Group(branches, _) => self.expose_group(term, branches, view),
            // An action can match on a literal's `&str`, but a derived type must not borrow it.
            Kind::Literal(_) => match (&self.model.values.text_type, view) {
                (Some(owned), View::Field(_)) => (owned.clone(), Conversion::ToText),
                _ => (Type::Text, Conversion::Keep),
            },
            _ => (term.stored_type(&self.model.values), Conversion::Keep),
        }
    }

    fn expose_group(
        &mut self,
        term: &Term,
        branches: &[Branch],
        view: View<'_>,
    ) -> (Type, Conversion) {
        // `=>` asks for an enum, however plain the values are.
        if branches.iter().all(|branch| branch.variant.is_none()) {
            let plain = match (branches, view) {
                ([only], View::Action) => Some(self.expose_tuple(only, view)),
                ([only], View::Field(_)) if !has_named_fields(only) => {
                    Some(self.expose_tuple(only, view))
                }
                (_, View::Action) => self.common_value(branches),
                (_, View::Field(_)) => None,
            };
            if let Some(plain) = plain {
                return plain;
            }
        }
        let text = match view {
            View::Field(name) => name.to_owned(),
            View::Action => self.variant_names(&branches.iter().collect::<Vec<_>>()).join("Or"),
        };
        let (node, mut arms) = self.group_node(Name { text, origin: term.origin }, term, branches);
        let conversion = if arms.len() == 1 { arms.remove(0) } else { Conversion::Choice(arms) };
        (Type::Node(node), conversion)
    }

    /// The text of alternatives made of literals, or the one type that all of them have.
    fn common_value(&mut self, branches: &[Branch]) -> Option<(Type, Conversion)> {
        let text_of = |branch| self.literal_text(branch).map(Conversion::Text);
        let texts: Option<Vec<_>> = branches.iter().map(text_of).collect();
        if let Some(texts) = texts {
            return Some((Type::Text, Conversion::Choice(texts)));
        }
        let (mut types, arms): (Vec<_>, Vec<_>) =
            branches.iter().map(|branch| self.expose_tuple(branch, View::Action)).unzip();
        types.dedup();
        (types.len() == 1).then(|| (types.remove(0), Conversion::Choice(arms)))
    }

    /// The kept terms of `branch` as a tuple, where one term stands for itself.
    fn expose_tuple(&mut self, branch: &Branch, view: View<'_>) -> (Type, Conversion) {
        let has_several = branch.kept().count() > 1;
        let mut types = Vec::new();
        // For each term, its conversion, or `None` if it is dropped.
        let mut parts = Vec::new();
        for term in branch.kept() {
            let (value_type, conversion) = match view {
                View::Field(_) if has_several && self.is_void(term) => {
                    parts.push(None);
                    continue;
                }
                // Each may need a type of its own, and so a name of its own.
                View::Field(outer) if has_several => {
                    let name = outer.to_owned() + &self.field_words(term);
                    self.expose(term, View::Field(&name))
                }
                _ => self.expose(term, view),
            };
            types.push(value_type);
            parts.push(Some(conversion));
        }
        let is_unchanged = parts.iter().all(|part| *part == Some(Conversion::Keep));
        let conversion =
            if is_unchanged { Conversion::Keep } else { Conversion::Parts(parts, None) };
        (Type::product(types), conversion)
    }

    /// Whether `term` would make a field, of `()` or of an error, that the user did not ask for.
    pub(super) fn is_void(&self, term: &Term) -> bool {
        term.name.is_none()
            && [Type::UNIT, Type::Error].contains(&term.stored_type(&self.model.values))
    }

    /// The text of a branch that holds only literals.
    pub(super) fn literal_text(&self, branch: &Branch) -> Option<String> {
        let words: Option<Vec<_>> = branch.terms.iter().map(|term| self.text_of(term)).collect();
        Some(words?.join(" "))
    }

    /// The text that `term` matches, if it is a literal. A token of `%indent` has none.
    pub(super) fn text_of(&self, term: &Term) -> Option<&str> {
        let Kind::Literal(terminal) = term.kind else { return None };
        match &self.model.grammar.terminals[terminal].kind {
            TerminalKind::Literal(literal) => Some(&literal.text),
            _ => None,
        }
    }
}

/// Whether `branch` asks for a struct. The name of a lone term goes to the whole group instead.
fn has_named_fields(branch: &Branch) -> bool {
    branch.kept().count() > 1 && branch.kept().any(|term| term.given_name().is_some())
}

/// `inner` applied inside an `Option` or a list. If it does nothing, nothing is taken apart.
pub(super) fn mapped(inner: Conversion, over: fn(Box<Conversion>) -> Conversion) -> Conversion {
    if inner == Conversion::Keep { inner } else { over(Box::new(inner)) }
}
