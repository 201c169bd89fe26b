//! The textbook's rewritings. Unlike those of the core's `transform`, which must keep the order of
//! actions and never grow exponentially, they give just what a student gets by hand.

mod chomsky;
mod left_factor;
pub(super) mod left_recursion;
mod naming;
mod rules;
mod simplify;

pub(crate) use naming::{name_helpers, plain};
pub(crate) use rules::{Rules, in_order, show_rule};

use super::{Budget, Worked};
use crate::arguments::Rewriting;
use grammar_core::model::Grammar;

/// The rules after `rewriting`, with the steps that led to them.
pub(crate) fn rewrite<'a>(
    grammar: &Grammar,
    rewriting: Rewriting,
    budget: &'a Budget,
) -> Worked<Rules<'a>> {
    let mut rules = Rules::of(grammar, budget);
    match rewriting {
        Rewriting::Ebnf => {}
        Rewriting::LeftRecursion => left_recursion::remove(&mut rules)?,
        Rewriting::LeftFactor => left_factor::factor(&mut rules)?,
        Rewriting::Ll1 => {
            left_recursion::remove(&mut rules)?;
            left_factor::factor(&mut rules)?;
        }
        Rewriting::Cnf => chomsky::normalise(&mut rules)?,
    }
    Ok(rules)
}
