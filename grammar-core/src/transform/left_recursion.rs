//! Removing left recursion by the left-corner transform (Rosenkrantz and Lewis, 1970), applied only
//! to the rules that are left-recursive (Moore, 2000). Unlike substitution it never grows
//! exponentially.
//!
//! For rules `A` and `B` of one cycle, `A/B` is "the rest of an `A` that began with a `B`":
//!
//! ```text
//! A   : base(B) A/B      where base(B) has B's productions that do not begin within the cycle
//! A/B : β A/C            for each C : B β
//! A/A : %empty
//! ```
//!
//! `A/B` only ever stands last, so a parser can loop on it.

use super::Marked;
use crate::collections::{IdVec, components};
use crate::diagnostic::Limit;
use crate::limits;
use crate::model::{RuleId, Symbol};

/// Rewrites `marked` in place. Recursion behind a symbol that can be empty stays: no parser with
/// bounded lookahead knows how often to reduce that symbol, so it is reported as a conflict.
pub fn remove_left_recursion(marked: &mut Marked) -> Result<(), Limit> {
    let corners_of =
        |rule| marked.alternatives(rule).filter_map(|symbols| symbols.first()?.rule()).collect();
    let corners: IdVec<RuleId, Vec<_>> = marked.grammar.rules.ids().map(corners_of).collect();
    for mut cycle in components(&corners) {
        let is_recursive = cycle.len() > 1 || corners[cycle[0]].contains(&cycle[0]);
        if !is_recursive {
            continue;
        }
        // Each rule of the cycle gets a version of every production in it.
        let productions: usize =
            cycle.iter().map(|&rule| marked.grammar.rules[rule].productions.len()).sum();
        let added = cycle.len() * productions;
        if marked.grammar.productions.len() + added > limits::REWRITTEN_PRODUCTIONS {
            return Err(Limit::Rewriting);
        }
        cycle.sort();
        rewrite(marked, &cycle);
    }
    Ok(())
}

/// A production `C : B β` that begins within the cycle. Its rules are given as places in the cycle.
struct Continuation {
    /// `C`.
    rule: usize,
    /// `B`.
    corner: usize,
    /// `β`.
    rest: Vec<Symbol>,
}

fn rewrite(marked: &mut Marked, cycle: &[RuleId]) {
    let mut bases = Vec::new();
    let mut continuations = Vec::new();
    for (place, &rule) in cycle.iter().enumerate() {
        let mut outside = Vec::new();
        for id in std::mem::take(&mut marked.grammar.rules[rule].productions) {
            let symbols = &marked.grammar.productions[id].symbols;
            match symbols[0].rule().and_then(|first| cycle.binary_search(&first).ok()) {
                Some(corner) => {
                    let rest = symbols[1..].to_vec();
                    continuations.push(Continuation { rule: place, corner, rest });
                }
                None => outside.push(symbols.clone()),
            }
        }
        bases.push(base(marked, rule, outside));
    }

    let followed_by = |symbols: &[Symbol], rule| [symbols, &[Symbol::Rule(rule)]].concat();
    for (place, &goal) in cycle.iter().enumerate() {
        // With `goal` as `A`, this is `A/B` for each `B`.
        let after: Vec<_> = cycle.iter().map(|_| add_helper(marked, goal)).collect();
        for (base, &after_base) in bases.iter().zip(&after) {
            if let Some(base) = base {
                marked.add_production(goal, followed_by(base, after_base));
            }
        }
        for Continuation { rule, corner, rest } in &continuations {
            marked.add_production(after[*corner], followed_by(rest, after[*rule]));
        }
        marked.add_production(after[place], Vec::new());
    }
}

/// The symbols of `base(rule)`, from the `productions` that begin outside the cycle, if there are
/// any.
fn base(
    marked: &mut Marked,
    rule: RuleId,
    mut productions: Vec<Vec<Symbol>>,
) -> Option<Vec<Symbol>> {
    if productions.len() <= 1 {
        return productions.pop();
    }
    // Several get a rule, or each level of precedence would have its own copy of them.
    let base = add_helper(marked, rule);
    for symbols in productions {
        marked.add_production(base, symbols);
    }
    Some(vec![Symbol::Rule(base)])
}

/// Adds an empty rule that counts as a part of `rule`.
fn add_helper(marked: &mut Marked, rule: RuleId) -> RuleId {
    let model = marked.grammar.rules[rule].clone();
    marked.add_rule(&model, marked.roles[rule])
}
