//! Every kind of warning, and its wording.

use thiserror::Error;

/// Something that is probably a mistake, but does not stop the build.
#[derive(Clone, Debug, Error, PartialEq)]
#[expect(missing_docs, reason = "each variant's message says what it and its fields are")]
pub enum Warning {
    #[error("`{name}` has no precedence, so `%prec` leaves this alternative without one")]
    NoPrecedence { name: String },
    #[error("the rule `{name}` is never used")]
    UnusedRule { name: String },
    #[error("the token `{name}` is never used")]
    UnusedToken { name: String },
    #[error("the precedence of {name} settles no conflict")]
    IdlePrecedence { name: String },
    #[error("`%shift {name}` settles no conflict")]
    IdleShift { name: String },
    #[error("`%reduce {name}` settles no conflict")]
    IdleReduce { name: String },
    #[error("`{what}` has no effect: no input has two readings, since the parser never forks")]
    NeverForks { what: String },
    #[error("`{production}` is never reduced: every conflict is settled against it")]
    NeverReduced { production: String },
    #[error("`{rule}` matches no input, so it is left out")]
    UselessRule { rule: String },
    #[error("this comma counts as a space; for the token write `','`")]
    StrayComma,
    #[error("{what} is given twice, and the first holds")]
    Repeated { what: String },
    #[error("`{feature}` is not supported: {consequence}")]
    NotHonoured { feature: String, consequence: &'static str },
    #[error(
        "this changes only the action's own copy of `@$`: other actions see the span of the text \
         that the rule matched\n\
         help: write `let mut span = @$;` and change that"
    )]
    SpanIsACopy,
    #[error(
        "{literal} looks like a regex, but in a rule it is a literal, which matches only that very \
         text\n\
         help: declare `%token NAME = {literal};` and write `NAME` here"
    )]
    RegexAsLiteral { literal: String },
}
