//! Reporting what rewriting leaves, in terms of the user's own alternatives.

use super::example::Example;
use super::{Clash, Conflict, Table};
use crate::collections::{Set, distinct};
use crate::diagnostic::{Diagnostics, Fault, Origin, PredictionReport};
use crate::explain::{Derivation, Expander};
use crate::lr;
use crate::model::{Grammar, Model, ProductionId, RuleId, Symbol, TerminalId};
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
    let settings = &model.settings;
    if table.conflicts.is_empty() && settings.expect.or(settings.expect_rr).is_none() {
        return;
    }
    let expectations = [
        Expectation {
            clash: Clash::ShiftReduce,
            declared: settings.expect,
            in_lalr: lalr.shift_reduce(),
        },
        Expectation {
            clash: Clash::ReduceReduce,
            declared: settings.expect_rr,
            in_lalr: lalr.reduce_reduce(),
        },
    ];
    let mut excused = Vec::new();
    for expectation in &expectations {
        if expectation.check(table, lalr, diagnostics) {
            excused.push(expectation.clash);
        }
    }
    let suits_lalr = expectations.iter().all(Expectation::holds_in_lalr);
    let open = table.conflicts.iter().filter(|conflict| !excused.contains(&conflict.clash));
    for Description { origin, mut report, .. } in describe(&model.grammar, table, open, REPORTED) {
        report.suits_lalr = suits_lalr;
        diagnostics.report(origin, Fault::Prediction(Box::new(report)));
    }
}

/// How many conflicts of one kind the grammar expects.
struct Expectation {
    clash: Clash,
    /// Its `%expect` or `%expect_rr`.
    declared: Option<Number>,
    /// How many of that kind the LALR(1) table has.
    in_lalr: usize,
}

impl Expectation {
    fn wanted(&self) -> usize {
        self.declared.map_or(0, |declared| declared.value)
    }

    fn holds_in_lalr(&self) -> bool {
        self.in_lalr == self.wanted()
    }

    /// Reports a declared number that is wrong. Returns whether the conflicts of this kind are
    /// excused, as they are unless there are too many.
    fn check(&self, table: &Table, lalr: &lr::Table, diagnostics: &mut Diagnostics) -> bool {
        let conflicts = || table.conflicts.iter().filter(|conflict| conflict.clash == self.clash);
        // Rewriting copies rules, and their conflicts with them. The copies count as one.
        let originals: Set<_> =
            conflicts().map(|it| (rivals(table, &it.ending), it.terminal)).collect();
        let found = originals.iter().len();
        // `%expect` may count as the LR algorithms do, so that one grammar suits them all.
        let is_in_lalr =
            |own: &Conflict| lalr.conflicts().any(|(_, it)| it.terminal == own.terminal);
        if found == self.wanted() || (self.holds_in_lalr() && conflicts().all(is_in_lalr)) {
            return true;
        }
        if let Some(Number { value, origin }) = self.declared {
            let is_shift_reduce = self.clash == Clash::ShiftReduce;
            diagnostics.report(origin, Fault::unmet_expectation(is_shift_reduce, value, found));
        }
        found < self.wanted()
    }
}

/// A conflict as the user is told of it.
#[derive(Debug)]
pub struct Description {
    /// Its place.
    pub origin: Origin,
    /// Its wording.
    pub report: PredictionReport,
    /// A derivation for each of two of its choices.
    pub derivations: Option<[Derivation; 2]>,
}

/// Describes up to `most` of `conflicts`. Those among the same alternatives are one, and so are all
/// that ask whether one rule's loop goes on.
pub fn describe<'a>(
    grammar: &Grammar,
    table: &Table,
    conflicts: impl Iterator<Item = &'a Conflict>,
    most: usize,
) -> Vec<Description> {
    let mut groups = BTreeMap::<Rivalry, Vec<&Conflict>>::new();
    for conflict in conflicts {
        let Role::Part(rule, _) = table.marked.roles[conflict.rule] else { continue };
        let ending = rivals(table, &conflict.ending);
        let is_loop = conflict.involves_follow() && ending.is_empty();
        let beginning = if is_loop { Vec::new() } else { rivals(table, &conflict.beginning) };
        let first_rival = beginning.iter().chain(&ending).next();
        let rule = first_rival.map_or(rule, |&id| grammar.productions[id].rule);
        groups.entry(Rivalry { rule, beginning, ending }).or_default().push(conflict);
    }
    let expander = Expander::new(&table.marked.grammar);
    let groups = groups.iter().take(most);
    groups.map(|(rivalry, group)| description(grammar, table, &expander, rivalry, group)).collect()
}

/// What the conflicts that are described as one have in common, in terms of the original grammar.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rivalry {
    rule: RuleId,
    /// Empty for a loop, so that all its operators come together.
    beginning: Vec<ProductionId>,
    ending: Vec<ProductionId>,
}

/// Names all the tokens of `group`, and shows its first conflict.
fn description(
    grammar: &Grammar,
    table: &Table,
    expander: &Expander<'_>,
    rivalry: &Rivalry,
    group: &[&Conflict],
) -> Description {
    let first = group[0];
    let beginning = rivals(table, &first.beginning);
    let origins = beginning.iter().chain(&rivalry.ending).map(|&id| grammar.productions[id].origin);
    let tokens = distinct(group.iter().map(|conflict| conflict.terminal));
    let example = Example::of(table, expander, first);
    let name = |terminal: TerminalId| grammar.terminals[terminal].name.clone();
    let shown = |ids: &[ProductionId]| ids.iter().map(|&id| grammar.show(id, None)).collect();
    Description {
        origin: origins.min().unwrap_or(grammar.rules[rivalry.rule].origin),
        report: PredictionReport {
            involves_follow: first.involves_follow(),
            rule: grammar.name(Symbol::Rule(rivalry.rule)).to_owned(),
            tokens: tokens.into_iter().map(name).collect(),
            prefix: example.prefix().map(name).collect(),
            token: name(first.terminal),
            beginning: shown(&beginning),
            ending: shown(&rivalry.ending),
            is_shift_reduce: first.clash == Clash::ShiftReduce,
            suits_lalr: false,
        },
        derivations: example.derivations(grammar, first),
    }
}

/// The alternatives that `productions` are matching. One that is only a helper rule, as the start
/// of a left-recursive rule is, stands for that rule's.
fn rivals(table: &Table, productions: &[ProductionId]) -> Vec<ProductionId> {
    let grammar = &table.marked.grammar;
    let mut found = Vec::new();
    for id in productions {
        let own = &table.alternatives[id];
        found.extend(own);
        if own.is_empty()
            && let Some(&Symbol::Rule(helper)) = grammar.productions[*id].symbols.first()
        {
            let productions = grammar.rules[helper].productions.iter();
            found.extend(productions.filter_map(|id| table.alternatives.get(id)).flatten());
        }
    }
    distinct(found)
}
