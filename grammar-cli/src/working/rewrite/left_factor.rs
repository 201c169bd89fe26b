//! Left factoring: put off the choice between alternatives until they differ.
//!
//! ```text
//! A → α β | α γ | δ      becomes      A  → α A' | δ
//!                                     A' → β | γ
//! ```
//!
//! The longest common prefix goes first. Then no two alternatives of `A'` begin alike, and only
//! `A` needs another look.

use super::rules::{Alternative, Rules};
use crate::working::Worked;
use grammar_core::model::{RuleId, Symbol};
use std::cmp::Reverse;

pub(super) fn factor(rules: &mut Rules<'_>) -> Worked {
    for rule in rules.ids() {
        rules.set(rule, rules.get(rule).to_vec());
        rules.step(format!("Drop the alternatives that {} repeats", rules.name(rule)))?;
        while let Some(prefix) = longest_common_prefix(rules.get(rule)) {
            rules.budget.spend(rules.get(rule).len())?;
            factor_out(rules, rule, &prefix)?;
        }
    }
    Ok(())
}

/// The longest prefix that two alternatives share, and of several the earliest.
fn longest_common_prefix(alternatives: &[Alternative]) -> Option<Alternative> {
    // Once they are sorted, the two that share the most are neighbours.
    let mut sorted: Vec<_> = alternatives.iter().zip(0..).collect();
    sorted.sort();
    let shared = sorted.iter().zip(&sorted[1..]).map(|(&(left, one), &(right, other))| {
        let length = left.iter().zip(right).take_while(|(left, right)| left == right).count();
        (&left[..length], usize::min(one, other))
    });
    let (prefix, _) = shared.max_by_key(|&(prefix, position)| (prefix.len(), Reverse(position)))?;
    (!prefix.is_empty()).then(|| prefix.to_vec())
}

fn factor_out(rules: &mut Rules<'_>, rule: RuleId, prefix: &[Symbol]) -> Worked {
    let primed = rules.add_primed(rule);
    let mut kept = Vec::new();
    let mut rests = Vec::new();
    for alternative in rules.get(rule) {
        let Some(rest) = alternative.strip_prefix(prefix) else {
            kept.push(alternative.clone());
            continue;
        };
        // The factored alternative takes the place of the first that it stands for.
        if rests.is_empty() {
            kept.push(rules.join(prefix, &[Symbol::Rule(primed)])?);
        }
        rests.push(rest.to_vec());
    }
    // The empty one goes last, so a parser that takes the first that fits reads as far as it can.
    rests.sort_by_key(Vec::is_empty);
    rules.set(rule, kept);
    rules.set(primed, rests);
    rules.step(format!("Factor `{}` out of {}", rules.string(prefix), rules.name(rule)))
}
