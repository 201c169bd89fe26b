//! Removing empty alternatives, unit alternatives and useless rules (Bar-Hillel, Perles and Shamir,
//! 1961). The order matters: each of the three can make work for the next.

use super::rules::Rules;
use crate::working::Worked;
use grammar_core::analysis::{Nullable, reachable};
use grammar_core::model::{RuleId, Symbol};
use std::collections::HashSet;

/// Afterwards no alternative is a rule alone, and only a start rule that nothing uses can be empty.
pub(super) fn simplify(rules: &mut Rules<'_>) -> Worked {
    free_the_starts(rules)?;
    remove_empty(rules)?;
    remove_units(rules)?;
    remove_useless(rules)
}

/// If the empty string is a sentence, the start must keep it. So no other rule may use that start.
fn free_the_starts(rules: &mut Rules<'_>) -> Worked {
    let nullable = Nullable::of(&rules.grammar());
    for start in rules.starts() {
        let symbol = Symbol::Rule(start);
        let is_used =
            rules.ids().iter().flat_map(|&rule| rules.get(rule)).any(|it| it.contains(&symbol));
        if is_used && nullable.contains(symbol) {
            rules.add_start(start);
        }
    }
    rules.step("Add a new start, since the old one can be empty and is used again".to_owned())
}

/// Writes each alternative in every way of leaving out rules that can be empty.
fn remove_empty(rules: &mut Rules<'_>) -> Worked {
    let nullable = Nullable::of(&rules.grammar());
    let starts = rules.starts();
    let mut vanishing = rules.ids().into_iter().map(Symbol::Rule).collect::<Vec<_>>();
    vanishing.retain(|&symbol| nullable.contains(symbol));
    for rule in rules.ids() {
        let mut alternatives = Vec::new();
        for alternative in rules.get(rule) {
            // These are the ways to write the symbols after the current one.
            let mut tails = vec![Vec::new()];
            for &symbol in alternative.iter().rev() {
                let with_it: Worked<Vec<_>> =
                    tails.iter().map(|tail| rules.join(&[symbol], tail)).collect();
                let without_it = std::mem::replace(&mut tails, with_it?);
                if nullable.contains(symbol) {
                    tails.extend(without_it);
                }
            }
            alternatives.extend(tails);
        }
        alternatives.retain(|alternative| !alternative.is_empty() || starts.contains(&rule));
        rules.set(rule, alternatives);
    }
    rules.step(format!(
        "Remove empty alternatives; these can be empty: {}",
        rules.string(&vanishing)
    ))
}

/// Gives each rule the other alternatives of all the rules that it can become through `A → B`.
fn remove_units(rules: &mut Rules<'_>) -> Worked {
    for rule in rules.ids() {
        let mut alternatives = Vec::new();
        let mut seen = HashSet::from([rule]);
        let mut pending: Vec<_> = rules.get(rule).iter().rev().collect();
        while let Some(alternative) = pending.pop() {
            match alternative[..] {
                [Symbol::Rule(unit)] if seen.insert(unit) => {
                    rules.budget.spend(rules.get(unit).len())?;
                    pending.extend(rules.get(unit).iter().rev());
                }
                [Symbol::Rule(_)] => {}
                _ => alternatives.push(rules.join(alternative, &[])?),
            }
        }
        rules.set(rule, alternatives);
    }
    rules.step(
        "Replace each alternative that is a rule alone by that rule's alternatives".to_owned(),
    )
}

fn remove_useless(rules: &mut Rules<'_>) -> Worked {
    let ids = rules.ids();
    let mut productive = HashSet::new();
    let derives_text = |alternative: &[Symbol], productive: &HashSet<RuleId>| {
        alternative.iter().filter_map(|it| it.rule()).all(|used| productive.contains(&used))
    };
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for &rule in ids.iter().rev() {
            rules.budget.spend(rules.get(rule).len())?;
            if rules.get(rule).iter().any(|it| derives_text(it, &productive)) {
                has_grown |= productive.insert(rule);
            }
        }
    }
    for &rule in &ids {
        let sound = rules.get(rule).iter().filter(|it| derives_text(it, &productive));
        rules.set(rule, sound.cloned().collect());
    }
    // Only now, since an alternative that has just gone may have been the one way to a rule.
    let reachable = reachable(&rules.grammar());
    for rule in ids.into_iter().filter(|&rule| !reachable.contains(rule)) {
        rules.set(rule, Vec::new());
    }
    rules.step("Remove what derives no text or is unreachable".to_owned())
}
