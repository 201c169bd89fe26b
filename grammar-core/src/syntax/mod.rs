//! A grammar as it was written. The front ends of `grammar-reader` produce this tree, and keep
//! whatever belongs to their host language behind ids.

mod algorithm;
mod expression;
mod lexical;
mod printing;
mod rule;
mod types;
pub mod words;

pub use algorithm::{Algorithm, Construction};
pub use expression::{CharacterSet, Expression, Repeat};
pub use lexical::{
    Definition, Finish, Lexical, Mode, ModeChange, Pattern, SnippetId, TokenDeclaration,
};
pub use printing::{Gist, Printing};
pub use rule::{
    Action, Alternative, Atom, BUILT_IN_LISTS, BuiltInList, Literal, PlacedMark, Preference, Read,
    Repetition, Rule, Term, TermKind,
};
pub use types::{Generic, Mention, Outline, Type, TypeId, Usage};

use crate::collections::id;
use crate::diagnostic::Origin;

id! {
    /// The code of an action.
    pub CodeId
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
    /// How its productions are to be shown.
    pub notation: Notation,
    /// The parser's name, if it is given.
    pub name: Option<Name>,
    /// `%token` and `%skip`, in order.
    pub tokens: Vec<TokenDeclaration>,
    /// What else is declared about tokens.
    pub lexical: Lexical,
    /// The parser's generic parameters, but for `'input`.
    pub generics: Vec<Generic>,
    /// The names in the types of `%param` and `%error`.
    pub interface_mentions: Vec<Mention>,
    /// The precedence declarations, loosest first.
    pub precedence: Vec<PrecedenceLevel>,
    /// The rules.
    pub rules: Vec<Rule>,
    /// `%start`.
    pub starts: Vec<Name>,
    /// `%type`.
    pub default_type: Option<Type>,
    /// `%text`.
    pub text_type: Option<Type>,
    /// `%spans`: the rules that it lists, where none means all.
    pub spans: Option<Vec<Name>>,
    /// `%print`.
    pub printing: Printing,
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

    /// The types that are written for tokens and rules.
    pub fn written_types(&self) -> impl Iterator<Item = &Type> {
        let of_tokens = self.tokens.iter().map(|token| &token.value_type);
        let of_rules = self.rules.iter().map(|rule| &rule.value_type);
        let declared = [&self.default_type, &self.text_type, &self.lexical.external];
        of_tokens.chain(of_rules).chain(declared).flatten()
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

/// A way to write productions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    /// `list : list item | %empty`.
    #[default]
    Yacc,
    /// `L → L I | ε`, with this arrow.
    Course(&'static str),
}

impl Notation {
    /// What stands between a rule and its symbols.
    pub fn arrow(self) -> &'static str {
        if let Self::Course(arrow) = self { arrow } else { ":" }
    }

    /// The empty string.
    pub fn empty(self) -> &'static str {
        if self == Self::Yacc { "%empty" } else { "ε" }
    }

    /// The end of the input.
    pub fn end(self) -> &'static str {
        if self == Self::Yacc { "$end" } else { "$" }
    }
}

/// Declarations that hold one plain value.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// `%algorithm`.
    pub algorithm: Option<(Algorithm, Origin)>,
    /// `%keep_whitespace`.
    pub keep_whitespace: bool,
    /// Whether a Lex file has given the tokens of a Bison file their patterns.
    pub has_lex_file: bool,
    /// `%ambiguous`.
    pub ambiguous: Option<Origin>,
    /// `%arena`.
    pub arena: Option<Origin>,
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
