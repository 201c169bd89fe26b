//! Factoring common prefixes, and giving each precedence level its own copy of an operator loop.
//!
//! The textbook (Aho, Sethi and Ullman) takes a common prefix out of one rule at a time. We build a
//! new grammar instead, much as the subset construction builds a DFA. Each new rule stands for a
//! set of sequences that are still possible, and has one production for each of their first
//! symbols. Equal sets are one rule, which closes loops. Each production ends in a *marker*, an
//! empty rule that stands for its action. With `#n` for the marker of production n:
//!
//! ```text
//! s : 'a' 'b' #1 | 'a' 'c' #2 | 'd' #3      becomes      s    : 'a' rest | 'd' #3
//!                                                        rest : 'b' #1 | 'c' #2
//! ```
//!
//! Two things go beyond the textbook. `unfold` brings out a common prefix that is hidden in a rule,
//! by writing that rule out. And a rule that ends in an operator loop is copied for each [`Exit`]:
//! the marker that comes after it, as `#1` does after the second `e` of `e '+' e #1`. That marker's
//! precedence decides which operators the copy's loop may still take; `exit` has the details.

mod exit;
mod facts;
mod sequences;
mod unfold;

pub use unfold::Unfolding;

use super::{Exit, Marked, Role};
use crate::collections::{IdVec, Map, distinct};
use crate::diagnostic::Limit;
use crate::limits;
use crate::model::{Grammar, ProductionId, RuleId, Symbol};
use facts::Facts;
use sequences::{Group, Sequence, Sequences};
use unfold::Budget;

/// Factors `source`, which is `original` with markers. It unfolds only where `may_unfold` agrees,
/// so that the caller can try again without an unfolding that still ended in a conflict.
pub fn left_factor(
    original: &Grammar,
    source: &Marked,
    may_unfold: &dyn Fn(&Unfolding) -> bool,
) -> Result<Factored, Limit> {
    let mut factoring = Factoring::new(original, source, may_unfold);
    let mut entries = Vec::new();
    for entry in &source.grammar.entries {
        entries.push(factoring.copy_of(entry.rule, Exit::Other));
    }
    while let Some(task) = factoring.pending.pop() {
        factoring.define(task);
        if factoring.result.marked.grammar.productions.len() > limits::REWRITTEN_PRODUCTIONS {
            return Err(Limit::Rewriting);
        }
    }
    for entry in entries {
        factoring.result.marked.add_entry(entry);
    }
    Ok(factoring.result)
}

/// The result of factoring.
#[derive(Debug)]
pub struct Factored {
    /// The new grammar.
    pub marked: Marked,
    /// For each rule that comes of unfolding, where that began.
    pub unfoldings: Map<RuleId, Unfolding>,
    /// For each production, the alternatives of the original grammar that it is matching.
    pub alternatives: Map<ProductionId, Vec<ProductionId>>,
}

struct Factoring<'a> {
    original: &'a Grammar,
    source: &'a Marked,
    facts: Facts,
    sequences: Sequences,
    /// The productions of each rule of the source.
    bodies: IdVec<RuleId, Vec<Sequence>>,
    /// Sequences below this are suffixes of those productions. The others come of unfolding.
    first_unfolded: Sequence,
    may_unfold: &'a dyn Fn(&Unfolding) -> bool,
    budget: Budget,
    /// The new rules, by what they stand for.
    rules: Map<(Vec<Sequence>, Exit), RuleId>,
    pending: Vec<Task>,
    result: Factored,
}

/// A new rule whose productions are yet to be made.
struct Task {
    rule: RuleId,
    /// The sequences that it must match, ascending.
    choices: Vec<Sequence>,
    exit: Exit,
    /// The rule of the source that it is a part of.
    owner: RuleId,
    /// The unfolding that it is a part of.
    unfolding: Option<Unfolding>,
}

impl<'a> Factoring<'a> {
    fn new(
        original: &'a Grammar,
        source: &'a Marked,
        may_unfold: &'a dyn Fn(&Unfolding) -> bool,
    ) -> Self {
        let mut sequences = Sequences::default();
        let mut bodies = IdVec::default();
        for rule in source.grammar.rules.ids() {
            let body = source.alternatives(rule).map(|symbols| sequences.prepend(symbols, None));
            bodies.push(body.collect());
        }
        Self {
            original,
            source,
            facts: Facts::of(source),
            first_unfolded: sequences.bound(),
            sequences,
            bodies,
            may_unfold,
            budget: Budget::default(),
            rules: Map::default(),
            pending: Vec::new(),
            // The markers keep their ids, so they can be copied as they are.
            result: Factored {
                marked: Marked::with_markers(original),
                unfoldings: Map::default(),
                alternatives: Map::default(),
            },
        }
    }

    /// The new rule for all of `rule` of the source, where `exit` comes after it.
    fn copy_of(&mut self, rule: RuleId, exit: Exit) -> RuleId {
        self.rule_for(self.bodies[rule].clone(), exit, rule, None)
    }

    /// The new rule that matches `choices`. If there is none yet, a task is queued for it.
    fn rule_for(
        &mut self,
        choices: Vec<Sequence>,
        exit: Exit,
        owner: RuleId,
        unfolding: Option<&Unfolding>,
    ) -> RuleId {
        let choices = distinct(choices);
        // Where the exit makes no difference, one copy serves for all.
        let exit = if self.depends_on_exit(&choices) { exit } else { Exit::Other };
        // An unfolding is over once nothing is left of what it wrote out.
        let is_unfolded = choices.iter().any(|&choice| choice >= self.first_unfolded);
        *self.rules.entry((choices, exit)).or_insert_with_key(|(choices, _)| {
            let Role::Part(original_rule, _) = self.source.roles[owner] else {
                unreachable!("markers are never copied")
            };
            let role = Role::Part(original_rule, exit);
            let rule = self.result.marked.add_rule(&self.source.grammar.rules[owner], role);
            let unfolding = if is_unfolded { unfolding.cloned() } else { None };
            self.pending.push(Task { rule, choices: choices.clone(), exit, owner, unfolding });
            rule
        })
    }

    /// Gives the rule of `task` one production for each group of its choices.
    fn define(&mut self, mut task: Task) {
        let mut groups = self.sequences.grouped(&task.choices);
        self.unfold(&mut groups, &mut task);

        // The earlier production wins a conflict, so they keep the order of the user's
        // alternatives. The empty one comes last.
        let mut groups: Vec<_> =
            groups.into_iter().map(|group| (self.alternatives_in(&group), group)).collect();
        groups.sort_by_key(|(alternatives, group)| {
            (group.first.is_none(), alternatives.first().copied())
        });
        for (alternatives, group) in groups {
            let symbols = self.production(group, &task);
            let production = self.result.marked.add_production(task.rule, symbols);
            self.result.alternatives.insert(production, alternatives);
        }
        if let Some(unfolding) = task.unfolding {
            self.result.unfoldings.insert(task.rule, unfolding);
        }
    }

    /// The symbols that all the sequences of `group` begin with, and then a rule for what is left.
    fn production(&mut self, mut group: Group, task: &Task) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        // A group without a first symbol is that of the sequence which has ended.
        while let Group { first: Some(first), rests } = group {
            symbols.push(match self.source.part(first) {
                Some(rule) => {
                    let exit = self.exit_of(rule, &rests, task.exit);
                    Symbol::Rule(self.copy_of(rule, exit))
                }
                // A terminal or a marker.
                None => first,
            });
            let mut next = self.sequences.grouped(&rests);
            // The sequences part here, or must be unfolded to see whether they do.
            if next.len() > 1 || self.rule_to_unfold(&next).is_some() {
                let rest = self.rule_for(rests, task.exit, task.owner, task.unfolding.as_ref());
                symbols.push(Symbol::Rule(rest));
                break;
            }
            group = next.remove(0);
        }
        symbols
    }

    /// The user's alternatives that `group` is in the middle of: those whose markers come next.
    fn alternatives_in(&self, group: &Group) -> Vec<ProductionId> {
        let next_marker = |&rest: &Sequence| {
            let mut symbols = group.first.into_iter().chain(self.sequences.symbols(rest));
            symbols.find_map(|symbol| self.source.marker(symbol))
        };
        distinct(group.rests.iter().filter_map(next_marker))
    }
}
