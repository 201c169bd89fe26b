//! The working that a course asks for. Each algorithm is written as one does it by hand, and notes
//! its steps as it goes. The terminal and the report show the same notes.

mod budget;
pub(crate) mod derivation;
pub(crate) mod least_k;
pub(crate) mod lexer;
pub(crate) mod merges;
pub(crate) mod parse;
pub(crate) mod prefix;
pub(crate) mod rewrite;
pub(crate) mod rounds;
mod sheet;
pub(crate) mod symbols;

pub(crate) use budget::Budget;

use grammar_core::diagnostic::Limit;
use thiserror::Error;

pub(crate) type Worked<T = ()> = Result<T, WorkingFault>;

/// Why some working cannot be shown.
#[derive(Debug, Error)]
pub(crate) enum WorkingFault {
    #[error("this takes too long to work out: the limit is {most} steps")]
    TooManySteps { most: usize },
    #[error("the working is too long to show: the limit is {most} lines")]
    TooManyLines { most: usize },
    #[error("the calls nest too deeply to show: the limit is {most}")]
    TooDeep { most: usize },
    #[error("{0}")]
    PastLimit(Limit),
    #[error(
        "`{production}` is left-recursive: a top-down parser can call `{rule}` again and again \
         without reading a token; `grammar transform --step left-recursion --steps` removes that"
    )]
    LeftRecursion { rule: String, production: String },
    #[error("the grammar has no symbol at `{rest}`")]
    UnknownSymbol { rest: String },
    #[error("this is no viable prefix{proviso}: {place} can come {expected}, but not {found}")]
    NotViable { place: String, expected: String, found: String, proviso: &'static str },
    #[error("the lexer has no pattern for `{name}`; name one token")]
    NoPattern { name: String },
    #[error("handles belong to the rightmost derivation")]
    LeftmostHandles,
}

impl From<Limit> for WorkingFault {
    fn from(limit: Limit) -> Self {
        Self::PastLimit(limit)
    }
}
