//! The shortest input that brings an LL parser to a conflict, by Dijkstra's algorithm.

use super::{Conflict, Table};
use crate::analysis::Shortest;
use crate::collections::Map;
use crate::explain::{Derivation, Expander, LARGEST_TREE};
use crate::model::{Entry, Grammar, ProductionId, RuleId, Symbol, TerminalId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The most tokens of an example.
const LONGEST: usize = 60;
/// A rule that is being predicted, and whether the conflict's terminal can follow it there.
type Place = (RuleId, bool);

/// The symbols before and after a conflict's rule, in a shortest sentence.
pub(super) struct Example<'a> {
    table: &'a Table,
    expander: &'a Expander<'a>,
    before: Vec<Symbol>,
    after: Vec<Symbol>,
}

impl<'a> Example<'a> {
    pub(super) fn of(table: &'a Table, expander: &'a Expander<'a>, conflict: &Conflict) -> Self {
        let (mut before, mut after) = (Vec::new(), Vec::new());
        for (id, position) in route(table, &expander.shortest, conflict) {
            let symbols = &table.marked.grammar.productions[id].symbols;
            before.splice(0..0, symbols[..position].iter().copied());
            after.extend(&symbols[position + 1..]);
        }
        Self { table, expander, before, after }
    }

    pub(super) fn prefix(&self) -> impl Iterator<Item = TerminalId> {
        self.expander.shortest.text(&self.table.marked.grammar, &self.before).take(LONGEST)
    }

    /// A derivation in `original` for each of the conflict's first two choices.
    pub(super) fn derivations(
        &self,
        original: &Grammar,
        conflict: &Conflict,
    ) -> Option<[Derivation; 2]> {
        let marked = &self.table.marked;
        let mut derivations = conflict.beginning.iter().chain(&conflict.ending).map(|&id| {
            let rest = [marked.grammar.productions[id].symbols.as_slice(), &self.after].concat();
            let leaves =
                |symbols: &[Symbol]| symbols.iter().copied().map(Derivation::Leaf).collect();
            let rest = self
                .expander
                .starting_with(&rest, conflict.terminal)
                .unwrap_or_else(|| leaves(&rest));
            // Its tokens and markers, in order, spell a derivation of the original in postfix.
            let mut pending: Vec<_> = leaves(&self.before).into_iter().chain(rest).rev().collect();
            let (mut forest, mut budget) = (Vec::new(), LARGEST_TREE);
            while let Some(tree) = pending.pop() {
                match (marked.marker(tree.root(&marked.grammar)), tree) {
                    (Some(production), _) => Derivation::reduce(&mut forest, original, production),
                    (None, Derivation::Node(_, children)) => {
                        pending.extend(children.into_iter().rev())
                    }
                    (None, Derivation::Leaf(rule @ Symbol::Rule(_))) => {
                        pending.extend(self.expander.shortest_trees(&[rule], &mut budget)?)
                    }
                    (None, token) => forest.push(token),
                }
            }
            forest.pop()
        });
        Some([derivations.next()??, derivations.next()??])
    }
}

/// The productions that lead to the conflict, the innermost first, and the position in each.
fn route(table: &Table, shortest: &Shortest, conflict: &Conflict) -> Vec<(ProductionId, usize)> {
    let grammar = &table.marked.grammar;
    let mut reached = Map::<Place, Option<(Place, ProductionId, usize)>>::default();
    let start = |entry: &Entry| {
        Reverse((0_usize, (entry.rule, conflict.terminal == TerminalId::END), None))
    };
    let mut pending: BinaryHeap<_> = grammar.entries.iter().map(start).collect();
    let mut best = None;
    while let Some(Reverse((length, place @ (rule, follows), route))) = pending.pop() {
        if reached.contains_key(&place) {
            continue;
        }
        reached.insert(place, route);
        if rule == conflict.rule {
            best = Some(place);
            if follows || conflict.beginning.len() > 1 {
                break;
            }
        }
        for &id in &grammar.rules[rule].productions {
            let symbols = &grammar.productions[id].symbols;
            let mut follows = follows;
            for (position, &symbol) in symbols.iter().enumerate().rev() {
                let Symbol::Rule(inner) = symbol else {
                    follows = symbol == Symbol::Terminal(conflict.terminal);
                    continue;
                };
                if table.marked.marker(symbol).is_none() && !reached.contains_key(&(inner, follows))
                {
                    let length = length.saturating_add(shortest.length(&symbols[..position]));
                    pending.push(Reverse((length, (inner, follows), Some((place, id, position)))));
                }
                follows = table.first.sets[inner].contains(conflict.terminal)
                    || (follows && table.first.nullable.contains(symbol));
            }
        }
    }
    let routes =
        std::iter::successors(best.and_then(|place| reached[&place]), |(outer, ..)| reached[outer]);
    routes.map(|(_, id, position)| (id, position)).collect()
}
