//! Every kind of fault, and its wording.

use super::{ConflictReport, Limit, PredictionReport, Warning};
use thiserror::Error;

/// Something that is wrong with a grammar. Symbols are spelled as the grammar writes them.
#[derive(Clone, Debug, Error, PartialEq)]
#[expect(missing_docs, reason = "each variant's message says what it and its fields are")]
pub enum Fault {
    // Reading.
    #[error("expected {what}, found {found}")]
    Expected { what: &'static str, found: String },
    #[error("unknown declaration `{name}`{}", hint(.suggestion))]
    UnknownDeclaration { name: String, suggestion: Option<String> },
    #[error("unknown {what} `{name}`; {advice}")]
    UnknownWord { what: &'static str, name: String, advice: String },
    #[error("{what} is given more than once")]
    Repeated { what: String },
    #[error("{what} {place}")]
    Misplaced { what: &'static str, place: &'static str },
    #[error("invalid {what}: {reason}")]
    InvalidRust { what: &'static str, reason: String },
    #[error("this {what} is never closed")]
    Unclosed { what: &'static str },
    #[error("a grammar needs a rule, such as `greeting : \"hi\" ;`")]
    NoRules,
    #[error(transparent)]
    PastLimit(Limit),

    // Names.
    #[error("no `@define` is in the namespace `{name}`{}", hint(.suggestion))]
    UndefinedNamespace { name: String, suggestion: Option<String> },
    #[error("no rule or token is named `{name}`{}", hint(.suggestion))]
    Undefined { name: String, suggestion: Option<String> },
    #[error("`{name}` is defined twice")]
    DefinedTwice { name: String },
    #[error("`error` is the built-in error token; pick another name")]
    ReservedName,
    #[error("`{name}` matches no text; declare it as `%token {name} = r\"…\";`")]
    NoPattern { name: String },
    #[error("`{name}` is a rule, and only tokens have a precedence")]
    NotAToken { name: String },
    #[error("a parse cannot start at `{name}`: that takes a rule without parameters")]
    NotAnEntry { name: String },
    #[error("a token cannot be empty; for an empty alternative write `%empty`")]
    EmptyLiteral,
    #[error("no earlier `%fragment` is named `{name}`{}", hint(.suggestion))]
    UndefinedFragment { name: String, suggestion: Option<String> },
    #[error("no `%mode` is named `{name}`{}", hint(.suggestion))]
    UndefinedMode { name: String, suggestion: Option<String> },
    #[error("say which of your tokens this is: `%token {name} = PATTERN;`")]
    NoRustPattern { name: String },

    // Actions.
    #[error(
        "there is no `{reference}`: this alternative has {}, counted from 1",
        count(*.symbols, "symbol")
    )]
    NoSuchPosition { reference: String, symbols: usize },
    #[error("`{reference}` names nothing here{}", hint(.suggestion))]
    NoSuchName { reference: String, suggestion: Option<String> },
    #[error("`{reference}` could mean several symbols; give one a name of its own with `[name]`")]
    AmbiguousName { reference: String },
    #[error(
        "this alternative needs an action: `{rule}` has a type, and there {} to pass on",
        values(*.candidates)
    )]
    NeedsAction { rule: String, candidates: usize },
    #[error("`{name}` has a type, so it needs an action such as `{{ $text.parse()? }}`")]
    TokenNeedsAction { name: String },
    #[error(
        "changing `@$` has no effect: a rule's span is always that of the text that it matched\n\
         help: to pass another span on, make it a part of the rule's value"
    )]
    SpanAssigned,

    // Templates and derived types.
    #[error("`{name}` takes {}, not {given}", count(*.takes, "argument"))]
    WrongArguments { name: String, takes: usize, given: usize },
    #[error("the template `{name}` expands for ever: it uses itself with ever larger arguments")]
    EndlessTemplate { name: String },
    #[error("`{name}` cannot be `%inline`, because it contains itself")]
    RecursiveInline { name: String },
    #[error("`=>` names a variant of a derived enum, but the type of `{rule}` is none")]
    VariantInTypedRule { rule: String },
    #[error("two {what} would be named `{name}`; {remedy}")]
    NameClash { what: &'static str, name: String, remedy: &'static str },
    #[error(
        "the rule `{rule}` derives a type `{name}`, which hides the standard `{name}` that this \
         grammar uses\n\
         help: rename the rule, or write `{path}` for the standard type"
    )]
    HidesStandardType { rule: String, name: &'static str, path: &'static str },
    #[error(
        "{origin} derives a type `{name}`, and the parser has a generic parameter of that name\n\
         help: rename one of the two"
    )]
    HidesGenericParameter { origin: String, name: String },
    #[error("an earlier alternative builds `{name}` too, but with other fields")]
    VariantsDiffer { name: String },
    #[error("Rust does not allow the name `{name}` here")]
    UnusableName { name: String },
    #[error("`{name}` is not a rule with a derived type")]
    NotDerived { name: String },

    // The lexer.
    #[error("invalid pattern: {reason}")]
    InvalidPattern { reason: String },
    #[error("the pattern of {name} matches the empty string, so the lexer would never advance")]
    MatchesEmpty { name: String },
    #[error("the pattern of {name} matches no text")]
    MatchesNothing { name: String },
    #[error(
        "`{name}` can never win: {text:?} matches it, but goes to `{winner}`, and so it is with \
         all its texts\n\
         help: of two matches that are equally long, a literal wins, and else the earlier pattern\
         {remedy}"
    )]
    NeverWins { name: String, winner: String, text: String, remedy: Remedy },
    #[error("`{name}` does not match the sample {text:?}")]
    WrongSample { name: String, text: String },
    #[error("this matches a line break together with blank space, which hides it from `%indent`")]
    HidesLineBreak,

    // The parser.
    #[error("`{keyword}` is about the readings that `%algorithm glr` follows; declare that too")]
    NeedsGlr { keyword: &'static str },
    #[error("this alternative has both `%shift` and `%reduce` for {name}")]
    ShiftsAndReduces { name: String },
    #[error(
        "`{rule}` matches no input: each of its alternatives leads back to it, so add one that ends"
    )]
    DerivesNothing { rule: String },
    #[error(
        "`{rule}` derives itself and nothing else, so some input has endless parses\n  {}",
        .productions.join("\n  ")
    )]
    Cycle { rule: String, productions: Vec<String> },
    #[error("`{repetition}` repeats something that can be empty, so some input has endless parses")]
    RepeatsEmpty { repetition: String },
    #[error("{}", .0.heading())]
    Conflict(Box<ConflictReport>),
    #[error("{0}")]
    Prediction(Box<PredictionReport>),
    #[error(
        "the grammar has {} too; `grammar explain` shows all",
        self::count(*.count, "other conflict")
    )]
    MoreConflicts { count: usize },
    #[error(
        "the grammar has {}, but `{declaration}` says {expected}",
        count(*.found, &format!("{kind} conflict"))
    )]
    UnmetExpectation {
        declaration: &'static str,
        kind: &'static str,
        expected: usize,
        found: usize,
    },

    // Printing.
    #[error(
        "`%print` cannot undo the action of `{rule}`\nhelp: let the rule derive its type, or name a \
        function that gives its text: `%print {rule} = function;`"
    )]
    ActionNotUndone { rule: String },
    #[error(
        "`%print` has no text for `{name}`, since the tree does not keep it\nhelp: say what to \
        print with `%sample {name} \"…\";`"
    )]
    TokenNotKept { name: String },

    #[error(transparent)]
    Warning(Warning),
}

impl Fault {
    pub(crate) fn unmet_expectation(has_shift: bool, expected: usize, found: usize) -> Self {
        let (declaration, kind) =
            if has_shift { ("%expect", "shift/reduce") } else { ("%expect_rr", "reduce/reduce") };
        Self::UnmetExpectation { declaration, kind, expected, found }
    }
}

fn hint(suggestion: &Option<String>) -> String {
    suggestion.as_ref().map(|name| format!("; did you mean `{name}`?")).unwrap_or_default()
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn values(candidates: usize) -> String {
    match candidates {
        0 => "is no one value".to_owned(),
        _ => format!("are {candidates} values"),
    }
}

/// What would let a pattern win that never does. It displays as a further line of that message.
#[derive(Clone, Debug, Error, PartialEq)]
pub enum Remedy {
    /// To make these tokens contextual.
    #[error(
        "\nhelp: the parser never has to choose between them, so add `%contextual {};`",
        .0.join(" ")
    )]
    Contextual(Vec<String>),
    /// To put it before this pattern.
    #[error("\nhelp: declare it before `{0}`, which then loses the texts that both match")]
    DeclareBefore(String),
    /// Neither of those.
    #[error("")]
    Unknown,
}
