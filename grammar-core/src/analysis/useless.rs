//! Rules that take part in no parse: those that derive nothing, and those that nothing reaches.

use super::derivable::derivable;
use crate::collections::{BitSet, IdVec, components};
use crate::diagnostic::{Diagnostics, Fault, Warning};
use crate::model::{Grammar, Production, ProductionId, RuleId, RuleKind, Symbol};
use crate::syntax::Dialect;

/// The rules that the entry rules use, directly or not.
pub fn reachable(grammar: &Grammar) -> BitSet<RuleId> {
    let mut reached = BitSet::new(grammar.rules.len());
    let mut pending: Vec<_> =
        grammar.entries.iter().map(|entry| grammar.productions[entry.accept].rule).collect();
    while let Some(rule) = pending.pop() {
        if reached.insert(rule) {
            pending.extend(used_by(grammar, rule));
        }
    }
    reached
}

/// The productions of those rules.
pub fn reachable_productions(grammar: &Grammar) -> Vec<(ProductionId, &Production)> {
    let reachable = reachable(grammar);
    grammar
        .live_productions()
        .filter(|(_, production)| reachable.contains(production.rule))
        .collect()
}

fn used_by(grammar: &Grammar, rule: RuleId) -> impl Iterator<Item = RuleId> {
    let productions = grammar.rules[rule].productions.iter();
    productions.flat_map(|&id| &grammar.productions[id].symbols).filter_map(|symbol| symbol.rule())
}

/// Removes the productions that derive no text. Only the causes are reported: not a rule that
/// would be fine once the rules that it uses are mended.
pub(crate) fn remove_unproductive(
    grammar: &mut Grammar,
    dialect: Dialect,
    diagnostics: &mut Diagnostics,
) {
    let productive = derivable(grammar, &|_| true);
    let blockers = |rule| -> Vec<_> {
        let is_blocked = !productive.contains(rule);
        used_by(grammar, rule).filter(|&used| is_blocked && !productive.contains(used)).collect()
    };
    let blockers: IdVec<RuleId, _> = grammar.rules.ids().map(blockers).collect();
    let mut mended = productive.clone();
    for mut component in components(&blockers) {
        let is_mended = |symbol: &Symbol| symbol.rule().is_none_or(|rule| mended.contains(rule));
        let mut productions = component.iter().flat_map(|&rule| &grammar.rules[rule].productions);
        if !productions.any(|&id| grammar.productions[id].symbols.iter().all(is_mended)) {
            component.sort_by_key(|&rule| (grammar.rules[rule].kind != RuleKind::Written, rule));
            let culprit = &grammar.rules[component[0]];
            let rule = culprit.name.clone();
            // Bison does without such a rule if it can.
            if dialect == Dialect::Bison
                && grammar.entries.iter().all(|entry| productive.contains(entry.rule))
            {
                diagnostics.warn(culprit.origin, Warning::UselessRule { rule });
            } else {
                diagnostics.report(culprit.origin, Fault::DerivesNothing { rule });
            }
        }
        for rule in component {
            mended.insert(rule);
        }
    }
    let Grammar { rules, productions, .. } = grammar;
    for rule in rules.iter_mut() {
        rule.productions.retain(|&id| {
            productions[id]
                .symbols
                .iter()
                .filter_map(|symbol| symbol.rule())
                .all(|used| productive.contains(used))
        });
    }
}
