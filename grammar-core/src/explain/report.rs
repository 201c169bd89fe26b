//! From explanations to diagnostics.

use super::{Derivation, Effort, Example, Explanation, explain};
use crate::analysis::Shortest;
use crate::collections::distinct;
use crate::diagnostic::{ConflictReport, Diagnostic, Diagnostics, Fault, Reading};
use crate::lexer::{Dfa, Samples};
use crate::lr::{Item, Routes, Table};
use crate::model::{Grammar, Model, RuleKind};
use crate::syntax::{self, Number};

/// The most tokens of an example's text, and the most shifting items that are shown.
const LONGEST_TEXT: usize = 80;
const SHOWN_SHIFTS: usize = 3;

/// Reports the conflicts that `%expect` does not cover.
pub(crate) fn report_conflicts(
    source: &syntax::Grammar,
    model: &Model,
    lexer: Option<&Dfa>,
    table: &Table,
    diagnostics: &mut Diagnostics,
) {
    let had_errors = diagnostics.has_errors();
    let mut is_excess = |expected: Option<Number>, found, has_shift| {
        // Other faults can hide conflicts, so then too few are no fault.
        if let Some(expected) =
            expected.filter(|it| found > it.value || (found < it.value && !had_errors))
        {
            diagnostics.report(
                expected.origin,
                Fault::unmet_expectation(has_shift, expected.value, found),
            );
        }
        found > expected.map_or(0, |expected| expected.value)
    };
    let shifts = is_excess(model.settings.expect, table.shift_reduce(), true);
    let reductions = is_excess(model.settings.expect_rr, table.reduce_reduce(), false);
    let sites: Vec<_> = table
        .conflicts()
        .filter(|(_, it)| (it.has_shift && shifts) || (it.reductions.len() > 1 && reductions))
        .collect();
    if sites.is_empty() {
        return;
    }
    let (explanations, left_out) = explain(source, &model.grammar, table, sites, Effort::QUICK);
    let reporter = Reporter::new(model, table, lexer);
    for explanation in &explanations {
        let mut report = reporter.report(explanation, 0);
        let conflicts = || explanation.conflicts.iter().map(|((_, conflict), _)| conflict);
        let tokens = distinct(conflicts().map(|conflict| conflict.terminal));
        report.tokens =
            tokens.into_iter().map(|token| model.grammar.terminals[token].name.clone()).collect();
        let places = distinct(
            conflicts()
                .flat_map(|it| &it.reductions)
                .map(|&id| model.grammar.productions[id].origin),
        );
        report.others = (conflicts().count() - 1, places.into_iter().collect());
        report.may_try_harder = explanation.was_cut_short;
        let Diagnostic { origin, fault } = report.into();
        diagnostics.report(origin, fault);
    }
    if left_out > 0 {
        diagnostics.report(model.grammar.origin, Fault::MoreConflicts { count: left_out });
    }
}

/// Spells conflicts in the grammar's own symbols.
#[derive(Debug)]
pub struct Reporter<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    routes: Routes,
    shortest: Shortest,
    samples: Samples,
}

impl<'a> Reporter<'a> {
    /// Prepares to report on `table`.
    pub fn new(model: &'a Model, table: &'a Table, lexer: Option<&Dfa>) -> Self {
        let grammar = &model.grammar;
        Self {
            grammar,
            table,
            routes: Routes::of(grammar, table),
            shortest: Shortest::of(grammar),
            samples: Samples::of(model, lexer),
        }
    }

    /// The report on the conflict at `index` of `explanation`.
    pub fn report(&self, explanation: &Explanation<'_>, index: usize) -> ConflictReport {
        let grammar = self.grammar;
        let ((state, conflict), example) = &explanation.conflicts[index];
        let shown = |item: Item| {
            (
                grammar.show(item.production, Some(item.dot)),
                grammar.productions[item.production].origin,
            )
        };
        let complete = conflict
            .reductions
            .iter()
            .map(|&id| self.table.items.all[self.table.items.last(grammar, id)]);
        let shifts = self
            .table
            .shifting_items(*state, conflict.terminal)
            .into_iter()
            .filter(|_| conflict.has_shift);
        let prefix = match example {
            Some(example) => example.derivations[0].leaves()[..example.dots[0]].to_vec(),
            None => self.routes.symbols(*state),
        };
        let token = grammar.terminals[conflict.terminal].name.clone();
        ConflictReport {
            kind: conflict.kind(),
            cause: explanation.cause(example.as_ref()),
            tokens: vec![token.clone()],
            token,
            prefix: prefix
                .into_iter()
                .map(|symbol| grammar.name(symbol))
                .collect::<Vec<_>>()
                .join(" "),
            reductions: complete.map(shown).collect(),
            shifts: shifts.take(SHOWN_SHIFTS).map(shown).collect(),
            readings: example.as_ref().map(|example| self.readings(example)),
            fixes: explanation
                .fixes
                .iter()
                .map(|fix| (fix.patches.clone(), fix.verdict(grammar, conflict)))
                .collect(),
            others: (0, Vec::new()),
            may_try_harder: false,
        }
    }

    fn readings(&self, example: &Example) -> [Reading; 2] {
        let trees =
            |is_short| example.derivations.each_ref().map(|tree| self.bracketed(tree, is_short));
        let trees = Some(trees(true))
            .filter(|[first, second]| first != second)
            .unwrap_or_else(|| trees(false));
        [0, 1].map(|side| {
            let mut symbols: Vec<_> = example.derivations[side]
                .leaves()
                .into_iter()
                .map(|it| self.grammar.name(it))
                .collect();
            symbols.insert(example.dots[side], "•");
            let tokens: Vec<_> = self
                .shortest
                .text(self.grammar, &example.sentences[side].leaves())
                .take(LONGEST_TEXT + 1)
                .collect();
            let cut = if tokens.len() > LONGEST_TEXT { " …" } else { "" };
            let text =
                self.samples.text(&tokens).replace('\n', "\\n").replace(char::is_control, " ")
                    + cut;
            Reading { symbols: symbols.join(" "), text, tree: trees[side].clone() }
        })
    }

    /// `[rule: child child]`. A chain of rules with one child each is `[a > b: child]`, and may be
    /// cut short in the middle.
    fn bracketed(&self, tree: &Derivation, is_short: bool) -> String {
        let Derivation::Node(production, children) = tree else {
            return self.grammar.name(tree.root(self.grammar)).to_owned();
        };
        let (mut chain, mut children) =
            (vec![self.grammar.name(tree.root(self.grammar))], children);
        while let [only @ Derivation::Node(_, inner)] = children.as_slice() {
            chain.push(self.grammar.name(only.root(self.grammar)));
            children = inner;
        }
        if is_short && chain.len() > 3 {
            chain.splice(1..chain.len() - 1, ["…"]);
        }
        let inner: String =
            children.iter().map(|child| format!(" {}", self.bracketed(child, is_short))).collect();
        match self.grammar.rules[self.grammar.productions[*production].rule].kind {
            RuleKind::Tail(_) => inner.trim_start().to_owned(),
            _ => format!("[{}:{inner}]", chain.join(" > ")),
        }
    }
}
