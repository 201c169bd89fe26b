//! Terms: symbols with their names resolved and their templates' arguments filled in, but with
//! their sugar not yet expanded.

use super::precedence::Disambiguation;
use crate::diagnostic::{Limit, Origin};
use crate::limits;
use crate::model::{RuleId, Symbol, TerminalId, Type, Values};
use crate::syntax::{AttributesId, Name, PlacedMark};
use std::rc::Rc;

#[derive(Clone)]
pub(super) struct Term {
    pub(super) kind: Kind,
    /// The name in brackets.
    pub(super) name: Option<Name>,
    /// The marks before it.
    pub(super) marks: Vec<PlacedMark>,
    /// Those inside parentheses that hold nothing else.
    pub(super) enclosed_marks: Vec<PlacedMark>,
    /// The label of the inline template that it is an instance of.
    pub(super) label: Option<Rc<str>>,
    /// As the user would write it. Terms with one text match the same and have the same type.
    pub(super) text: Rc<str>,
    pub(super) origin: Origin,
    /// Its size with every template written out. A few nested calls can make that exponential.
    pub(super) weight: usize,
    /// How deep terms nest in it, with every template written out.
    depth: usize,
}

#[derive(Clone)]
pub(super) enum Kind {
    /// A literal, or a token of `%indent`, which is as free of information.
    Literal(TerminalId),
    /// A named token, or a rule with a type of its own.
    Symbol(Symbol),
    Optional(Rc<Term>),
    List(Rc<List>),
    /// Alternatives that are expanded in place, unless a template's instance has a rule for them.
    Group(Rc<[Branch]>, Option<RuleId>),
}

/// `x*`, `x+`, or a call of a built-in list.
pub(super) struct List {
    pub(super) item: Term,
    pub(super) separator: Option<Term>,
    pub(super) may_be_empty: bool,
    pub(super) allows_trailing: bool,
}

/// An alternative of a rule or of a group, with its symbols resolved.
#[derive(Clone)]
pub(super) struct Branch {
    pub(super) terms: Vec<Term>,
    pub(super) disambiguation: Disambiguation,
    /// The name after `=>`.
    pub(super) variant: Option<Name>,
    pub(super) attributes: Option<AttributesId>,
    pub(super) origin: Origin,
}

impl Term {
    pub(super) fn new<'a>(
        kind: Kind,
        text: &str,
        origin: Origin,
        children: impl IntoIterator<Item = &'a Self>,
    ) -> Self {
        let mut weight = 1;
        let mut depth = 1;
        for child in children {
            weight += child.weight;
            depth = depth.max(1 + child.depth);
        }
        Self {
            kind,
            name: None,
            marks: Vec::new(),
            enclosed_marks: Vec::new(),
            label: None,
            text: text.into(),
            origin,
            weight: weight.max(text.len()),
            depth,
        }
    }

    /// The limit that it is too deep or too large for, if any.
    pub(super) fn passed_limit(&self) -> Option<Limit> {
        if self.depth > limits::TERM_NESTING {
            Some(Limit::TermNesting)
        } else if self.weight > limits::TERM_TEXT {
            Some(Limit::Expansion)
        } else {
            None
        }
    }

    pub(super) fn is_literal(&self) -> bool {
        matches!(self.kind, Kind::Literal(_))
    }

    /// Whether it is part of the value of the group or the node that holds it.
    pub(super) fn is_kept(&self) -> bool {
        !self.is_literal() || self.name.is_some()
    }

    /// Whether all that there is to know about it is that it is there.
    pub(super) fn is_valueless(&self) -> bool {
        match &self.kind {
            Kind::Literal(_) => true,
            Kind::Group(branches, _) => {
                matches!(&**branches, [only] if only.kept().next().is_none())
            }
            _ => false,
        }
    }

    /// The one term that gives an optional, a list or a plain group its value.
    pub(super) fn content(&self) -> Option<&Self> {
        match &self.kind {
            Kind::Optional(inner) => Some(inner),
            Kind::List(list) => Some(&list.item),
            Kind::Group(branches, _) => match &**branches {
                [only] if only.kept().count() == 1 => only.kept().next(),
                _ => None,
            },
            _ => None,
        }
    }

    /// Its name in brackets, or else that of its content, as in `("else" block[otherwise])?`.
    pub(super) fn given_name(&self) -> Option<&Name> {
        self.name.as_ref().or_else(|| self.content()?.given_name())
    }

    /// The type of its value on the stack, before a use converts it.
    pub(super) fn stored_type(&self, values: &Values) -> Type {
        match &self.kind {
            Kind::Literal(_) => Type::Text,
            Kind::Symbol(symbol) => values.type_of(*symbol).clone(),
            Kind::Optional(inner) if inner.is_valueless() => Type::Bool,
            Kind::Optional(inner) => Type::Option(Box::new(inner.stored_type(values))),
            Kind::List(list) => Type::List(Box::new(list.item.stored_type(values))),
            Kind::Group(branches, _) => match &**branches {
                [only] => only.stored_type(values),
                _ => {
                    Type::Choice(branches.iter().map(|branch| branch.stored_type(values)).collect())
                }
            },
        }
    }
}

impl Branch {
    /// The terms that make up its value.
    pub(super) fn kept(&self) -> impl Iterator<Item = &Term> {
        self.terms.iter().filter(|term| term.is_kept())
    }

    pub(super) fn kept_positions(&self) -> impl Iterator<Item = usize> {
        (0..self.terms.len()).filter(|&position| self.terms[position].is_kept())
    }

    fn stored_type(&self, values: &Values) -> Type {
        Type::product(self.kept().map(|term| term.stored_type(values)).collect())
    }

    /// Its symbols as written. Only the names that change its value are shown.
    pub(super) fn text(&self) -> String {
        let word = |term: &Term| match &term.name {
            Some(name) if term.is_literal() => format!("{}[{}]", term.text, name.text),
            _ => term.text.to_string(),
        };
        match self.terms.as_slice() {
            [] => "%empty".to_owned(),
            terms => terms.iter().map(word).collect::<Vec<_>>().join(" "),
        }
    }
}
