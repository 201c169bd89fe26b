//! Every kind of fault, and its wording.

use super::{ConflictReport, Limit, PredictionReport, Warning};
use std::fmt;

/// Something that is wrong with a grammar. Symbols are spelled as the grammar writes them.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "each variant's message, below, says what it and its fields are")]
pub enum Fault {
    Expected {
        what: &'static str,
        found: String,
    },
    UnknownDeclaration {
        name: String,
        suggestion: Option<String>,
    },
    Repeated {
        what: String,
    },
    Misplaced {
        what: &'static str,
        place: &'static str,
    },
    InvalidType {
        what: &'static str,
        found: String,
    },
    Unclosed {
        what: &'static str,
    },
    NoRules,
    PastLimit(Limit),

    Undefined {
        name: String,
        suggestion: Option<String>,
    },
    DefinedTwice {
        name: String,
    },
    ReservedName,
    NoPattern {
        name: String,
    },

    NotAToken {
        name: String,
    },
    NotAnEntry {
        name: String,
    },
    EmptyLiteral,
    UndefinedFragment {
        name: String,
        suggestion: Option<String>,
    },
    UndefinedMode {
        name: String,
        suggestion: Option<String>,
    },
    NoRustPattern {
        name: String,
    },
    WrongSample {
        name: String,
        text: String,
    },
    HidesLineBreak,

    NoSuchPosition {
        reference: String,
        symbols: usize,
    },
    NoSuchName {
        reference: String,
        suggestion: Option<String>,
    },
    AmbiguousName {
        reference: String,
    },
    NeedsAction {
        rule: String,
        candidates: usize,
    },
    TokenNeedsAction {
        name: String,
    },

    WrongArguments {
        name: String,
        takes: usize,
        given: usize,
    },
    EndlessTemplate {
        name: String,
    },
    RecursiveInline {
        name: String,
    },
    VariantInTypedRule {
        rule: String,
    },
    NameClash {
        what: &'static str,
        name: String,
        remedy: &'static str,
    },
    VariantsDiffer {
        name: String,
    },
    UnusableName {
        name: String,
    },
    NotDerived {
        name: String,
    },

    InvalidPattern {
        reason: String,
    },
    MatchesEmpty {
        name: String,
    },
    MatchesNothing {
        name: String,
    },
    NeverWins {
        name: String,
        winner: String,
        text: String,
    },

    DerivesNothing {
        rule: String,
    },
    Cycle {
        rule: String,
        productions: Vec<String>,
    },
    RepeatsEmpty {
        repetition: String,
    },
    Conflict(Box<ConflictReport>),
    Prediction(Box<PredictionReport>),
    MoreConflicts {
        count: usize,
    },
    Warning(Warning),
    UnmetExpectation {
        declaration: &'static str,
        kind: &'static str,
        expected: usize,
        found: usize,
    },
}

impl Fault {
    pub(crate) fn unmet_expectation(has_shift: bool, expected: usize, found: usize) -> Self {
        let (declaration, kind) =
            if has_shift { ("%expect", "shift/reduce") } else { ("%expect_rr", "reduce/reduce") };
        Self::UnmetExpectation { declaration, kind, expected, found }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Expected { what, found } => write!(out, "expected {what}, found {found}"),
            Self::UnknownDeclaration { name, suggestion } => {
                write!(out, "unknown declaration `{name}`{}", hint(suggestion))
            }
            Self::Repeated { what } => write!(out, "{what} is given more than once"),
            Self::Misplaced { what, place } => write!(out, "{what} {place}"),
            Self::InvalidType { what, found } => {
                write!(out, "invalid type: expected {what}, found {found}")
            }
            Self::Unclosed { what } => write!(out, "this {what} is never closed"),
            Self::NoRules => write!(out, "a grammar needs a rule, such as `greeting : \"hi\" ;`"),
            Self::PastLimit(limit) => limit.fmt(out),

            Self::Undefined { name, suggestion } => {
                write!(out, "no rule or token is named `{name}`{}", hint(suggestion))
            }
            Self::DefinedTwice { name } => write!(out, "`{name}` is defined twice"),
            Self::ReservedName => {
                write!(out, "`error` is the built-in error token; pick another name")
            }
            Self::NoPattern { name } => {
                write!(out, "`{name}` matches no text; declare it as `%token {name} = r\"…\";`")
            }
            Self::NotAToken { name } => {
                write!(out, "`{name}` is a rule, and only tokens have a precedence")
            }
            Self::NotAnEntry { name } => {
                write!(
                    out,
                    "a parse cannot start at `{name}`: that takes a rule without parameters"
                )
            }
            Self::UndefinedFragment { name, suggestion } => {
                write!(out, "no earlier `%fragment` is named `{name}`{}", hint(suggestion))
            }
            Self::UndefinedMode { name, suggestion } => {
                write!(out, "no `%mode` is named `{name}`{}", hint(suggestion))
            }
            Self::NoRustPattern { name } => {
                write!(out, "say which of your tokens this is: `%token {name} = PATTERN;`")
            }
            Self::WrongSample { name, text } => {
                write!(out, "`{name}` does not match the sample {text:?}")
            }
            Self::HidesLineBreak => write!(
                out,
                "this matches a line break together with blank space, which hides it from `%indent`"
            ),
            Self::EmptyLiteral => {
                write!(out, "a token cannot be empty; for an empty alternative write `%empty`")
            }

            Self::NoSuchPosition { reference, symbols } => write!(
                out,
                "there is no `{reference}`: this alternative has {}, counted from 1",
                count(*symbols, "symbol")
            ),
            Self::NoSuchName { reference, suggestion } => {
                write!(out, "`{reference}` names nothing here{}", hint(suggestion))
            }
            Self::AmbiguousName { reference } => write!(
                out,
                "`{reference}` could mean several symbols; give one a name of its own with `[name]`"
            ),
            Self::NeedsAction { rule, candidates } => write!(
                out,
                "this alternative needs an action: `{rule}` has a type, and there {} to pass on",
                match candidates {
                    0 => "is no one value".to_owned(),
                    _ => format!("are {candidates} values"),
                }
            ),
            Self::TokenNeedsAction { name } => {
                write!(
                    out,
                    "`{name}` has a type, so it needs an action such as `{{ $text.parse()? }}`"
                )
            }

            Self::WrongArguments { name, takes, given } => {
                write!(out, "`{name}` takes {}, not {given}", count(*takes, "argument"))
            }
            Self::EndlessTemplate { name } => write!(
                out,
                "the template `{name}` expands for ever: it uses itself with ever larger arguments"
            ),
            Self::RecursiveInline { name } => {
                write!(out, "`{name}` cannot be `%inline`, because it contains itself")
            }
            Self::VariantInTypedRule { rule } => {
                write!(out, "`=>` names a variant of a derived type, but `{rule}` has its own type")
            }
            Self::NameClash { what, name, remedy } => {
                write!(out, "two {what} would be named `{name}`; {remedy}")
            }
            Self::VariantsDiffer { name } => {
                write!(out, "an earlier alternative builds `{name}` too, but with other fields")
            }
            Self::UnusableName { name } => {
                write!(out, "Rust does not allow the name `{name}` here")
            }
            Self::NotDerived { name } => write!(out, "`{name}` is not a rule with a derived type"),

            Self::InvalidPattern { reason } => write!(out, "invalid pattern: {reason}"),
            Self::MatchesEmpty { name } => write!(
                out,
                "the pattern of {name} matches the empty string, so the lexer would never advance"
            ),
            Self::MatchesNothing { name } => write!(out, "the pattern of {name} matches no text"),

            Self::NeverWins { name, winner, text } => write!(
                out,
                "`{name}` can never win: {text:?} matches it, but goes to `{winner}`, and so it is with all its texts\n\
                 help: of two matches that are equally long, a literal wins, and else the earlier pattern"
            ),

            Self::DerivesNothing { rule } => write!(
                out,
                "`{rule}` matches no input: each of its alternatives leads back to it, so add one that ends"
            ),
            Self::Cycle { rule, productions } => {
                write!(
                    out,
                    "`{rule}` derives itself and nothing else, so some input has endless parses"
                )?;
                productions.iter().try_for_each(|production| write!(out, "\n  {production}"))
            }
            Self::RepeatsEmpty { repetition } => write!(
                out,
                "`{repetition}` repeats something that can be empty, so some input has endless parses"
            ),
            Self::Conflict(report) => out.write_str(&report.heading()),
            Self::MoreConflicts { count: number } => write!(
                out,
                "the grammar has {} too; `grammar explain` shows all",
                count(*number, "other conflict")
            ),
            Self::Prediction(report) => report.fmt(out),
            Self::Warning(warning) => warning.fmt(out),
            Self::UnmetExpectation { declaration, kind, expected, found } => write!(
                out,
                "the grammar has {}, but `{declaration}` says {expected}",
                count(*found, &format!("{kind} conflict"))
            ),
        }
    }
}

fn hint(suggestion: &Option<String>) -> String {
    suggestion.as_ref().map(|name| format!("; did you mean `{name}`?")).unwrap_or_default()
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
