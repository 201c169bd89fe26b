//! Precedence that settles nothing, and alternatives that the parser never finishes.

use crate::analysis::reachable_productions;
use crate::collections::{BitSet, Set, distinct};
use crate::diagnostic::{Diagnostics, Warning};
use crate::lr::Table;
use crate::model::{Grammar, Model, Production, ProductionId, RuleKind, TerminalId};
use crate::pack::has_forks;
use crate::syntax::{Algorithm, Preference};
use std::collections::BTreeMap;

pub(crate) fn report_idle(model: &Model, table: &Table, diagnostics: &mut Diagnostics) {
    let grammar = &model.grammar;
    let (mut consulted, mut obeyed) = (grammar.no_terminals(), Set::default());
    for &(id, terminal) in &table.settled {
        let production = &grammar.productions[id];
        if production.shifts.contains(&terminal) || production.reduces.contains(&terminal) {
            obeyed.insert((production.origin, terminal));
        } else {
            production
                .precedence
                .into_iter()
                .chain([terminal])
                .for_each(|token| _ = consulted.insert(token));
        }
    }
    for (_, terminal) in grammar.terminals.entries().filter(|&(id, _)| !consulted.contains(id)) {
        if let Some(origin) = terminal.ranked_at {
            diagnostics.warn(origin, Warning::IdlePrecedence { name: terminal.name.clone() });
        }
    }

    let mut reduced = finished_productions(grammar, table);
    if model.settings.algorithm() == Algorithm::Glr {
        for &id in table.conflicts().flat_map(|(_, conflict)| &conflict.reductions) {
            reduced.insert(id);
        }
    }
    let mut alternatives = BTreeMap::<_, Vec<_>>::new();
    for (id, production) in reachable_productions(grammar) {
        if grammar.rules[production.rule].kind != RuleKind::Accept {
            alternatives.entry(production.origin).or_default().push(id);
        }
    }
    for (origin, ids) in alternatives {
        if !ids.iter().any(|&id| reduced.contains(id)) {
            diagnostics
                .warn(origin, Warning::NeverReduced { production: grammar.show(ids[0], None) });
        }
        let idle = |listed: fn(&Production) -> &[TerminalId]| {
            let terminals = distinct(ids.iter().flat_map(|&id| listed(&grammar.productions[id])));
            let idle = terminals.into_iter().filter(|&&it| !obeyed.contains(&(origin, it)));
            idle.map(|&terminal| grammar.terminals[terminal].name.clone())
        };
        for name in idle(|production| &production.shifts) {
            diagnostics.warn(origin, Warning::IdleShift { name });
        }
        for name in idle(|production| &production.reduces) {
            diagnostics.warn(origin, Warning::IdleReduce { name });
        }
    }
}

/// Whether a preference ever counts in a parser that forks cannot be decided, so only one that
/// never forks earns a warning.
pub(crate) fn report_needless_glr(model: &Model, table: &Table, diagnostics: &mut Diagnostics) {
    if has_forks(model, table) {
        return;
    }
    if let Some(origin) = model.settings.ambiguous {
        diagnostics.warn(origin, Warning::NeverForks { what: "%ambiguous".to_owned() });
    }
    let productions = model.grammar.productions.iter();
    let preferred = productions.filter(|it| it.preference != Preference::default());
    let by_alternative: BTreeMap<_, _> = preferred.map(|it| (it.origin, it.preference)).collect();
    for (origin, preference) in by_alternative {
        diagnostics.warn(origin, Warning::NeverForks { what: preference.to_string() });
    }
}

/// The productions by which some state reduces.
pub(crate) fn finished_productions(grammar: &Grammar, table: &Table) -> BitSet<ProductionId> {
    let reductions =
        table.rows.iter().flat_map(|row| row.state.reductions.iter().zip(&row.lookaheads));
    let taken = reductions.filter(|(_, lookahead)| !lookahead.is_empty());
    BitSet::of(grammar.productions.len(), taken.map(|(&id, _)| id))
}
