//! Every kind of warning, and its wording.

use std::fmt;

/// Something that is probably a mistake, but does not stop the build.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "each variant's message, below, says what it and its fields are")]
pub enum Warning {
    NoPrecedence { name: String },
    UselessRule { rule: String },
    NotHonoured { feature: String, consequence: &'static str },
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoPrecedence { name } => {
                write!(out, "`{name}` has no precedence, so `%prec` leaves this alternative without one")
            }
            Self::UselessRule { rule } => write!(out, "`{rule}` matches no input, so it is left out"),
            Self::NotHonoured { feature, consequence } => {
                write!(out, "`{feature}` is not supported: {consequence}")
            }
        }
    }
}
