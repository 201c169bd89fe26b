//! Putting a conflict into a whole sentence: a prefix that leads to it, and a way from there to the
//! end of the input.

use super::derivation::{Derivation, Expander, LARGEST};
use crate::collections::{IdVec, Map, Set};
use crate::lr::{Item, ItemId, Routes, StateId, Table};
use crate::model::{Grammar, ProductionId, RuleKind, Symbol, TerminalId};
use std::cell::Cell;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// An automaton, prepared for searching backwards.
pub(super) struct Context<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) table: &'a Table,
    pub(super) expander: Expander<'a>,
    pub(super) routes: Routes,
    pub(super) predecessors: IdVec<StateId, Vec<StateId>>,
    /// The steps that all searches together may still take.
    pub(super) steps: Cell<usize>,
}

/// A viable prefix.
#[derive(Clone)]
pub(super) struct Prefix {
    pub(super) start: StateId,
    pub(super) symbols: Vec<Symbol>,
}

/// A height of the stack, the state on top, and whether the token is still to come.
type Stage = (usize, StateId, bool);
/// The stage before, the item that was finished, and whether that brought the token.
type Arrival = (usize, Item, bool);

impl<'a> Context<'a> {
    pub(super) fn new(grammar: &'a Grammar, table: &'a Table, steps: usize) -> Self {
        let mut predecessors = IdVec::filled(table.rows.len(), Vec::new());
        for (id, row) in table.rows.entries() {
            row.state.transitions().for_each(|(_, next)| predecessors[next].push(id));
        }
        let (expander, routes) = (Expander::new(grammar), Routes::of(grammar, table));
        Self { grammar, table, expander, routes, predecessors, steps: Cell::new(steps) }
    }

    /// Returns whether there were that many steps left.
    pub(super) fn spend(&self, steps: usize) -> bool {
        self.steps.replace(self.steps.get().saturating_sub(steps)) >= steps
    }

    /// The shortest way to `state`, and then `further`.
    pub(super) fn prefix(
        &self,
        state: StateId,
        further: impl IntoIterator<Item = Symbol>,
    ) -> Prefix {
        let start = self.routes.back_from(state).last().map_or(state, |(start, _)| start);
        Prefix { start, symbols: self.routes.symbols(state).into_iter().chain(further).collect() }
    }

    fn rest(&self, item: Item) -> &[Symbol] {
        &self.grammar.productions[item.production].symbols[item.dot..]
    }

    fn is_root(&self, production: ProductionId) -> bool {
        self.grammar.rules[self.grammar.productions[production].rule].kind == RuleKind::Accept
    }

    /// A prefix of `state` after which `terminal` really can follow `production`. The shortest
    /// one need not be such a prefix, and where only merged lookaheads suggest it there is none.
    pub(super) fn prefix_before(
        &self,
        state: StateId,
        production: ProductionId,
        terminal: TerminalId,
    ) -> Option<Prefix> {
        let items = &self.table.items;
        let first = (state, items.last(self.grammar, production));
        let mut came_from = Map::<(StateId, ItemId), _>::from_iter([(first, None)]);
        let mut pending = VecDeque::from([first]);
        let found = 'search: loop {
            let place @ (state, id) = pending.pop_front()?;
            let item = items.all[id];
            let mut next = Vec::new();
            if item.dot > 0 {
                next.extend(
                    self.predecessors[state].iter().map(|&before| (before, id.retreated())),
                );
            } else {
                let rule = Symbol::Rule(self.grammar.productions[item.production].rule);
                for &parent in
                    &self.table.rows[self.table.rows[state].state.successor(rule)?].state.kernel
                {
                    let (rest, is_root) =
                        (self.rest(items.all[parent]), self.is_root(items.all[parent].production));
                    if self.expander.beginner(rest, terminal).is_some()
                        || (is_root && terminal == TerminalId::END)
                    {
                        break 'search place;
                    }
                    next.extend(
                        (!is_root && self.expander.first.nullable.all(rest))
                            .then(|| (state, parent.retreated())),
                    );
                }
            }
            self.spend(1 + next.len() / 4).then_some(())?;
            for earlier in next {
                came_from.entry(earlier).or_insert_with(|| {
                    pending.push_back(earlier);
                    Some(place)
                });
            }
        };
        let path: Vec<_> = std::iter::successors(Some(found), |place| came_from[place]).collect();
        let moves = path
            .windows(2)
            .filter(|pair| pair[0].1.advanced() == pair[1].1 && items.all[pair[1].1].dot > 0);
        Some(self.prefix(found.0, moves.filter_map(|pair| items.all[pair[0].1].next)))
    }

    /// Completes `forest`, which starts in `start`, to a derivation from the entry rule with as few
    /// more symbols as can be. It goes on with `item`, and with `terminal`, where those are given.
    pub(super) fn complete(
        &self,
        start: StateId,
        mut forest: Vec<Derivation>,
        item: Option<Item>,
        mut terminal: Option<TerminalId>,
    ) -> Option<Derivation> {
        let mut states = vec![start];
        for tree in &forest {
            states.push(
                self.table.rows[states[states.len() - 1]]
                    .state
                    .successor(tree.root(self.grammar))?,
            );
        }
        for (item, shows_terminal) in self.plan(&states, item, terminal)? {
            forest.extend(match terminal {
                Some(wanted) if shows_terminal => {
                    self.expander.starting_with(self.rest(item), wanted)?
                }
                Some(_) => self.expander.empty(self.rest(item))?,
                None => self.rest(item).iter().copied().map(Derivation::Leaf).collect(),
            });
            terminal = terminal.filter(|_| !shows_terminal);
            Derivation::reduce(&mut forest, self.grammar, item.production);
        }
        forest.pop()
    }

    /// The items to finish, one after another, and whether each brings the terminal.
    fn plan(
        &self,
        states: &[StateId],
        item: Option<Item>,
        terminal: Option<TerminalId>,
    ) -> Option<Vec<(Item, bool)>> {
        let first: Stage = (states.len() - 1, states[states.len() - 1], terminal.is_some());
        // The first stage is apart, since only `item` leaves it and a later one may look alike.
        let mut stages: Vec<(Stage, Option<Arrival>)> = vec![(first, None)];
        let mut seen = Set::default();
        let mut pending = BinaryHeap::from([Reverse((0, 0))]);
        while let Some(Reverse((cost, index))) = pending.pop() {
            let stage @ (height, top, is_awaited) = stages[index].0;
            if index > 0 && !seen.insert(stage) {
                continue;
            }
            let kernel =
                self.table.rows[top].state.kernel.iter().map(|&id| self.table.items.all[id]);
            let options: Vec<_> =
                item.filter(|_| index == 0).map_or_else(|| kernel.collect(), |only| vec![only]);
            self.spend(1 + options.len() / 4).then_some(())?;
            for option in options {
                let rest = self.rest(option);
                if self.is_root(option.production) {
                    if option.dot == 0 || (is_awaited && terminal != Some(TerminalId::END)) {
                        continue;
                    }
                    let back =
                        std::iter::successors(stages[index].1, |&(earlier, ..)| stages[earlier].1);
                    let plan: Vec<_> = back.map(|(_, item, shows)| (item, shows)).collect();
                    return (plan.len() < LARGEST).then(|| plan.into_iter().rev().collect());
                }
                let shows = is_awaited
                    && terminal.is_some_and(|it| self.expander.beginner(rest, it).is_some());
                if is_awaited && !shows && !self.expander.first.nullable.all(rest) {
                    continue;
                }
                let below = height - option.dot;
                let state = if option.dot == 0 { top } else { states[below] };
                let next = self.table.rows[state]
                    .state
                    .successor(Symbol::Rule(self.grammar.productions[option.production].rule))?;
                let length = self.expander.shortest.length(rest).min(1 << 20);
                pending.push(Reverse((cost + rest.len() + length, stages.len())));
                stages
                    .push(((below + 1, next, is_awaited && !shows), Some((index, option, shows))));
            }
        }
        None
    }
}
