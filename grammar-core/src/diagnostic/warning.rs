//! Every kind of warning, and its wording.

use std::fmt;

/// Something that is probably a mistake, but does not stop the build.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "each variant's message, below, says what it and its fields are")]
pub enum Warning {
    NoPrecedence { name: String },
    UnusedRule { name: String },
    UnusedToken { name: String },
    IdlePrecedence { name: String },
    IdleShift { name: String },
    NeverReduced { production: String },
    UselessRule { rule: String },
    NotHonoured { feature: String, consequence: &'static str },
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoPrecedence { name } => {
                write!(
                    out,
                    "`{name}` has no precedence, so `%prec` leaves this alternative without one"
                )
            }
            Self::UnusedRule { name } => write!(out, "the rule `{name}` is never used"),
            Self::UnusedToken { name } => write!(out, "the token `{name}` is never used"),
            Self::IdlePrecedence { name } => {
                write!(out, "the precedence of {name} settles no conflict")
            }
            Self::IdleShift { name } => write!(out, "`%shift {name}` settles no conflict"),
            Self::NeverReduced { production } => {
                write!(out, "`{production}` is never reduced: every conflict is settled against it")
            }
            Self::UselessRule { rule } => {
                write!(out, "`{rule}` matches no input, so it is left out")
            }
            Self::NotHonoured { feature, consequence } => {
                write!(out, "`{feature}` is not supported: {consequence}")
            }
        }
    }
}
