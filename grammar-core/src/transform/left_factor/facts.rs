//! What factoring needs to know about the rules that it starts from.

use crate::analysis::First;
use crate::collections::{IdVec, components, propagate};
use crate::model::{RuleId, Symbol, TerminalSet};
use crate::transform::Marked;

pub(super) struct Facts {
    pub(super) first: First,
    /// The terminals that a rule can begin with before any marker: an LR parser would shift them.
    pub(super) direct_first: IdVec<RuleId, TerminalSet>,
    /// The terminals on which a loop at the rule's very end goes round again.
    pub(super) loops_on: IdVec<RuleId, TerminalSet>,
    /// A rule ranks above those that it can begin with.
    pub(super) rank: IdVec<RuleId, usize>,
}

impl Facts {
    pub(super) fn of(source: &Marked) -> Self {
        let direct_first = source.direct_first();
        Self {
            first: First::of(&source.grammar),
            loops_on: loops_on(source, &direct_first),
            direct_first,
            rank: ranks(source),
        }
    }
}

fn loops_on(
    source: &Marked,
    direct_first: &IdVec<RuleId, TerminalSet>,
) -> IdVec<RuleId, TerminalSet> {
    // Even an empty alternative of the user's has its marker. So but for the markers themselves, a
    // rule with no symbols in a production is a loop that was made of left recursion.
    let own_loop = |rule| {
        let is_loop = source.alternatives(rule).any(<[Symbol]>::is_empty);
        if is_loop { direct_first[rule].clone() } else { source.grammar.no_terminals() }
    };
    let mut loops_on = source.grammar.rules.ids().map(own_loop).collect();
    propagate(&rules_at(source, <[Symbol]>::last), &mut loops_on);
    loops_on
}

fn ranks(source: &Marked) -> IdVec<RuleId, usize> {
    let begins_with = rules_at(source, <[Symbol]>::first);
    let mut ranks = IdVec::filled(begins_with.len(), 0);
    for (rank, component) in components(&begins_with).into_iter().enumerate() {
        for rule in component {
            ranks[rule] = rank;
        }
    }
    ranks
}

/// For each rule, the rules that stand at one `end` of its productions.
fn rules_at(source: &Marked, end: fn(&[Symbol]) -> Option<&Symbol>) -> IdVec<RuleId, Vec<RuleId>> {
    let of_rule =
        |rule| source.alternatives(rule).filter_map(|symbols| end(symbols)?.rule()).collect();
    source.grammar.rules.ids().map(of_rule).collect()
}
