//! A grammar as it was written. Front ends produce this tree, and keep whatever belongs to their
//! host language behind ids.

mod algorithm;
#[cfg(feature = "tools")]
pub mod bison;
mod lexical;
pub mod rust;

pub use algorithm::{Algorithm, Construction};
pub use lexical::{
    Definition, Finish, Lexical, Mode, ModeChange, Pattern, SnippetId, TokenDeclaration,
};

use crate::collections::id;
use crate::diagnostic::Origin;

id! {
    /// The code of an action.
    pub CodeId
}
id! {
    /// A Rust type. Types that are spelled alike share their id.
    pub TypeId
}
id! {
    /// The attributes, doc comments among them, of a rule or an alternative.
    pub AttributesId
}

/// A whole grammar.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    /// The place of faults that concern the whole grammar.
    pub origin: Origin,
    /// The keyword and the place of each declaration of a `grammar!`.
    pub declared: Vec<(String, Origin)>,
    /// A token before which a declaration can be added.
    pub declarations: Origin,
    /// The language that it is written in.
    pub dialect: Dialect,
    /// The parser's name, if it is given.
    pub name: Option<Name>,
    /// `%token` and `%skip`, in order.
    pub tokens: Vec<TokenDeclaration>,
    /// What else is declared about tokens.
    pub lexical: Lexical,
    /// The names of the parser's generic parameters, but for `'input`.
    pub generics: Vec<String>,
    /// The precedence declarations, loosest first.
    pub precedence: Vec<PrecedenceLevel>,
    /// The rules.
    pub rules: Vec<Rule>,
    /// `%start`.
    pub starts: Vec<Name>,
    /// `%type`.
    pub default_type: Option<Type>,
    /// `%spans`: the rules that it lists, where none means all.
    pub spans: Option<Vec<Name>>,
    /// The declarations that later passes read as they are.
    pub settings: Settings,
    /// Whether a declaration could not be read, which may be the cause of any conflict.
    pub has_broken_declaration: bool,
}

impl Grammar {
    /// The name of the generated parser.
    pub fn parser_name(&self) -> &str {
        self.name.as_ref().map_or("Parser", |name| &name.text)
    }
}

/// A language of grammars.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// That of `grammar!`.
    #[default]
    Macro,
    /// Bison's, which has no lexer and puts up with useless rules.
    Bison,
}

/// Declarations that hold one plain value.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// `%algorithm`.
    pub algorithm: Option<(Algorithm, Origin)>,
    /// `%keep_whitespace`.
    pub keep_whitespace: bool,
    /// `%expect`.
    pub expect: Option<Number>,
    /// `%expect_rr`.
    pub expect_rr: Option<Number>,
    /// `%max_depth`.
    pub max_depth: Option<Number>,
}

impl Settings {
    /// The algorithm in force.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm.map_or(Algorithm::Lr(Construction::Lalr), |(algorithm, _)| algorithm)
    }
}

/// A number in a declaration.
#[derive(Clone, Copy, Debug)]
pub struct Number {
    /// Its value.
    pub value: usize,
    /// Its place.
    pub origin: Origin,
}

/// An identifier.
#[derive(Clone, Debug)]
pub struct Name {
    /// Its text, without any `r#`.
    pub text: String,
    /// Its place.
    pub origin: Origin,
}

/// How operators of one level group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    /// `%left`.
    Left,
    /// `%right`.
    Right,
    /// `%nonassoc`: they do not chain.
    None,
    /// `%precedence`: it is not settled.
    Unspecified,
}

impl Associativity {
    /// The declaration's keyword.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Left => "%left",
            Self::Right => "%right",
            Self::None => "%nonassoc",
            Self::Unspecified => "%precedence",
        }
    }
}

/// One precedence declaration.
#[derive(Clone, Debug)]
pub struct PrecedenceLevel {
    /// Which declaration it is.
    pub associativity: Associativity,
    /// Its tokens.
    pub tokens: Vec<Atom>,
    /// The place of its keyword.
    pub keyword: Origin,
}

impl PrecedenceLevel {
    /// From its keyword to its last token.
    pub fn origin(&self) -> Origin {
        self.tokens.last().map_or(self.keyword, |last| self.keyword.to(last.origin()))
    }
}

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
    fn named(name: Name) -> Self {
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
    /// Its action.
    pub action: Option<Action>,
    /// The name after `=>`.
    pub variant: Option<Name>,
    /// Its attributes.
    pub attributes: Option<AttributesId>,
    /// The place of its symbols, or if it has none, of what stands next to it.
    pub origin: Origin,
}

/// One symbol of an alternative, however complex.
#[derive(Clone, Debug)]
pub struct Term {
    /// What it matches.
    pub kind: TermKind,
    /// The name in brackets.
    pub name: Option<Name>,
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
    /// Whether it ends in `i`.
    pub ignores_case: bool,
    /// How it is written, quotes included.
    pub spelling: String,
}

/// An action.
#[derive(Clone, Debug)]
pub struct Action {
    /// Its code.
    pub code: CodeId,
    /// What the code reads, each once.
    pub reads: Vec<(Read, Origin)>,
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

/// A Rust type, and as much of its structure as derived trees need.
#[derive(Clone, Debug)]
pub struct Type {
    /// Its code.
    pub id: TypeId,
    /// Its structure.
    pub outline: Outline,
    /// The identifiers and the lifetimes in it.
    pub mentions: Vec<String>,
}

#[cfg(feature = "tools")]
impl Type {
    /// `()`, whose code nothing looks up.
    fn unit() -> Self {
        Self { id: TypeId(0), outline: Outline::Tuple(Vec::new()), mentions: Vec::new() }
    }
}

/// The structure of a [`Type`], judged by its spelling.
#[derive(Clone, Debug)]
pub enum Outline {
    /// `&'input str`.
    Text,
    /// `Name` or `Name<'input>`.
    Name(String),
    /// `()`, or a tuple of two or more.
    Tuple(Vec<Type>),
    /// `Option<T>`.
    Option(Box<Type>),
    /// `Vec<T>`.
    List(Box<Type>),
    /// `Box<T>`.
    Boxed(Box<Type>),
    /// A reference or a standard container, which holds what it mentions behind a pointer.
    Pointer,
    /// Anything else.
    Other,
    /// A type that could not be read.
    Broken,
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
