//! The shortest input that brings an LL parser to a conflict, by Dijkstra's algorithm.

use super::{Conflict, Table};
use crate::analysis::Shortest;
use crate::model::{ProductionId, RuleId, Symbol, TerminalId};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

/// The most tokens of an example.
const LONGEST: usize = 60;

/// A rule that is being predicted, and whether the conflict's terminal can follow it there.
type Place = (RuleId, bool);

pub(super) fn prefix(table: &Table, shortest: &Shortest, conflict: &Conflict) -> Vec<TerminalId> {
    let grammar = &table.marked.grammar;
    let mut reached = HashMap::<Place, Option<(Place, ProductionId, usize)>>::new();
    let start = |entry: &crate::model::Entry| Reverse((0_usize, (entry.rule, conflict.terminal == TerminalId::END), None));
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
                if table.marked.marker(symbol).is_none() && !reached.contains_key(&(inner, follows)) {
                    let length = length.saturating_add(shortest.length(&symbols[..position]));
                    pending.push(Reverse((length, (inner, follows), Some((place, id, position)))));
                }
                follows = table.first.sets[inner].contains(conflict.terminal) || (follows && table.first.nullable.contains(symbol));
            }
        }
    }
    let routes = std::iter::successors(best.and_then(|place| reached[&place]), |(outer, ..)| reached[outer]);
    let mut parts: Vec<_> = routes.map(|(_, id, position)| &grammar.productions[id].symbols[..position]).collect();
    parts.reverse();
    shortest.text(grammar, &parts.concat()).take(LONGEST).collect()
}
