//! Reporting what rewriting leaves, in terms of the user's own alternatives.

use super::{Clash, Conflict, Table, example};
use crate::collections::{Set, distinct};
use crate::diagnostic::{Diagnostics, Fault, Origin, PredictionReport};
use crate::explain::{Derivation, Expander};
use crate::lr;
use crate::model::{Grammar, Model, ProductionId, Symbol, TerminalId};
use crate::syntax::Number;
use crate::transform::Role;
use std::collections::BTreeMap;

/// The most conflicts that are reported.
const REPORTED: usize = 20;

pub(crate) fn report_conflicts(
    model: &Model,
    table: &Table,
    lalr: &lr::Table,
    diagnostics: &mut Diagnostics,
) {
    let (grammar, settings) = (&model.grammar, &model.settings);
    if table.conflicts.is_empty() && settings.expect.or(settings.expect_rr).is_none() {
        return;
    }
    // `%expect` may count as the LR algorithms do, so that one grammar suits them all.
    let lalr_counts = [lalr.shift_reduce(), lalr.reduce_reduce()];
    let expected = [settings.expect, settings.expect_rr];
    let wanted = expected.map(|count| count.map_or(0, |count| count.value));
    let mut is_met = |index: usize, clash| {
        let own = table.conflicts.iter().filter(|conflict| conflict.clash == clash);
        let found = own
            .clone()
            .map(|it| (rivals(table, &it.ending), it.terminal))
            .collect::<Set<_>>()
            .iter()
            .len();
        let in_lalr = |own: &Conflict| lalr.conflicts().any(|(_, it)| it.terminal == own.terminal);
        let is_met = found == wanted[index]
            || (lalr_counts[index] == wanted[index] && own.clone().all(in_lalr));
        if let Some(Number { value, origin }) = expected[index].filter(|_| !is_met) {
            diagnostics.report(
                origin,
                Fault::unmet_expectation(clash == Clash::ShiftReduce, value, found),
            );
        }
        is_met || found < wanted[index]
    };
    let is_met = [is_met(0, Clash::ShiftReduce), is_met(1, Clash::ReduceReduce)];
    let is_open = |conflict: &&Conflict| match conflict.clash {
        Clash::ShiftReduce => !is_met[0],
        Clash::ReduceReduce => !is_met[1],
        Clash::Prediction => true,
    };
    for (origin, mut report, _) in
        describe(grammar, table, table.conflicts.iter().filter(is_open), REPORTED)
    {
        report.suits_lalr = lalr_counts == wanted;
        diagnostics.report(origin, Fault::Prediction(Box::new(report)));
    }
}

/// A conflict's place and wording, and a derivation for each of two of its choices.
pub type Description = (Origin, PredictionReport, Option<[Derivation; 2]>);

/// Describes up to `most` of `conflicts`. Those among the same alternatives are one, and so are all
/// that ask whether one rule's loop goes on.
pub fn describe<'a>(
    grammar: &Grammar,
    table: &Table,
    conflicts: impl Iterator<Item = &'a Conflict>,
    most: usize,
) -> Vec<Description> {
    let mut groups = BTreeMap::<_, Vec<&Conflict>>::default();
    for conflict in conflicts {
        let Role::Part(rule, _) = table.marked.roles[conflict.rule] else { continue };
        let ending = rivals(table, &conflict.ending);
        let is_loop = conflict.involves_follow() && ending.is_empty();
        let beginning = if is_loop { Vec::new() } else { rivals(table, &conflict.beginning) };
        let owner =
            beginning.iter().chain(&ending).next().map_or(rule, |&id| grammar.productions[id].rule);
        groups.entry((owner, beginning, ending)).or_default().push(conflict);
    }
    let expander = Expander::new(&table.marked.grammar);
    let name = |terminal: TerminalId| grammar.terminals[terminal].name.clone();
    let report = |((rule, _, ending), group): ((_, _, Vec<_>), Vec<&Conflict>)| {
        let first = group[0];
        let beginning = rivals(table, &first.beginning);
        let origin =
            beginning.iter().chain(&ending).map(|&id| grammar.productions[id].origin).min();
        let tokens = distinct(group.iter().map(|conflict| conflict.terminal));
        let shown = |ids: &[ProductionId]| ids.iter().map(|&id| grammar.show(id, None)).collect();
        let example = example::Example::of(table, &expander, first);
        let report = PredictionReport {
            involves_follow: first.involves_follow(),
            rule: grammar.name(Symbol::Rule(rule)).to_owned(),
            tokens: tokens.into_iter().map(name).collect(),
            prefix: example.prefix().map(name).collect(),
            token: name(first.terminal),
            beginning: shown(&beginning),
            ending: shown(&ending),
            is_shift_reduce: first.clash == Clash::ShiftReduce,
            suits_lalr: false,
        };
        (origin.unwrap_or(grammar.rules[rule].origin), report, example.derivations(grammar, first))
    };
    groups.into_iter().take(most).map(report).collect()
}

/// The alternatives that `productions` are matching. One that is only a helper rule, as the start
/// of a left-recursive rule is, stands for that rule's.
fn rivals(table: &Table, productions: &[ProductionId]) -> Vec<ProductionId> {
    let grammar = &table.marked.grammar;
    let mut found = Vec::new();
    for id in productions {
        let inner = grammar.productions[*id].symbols.first().and_then(|first| first.rule());
        let inner = inner.filter(|_| table.alternatives[id].is_empty());
        let ids = inner.map_or(std::slice::from_ref(id), |rule| &grammar.rules[rule].productions);
        found.extend(ids.iter().filter_map(|id| table.alternatives.get(id)).flatten());
    }
    distinct(found)
}
