//! The shortest input that brings an LL parser to a conflict, by Dijkstra's algorithm.

use super::{Conflict, Table};
use crate::analysis::Shortest;
use crate::collections::Map;
use crate::explain::{Derivation, Expander, LARGEST_TREE};
use crate::model::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The most tokens of an example.
const LONGEST: usize = 60;

/// The symbols before and after a conflict's rule, in a shortest sentence.
pub(super) struct Example<'a> {
    table: &'a Table,
    expander: &'a Expander<'a>,
    before: Vec<Symbol>,
    after: Vec<Symbol>,
}

impl<'a> Example<'a> {
    pub(super) fn of(table: &'a Table, expander: &'a Expander<'a>, conflict: &Conflict) -> Self {
        let mut before = Vec::new();
        let mut after = Vec::new();
        for Call { production, position, .. } in calls_to(table, &expander.shortest, conflict) {
            let symbols = &table.marked.grammar.productions[production].symbols;
            before.splice(0..0, symbols[..position].iter().copied());
            after.extend(&symbols[position + 1..]);
        }
        Self { table, expander, before, after }
    }

    /// The tokens before the conflict.
    pub(super) fn prefix(&self) -> impl Iterator<Item = TerminalId> {
        self.expander.shortest.text(&self.table.marked.grammar, &self.before).take(LONGEST)
    }

    /// A derivation in `original` for each of the conflict's first two choices.
    pub(super) fn derivations(
        &self,
        original: &Grammar,
        conflict: &Conflict,
    ) -> Option<[Derivation; 2]> {
        let mut choices = conflict.beginning.iter().chain(&conflict.ending);
        let first = self.derivation(original, *choices.next()?, conflict.terminal)?;
        let second = self.derivation(original, *choices.next()?, conflict.terminal)?;
        Some([first, second])
    }

    /// The sentence in which the parser takes `choice`, with `terminal` next if it can be.
    fn derivation(
        &self,
        original: &Grammar,
        choice: ProductionId,
        terminal: TerminalId,
    ) -> Option<Derivation> {
        let marked = &self.table.marked;
        let rest = [marked.grammar.productions[choice].symbols.as_slice(), &self.after].concat();
        let mut pending = Derivation::unexpanded(&self.before);
        match self.expander.starting_with(&rest, terminal) {
            Some(trees) => pending.extend(trees),
            None => pending.extend(Derivation::unexpanded(&rest)),
        }
        pending.reverse();

        // Its tokens and markers, in order, spell a derivation of the original in postfix.
        let mut forest = Vec::new();
        let mut budget = LARGEST_TREE;
        while let Some(tree) = pending.pop() {
            if let Some(production) = marked.marker(tree.root(&marked.grammar)) {
                Derivation::reduce(&mut forest, original, production);
                continue;
            }
            match tree {
                Derivation::Node(_, children) => pending.extend(children.into_iter().rev()),
                Derivation::Leaf(rule @ Symbol::Rule(_)) => {
                    pending.extend(self.expander.shortest_trees(&[rule], &mut budget)?);
                }
                token => forest.push(token),
            }
        }
        forest.pop()
    }
}

/// A rule that is being predicted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Prediction {
    rule: RuleId,
    /// Whether the conflict's terminal can follow it there.
    terminal_follows: bool,
}

/// The place in a production of `caller` at which another rule is predicted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Call {
    caller: Prediction,
    production: ProductionId,
    position: usize,
}

/// The calls that lead to the conflict after the fewest tokens, the innermost first.
fn calls_to(table: &Table, shortest: &Shortest, conflict: &Conflict) -> Vec<Call> {
    let grammar = &table.marked.grammar;
    let mut pending = BinaryHeap::new();
    for entry in &grammar.entries {
        let terminal_follows = conflict.terminal == TerminalId::END;
        pending.push(Reverse((0_usize, Prediction { rule: entry.rule, terminal_follows }, None)));
    }
    let mut reached = Map::<Prediction, Option<Call>>::default();
    let mut innermost = None;
    while let Some(Reverse((length, caller, reached_by))) = pending.pop() {
        if reached.contains_key(&caller) {
            continue;
        }
        reached.insert(caller, reached_by);
        if caller.rule == conflict.rule {
            innermost = reached_by;
            // A FIRST/FIRST conflict is there wherever its rule is. Any other needs the terminal to
            // follow, so this way serves only if no better one turns up.
            if caller.terminal_follows || conflict.beginning.len() > 1 {
                break;
            }
        }
        for &production in &grammar.rules[caller.rule].productions {
            let symbols = &grammar.productions[production].symbols;
            // From the right, so that it is known at each symbol what can follow it.
            let mut terminal_follows = caller.terminal_follows;
            for (position, &symbol) in symbols.iter().enumerate().rev() {
                let Symbol::Rule(rule) = symbol else {
                    terminal_follows = symbol == Symbol::Terminal(conflict.terminal);
                    continue;
                };
                let callee = Prediction { rule, terminal_follows };
                if table.marked.marker(symbol).is_none() && !reached.contains_key(&callee) {
                    let length = length.saturating_add(shortest.length(&symbols[..position]));
                    let call = Call { caller, production, position };
                    pending.push(Reverse((length, callee, Some(call))));
                }
                terminal_follows = table.first.sets[rule].contains(conflict.terminal)
                    || (terminal_follows && table.first.nullable.contains(symbol));
            }
        }
    }
    std::iter::successors(innermost, |call| reached[&call.caller]).collect()
}
