//! The predictive table (Lewis and Stearns, 1968).

use super::row::RowBuilder;
use crate::analysis::{First, follow, reachable};
use crate::collections::{IdVec, Map};
use crate::model::{Grammar, ProductionId, RuleId, Symbol, TerminalId, TerminalSet};
use crate::syntax::Settings;
use crate::transform::Marked;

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

    /// Whether `%expect` or `%expect_rr` allows any of its kind.
    pub(super) fn may_be_expected(&self, settings: &Settings) -> bool {
        match self.clash {
            Clash::ShiftReduce => settings.expect.is_some_and(|count| count.value > 0),
            Clash::ReduceReduce => settings.expect_rr.is_some_and(|count| count.value > 0),
            Clash::Prediction => false,
        }
    }
}

impl Table {
    /// The table of `marked`, which comes of `original`. `settled` has the choices that precedence
    /// makes in the LALR(1) table of `original`.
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
        let mut builder = RowBuilder {
            original,
            marked: &marked,
            first: &first,
            follow: &follow,
            direct_first: marked.direct_first(),
            settled_by_rule,
            conflicts: Vec::new(),
        };
        let reachable = reachable(&marked.grammar);
        let mut rows = IdVec::default();
        for rule in marked.grammar.rules.ids() {
            let is_used = reachable.contains(rule) && marked.marker(Symbol::Rule(rule)).is_none();
            rows.push(if is_used { builder.row(rule) } else { Row::default() });
        }
        let conflicts = builder.conflicts;
        Self { marked, alternatives, first, follow, rows, conflicts }
    }
}
