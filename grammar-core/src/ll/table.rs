//! The predictive table (Lewis and Stearns, 1968).
//!
//! Where the choice is between finishing a production and taking the next token, it is the choice
//! that an LR parser has, and it is settled in the same way.

use crate::analysis::{First, follow, reachable};
use crate::collections::{IdVec, Map};
use crate::model::{Grammar, ProductionId, RuleId, Symbol, TerminalId, TerminalSet, Verdict};
use crate::syntax::Settings;
use crate::transform::{Exit, Marked, Role};

type Sets = IdVec<RuleId, TerminalSet>;

/// An LL(1) table. Its rules and productions are those of `marked`.
#[derive(Debug)]
pub struct Table {
    /// The grammar that it predicts.
    pub marked: Marked,
    /// For each of its productions, the alternatives of the original that it is matching.
    pub alternatives: Map<ProductionId, Vec<ProductionId>>,
    /// FIRST of its rules.
    pub first: First,
    /// FOLLOW of its rules.
    pub follow: IdVec<RuleId, TerminalSet>,
    /// What each rule does. The rows of markers and of unreachable rules are empty.
    pub rows: IdVec<RuleId, Row>,
    /// What precedence does not settle.
    pub conflicts: Vec<Conflict>,
}

/// What a rule does.
#[derive(Clone, Debug, Default)]
pub struct Row {
    /// Each production, with the terminals that pick it.
    pub choices: Vec<(ProductionId, TerminalSet)>,
    /// The production to take on any other terminal. If that is wrong, a later step finds out.
    pub default: Option<ProductionId>,
    /// The terminals that `%nonassoc` makes an error.
    pub errors: Vec<TerminalId>,
}

/// Several productions for one rule and terminal.
#[derive(Clone, Debug)]
pub struct Conflict {
    /// The rule.
    pub rule: RuleId,
    /// The terminal.
    pub terminal: TerminalId,
    /// The productions that can begin with it.
    pub beginning: Vec<ProductionId>,
    /// The productions that end an alternative before it.
    pub ending: Vec<ProductionId>,
    /// What an LR parser would call it.
    pub clash: Clash,
}

/// A conflict as an LR parser would see it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clash {
    /// A shift against a reduction.
    ShiftReduce,
    /// Reductions against one another.
    ReduceReduce,
    /// A choice that an LR parser would not have to make yet.
    Prediction,
}

impl Conflict {
    /// Whether it is FIRST/FOLLOW rather than FIRST/FIRST.
    pub fn involves_follow(&self) -> bool {
        self.beginning.len() == 1
    }

    pub(super) fn may_be_expected(&self, settings: &Settings) -> bool {
        match self.clash {
            Clash::ShiftReduce => settings.expect.is_some_and(|count| count.value > 0),
            Clash::ReduceReduce => settings.expect_rr.is_some_and(|count| count.value > 0),
            Clash::Prediction => false,
        }
    }
}

impl Table {
    pub(super) fn new(
        original: &Grammar,
        marked: Marked,
        alternatives: Map<ProductionId, Vec<ProductionId>>,
        settled: &[(ProductionId, TerminalId)],
    ) -> Self {
        let mut settled_by_rule = IdVec::filled(original.rules.len(), original.no_terminals());
        for &(production, terminal) in settled {
            settled_by_rule[original.productions[production].rule].insert(terminal);
        }
        let first = First::of(&marked.grammar);
        let follow = follow(&marked.grammar, &first);
        let mut table = Self {
            marked,
            alternatives,
            first,
            follow,
            rows: IdVec::default(),
            conflicts: Vec::new(),
        };
        let (direct_first, reachable) =
            (table.marked.direct_first(), reachable(&table.marked.grammar));
        for rule in table.marked.grammar.rules.ids() {
            let is_used =
                reachable.contains(rule) && table.marked.marker(Symbol::Rule(rule)).is_none();
            let row = if is_used {
                table.row(original, rule, &direct_first, &settled_by_rule)
            } else {
                Row::default()
            };
            table.rows.push(row);
        }
        table
    }

    fn row(
        &mut self,
        original: &Grammar,
        rule: RuleId,
        direct_first: &Sets,
        settled: &Sets,
    ) -> Row {
        let grammar = &self.marked.grammar;
        let mut row = Row::default();
        let (mut claimed, mut contested) = (grammar.no_terminals(), grammar.no_terminals());
        for &id in &grammar.rules[rule].productions {
            let mut set = grammar.no_terminals();
            if self.first.add(&grammar.productions[id].symbols, &mut set) {
                set.union_with(&self.follow[rule]);
                row.default.get_or_insert(id);
            }
            // Rewriting can tell contexts apart that LALR(1) merges, and so spare a choice that
            // precedence makes there. It is made here too, or the languages would differ.
            if let Some(reduction) = self.reduction(id) {
                set.union_with(
                    &settled[original.productions[reduction].rule]
                        .intersection(&direct_first[rule]),
                );
            }
            contested.union_with(&set.intersection(&claimed));
            claimed.union_with(&set);
            row.choices.push((id, set));
        }
        if let [(only, _)] = *row.choices.as_slice() {
            row.default = Some(only);
        }
        for terminal in contested.iter() {
            let rivals =
                row.choices.iter().filter(|(_, set)| set.contains(terminal)).map(|&(id, _)| id);
            let winner = self.settle(original, rule, terminal, rivals.collect(), direct_first);
            row.errors.extend(winner.is_none().then_some(terminal));
            row.choices
                .iter_mut()
                .filter(|(id, _)| Some(*id) != winner)
                .for_each(|(_, set)| set.remove(terminal));
        }
        row
    }

    /// The production of the original that is reduced as soon as `id` is chosen.
    fn reduction(&self, id: ProductionId) -> Option<ProductionId> {
        let production = &self.marked.grammar.productions[id];
        match (production.symbols.first(), self.marked.roles[production.rule]) {
            (Some(&first), _) => self.marked.marker(first),
            (None, Role::Part(_, Exit::Reduce(reduction))) => Some(reduction),
            (None, _) => None,
        }
    }

    /// The production that gets `terminal`, or none if it is an error.
    fn settle(
        &mut self,
        original: &Grammar,
        rule: RuleId,
        terminal: TerminalId,
        mut rivals: Vec<ProductionId>,
        direct_first: &Sets,
    ) -> Option<ProductionId> {
        let symbols = |id: ProductionId| self.marked.grammar.productions[id].symbols.as_slice();
        let shifts = |&id: &ProductionId| match symbols(id).first() {
            Some(&Symbol::Rule(first)) => direct_first[first].contains(terminal),
            first => first.is_some(),
        };
        let reduction = |id: ProductionId| self.reduction(id);
        let others: Vec<_> = rivals.iter().copied().filter(|&id| reduction(id).is_none()).collect();
        let mut shift = others.first().copied().filter(|only| others.len() == 1 && shifts(only));
        for (id, production) in
            rivals.clone().into_iter().filter_map(|id| Some((id, reduction(id)?)))
        {
            let loser = match shift.and(original.verdict(production, terminal)) {
                Some(Verdict::Error) => return None,
                Some(Verdict::Shift) => Some(id),
                Some(Verdict::Reduce) => shift.take(),
                None => None,
            };
            rivals.retain(|&rival| Some(rival) != loser);
        }
        let winner = shift.unwrap_or(rivals[0]);
        if rivals.len() > 1 {
            let clash = match shift {
                Some(_) => Clash::ShiftReduce,
                None if rivals
                    .iter()
                    .all(|&id| !symbols(id).is_empty() && reduction(id).is_some()) =>
                {
                    Clash::ReduceReduce
                }
                None => Clash::Prediction,
            };
            let begins = |&id: &ProductionId| {
                let mut set = self.marked.grammar.no_terminals();
                self.first.add(symbols(id), &mut set);
                set.contains(terminal) && reduction(id).is_none()
            };
            let (beginning, ending) = rivals.into_iter().partition(begins);
            self.conflicts.push(Conflict { rule, terminal, beginning, ending, clash });
        }
        Some(winner)
    }
}
