//! The configurations that can follow one: either parser reduces, or both shift the same symbol.
//!
//! The parsers choose the next token only when they shift it. Until then each reduction narrows the
//! set of tokens that it can be, and one that would leave none is not made. Where a state
//! has a conflict, every action in it is open to them, and not only the one that the table holds.

use super::bottom::{GotoAbove, Target};
use super::configuration::{Configuration, Side};
use super::{Edge, ReachedId, Search};
use crate::collections::{Interner, Map, id};
use crate::lr::{State, StateId, Table};
use crate::model::{Grammar, ProductionId, Symbol, TerminalId, TerminalSet};

// The costs of the edges. They steer the search to short examples, and to finishing what is begun.
const REDUCTION_COST: usize = 1;
/// For each symbol that the example gains, whether it is shifted or discovered.
const SYMBOL_COST: usize = 4;
/// Instead of that, for a shifted symbol that begins a new production in both parsers.
const PREDICTED_SYMBOL_COST: usize = 12;

/// Looking at this many of a state's shifts counts as a step.
const SHIFTS_PER_STEP: usize = 16;

impl Search<'_> {
    pub(super) fn add_successors(&mut self, id: ReachedId) {
        let configuration = self.reached[id].configuration.clone();
        // The first move of each parser is its action in the conflict.
        if !configuration.first.has_moved() {
            self.reduce(id, Side::First, self.conflict.reductions[0]);
        } else if !configuration.second.has_moved() {
            // The first may have more to reduce before it can shift along with the second.
            self.reduce_all(id, Side::First);
            if self.conflict.has_shift {
                self.shift_all(id);
            } else {
                self.reduce(id, Side::Second, self.conflict.reductions[1]);
            }
        } else {
            // Their reductions are independent, so one order is enough: once the second has
            // reduced, the first waits for the next shift.
            if configuration.turn == Side::First {
                self.reduce_all(id, Side::First);
            }
            self.reduce_all(id, Side::Second);
            self.shift_all(id);
        }
    }

    fn reduce_all(&mut self, id: ReachedId, side: Side) {
        let top = self.top(&self.reached[id].configuration, side);
        for &production in &self.context.table.rows[top].state.reductions {
            self.reduce(id, side, production);
        }
    }

    fn reduce(&mut self, id: ReachedId, side: Side, production: ProductionId) {
        let table = self.context.table;
        let before = &*self.reached[id].configuration;
        let state = self.top(before, side);
        let narrowing = Narrowing { before: before.lookahead, state, production };
        let Some(lookahead) = self.lookaheads.narrowed(table, narrowing) else { return };

        let mut popped = before.clone();
        popped.turn = side;
        popped.lookahead = Some(lookahead);
        let body = &self.context.grammar.productions[production];
        let discovered = popped.pop(side, &body.symbols);
        for _ in 0..discovered {
            popped.bottom = self.bottoms.lowered(popped.bottom);
        }

        let came_from = Some((id, Edge::Reduce { side, production, discovered }));
        let cost = REDUCTION_COST + SYMBOL_COST * discovered;
        if let Some(&exposed) = popped.stack(side).pushed.last() {
            if let Some(state) = table.rows[exposed].state.successor(Symbol::Rule(body.rule)) {
                popped.push(side, state);
                self.add(popped, came_from, cost);
            }
            return;
        }
        // The exposed state is from before the conflict, so it depends on what the bottom is.
        // It is reached from there over the symbols that only the other parser has popped.
        let symbols = popped.kept_by(side).to_vec();
        let goto = GotoAbove { bottom: popped.bottom, symbols, rule: body.rule };
        for &Target { state, bottom } in self.bottoms.targets(goto).iter() {
            let mut next = popped.clone();
            next.bottom = bottom;
            next.push(side, state);
            self.add(next, came_from, cost);
        }
    }

    fn shift_all(&mut self, id: ReachedId) {
        let before = self.reached[id].configuration.clone();
        let rows = &self.context.table.rows;
        let first = &rows[self.top(&before, Side::First)].state;
        let second = &rows[self.top(&before, Side::Second)].state;
        // Both must have the symbol, so it is enough to go through the shorter list.
        let narrower = if first.shifts.len() <= second.shifts.len() { first } else { second };
        self.context.spend(narrower.shifts.len() / SHIFTS_PER_STEP);

        for (symbol, _) in narrower.transitions() {
            if let Some(first_target) = first.successor(symbol)
                && let Some(second_target) = second.successor(symbol)
                && self.can_come_next(&before, symbol)
            {
                let is_awaited = self.awaits(first, symbol) || self.awaits(second, symbol);
                // Both would begin the same rule, which they can as well shift whole. Only the
                // conflict's token has to be shifted by itself.
                if !is_awaited && first_target == second_target && before.has_shifted {
                    continue;
                }
                let mut next = Configuration::clone(&before);
                next.push(Side::First, first_target);
                next.push(Side::Second, second_target);
                next.lookahead = None;
                next.turn = Side::First;
                next.has_shifted = true;
                let cost = if is_awaited { SYMBOL_COST } else { PREDICTED_SYMBOL_COST };
                self.add(next, Some((id, Edge::Shift(symbol))), cost);
            }
        }
    }

    /// Whether `symbol` suits the reductions since the last shift, and belongs in an example.
    fn can_come_next(&self, configuration: &Configuration, symbol: Symbol) -> bool {
        let lookahead = configuration.lookahead.map(|id| &self.lookaheads.sets[id]);
        match symbol {
            // Nobody can type `error`, so an example has it only as the conflict's own token.
            Symbol::Terminal(TerminalId::ERROR) if configuration.has_shifted => false,
            Symbol::Terminal(terminal) => lookahead.is_none_or(|set| set.contains(terminal)),
            // The example must show the conflict's token itself, not a rule that begins with it.
            Symbol::Rule(_) if !configuration.has_shifted => false,
            Symbol::Rule(rule) => {
                let first = &self.context.expander.first;
                first.nullable.contains(symbol)
                    || lookahead.is_none_or(|set| !first.sets[rule].intersection(set).is_empty())
            }
        }
    }

    /// Whether `symbol` goes on with a production that `state` is in the middle of.
    fn awaits(&self, state: &State, symbol: Symbol) -> bool {
        let items = &self.context.table.items;
        state.kernel.iter().any(|&item| items.all[item].next == Some(symbol))
    }
}

id! {
    /// A set of tokens that can come next.
    pub(super) LookaheadId
}

/// The sets of tokens that can come next. They are interned, and every narrowing is kept.
#[derive(Default)]
pub(super) struct LookaheadSets {
    sets: Interner<LookaheadId, TerminalSet>,
    narrowed: Map<Narrowing, Option<LookaheadId>>,
}

/// A reduction by `production` in `state`, where the tokens of `before` could come, or else any.
#[derive(PartialEq, Eq, Hash)]
struct Narrowing {
    before: Option<LookaheadId>,
    state: StateId,
    production: ProductionId,
}

impl LookaheadSets {
    pub(super) fn only(&mut self, grammar: &Grammar, terminal: TerminalId) -> LookaheadId {
        self.sets.intern(TerminalSet::of(grammar.terminals.len(), [terminal]))
    }

    /// The tokens that can come after the reduction, unless none can.
    fn narrowed(&mut self, table: &Table, narrowing: Narrowing) -> Option<LookaheadId> {
        *self.narrowed.entry(narrowing).or_insert_with_key(|narrowing| {
            let mut set = table.rows[narrowing.state].candidates(narrowing.production);
            if let Some(before) = narrowing.before {
                set = set.intersection(&self.sets[before]);
            }
            (!set.is_empty()).then(|| self.sets.intern(set))
        })
    }
}
