//! Reporting the conflicts that `%expect` does not cover.

use super::{StateId, Table};
use crate::diagnostic::{ConflictReport, Diagnostics, Fault};
use crate::model::{Model, ProductionId, Symbol};
use std::collections::BTreeMap;

pub(crate) fn report_conflicts(model: &Model, table: &Table, diagnostics: &mut Diagnostics) {
    let grammar = &model.grammar;
    let had_errors = diagnostics.has_errors();
    let mut is_excess = |expected: Option<crate::syntax::Number>, found, has_shift| {
        // Other faults can hide conflicts, so then too few are no fault.
        if let Some(expected) =
            expected.filter(|it| found > it.value || (found < it.value && !had_errors))
        {
            let fault =
                Fault::unmet_expectation(has_shift, expected.value, found);
            diagnostics.report(expected.origin, fault);
        }
        found > expected.map_or(0, |expected| expected.value)
    };
    let shifts = is_excess(model.settings.expect, table.shift_reduce(), true);
    let reductions =
        is_excess(model.settings.expect_rr, table.reduce_reduce(), false);
    let mut groups: BTreeMap<(&[ProductionId], bool), (StateId, Vec<_>)> = BTreeMap::new();
    for (state, conflict) in table.conflicts() {
        if (conflict.has_shift && shifts) || (conflict.reductions.len() > 1 && reductions) {
            let group = groups
                .entry((&conflict.reductions, conflict.has_shift))
                .or_insert((state, Vec::new()));
            group.1.extend((group.0 == state).then_some(conflict.terminal));
        }
    }
    let routes = super::Routes::of(grammar, table);
    for ((reductions, _), (state, terminals)) in groups {
        let prefix = routes.symbols(state).into_iter().map(|it| grammar.name(it).to_owned()).collect();
let items = table.items.closure(&table.rows[state].state.kernel).into_iter();
        let shifts = items.map(|item| table.items.all[item]).filter(
            |item| matches!(item.next, Some(Symbol::Terminal(next)) if terminals.contains(&next)),
        );
        let complete =
            |&id: &ProductionId| grammar.show(id, Some(grammar.productions[id].symbols.len()));
        let report = ConflictReport {
            tokens: terminals
                .iter()
                .map(|&terminal| grammar.terminals[terminal].name.clone())
                .collect(),
            prefix,
            shifts: shifts.map(|item| grammar.show(item.production, Some(item.dot))).collect(),
            reductions: reductions.iter().map(complete).collect(),
        };
        diagnostics
            .report(grammar.productions[reductions[0]].origin, Fault::Conflict(Box::new(report)));
    }
}

