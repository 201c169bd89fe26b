//! Rules that derive themselves and nothing else. A parser could reduce them for ever, so no
//! `%expect` excuses one.

use super::Nullable;
use crate::collections::{Id, IdVec, Map, components};
use crate::diagnostic::{Diagnostics, Fault};
use crate::model::{Grammar, ProductionId, RuleId, RuleKind};
use crate::syntax::Dialect;
use std::collections::VecDeque;

/// For each rule, the rules that it can derive alone in one step, and by which production.
type Steps = IdVec<RuleId, Vec<(RuleId, ProductionId)>>;

/// Reports each tangle of cycles once. If there are any, returns the grammar without their
/// productions, in which the conflicts that are left are faults of their own.
pub fn without_cycles(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let nullable = Nullable::of(grammar);
    let mut steps = Steps::filled(grammar.rules.len(), Vec::new());
    for (id, production) in grammar.live_productions() {
        let solid = production.symbols.iter().filter(|&&symbol| !nullable.contains(symbol)).count();
        let alone = production
            .symbols
            .iter()
            .filter(|&&symbol| solid == usize::from(!nullable.contains(symbol)));
        steps[production.rule].extend(alone.filter_map(|symbol| Some((symbol.rule()?, id))));
    }
    let edges = steps.iter().map(|steps| steps.iter().map(|&(rule, _)| rule).collect()).collect();
    let mut acyclic: Option<Grammar> = None;
    for mut component in components::<RuleId>(&edges) {
        if component.len() == 1 && !edges[component[0]].contains(&component[0]) {
            continue;
        }
        component.sort_by_key(|rule| rule.index());
        let cycle = shortest_cycle(&steps, component[0]);
        let rule = &grammar.rules[component[0]];
        let fault = if rule.kind == RuleKind::Repetition {
            Fault::RepeatsEmpty { repetition: rule.name.clone() }
        } else {
            let productions: Vec<_> = cycle.iter().map(|&id| grammar.show(id, None)).collect();
            Fault::Cycle { rule: rule.name.clone(), productions }
        };
        diagnostics.report(grammar.productions[cycle[0]].origin, fault);
        for &rule in &component {
            let is_cyclic = |id| {
                steps[rule]
                    .iter()
                    .any(|(next, by)| *by == id && component.binary_search(next).is_ok())
            };
            let is_empty = |id: ProductionId| grammar.productions[id].symbols.is_empty();
            acyclic.get_or_insert_with(|| grammar.clone()).rules[rule]
                .productions
                .retain(|&id| !is_cyclic(id) && !is_empty(id));
        }
    }
    super::remove_unproductive(acyclic.as_mut()?, Dialect::Macro, &mut Diagnostics::default());
    acyclic
}

/// Bison leaves out the rules that nothing uses, so a cycle among them is no fault.
pub(crate) fn remove_unreachable_cycles(grammar: &mut Grammar) {
    let used = super::reachable(grammar);
    if used.len() < grammar.rules.len()
        && let Some(acyclic) = without_cycles(grammar, &mut Diagnostics::default())
    {
        for (id, rule) in acyclic.rules.entries().filter(|&(id, _)| !used.contains(id)) {
            grammar.rules[id].productions.clone_from(&rule.productions);
        }
    }
}

/// Whether any rule derives just itself.
pub(crate) fn has_cycle(grammar: &Grammar) -> bool {
    without_cycles(grammar, &mut Diagnostics::default()).is_some()
}

fn shortest_cycle(steps: &Steps, start: RuleId) -> Vec<ProductionId> {
    let mut reached_by = Map::default();
    let mut pending = VecDeque::from([start]);
    while let Some(rule) = pending.pop_front() {
        for &(next, production) in &steps[rule] {
            reached_by.entry(next).or_insert_with(|| {
                pending.push_back(next);
                (rule, production)
            });
        }
    }
    let back = |&(rule, _): &(RuleId, ProductionId)| (rule != start).then(|| reached_by[&rule]);
    let mut cycle: Vec<_> = std::iter::successors(Some(reached_by[&start]), back)
        .map(|(_, production)| production)
        .collect();
    cycle.reverse();
    cycle
}

/// Whether some reachable rule can begin with itself.
#[cfg(feature = "tools")]
pub fn is_left_recursive(grammar: &Grammar) -> bool {
    let nullable = Nullable::of(grammar);
    let mut corners = IdVec::filled(grammar.rules.len(), Vec::new());
    for (_, production) in super::reachable_productions(grammar) {
        corners[production.rule]
            .extend(nullable.opening(&production.symbols).iter().filter_map(|it| it.rule()));
    }
    components(&corners)
        .iter()
        .any(|cycle| cycle.len() > 1 || corners[cycle[0]].contains(&cycle[0]))
}
