//! Rules and their alternatives, as written.

use super::{AttributesId, CodeId, Expression, Name, Type};
use crate::diagnostic::Origin;
use grammar_tables::marks::Mark;
use std::rc::Rc;

/// A rule or a template.
#[derive(Clone, Debug)]
pub struct Rule {
    /// Its name.
    pub name: Name,
    /// A template's parameters.
    pub parameters: Vec<Name>,
    /// What messages call it.
    pub label: Option<String>,
    /// The type after `->`.
    pub value_type: Option<Type>,
    /// Whether it is `%inline`.
    pub is_inline: bool,
    /// Its attributes.
    pub attributes: Option<AttributesId>,
    /// Its alternatives.
    pub alternatives: Vec<Alternative>,
    /// Whether a part of it could not be read.
    pub is_broken: bool,
}

impl Rule {
    /// A rule with nothing but its name.
    pub fn named(name: Name) -> Self {
        Self {
            name,
            parameters: Vec::new(),
            label: None,
            value_type: None,
            is_inline: false,
            attributes: None,
            alternatives: Vec::new(),
            is_broken: false,
        }
    }
}

/// An alternative of a rule or of a group.
#[derive(Clone, Debug, Default)]
pub struct Alternative {
    /// Its symbols.
    pub terms: Vec<Term>,
    /// The token after `%prec`.
    pub precedence: Option<Atom>,
    /// The tokens after `%shift`.
    pub shifts: Vec<Atom>,
    /// The tokens after `%reduce`.
    pub reduces: Vec<Atom>,
    /// `%prefer` or `%avoid`, with its place.
    pub preference: Option<(Preference, Origin)>,
    /// Its action.
    pub action: Option<Action>,
    /// The name after `=>`.
    pub variant: Option<Name>,
    /// Its attributes.
    pub attributes: Option<AttributesId>,
    /// The place of its symbols, or if it has none, of what stands next to it.
    pub origin: Origin,
}

/// What a use of an alternative adds to the score of a reading. `%avoid` makes it negative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Preference(pub i32);

impl std::iter::Sum for Preference {
    fn sum<Parts: Iterator<Item = Self>>(parts: Parts) -> Self {
        Self(parts.fold(0, |sum, part| sum.saturating_add(part.0)))
    }
}

impl std::fmt::Display for Preference {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(if self.0 < 0 { "%avoid" } else { "%prefer" })?;
        match self.0.unsigned_abs() {
            1 => Ok(()),
            amount => write!(out, " {amount}"),
        }
    }
}

/// One symbol of an alternative, however complex.
#[derive(Clone, Debug)]
pub struct Term {
    /// What it matches.
    pub kind: TermKind,
    /// The name in brackets.
    pub name: Option<Name>,
    /// The marks before it.
    pub marks: Vec<PlacedMark>,
    /// Its place, without the marks.
    pub origin: Origin,
}

impl Term {
    /// A term with no name and no marks.
    pub fn plain(kind: TermKind, origin: Origin) -> Self {
        Self { kind, name: None, marks: Vec::new(), origin }
    }
}

impl From<Atom> for Term {
    fn from(atom: Atom) -> Self {
        let origin = atom.origin();
        Self::plain(TermKind::Atom(atom), origin)
    }
}

/// A mark, such as `@scope`.
#[derive(Clone, Debug)]
pub struct PlacedMark {
    /// What it says.
    pub mark: Mark<Rc<str>>,
    /// Its place.
    pub origin: Origin,
}

/// The forms of a [`Term`].
#[derive(Clone, Debug)]
pub enum TermKind {
    /// A name or a literal.
    Atom(Atom),
    /// A template with its arguments.
    Call(Name, Vec<Term>),
    /// Alternatives in parentheses.
    Group(Vec<Alternative>),
    /// `x?`, `x*` or `x+`.
    Repeat(Box<Term>, Repetition),
}

/// A postfix operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repetition {
    /// `?`
    Optional,
    /// `*`
    ZeroOrMore,
    /// `+`
    OneOrMore,
}

/// A symbol that is written as one word.
#[derive(Clone, Debug)]
pub enum Atom {
    /// A rule or a named token.
    Name(Name),
    /// A token that is its own text.
    Literal(Literal, Origin),
}

impl Atom {
    /// How it is written.
    pub fn spelling(&self) -> &str {
        match self {
            Self::Name(name) => &name.text,
            Self::Literal(literal, _) => &literal.spelling,
        }
    }

    /// Its place.
    pub fn origin(&self) -> Origin {
        match self {
            Self::Name(name) => name.origin,
            Self::Literal(_, origin) => *origin,
        }
    }
}

/// A literal token.
#[derive(Clone, Debug)]
pub struct Literal {
    /// The text that it matches.
    pub text: String,
    /// If it ends in `i`, what matches that text in any case.
    pub in_any_case: Option<Rc<Expression>>,
    /// How it is written, quotes included.
    pub spelling: String,
}

impl Literal {
    /// Whether it ends in `i`.
    pub fn ignores_case(&self) -> bool {
        self.in_any_case.is_some()
    }
}

/// An action.
#[derive(Clone, Debug)]
pub struct Action {
    /// Its code.
    pub code: CodeId,
    /// What the code reads, each once.
    pub reads: Vec<(Read, Origin)>,
    /// Whether it plainly ends in the standard `String`.
    pub gives_string: bool,
}

/// A value or a span that an action reads. Symbols count from 0, and a token's text is symbol 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Read {
    /// `$1` or `$name`.
    Value(usize),
    /// `@1` or `@name`.
    Span(usize),
    /// `@$`.
    WholeSpan,
}

/// A built-in template: a list with separators.
#[derive(Clone, Copy, Debug)]
pub struct BuiltInList {
    /// Its name.
    pub name: &'static str,
    /// Whether it can have no item.
    pub may_be_empty: bool,
    /// Whether a separator can follow the last item.
    pub allows_trailing: bool,
}

/// All the built-in templates.
pub const BUILT_IN_LISTS: [BuiltInList; 4] = [
    BuiltInList { name: "list", may_be_empty: true, allows_trailing: false },
    BuiltInList { name: "list1", may_be_empty: false, allows_trailing: false },
    BuiltInList { name: "list_trailing", may_be_empty: true, allows_trailing: true },
    BuiltInList { name: "list1_trailing", may_be_empty: false, allows_trailing: true },
];
