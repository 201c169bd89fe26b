//! Precedence that settles nothing, and alternatives that the parser never finishes.

use crate::analysis::reachable_productions;
use crate::collections::{BitSet, Set, distinct};
use crate::diagnostic::{Diagnostics, Warning};
use crate::lr::Table;
use crate::model::{Grammar, Production, ProductionId, RuleKind, TerminalId};
use std::collections::BTreeMap;

pub(crate) fn report_idle(
    grammar: &Grammar,
    follows_forks: bool,
    table: &Table,
    diagnostics: &mut Diagnostics,
) {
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
    if follows_forks {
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

/// The productions by which some state reduces.
pub(crate) fn finished_productions(grammar: &Grammar, table: &Table) -> BitSet<ProductionId> {
    let reductions =
        table.rows.iter().flat_map(|row| row.state.reductions.iter().zip(&row.lookaheads));
    let taken = reductions.filter(|(_, lookahead)| !lookahead.is_empty());
    BitSet::of(grammar.productions.len(), taken.map(|(&id, _)| id))
}
