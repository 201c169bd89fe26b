//! Unfolding: replacing a rule at the start of a sequence by each of its alternatives.
//!
//! Sequences with different first symbols may still begin with the same token. Then there is a
//! common prefix, but it is hidden in a rule:
//!
//! ```text
//! s : 'a' 'b' #1 | t #2      is unfolded to      s : 'a' 'b' #1 | 'a' 'c' #3 #2
//! t : 'a' 'c' #3
//! ```
//!
//! That need not end, for a language may have no LL(1) grammar. So each unfolding has a budget, and
//! leaves a conflict when that runs out. The caller can then bar it and start again.

use super::sequences::{Group, Sequence};
use super::{Factoring, Task};
use crate::collections::Map;
use crate::limits;
use crate::model::{RuleId, Symbol, TerminalSet};

/// A place at which unfolding begins: the choices of the first rule that needs it. The rules for
/// what it writes out belong to it too. It is the same in every run on one grammar.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Unfolding(Vec<Sequence>);

/// How many symbols unfolding has written out.
#[derive(Default)]
pub(super) struct Budget {
    spent_on: Map<Unfolding, usize>,
    spent_in_all: usize,
}

impl Budget {
    fn is_used_up(&self, unfolding: &Unfolding) -> bool {
        self.spent_on.get(unfolding).is_some_and(|&spent| spent > limits::UNFOLDING_STEPS)
            || self.spent_in_all > limits::ALL_UNFOLDING_STEPS
    }

    fn spend(&mut self, unfolding: Unfolding, symbols: usize) {
        *self.spent_on.entry(unfolding).or_default() += symbols;
        self.spent_in_all += symbols;
    }
}

impl Factoring<'_> {
    /// Unfolds rules until one token tells `groups` apart, as far as that is allowed.
    pub(super) fn unfold(&mut self, groups: &mut Vec<Group>, task: &mut Task) {
        while let Some(rule) = self.rule_to_unfold(groups) {
            let unfolding =
                task.unfolding.clone().unwrap_or_else(|| Unfolding(task.choices.clone()));
            if !(self.may_unfold)(&unfolding) {
                return;
            }
            // This is noted even if the budget is used up, so that the caller can bar it.
            task.unfolding = Some(unfolding.clone());
            if self.budget.is_used_up(&unfolding) {
                return;
            }
            let written_out = self.substitute(rule, groups);
            self.budget.spend(unfolding, written_out);
        }
    }

    /// Replaces the group that begins with `rule` by a sequence for each of the rule's alternatives
    /// and each rest. Returns their size.
    fn substitute(&mut self, rule: RuleId, groups: &mut Vec<Group>) -> usize {
        let place = groups.partition_point(|group| group.first < Some(Symbol::Rule(rule)));
        let mut size = 0;
        for rest in groups.remove(place).rests {
            for symbols in self.source.alternatives(rule) {
                let sequence = self.sequences.prepend(symbols, rest);
                size += 1 + self.sequences.symbols(sequence).count();
                self.sequences.add_to_groups(sequence, groups);
            }
        }
        size
    }

    /// A rule that begins one of `groups` and hides a choice: it can begin like another group, or
    /// its loop can take a token that may also come after it.
    ///
    /// Of several, it is the one of highest rank. Unfolding that may bring out another of them, and
    /// then the two share a group and the lower one can stay whole.
    pub(super) fn rule_to_unfold(&self, groups: &[Group]) -> Option<RuleId> {
        let mut claimed = self.source.grammar.no_terminals();
        let mut contested = self.source.grammar.no_terminals();
        let mut candidates = Vec::new();
        for group in groups {
            let Some(first) = group.first else { continue };
            let tokens = self.first_tokens(first, &group.rests);
            contested.union_with(&tokens.intersection(&claimed));
            claimed.union_with(&tokens);
            if let Some(rule) = self.source.part(first) {
                candidates.push(Candidate { rule, tokens, rests: &group.rests });
            }
        }
        let hides_choice = |candidate: &&Candidate<'_>| {
            !candidate.tokens.intersection(&contested).is_empty()
                || self.loop_takes(candidate.rule, candidate.rests)
        };
        let rules = candidates.iter().filter(hides_choice).map(|candidate| candidate.rule);
        rules.max_by_key(|&rule| self.facts.rank[rule])
    }

    /// FIRST of the sequences that are `first` and then one of `rests`.
    fn first_tokens(&self, first: Symbol, rests: &[Sequence]) -> TerminalSet {
        let mut tokens = self.source.grammar.no_terminals();
        let can_be_empty = self.facts.first.add(&[first], &mut tokens);
        if can_be_empty {
            for &rest in rests {
                for symbol in self.sequences.symbols(rest) {
                    if !self.facts.first.add(&[symbol], &mut tokens) {
                        break;
                    }
                }
            }
        }
        tokens
    }
}

/// A group that begins with a rule.
struct Candidate<'a> {
    rule: RuleId,
    /// The tokens that the group can begin with.
    tokens: TerminalSet,
    rests: &'a [Sequence],
}
