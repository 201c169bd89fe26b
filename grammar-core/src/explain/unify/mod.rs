//! The search for one sentence with two derivations (Isradisaikul and Myers, "Finding
//! Counterexamples from Parsing Conflicts", 2015).
//!
//! Two parsers start at the conflict, each with one of its actions, and read the same symbols until
//! their stacks are equal. What lies under them is unknown, and is filled in as they pop it.
//!
//! The paper's parsers move between items. Ours move between states, as a GLR parser does, so a
//! closure costs no steps; and the unknown bottom is a set of states that is split only where a
//! goto tells its members apart.

use super::context::{Context, Prefix};
use super::derivation::{Derivation, LARGEST};
use crate::collections::{Id, IdVec, Map, Set, distinct, id};
use crate::lr::{Conflict, State, StateId};
use crate::model::{ProductionId, RuleId, Symbol, TerminalId, TerminalSet};
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::collections::BinaryHeap;
use std::hash::Hash;
use std::rc::Rc;

// What each move adds to the cost of a pair. The cheapest pair is taken up first.
const REDUCE: usize = 1;
const SYMBOL: usize = 4;
/// A symbol that neither parser is waiting for.
const PREDICTED: usize = 12;
/// Each earlier pair that looks the same from outside. Without this, the search drowns in the
/// many ways to wrap one expression in others.
const REPEAT: usize = 8;
/// The estimate for each symbol on the stacks.
const DISTANCE: usize = 6;

/// Stacks can grow with every move, so copying or walking this many symbols counts as a step.
const SYMBOLS_PER_STEP: usize = 16;

id! {
    /// A set of states.
    BottomId
}
id! {
    /// A set of terminals.
    AllowedId
}
id! {
    PairId
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Side {
    /// How many of the shared symbols it has not popped.
    kept: usize,
    /// Empty only before its first move.
    pushed: Vec<StateId>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    /// The states that can lie under everything that either parser has popped.
    bottom: BottomId,
    /// The symbols above the bottom that one parser has popped and the other has not.
    shared: Vec<Symbol>,
    sides: [Side; 2],
    /// The tokens that suit all reductions since the last shift; `None` is any.
    allowed: Option<AllowedId>,
    /// The parser whose reductions come next. The first makes all of its own before the second.
    turn: usize,
    has_shifted: bool,
}

#[derive(Clone, Copy)]
enum Move {
    /// One parser reduces, and finds this many more symbols under the bottom.
    Reduce(usize, ProductionId, usize),
    Shift(Symbol),
}

/// Two derivations from the entry rule, and the number of leaves before the conflict.
pub(super) fn unify(
    context: &Context<'_>,
    state: StateId,
    conflict: &Conflict,
    steps: usize,
) -> Option<([Derivation; 2], usize)> {
    let mut search = Search {
        context,
        state,
        terminal: conflict.terminal,
        bottoms: Interner::default(),
        alloweds: Interner::default(),
        narrowed: Map::default(),
        repeats: Map::default(),
        under: Map::default(),
        splits: Map::default(),
        pairs: IdVec::default(),
        seen: Set::default(),
        pending: BinaryHeap::new(),
    };
    let side = Side { kept: 0, pushed: Vec::new() };
    let start = Pair {
        bottom: search.bottoms.intern(vec![state]),
        shared: Vec::new(),
        sides: [side.clone(), side],
        allowed: Some(
            search
                .alloweds
                .intern(TerminalSet::of(context.grammar.terminals.len(), [conflict.terminal])),
        ),
        turn: 0,
        has_shifted: false,
    };
    search.add(start, None, 0);
    let stop = context.steps.get().saturating_sub(steps);
    while context.steps.get() > stop {
        let Reverse((_, id)) = search.pending.pop()?;
        let pair = search.pairs[id].pair.clone();
        match (pair.sides[0].pushed.is_empty(), pair.sides[1].pushed.is_empty()) {
            (true, _) => search.reduce(id, 0, conflict.reductions[0]),
            (false, true) if !conflict.has_shift && pair.turn == 0 => {
                search.reduce_all(id, 0);
                search.reduce(id, 1, conflict.reductions[1]);
            }
            (false, false) if pair.sides[0] == pair.sides[1] => {
                if let Some(found) = search.derivations(id) {
                    return Some(found);
                }
            }
            (false, is_untouched) => {
                (pair.turn..2 - usize::from(is_untouched))
                    .for_each(|side| search.reduce_all(id, side));
                search.shift_all(id);
            }
        }
    }
    None
}

/// The states that a goto can lead to, each with the part of the bottom for which it does.
type Targets = Rc<[(StateId, BottomId)]>;

struct Found {
    pair: Rc<Pair>,
    route: Option<(PairId, Move)>,
    cost: usize,
}

struct Search<'a> {
    context: &'a Context<'a>,
    state: StateId,
    terminal: TerminalId,
    bottoms: Interner<BottomId, Vec<StateId>>,
    alloweds: Interner<AllowedId, TerminalSet>,
    /// What is left of the allowed tokens after a reduction in a state.
    narrowed: Map<(StateId, ProductionId, Option<AllowedId>), Option<AllowedId>>,
    /// How many pairs differ only between their tops and their bottom.
    repeats: Map<([StateId; 2], BottomId, bool), usize>,
    /// The predecessors of each bottom.
    under: Map<BottomId, BottomId>,
    splits: Map<(BottomId, Vec<Symbol>, RuleId), Targets>,
    pairs: IdVec<PairId, Found>,
    seen: Set<Rc<Pair>>,
    pending: BinaryHeap<Reverse<(usize, PairId)>>,
}

impl Search<'_> {
    fn add(&mut self, pair: Pair, route: Option<(PairId, Move)>, cost: usize) {
        // All that the stacks differ in has yet to be reduced.
        let distance =
            pair.shared.len() + pair.sides.iter().map(|side| side.pushed.len()).sum::<usize>();
        self.context.spend(1 + distance / SYMBOLS_PER_STEP);
        let pair = Rc::new(pair);
        if self.seen.insert(pair.clone()) {
            let tops = pair.sides.each_ref().map(|side| self.top(side));
            let count = self.repeats.entry((tops, pair.bottom, pair.has_shifted)).or_default();
            let cost =
                cost + REPEAT * *count + route.map_or(0, |(earlier, _)| self.pairs[earlier].cost);
            *count += 1;
            let id = self.pairs.push(Found { pair, route, cost });
            self.pending.push(Reverse((cost + DISTANCE * distance, id)));
        }
    }

    fn top(&self, side: &Side) -> StateId {
        side.pushed.last().copied().unwrap_or(self.state)
    }

    fn reduce_all(&mut self, id: PairId, side: usize) {
        let top = self.top(&self.pairs[id].pair.sides[side]);
        for &production in &self.context.table.rows[top].state.reductions {
            self.reduce(id, side, production);
        }
    }

    fn reduce(&mut self, id: PairId, side: usize, production: ProductionId) {
        let context = self.context;
        let earlier = &self.pairs[id].pair;
        let key = (self.top(&earlier.sides[side]), production, earlier.allowed);
        let allowed = *self.narrowed.entry(key).or_insert_with_key(|&(top, _, earlier)| {
            let own = context.table.rows[top].candidates(production);
            let allowed = earlier
                .map(|earlier| own.intersection(&self.alloweds.values[earlier]))
                .unwrap_or(own);
            (!allowed.is_empty()).then(|| self.alloweds.intern(allowed))
        });
        if allowed.is_none() {
            return;
        }
        let mut pair = Pair { turn: side, allowed, ..(**earlier).clone() };

        let body = &context.grammar.productions[production];
        let own = &mut pair.sides[side];
        let below = body.symbols.len().saturating_sub(own.pushed.len());
        let discovered = below.saturating_sub(own.kept);
        own.pushed.truncate(own.pushed.len().saturating_sub(body.symbols.len()));
        own.kept = own.kept.saturating_sub(below);
        pair.sides[1 - side].kept += discovered;
        pair.shared.splice(0..0, body.symbols[..discovered].iter().copied());
        pair.shared.truncate(pair.sides[0].kept.max(pair.sides[1].kept));
        (0..discovered).for_each(|_| pair.bottom = self.predecessors(pair.bottom));

        let targets = match pair.sides[side].pushed.last() {
            Some(&top) => context.table.rows[top]
                .state
                .successor(Symbol::Rule(body.rule))
                .map(|it| (it, pair.bottom))
                .into_iter()
                .collect(),
            None => {
                self.split(pair.bottom, pair.shared[..pair.sides[side].kept].to_vec(), body.rule)
            }
        };
        for &(target, bottom) in targets.iter() {
            let mut next = Pair { bottom, ..pair.clone() };
            next.sides[side].pushed.push(target);
            self.add(
                next,
                Some((id, Move::Reduce(side, production, discovered))),
                REDUCE + SYMBOL * discovered,
            );
        }
    }

    fn predecessors(&mut self, bottom: BottomId) -> BottomId {
        *self.under.entry(bottom).or_insert_with(|| {
            let states = self.bottoms.values[bottom]
                .iter()
                .flat_map(|&state| &self.context.predecessors[state]);
            let states: Vec<_> = states.copied().collect();
            self.context.spend(states.len() / 8);
            self.bottoms.intern(distinct(states))
        })
    }

    /// The members of `bottom`, by the state that `symbols` and then `rule` lead to.
    fn split(&mut self, bottom: BottomId, symbols: Vec<Symbol>, rule: RuleId) -> Targets {
        let parts =
            self.splits.entry((bottom, symbols, rule)).or_insert_with_key(|(_, symbols, _)| {
                let mut parts = BTreeMap::<StateId, Vec<StateId>>::new();
                for &member in self.bottoms.values[bottom].iter() {
                    let mut path = symbols.iter().copied().chain([Symbol::Rule(rule)]);
                    let target = path.try_fold(member, |state, symbol| {
                        self.context.table.rows[state].state.successor(symbol)
                    });
                    if let Some(target) = target {
                        parts.entry(target).or_default().push(member);
                    }
                }
                self.context.spend(
                    self.bottoms.values[bottom].len() * (1 + symbols.len() / SYMBOLS_PER_STEP) / 8,
                );
                parts
                    .into_iter()
                    .map(|(target, members)| (target, self.bottoms.intern(members)))
                    .collect()
            });
        parts.clone()
    }

    fn shift_all(&mut self, id: PairId) {
        let (context, pair) = (self.context, self.pairs[id].pair.clone());
        let [left, right] =
            [0, 1].map(|side| &context.table.rows[self.top(&pair.sides[side])].state);
        let (few, many) =
            if left.shifts.len() <= right.shifts.len() { (left, right) } else { (right, left) };
        context.spend(few.shifts.len() / 16);
        for (symbol, _) in few.transitions().filter(|&(symbol, _)| many.successor(symbol).is_some())
        {
            let fits = match (symbol, pair.allowed.map(|allowed| &self.alloweds.values[allowed])) {
                (Symbol::Terminal(TerminalId::ERROR), _) if pair.has_shifted => false,
                (Symbol::Terminal(terminal), allowed) => {
                    allowed.is_none_or(|it| it.contains(terminal))
                }
                (Symbol::Rule(_), _) if !pair.has_shifted => false,
                (Symbol::Rule(rule), allowed) => {
                    let first = &context.expander.first;
                    allowed.is_none_or(|it| {
                        first.nullable.contains(symbol)
                            || !first.sets[rule].intersection(it).is_empty()
                    })
                }
            };
            let ([Some(first), Some(second)], true) =
                ([left, right].map(|it| it.successor(symbol)), fits)
            else {
                continue;
            };
            let awaits = |state: &&State| {
                state.kernel.iter().any(|&it| context.table.items.all[it].next == Some(symbol))
            };
            let cost = match [left, right].into_iter().filter(awaits).count() {
                // Both would begin the same rule, which they can as well shift whole.
                0 if first == second && pair.has_shifted => continue,
                0 => PREDICTED,
                _ => SYMBOL,
            };
            let mut next = Pair { allowed: None, turn: 0, has_shifted: true, ..(*pair).clone() };
            next.sides[0].pushed.push(first);
            next.sides[1].pushed.push(second);
            self.add(next, Some((id, Move::Shift(symbol))), cost);
        }
    }

    fn derivations(&self, id: PairId) -> Option<([Derivation; 2], usize)> {
        let (context, pair) = (self.context, &self.pairs[id].pair);
        let back =
            std::iter::successors(self.pairs[id].route, |&(earlier, _)| self.pairs[earlier].route);
        let back: Vec<_> = back.map(|(_, step)| step).take(LARGEST).collect();
        if back.len() == LARGEST {
            return None;
        }
        let discovered = back.iter().flat_map(|step| match *step {
            Move::Reduce(_, production, count) => {
                &context.grammar.productions[production].symbols[..count]
            }
            Move::Shift(_) => &[],
        });
        let nearest = self.bottoms.values[pair.bottom]
            .iter()
            .min_by_key(|&&state| context.routes.back_from(state).count())?;
        let Prefix { start, symbols } = context.prefix(*nearest, discovered.copied());
        let [first, second] = [0, 1].map(|own| {
            let mut forest: Vec<_> = symbols.iter().copied().map(Derivation::Leaf).collect();
            for step in back.iter().rev() {
                match *step {
                    Move::Shift(symbol) => forest.push(Derivation::Leaf(symbol)),
                    Move::Reduce(side, production, _) if side == own => {
                        Derivation::reduce(&mut forest, context.grammar, production)
                    }
                    Move::Reduce(..) => {}
                }
            }
            let with_token = (!pair.has_shifted)
                .then(|| context.complete(start, forest.clone(), None, Some(self.terminal)));
            with_token.flatten().or_else(|| context.complete(start, forest, None, None))
        });
        (first != second).then_some(([first?, second?], symbols.len()))
    }
}

struct Interner<I, T> {
    values: IdVec<I, Rc<T>>,
    ids: Map<Rc<T>, I>,
}

impl<I, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self { values: IdVec::default(), ids: Map::default() }
    }
}

impl<I: Id, T: Eq + Hash> Interner<I, T> {
    fn intern(&mut self, value: T) -> I {
        *self.ids.entry(Rc::new(value)).or_insert_with_key(|value| self.values.push(value.clone()))
    }
}
