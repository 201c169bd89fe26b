//! One row of the predictive table: which production of a rule each terminal picks.
//!
//! Where the choice is between finishing a production and taking the next token, it is the choice
//! that an LR parser has, and it is settled in the same way.

use super::{Clash, Conflict, Row};
use crate::analysis::First;
use crate::collections::IdVec;
use crate::model::{Grammar, ProductionId, RuleId, Symbol, TerminalId, TerminalSet, Verdict};
use crate::transform::{Exit, Marked, Role};

pub(super) struct RowBuilder<'a> {
    pub(super) original: &'a Grammar,
    pub(super) marked: &'a Marked,
    pub(super) first: &'a First,
    pub(super) follow: &'a IdVec<RuleId, TerminalSet>,
    pub(super) direct_first: IdVec<RuleId, TerminalSet>,
    /// For each rule of the original, the terminals against which LALR(1) applies precedence to it.
    pub(super) settled_by_rule: IdVec<RuleId, TerminalSet>,
    /// The conflicts of the rows so far.
    pub(super) conflicts: Vec<Conflict>,
}

impl RowBuilder<'_> {
    pub(super) fn row(&mut self, rule: RuleId) -> Row {
        let grammar = &self.marked.grammar;
        let mut row = Row::default();
        let mut claimed = grammar.no_terminals();
        let mut contested = grammar.no_terminals();
        for &id in &grammar.rules[rule].productions {
            let mut terminals = grammar.no_terminals();
            let can_be_empty = self.first.add(self.symbols(id), &mut terminals);
            if can_be_empty {
                terminals.union_with(&self.follow[rule]);
                row.default.get_or_insert(id);
            }
            // Rewriting can tell contexts apart that LALR(1) merges, and so spare a choice that
            // precedence makes there. It is made here too, or the languages would differ.
            if let Some(reduction) = self.reduction(id) {
                let settled = &self.settled_by_rule[self.original.productions[reduction].rule];
                terminals.union_with(&settled.intersection(&self.direct_first[rule]));
            }
            contested.union_with(&terminals.intersection(&claimed));
            claimed.union_with(&terminals);
            row.choices.push((id, terminals));
        }
        if let [(only, _)] = *row.choices.as_slice() {
            row.default = Some(only);
        }

        for terminal in contested.iter() {
            let rivals = row.choices.iter().filter(|(_, terminals)| terminals.contains(terminal));
            let winner = self.settle(rule, terminal, rivals.map(|&(id, _)| id).collect());
            if winner.is_none() {
                row.errors.push(terminal);
            }
            for (id, terminals) in &mut row.choices {
                if Some(*id) != winner {
                    terminals.remove(terminal);
                }
            }
        }
        row
    }

    /// The one of `rivals` that gets `terminal`, or none if it is an error. If precedence leaves
    /// several, that is a conflict, and the shift or else the first of them wins.
    fn settle(
        &mut self,
        rule: RuleId,
        terminal: TerminalId,
        mut rivals: Vec<ProductionId>,
    ) -> Option<ProductionId> {
        let claims = |&id: &ProductionId| {
            self.reduction(id)
                .is_some_and(|it| self.original.productions[it].reduces.contains(&terminal))
        };
        if rivals.iter().any(claims) {
            rivals.retain(claims);
        }
        let mut shift = self.only_shift(&rivals, terminal);
        for id in rivals.clone() {
            let Some(shifting) = shift else { break };
            let Some(production) = self.reduction(id) else { continue };
            match self.original.verdict(production, terminal) {
                Some(Verdict::Error) => return None,
                Some(Verdict::Shift) => rivals.retain(|&rival| rival != id),
                Some(Verdict::Reduce) => {
                    rivals.retain(|&rival| rival != shifting);
                    shift = None;
                }
                None => {}
            }
        }
        let winner = shift.unwrap_or(rivals[0]);
        if rivals.len() > 1 {
            let has_marker_next =
                |&id: &ProductionId| !self.symbols(id).is_empty() && self.reduction(id).is_some();
            let clash = match shift {
                Some(_) => Clash::ShiftReduce,
                None if rivals.iter().all(has_marker_next) => Clash::ReduceReduce,
                None => Clash::Prediction,
            };
            let (beginning, ending) = rivals.into_iter().partition(|&id| self.begins(id, terminal));
            self.conflicts.push(Conflict { rule, terminal, beginning, ending, clash });
        }
        Some(winner)
    }

    /// The rival that is LR's shift of `terminal`: it takes it at once, and all the others reduce.
    fn only_shift(&self, rivals: &[ProductionId], terminal: TerminalId) -> Option<ProductionId> {
        let others: Vec<_> = rivals.iter().filter(|&&id| self.reduction(id).is_none()).collect();
        let [&only] = others[..] else { return None };
        let takes_it_at_once = match *self.symbols(only).first()? {
            Symbol::Terminal(_) => true,
            Symbol::Rule(first) => self.direct_first[first].contains(terminal),
        };
        takes_it_at_once.then_some(only)
    }

    /// Whether `id` can begin with `terminal`, and does not end an alternative first.
    fn begins(&self, id: ProductionId, terminal: TerminalId) -> bool {
        let mut first = self.marked.grammar.no_terminals();
        self.first.add(self.symbols(id), &mut first);
        first.contains(terminal) && self.reduction(id).is_none()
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

    fn symbols(&self, id: ProductionId) -> &[Symbol] {
        &self.marked.grammar.productions[id].symbols
    }
}
