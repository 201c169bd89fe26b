//! Viable prefixes: the symbols on the stack when the parser is in some state.
//!
//! The shortest prefix of a conflict's state is often no example of the conflict, since its token
//! cannot follow there. Isradisaikul and Myers, whom `unify` cites, therefore search for a
//! *lookahead-sensitive path*, forwards and with a set of lookaheads on each item. We need only one
//! token, so we search backwards from the reduction for a production that supplies it.

use super::{Context, ITEMS_PER_STEP};
use crate::collections::Map;
use crate::lr::{ItemId, StateId};
use crate::model::{ProductionId, Symbol, TerminalId};
use std::collections::VecDeque;

/// A viable prefix.
pub(in crate::explain) struct Prefix {
    /// The state of its entry rule.
    pub(in crate::explain) start: StateId,
    pub(in crate::explain) symbols: Vec<Symbol>,
}

/// An item in a state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct StateItem {
    state: StateId,
    item: ItemId,
}

/// Where an item may have a terminal as its lookahead from.
enum Supply {
    /// Its own state supplies it.
    Here,
    /// It has the terminal if one of these has.
    Inherited(Vec<StateItem>),
}

impl Context<'_> {
    /// The shortest way to `state`, and then `further`.
    pub(in crate::explain) fn prefix(&self, state: StateId, further: Vec<Symbol>) -> Prefix {
        let start = self.routes.back_from(state).last().map_or(state, |(start, _)| start);
        Prefix { start, symbols: [self.routes.symbols(state), further].concat() }
    }

    /// A prefix of `state` after which `terminal` really can follow `production`. Where only merged
    /// lookaheads suggest that it can, there is none.
    pub(in crate::explain) fn prefix_before(
        &self,
        state: StateId,
        production: ProductionId,
        terminal: TerminalId,
    ) -> Option<Prefix> {
        let reduction = StateItem { state, item: self.table.items.last(self.grammar, production) };
        // For each item that has been found, the next on the way to the reduction.
        let mut leads_to = Map::from_iter([(reduction, None)]);
        let mut pending = VecDeque::from([reduction]);
        while let Some(current) = pending.pop_front() {
            let Supply::Inherited(sources) = self.supply(current, terminal)? else {
                return Some(self.prefix(current.state, self.symbols_from(current, &leads_to)));
            };
            if !self.spend(1 + sources.len() / ITEMS_PER_STEP) {
                return None;
            }
            for source in sources {
                leads_to.entry(source).or_insert_with(|| {
                    pending.push_back(source);
                    Some(current)
                });
            }
        }
        None
    }

    fn supply(&self, current: StateItem, terminal: TerminalId) -> Option<Supply> {
        let items = &self.table.items;
        let item = items.all[current.item];
        if item.dot > 0 {
            let earlier = |&state| StateItem { state, item: current.item.retreated() };
            let predecessors = &self.predecessors[current.state];
            return Some(Supply::Inherited(predecessors.iter().map(earlier).collect()));
        }
        // The item is predicted by those that wait for its rule. One step on, they are a kernel.
        let mut sources = Vec::new();
        for &advanced in &self.table.rows[self.goto(current.state, item)?].state.kernel {
            let parent = items.all[advanced];
            let rest = self.rest(parent);
            if self.is_root(parent) {
                if terminal == TerminalId::END {
                    return Some(Supply::Here);
                }
            } else if self.expander.beginner(rest, terminal).is_some() {
                return Some(Supply::Here);
            } else if self.expander.first.nullable.all(rest) {
                sources.push(StateItem { state: current.state, item: advanced.retreated() });
            }
        }
        Some(Supply::Inherited(sources))
    }

    /// The symbols that the dot passes on the way from `current` to the reduction.
    fn symbols_from(
        &self,
        mut current: StateItem,
        leads_to: &Map<StateItem, Option<StateItem>>,
    ) -> Vec<Symbol> {
        let items = &self.table.items;
        let mut symbols = Vec::new();
        while let Some(next) = leads_to[&current] {
            // Otherwise the way goes down into a predicted item, which passes nothing.
            if items.all[next.item].dot > 0 {
                symbols.extend(items.all[current.item].next);
            }
            current = next;
        }
        symbols
    }
}
