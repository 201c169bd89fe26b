//! How each production computes its value.
//!
//! Expanding sugar composes these small expressions, so the macro needs to know no sugar.

use super::{ProductionId, RuleId, Symbol, TerminalId, Type, VariantId};
use crate::collections::{IdVec, id};
use crate::diagnostic::Origin;
use crate::syntax::{AttributesId, CodeId, Read};
use std::ops::Range;

id! {
    /// An action with its types. A template's code is one action for each instance.
    pub ActionId
}

id! {
    /// A [`Coercion`].
    pub CoercionId
}

/// What a grammar computes.
#[derive(Clone, Debug, Default)]
pub struct Values {
    /// The type of `%text`, if it is given.
    pub text_type: Option<Type>,
    /// The type of each terminal.
    pub terminal_types: IdVec<TerminalId, Type>,
    /// The action of each terminal.
    pub terminal_actions: IdVec<TerminalId, Option<ActionId>>,
    /// The type of each rule.
    pub rule_types: IdVec<RuleId, Type>,
    /// The recipe of each production.
    pub recipes: IdVec<ProductionId, Recipe>,
    /// The actions.
    pub actions: IdVec<ActionId, Action>,
    /// The values that are passed on under a type that is spelled differently.
    pub coercions: IdVec<CoercionId, Coercion>,
}

impl Values {
    /// The type of `symbol`.
    pub fn type_of(&self, symbol: Symbol) -> &Type {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminal_types[terminal],
            Symbol::Rule(rule) => &self.rule_types[rule],
        }
    }
}

/// An action, as a function.
#[derive(Clone, Debug)]
pub struct Action {
    /// Its body.
    pub code: CodeId,
    /// Its parameters.
    pub reads: Vec<(Read, Origin, Type)>,
    /// What it returns.
    pub result: Type,
    /// The attributes of its rule and of its alternative.
    pub attributes: Vec<AttributesId>,
}

/// A value that is passed on, where only Rust can tell whether the types agree.
#[derive(Clone, Debug)]
pub struct Coercion {
    /// The symbol's type.
    pub from: Type,
    /// The rule's type.
    pub to: Type,
    /// The symbol, which is blamed if they do not.
    pub origin: Origin,
}

/// How a production computes its value: actions in order, then an expression.
#[derive(Clone, Debug, PartialEq)]
pub struct Recipe {
    /// The actions, which run even if nothing reads their values.
    pub calls: Vec<Call>,
    /// The value.
    pub result: Build,
}

/// A call of an action.
#[derive(Clone, Debug, PartialEq)]
pub struct Call {
    /// The action.
    pub action: ActionId,
    /// One for each of its reads.
    pub arguments: Vec<Build>,
    /// The symbols that its errors are about.
    pub symbols: Range<usize>,
}

/// An expression without effects. Each value is used at most once.
#[derive(Clone, Debug, PartialEq)]
pub enum Build {
    /// The value of the symbol at this position.
    Value(usize),
    /// One of the values that the tail rule at this position carries.
    Carried {
        /// The tail rule's position.
        position: usize,
        /// The value's place in its tuple.
        index: usize,
    },
    /// The span of the symbols at these positions.
    Span(Range<usize>),
    /// What the call at this index returned.
    Outcome(usize),
    /// A constant text.
    Text(String),
    /// `true` or `false`.
    Bool(bool),
    /// `Some` or `None`.
    Option(Option<Box<Build>>),
    /// An empty list.
    EmptyList,
    /// An empty list in an arena.
    EmptySlice,
    /// A list with one more item.
    Push(Box<Build>, Box<Build>),
    /// A tuple, where one value stands for itself.
    Tuple(Vec<Build>),
    /// A value of a [`Type::Choice`].
    Branch {
        /// Which alternative matched.
        index: usize,
        /// How many there are.
        count: usize,
        /// Its value.
        value: Box<Build>,
    },
    /// A value of a derived type, from its fields.
    Node(VariantId, Vec<Build>),
    /// A value in another form.
    Convert(Box<Build>, Conversion),
}

/// A function from one form of a value to another.
#[derive(Clone, Debug, PartialEq)]
pub enum Conversion {
    /// The value as it is.
    Keep,
    /// The value in a box, or under `%arena` in the arena.
    Boxed,
    /// Converts the content of a box, and moves it into the arena.
    Reference(Box<Conversion>),
    /// Converts the items of a list, and moves them into the arena.
    Slice(Box<Conversion>),
    /// A `&str` as the type of `%text`.
    ToText,
    /// This text, whatever the value.
    Text(String),
    /// The value under its rule's type.
    Coerce(CoercionId),
    /// The first conversion, and then the second.
    Both(Box<[Conversion; 2]>),
    /// Converts the content of an `Option`.
    Option(Box<Conversion>),
    /// Converts the items of a list.
    List(Box<Conversion>),
    /// Converts each alternative of a [`Type::Choice`] to one common type.
    Choice(Vec<Conversion>),
    /// Converts or drops each part of a tuple, and makes a variant or else a tuple of the rest.
    Parts(Vec<Option<Conversion>>, Option<VariantId>),
}

impl Conversion {
    /// This conversion, and then `next`.
    pub(crate) fn then(self, next: Self) -> Self {
        match (self, next) {
            (Self::Keep, only) | (only, Self::Keep) => only,
            (first, next) => Self::Both(Box::new([first, next])),
        }
    }
}

impl Build {
    /// `()`.
    pub const UNIT: Self = Self::Tuple(Vec::new());

    /// The expressions directly inside this one.
    pub fn operands(&self) -> Vec<&Self> {
        match self {
            Self::Option(Some(value)) | Self::Branch { value, .. } | Self::Convert(value, _) => {
                vec![value]
            }
            Self::Push(list, item) => vec![list, item],
            Self::Tuple(parts) | Self::Node(_, parts) => parts.iter().collect(),
            _ => Vec::new(),
        }
    }

    /// Calls `visit` on this expression and on all those inside it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        self.operands().into_iter().for_each(|operand| operand.walk(visit));
    }

    /// This expression with `replace` applied to everything that refers to the production.
    pub(crate) fn substituted(&self, replace: &mut impl FnMut(&Self) -> Self) -> Self {
        let mut inner = |value: &Self| value.substituted(replace);
        match self {
            Self::Value(_) | Self::Carried { .. } | Self::Span(_) | Self::Outcome(_) => {
                replace(self)
            }
            Self::Text(_) | Self::Bool(_) | Self::Option(None) => self.clone(),
            Self::EmptyList | Self::EmptySlice => self.clone(),
            Self::Option(Some(value)) => Self::Option(Some(Box::new(inner(value)))),
            Self::Push(list, item) => Self::Push(Box::new(inner(list)), Box::new(inner(item))),
            Self::Tuple(parts) => Self::Tuple(parts.iter().map(inner).collect()),
            Self::Node(variant, fields) => Self::Node(*variant, fields.iter().map(inner).collect()),
            &Self::Branch { index, count, ref value } => {
                Self::Branch { index, count, value: Box::new(inner(value)) }
            }
            Self::Convert(value, conversion) => inner(value).converted(conversion),
        }
    }

    /// Several values together, where one value stands for itself.
    pub(crate) fn product(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::Tuple(parts) }
    }

    /// Applies `conversion` now as far as the value's form is known. That saves work at run time,
    /// and Rust could not infer the full type of a `None` or a branch that is only taken apart.
    pub fn converted(self, conversion: &Conversion) -> Self {
        match (self, conversion) {
            (value, Conversion::Keep) => value,
            (value, Conversion::Both(steps)) => value.converted(&steps[0]).converted(&steps[1]),
            (_, Conversion::Text(text)) => Self::Text(text.clone()),
            (Self::EmptyList, Conversion::List(_)) => Self::EmptyList,
            (Self::EmptyList, Conversion::Slice(_)) => Self::EmptySlice,
            (Self::Option(value), Conversion::Option(inner)) => {
                Self::Option(value.map(|value| Box::new(value.converted(inner))))
            }
            (Self::Branch { index, value, .. }, Conversion::Choice(arms)) => {
                value.converted(&arms[index])
            }
            (value, Conversion::Parts(parts, variant)) if parts.len() == 1 => {
                Self::reassembled(vec![value], parts, *variant)
            }
            (Self::Tuple(values), Conversion::Parts(parts, variant)) => {
                Self::reassembled(values, parts, *variant)
            }
            (value, conversion) => Self::Convert(Box::new(value), conversion.clone()),
        }
    }

    fn reassembled(
        values: Vec<Self>,
        parts: &[Option<Conversion>],
        variant: Option<VariantId>,
    ) -> Self {
        let kept = values.into_iter().zip(parts);
        let kept: Vec<_> =
            kept.filter_map(|(value, part)| Some(value.converted(part.as_ref()?))).collect();
        match variant {
            Some(variant) => Self::Node(variant, kept),
            None => Self::product(kept),
        }
    }
}

impl From<Build> for Recipe {
    fn from(result: Build) -> Self {
        Self { calls: Vec::new(), result }
    }
}
