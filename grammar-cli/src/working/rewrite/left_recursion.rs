//! Removing left recursion by ordered substitution (Paull's algorithm).
//!
//! Take the rules in order. Where one begins with an earlier rule, put in that rule's alternatives.
//! All the recursion through earlier rules is then immediate, and becomes a loop on the right:
//!
//! ```text
//! A → A α | β      becomes      A  → β A'
//!                               A' → α A' | ε
//! ```
//!
//! An earlier rule that cannot lead back is no part of any recursion, so it is left in place.

use super::rules::Rules;
use super::simplify;
use crate::working::{Budget, Worked};
use grammar_core::analysis::{Nullable, is_left_recursive, reachable_productions};
use grammar_core::model::{Grammar, ProductionId, RuleId, RuleKind, Symbol};
use std::collections::HashSet;

pub(super) fn remove(rules: &mut Rules<'_>) -> Worked {
    let untouched = rules.clone();
    substitute_in_order(rules)?;
    // The algorithm is only sure to work without empty alternatives and cycles. It mostly works
    // with them too, and removing them changes much, so that is the second attempt.
    if is_left_recursive(&rules.grammar()) {
        *rules = untouched;
        simplify::simplify(rules)?;
        substitute_in_order(rules)?;
    }
    Ok(())
}

fn substitute_in_order(rules: &mut Rules<'_>) -> Worked {
    let order = rules.ids();
    for (index, &rule) in order.iter().enumerate() {
        for &earlier in &order[..index] {
            rules.budget.spend(rules.get(rule).len())?;
            let corners = |rule| first_rules(rules, rule);
            let begins_so = |it: &Vec<_>| it.first() == Some(&Symbol::Rule(earlier));
            if rules.get(rule).iter().any(begins_so)
                && leads_to(earlier, rule, corners, rules.budget)?
            {
                substitute(rules, rule, earlier)?;
            }
        }
        remove_immediate(rules, rule)?;
    }
    Ok(())
}

/// Replaces each `rule → earlier γ` by `rule → δ γ`, for each `earlier → δ`.
fn substitute(rules: &mut Rules<'_>, rule: RuleId, earlier: RuleId) -> Worked {
    let mut alternatives = Vec::new();
    for alternative in rules.get(rule) {
        let Some(rest) = alternative.strip_prefix(&[Symbol::Rule(earlier)]) else {
            alternatives.push(alternative.clone());
            continue;
        };
        for opening in rules.get(earlier) {
            alternatives.push(rules.join(opening, rest)?);
        }
    }
    rules.set(rule, alternatives);
    let [rule, earlier] = [rule, earlier].map(|it| rules.name(it));
    rules.step(format!("Substitute the alternatives of {earlier} where {rule} begins with it"))
}

fn remove_immediate(rules: &mut Rules<'_>, rule: RuleId) -> Worked {
    let itself = [Symbol::Rule(rule)];
    let (mut recursive, mut others): (Vec<_>, Vec<_>) =
        rules.get(rule).iter().cloned().partition(|it| it.starts_with(&itself));
    if recursive.is_empty() {
        return Ok(());
    }
    // `A → A` adds no sentence.
    recursive.retain(|alternative| *alternative != itself);
    if !recursive.is_empty() {
        let primed = rules.add_primed(rule);
        let then_primed = |symbols: &[Symbol]| rules.join(symbols, &[Symbol::Rule(primed)]);
        others = others.iter().map(|it| then_primed(it)).collect::<Worked<_>>()?;
        let mut turns: Vec<_> =
            recursive.iter().map(|it| then_primed(&it[1..])).collect::<Worked<_>>()?;
        turns.push(Vec::new());
        rules.set(primed, turns);
    }
    rules.set(rule, others);
    rules.step(format!("Remove the immediate left recursion of {}", rules.name(rule)))
}

fn first_rules(rules: &Rules<'_>, rule: RuleId) -> Vec<RuleId> {
    rules.get(rule).iter().filter_map(|alternative| alternative.first()?.rule()).collect()
}

/// Whether `from` is `goal` or can begin with it. `corners` gives the rules that one begins with.
fn leads_to(
    from: RuleId,
    goal: RuleId,
    corners: impl Fn(RuleId) -> Vec<RuleId>,
    budget: &Budget,
) -> Worked<bool> {
    let mut seen = HashSet::new();
    let mut pending = vec![from];
    while let Some(rule) = pending.pop() {
        budget.spend(1)?;
        if rule == goal {
            return Ok(true);
        }
        if seen.insert(rule) {
            pending.extend(corners(rule));
        }
    }
    Ok(false)
}

/// A production by which a rule can begin with itself, if there is one.
pub(in crate::working) fn culprit(
    grammar: &Grammar,
    budget: &Budget,
) -> Worked<Option<ProductionId>> {
    if !is_left_recursive(grammar) {
        return Ok(None);
    }
    let nullable = Nullable::of(grammar);
    let opening = |id: ProductionId| {
        nullable.opening(&grammar.productions[id].symbols).iter().filter_map(|it| it.rule())
    };
    let corners =
        |rule: RuleId| grammar.rules[rule].productions.iter().flat_map(|&id| opening(id)).collect();
    for (id, production) in reachable_productions(grammar) {
        for corner in opening(id) {
            if leads_to(corner, production.rule, corners, budget)? {
                return Ok(Some(id));
            }
        }
    }
    Ok(None)
}

/// `x+` and the lists expand to left recursion, which the user did not write. This turns just
/// those round, so that a top-down parser can run the rest as it is.
pub(in crate::working) fn with_loops_on_the_right(
    grammar: &Grammar,
    budget: &Budget,
) -> Worked<Grammar> {
    let mut rules = Rules::of(grammar, budget);
    for rule in rules.ids() {
        if grammar.rules[rule].kind == RuleKind::Repetition {
            remove_immediate(&mut rules, rule)?;
        }
    }
    Ok(rules.grammar())
}
