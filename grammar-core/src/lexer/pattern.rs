//! What a pattern must be to serve as a token or as a context.

use crate::diagnostic::{Fault, Limit};
use crate::limits;
use crate::syntax::{Expression, Pattern};
use std::rc::Rc;

pub(super) fn as_token(pattern: &Pattern, name: &str) -> Result<Rc<Expression>, Fault> {
    let expression = pattern.expression.clone()?;
    let name = format!("`{name}`");
    match expression.matches_empty() {
        Some(true) => Err(Fault::MatchesEmpty { name }),
        Some(false) => Ok(expression),
        None => Err(Fault::MatchesNothing { name }),
    }
}

pub(super) fn as_context(pattern: &Pattern) -> Result<Rc<Expression>, Fault> {
    let expression = as_token(pattern, "/")?;
    if expression.longest() > limits::CONTEXT_LENGTH {
        return Err(Fault::PastLimit(Limit::ContextLength));
    }
    Ok(expression)
}
