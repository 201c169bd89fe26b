//! The type under which the user sees a symbol's value.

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
            _ => (term.stored_type(&self.model.values), Conversion::Keep),
        }
    }

    fn expose_group(
        &mut self,
        term: &Term,
        branches: &[Branch],
        view: View<'_>,
    ) -> (Type, Conversion) {
        let has_variants = branches.iter().any(|branch| branch.variant.is_some());
        let name = match (branches, view) {
            ([only], View::Action) if !has_variants => return self.expose_tuple(only, view),
            ([only], View::Field(_)) if !has_variants && !has_named_fields(only) => {
                return self.expose_tuple(only, view);
            }
            (_, View::Field(name)) => name.to_owned(),
            (_, View::Action) => {
                if let Some(plain) = (!has_variants).then(|| self.common_value(branches)).flatten()
                {
                    return plain;
                }
                self.variant_names(&branches.iter().collect::<Vec<_>>()).join("Or")
            }
        };
        let name = Name { text: name, origin: term.origin };
        let (node, mut arms) = self.group_node(name, term, branches);
        (Type::Node(node), if arms.len() == 1 { arms.remove(0) } else { Conversion::Choice(arms) })
    }

    /// The text of alternatives made of literals, or the one type that all of them have.
    fn common_value(&mut self, branches: &[Branch]) -> Option<(Type, Conversion)> {
        let texts = branches.iter().map(|branch| self.literal_text(branch).map(Conversion::Text));
        if let Some(texts) = texts.collect() {
            return Some((Type::Text, Conversion::Choice(texts)));
        }
        let (mut types, arms): (Vec<_>, _) =
            branches.iter().map(|branch| self.expose_tuple(branch, View::Action)).unzip();
        types.dedup();
        (types.len() == 1).then(|| (types.remove(0), Conversion::Choice(arms)))
    }

    fn expose_tuple(&mut self, branch: &Branch, view: View<'_>) -> (Type, Conversion) {
        let is_alone = branch.kept().count() == 1;
        let (mut types, mut parts) = (Vec::new(), Vec::new());
        for term in branch.kept() {
            let (value_type, conversion) = match view {
                View::Field(_) if !is_alone && self.is_void(term) => {
                    parts.push(None);
                    continue;
                }
                View::Field(outer) if !is_alone => {
                    self.expose(term, View::Field(&(outer.to_owned() + &self.field_words(term))))
                }
                _ => self.expose(term, view),
            };
            types.push(value_type);
            parts.push(Some(conversion));
        }
        let is_kept = parts.iter().all(|part| *part == Some(Conversion::Keep));
        (
            Type::product(types),
            if is_kept { Conversion::Keep } else { Conversion::Parts(parts, None) },
        )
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

    pub(super) fn text_of(&self, term: &Term) -> Option<&str> {
        let Kind::Literal(terminal) = term.kind else { return None };
        match &self.model.grammar.terminals[terminal].kind {
            TerminalKind::Literal(literal) => Some(&literal.text),
            _ => None,
        }
    }
}

fn has_named_fields(branch: &Branch) -> bool {
    branch.kept().count() > 1 && branch.kept().any(|term| term.given_name().is_some())
}

pub(super) fn mapped(inner: Conversion, over: fn(Box<Conversion>) -> Conversion) -> Conversion {
    if inner == Conversion::Keep { inner } else { over(Box::new(inner)) }
}
