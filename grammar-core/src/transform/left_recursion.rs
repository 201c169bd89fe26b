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
    let corners =
        |rule| marked.alternatives(rule).filter_map(|symbols| symbols.first()?.rule()).collect();
    let corners: IdVec<RuleId, Vec<_>> = marked.grammar.rules.ids().map(corners).collect();
    for mut cycle in components(&corners) {
        if cycle.len() > 1 || corners[cycle[0]].contains(&cycle[0]) {
            cycle.sort();
            let productions: usize =
                cycle.iter().map(|&rule| marked.grammar.rules[rule].productions.len()).sum();
            if marked.grammar.productions.len() + cycle.len() * productions
                > limits::REWRITTEN_PRODUCTIONS
            {
                return Err(Limit::Rewriting);
            }
            rewrite(marked, &cycle);
        }
    }
    Ok(())
}

/// A production that begins within the cycle, with its rules as places in the cycle.
struct Continuation {
    corner: usize,
    rest: Vec<Symbol>,
    rule: usize,
}

fn rewrite(marked: &mut Marked, cycle: &[RuleId]) {
    let helper = |marked: &mut Marked, rule: RuleId| {
        marked.add_rule(&marked.grammar.rules[rule].clone(), marked.roles[rule])
    };
    let (mut bases, mut continuations) = (vec![Vec::new(); cycle.len()], Vec::new());
    for (index, &rule) in cycle.iter().enumerate() {
        for id in std::mem::take(&mut marked.grammar.rules[rule].productions) {
            let symbols = marked.grammar.productions[id].symbols.clone();
            match symbols[0].rule().and_then(|first| cycle.binary_search(&first).ok()) {
                Some(corner) => continuations.push(Continuation {
                    corner,
                    rest: symbols[1..].to_vec(),
                    rule: index,
                }),
                None => bases[index].push(symbols),
            }
        }
        // Several get a rule, or each level of precedence would have its own copy of them.
        if bases[index].len() > 1 {
            let base = helper(marked, rule);
            std::mem::replace(&mut bases[index], vec![vec![Symbol::Rule(base)]])
                .into_iter()
                .for_each(|it| _ = marked.add_production(base, it));
        }
    }
    for (index, &goal) in cycle.iter().enumerate() {
        let rests: Vec<_> = cycle.iter().map(|_| helper(marked, goal)).collect();
        for (base, &rest) in bases.iter().zip(&rests) {
            if let Some(base) = base.first() {
                marked.add_production(goal, [base.as_slice(), &[Symbol::Rule(rest)]].concat());
            }
        }
        for Continuation { corner, rest, rule } in &continuations {
            marked.add_production(
                rests[*corner],
                [rest.as_slice(), &[Symbol::Rule(rests[*rule])]].concat(),
            );
        }
        marked.add_production(rests[index], Vec::new());
    }
}
