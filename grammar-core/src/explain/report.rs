//! From explanations to diagnostics.

use super::text::{LONGEST_TEXT, Speller};
use super::{Derivation, Effort, Example, Explanation, Fix, Settlement, Site, explain};
use crate::analysis::Shortest;
use crate::collections::distinct;
use crate::diagnostic::{
    ConflictReport, Diagnostic, Diagnostics, Fault, FixReport, Origin, Reading,
};
use crate::lexer::Dfa;
use crate::lr::{Item, Routes, Table};
use crate::model::{Grammar, Model, ProductionId, RuleId, RuleKind, Symbol};
use crate::syntax::{self, Algorithm, Number, Settings};

/// The most shifting items that are shown.
const SHOWN_SHIFTS: usize = 3;
/// The most kinds of conflict that are shown for one fix.
const SHOWN_GROUPINGS: usize = 16;
/// The most rules of a chain that are shown, where the readings still differ without the others.
const SHOWN_CHAIN: usize = 3;

/// The conflicts of each kind of which there are more than `%expect` or `%expect_rr` allows.
/// Under `glr` those excuse nothing, and any conflict may be a tie unless `%ambiguous` accepts it.
pub fn unexpected_conflicts<'a>(settings: &Settings, table: &'a Table) -> Vec<Site<'a>> {
    if settings.algorithm() == Algorithm::Glr {
        return table.conflicts().filter(|_| settings.ambiguous.is_none()).collect();
    }
    let allowed = |expected: Option<Number>| expected.map_or(0, |number| number.value);
    let too_many_shifts = table.shift_reduce() > allowed(settings.expect);
    let too_many_reductions = table.reduce_reduce() > allowed(settings.expect_rr);
    let is_unexpected = |(_, conflict): &Site<'_>| {
        (conflict.has_shift && too_many_shifts)
            || (conflict.reductions.len() > 1 && too_many_reductions)
    };
    table.conflicts().filter(is_unexpected).collect()
}

/// Reports the conflicts that `%expect` does not cover.
pub(crate) fn report_conflicts(
    source: &syntax::Grammar,
    model: &Model,
    lexer: Option<&Dfa>,
    table: &Table,
    diagnostics: &mut Diagnostics,
) {
    report_expectations(&model.settings, table, diagnostics);
    let sites = unexpected_conflicts(&model.settings, table);
    if sites.is_empty() {
        return;
    }
    let (explanations, left_out) = explain(source, model, table, &sites, Effort::QUICK);
    let reporter = Reporter::new(model, table, lexer);
    for explanation in &explanations {
        let Diagnostic { origin, fault } = reporter.summary(explanation).into();
        diagnostics.report(origin, fault);
    }
    if left_out > 0 {
        diagnostics.report(model.grammar.origin, Fault::MoreConflicts { count: left_out });
    }
}

/// Reports an `%expect` or `%expect_rr` whose number is wrong.
fn report_expectations(settings: &Settings, table: &Table, diagnostics: &mut Diagnostics) {
    // Other faults can hide conflicts, so then too few are no fault.
    let may_be_hidden = diagnostics.has_errors();
    let mut check = |expected: Option<Number>, found: usize, has_shift| {
        if let Some(Number { value, origin }) = expected
            && (found > value || (found < value && !may_be_hidden))
        {
            diagnostics.report(origin, Fault::unmet_expectation(has_shift, value, found));
        }
    };
    check(settings.expect, table.shift_reduce(), true);
    check(settings.expect_rr, table.reduce_reduce(), false);
}

/// Spells conflicts in the grammar's own symbols.
#[derive(Debug)]
pub struct Reporter<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    routes: Routes,
    shortest: Shortest,
    speller: Speller<'a>,
}

impl<'a> Reporter<'a> {
    /// Prepares to report on `table`.
    pub fn new(model: &'a Model, table: &'a Table, lexer: Option<&'a Dfa>) -> Self {
        let grammar = &model.grammar;
        Self {
            grammar,
            table,
            routes: Routes::of(grammar, table),
            shortest: Shortest::of(grammar),
            speller: Speller::new(model, lexer),
        }
    }

    /// One report for all the conflicts of `explanation`.
    pub fn summary(&self, explanation: &Explanation<'_>) -> ConflictReport {
        let conflicts = || explanation.members.iter().map(|member| member.conflict);
        let tokens = distinct(conflicts().map(|conflict| conflict.terminal));
        let finished = distinct(conflicts().flat_map(|conflict| &conflict.reductions));
        let example = explanation.examples[0].as_ref();
        let places = distinct(finished.into_iter().map(|&id| self.place(id, example)));
        ConflictReport {
            tokens: tokens.into_iter().map(|it| self.grammar.terminals[it].name.clone()).collect(),
            others: (explanation.members.len() - 1, places),
            may_try_harder: explanation.was_cut_short,
            ..self.report(explanation, 0)
        }
    }

    /// The report on the conflict at `index` of `explanation`.
    pub fn report(&self, explanation: &Explanation<'_>, index: usize) -> ConflictReport {
        let grammar = self.grammar;
        let state = explanation.members[index].state;
        let conflict = explanation.members[index].conflict;
        let example = explanation.examples[index].as_ref();
        let shown = |Item { production, dot, .. }| {
            (grammar.show(production, Some(dot)), self.place(production, example))
        };
        let items = &self.table.items;
        let complete = conflict.reductions.iter().map(|&id| items.all[items.last(grammar, id)]);
        let mut shifts = self.table.shifting_items(state, conflict.terminal);
        shifts.truncate(if conflict.has_shift { SHOWN_SHIFTS } else { 0 });
        let prefix = match example {
            Some(example) => example.derivations[0].leaves()[..example.dots[0]].to_vec(),
            None => self.routes.symbols(state),
        };
        let token = grammar.terminals[conflict.terminal].name.clone();
        let settlement = explanation.settlements.get(index).copied();
        let needs_fix = settlement.is_none_or(|it| it == Settlement::Tied);
        let fixes = explanation.fixes.iter().filter(|_| needs_fix);
        ConflictReport {
            settlement,
            kind: conflict.kind(),
            cause: explanation.cause(index),
            tokens: vec![token.clone()],
            token,
            prefix: self.names(&prefix).join(" "),
            reductions: complete.map(shown).collect(),
            shifts: shifts.into_iter().map(shown).collect(),
            readings: example.map(|example| self.readings(example)),
            fixes: fixes.map(|fix| self.fix(fix, index)).collect(),
            others: (0, Vec::new()),
            may_try_harder: false,
        }
    }

    fn fix(&self, fix: &Fix, conflict: usize) -> FixReport {
        FixReport {
            patches: fix.patches.clone(),
            result: fix.result,
            effect: fix.effects[conflict],
            groupings: fix
                .groupings
                .iter()
                .take(SHOWN_GROUPINGS)
                .map(|it| self.speller.grouping(it))
                .collect(),
            lost: fix.lost.as_ref().map(|tokens| self.speller.text(tokens)),
        }
    }

    /// Where `production` takes part in a conflict. All equal repetitions share one rule, whose own
    /// place is just the first of them. The example shows which alternative uses it here.
    fn place(&self, production: ProductionId, example: Option<&Example>) -> Origin {
        let own = &self.grammar.productions[production];
        if !self.is_repetition(own.rule) {
            return own.origin;
        }
        let user = example.and_then(|example| {
            let mut sides = example.sentences.iter().zip(example.dots);
            sides.find_map(|(tree, dot)| self.user(production, tree, example.offset + dot, None))
        });
        let holds_own =
            |user: &Origin| user.first <= own.origin.first && own.origin.last <= user.last;
        user.filter(|user| !holds_own(user)).unwrap_or(own.origin)
    }

    /// The alternative that is nearest above a node of `production` in `tree`, if that node reaches
    /// the `dot` among the tree's leaves. `outer` is the alternative above `tree`.
    fn user(
        &self,
        production: ProductionId,
        tree: &Derivation,
        dot: usize,
        outer: Option<Origin>,
    ) -> Option<Origin> {
        let Derivation::Node(id, children) = tree else { return None };
        let own = &self.grammar.productions[*id];
        let nearest = if self.is_repetition(own.rule) { outer } else { Some(own.origin) };
        let mut start = 0;
        for child in children {
            let end = start + child.leaves().len();
            if (start..=end).contains(&dot)
                && let Some(user) = self.user(production, child, dot - start, nearest)
            {
                return Some(user);
            }
            start = end;
        }
        outer.filter(|_| *id == production)
    }

    fn is_repetition(&self, rule: RuleId) -> bool {
        self.grammar.rules[rule].kind == RuleKind::Repetition
    }

    fn names(&self, symbols: &[Symbol]) -> Vec<&str> {
        symbols.iter().map(|&symbol| self.grammar.name(symbol)).collect()
    }

    fn readings(&self, example: &Example) -> [Reading; 2] {
        let trees = |longest| example.derivations.each_ref().map(|it| self.bracketed(it, longest));
        let short = trees(SHOWN_CHAIN);
        let trees = if short[0] == short[1] { trees(usize::MAX) } else { short };
        [0, 1].map(|side| {
            let mut symbols = self.names(&example.derivations[side].leaves());
            symbols.insert(example.dots[side], "•");
            let tokens = self.shortest.text(self.grammar, &example.sentences[side].leaves());
            let tokens: Vec<_> = tokens.take(LONGEST_TEXT + 1).collect();
            Reading {
                symbols: symbols.join(" "),
                text: self.speller.text(&tokens),
                tree: trees[side].clone(),
            }
        })
    }

    /// `[rule: child child]`. A chain of rules with one child each is `[a > b: child]`, and loses
    /// its middle if it is longer than `longest_chain`.
    fn bracketed(&self, tree: &Derivation, longest_chain: usize) -> String {
        let name = |tree: &Derivation| self.grammar.name(tree.root(self.grammar));
        let Derivation::Node(production, children) = tree else { return name(tree).to_owned() };
        let mut chain = vec![name(tree)];
        let mut children = children;
        while let [only @ Derivation::Node(_, inner)] = children.as_slice() {
            chain.push(name(only));
            children = inner;
        }
        if chain.len() > longest_chain {
            chain.splice(1..chain.len() - 1, ["…"]);
        }
        let spaced = |child| format!(" {}", self.bracketed(child, longest_chain));
        let inner: String = children.iter().map(spaced).collect();
        match self.grammar.rules[self.grammar.productions[*production].rule].kind {
            RuleKind::Tail(_) => inner.trim_start().to_owned(),
            _ => format!("[{}:{inner}]", chain.join(" > ")),
        }
    }
}
