//! From an automaton and its lookaheads to one action for each state and terminal, by Bison's
//! rules: `%reduce` and precedence first, then shift before reduce, then the earlier production.

use super::lalr::Lookaheads;
use super::{Automaton, Item, Items, State, StateId};
use crate::collections::{BitSet, Id, IdVec};
use crate::model::{Grammar, ProductionId, Symbol, TerminalId, TerminalSet, Verdict};

/// The result of every LR construction.
#[derive(Clone, Debug)]
pub struct Table {
    /// The items that the kernels refer to.
    pub items: Items,
    /// The states that precedence leaves reachable.
    pub rows: IdVec<StateId, Row>,
    /// Each choice between a production and a terminal that precedence, `%shift` or `%reduce` made.
    pub settled: Settled,
    /// The work that IELR(1) spent on it, which its size does not show.
    pub splitting_steps: usize,
}

type Settled = Vec<(ProductionId, TerminalId)>;

/// A state and what it does.
#[derive(Clone, Debug)]
pub struct Row {
    /// The state, less the shifts that precedence rules out.
    pub state: State,
    /// For each of the state's reductions, the terminals on which it is the action.
    pub lookaheads: Vec<TerminalSet>,
    /// The terminals that `%nonassoc` makes an error.
    pub errors: Vec<TerminalId>,
    /// What precedence does not settle, in the order of the terminals.
    pub conflicts: Vec<Conflict>,
}

/// Several actions on one terminal in one state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Conflict {
    /// The terminal.
    pub terminal: TerminalId,
    /// Whether one of them is to shift or accept.
    pub has_shift: bool,
    /// The reductions among them.
    pub reductions: Vec<ProductionId>,
}

impl Conflict {
    /// `shift/reduce` or `reduce/reduce`.
    pub fn kind(&self) -> &'static str {
        if self.has_shift { "shift/reduce" } else { "reduce/reduce" }
    }

    /// The conflicts of a state that has these `reductions` and `lookaheads`, and these `shifts`.
    pub(super) fn among(
        reductions: &[ProductionId],
        lookaheads: &[TerminalSet],
        shifts: &TerminalSet,
    ) -> Vec<Self> {
        let mut claimed = shifts.clone();
        let mut contested = shifts.clone();
        contested.clear();
        for lookahead in lookaheads {
            contested.union_with(&lookahead.intersection(&claimed));
            claimed.union_with(lookahead);
        }
        let conflict = |terminal| {
            let rivals = reductions
                .iter()
                .zip(lookaheads)
                .filter(|(_, lookahead)| lookahead.contains(terminal));
            Self {
                terminal,
                has_shift: shifts.contains(terminal),
                reductions: rivals.map(|(&id, _)| id).collect(),
            }
        };
        contested.iter().map(conflict).collect()
    }
}

impl Table {
    pub(super) fn new(
        grammar: &Grammar,
        items: Items,
        automaton: Automaton,
        lookaheads: Lookaheads,
    ) -> Self {
        let mut settled = Vec::new();
        let rows = automaton.states.into_iter().zip(lookaheads);
        let rows = rows
            .map(|(state, lookaheads)| Row::new(grammar, state, lookaheads, &mut settled))
            .collect();
        Self {
            items,
            settled,
            splitting_steps: 0,
            rows: without_unreachable(rows, grammar.entries.len()),
        }
    }

    /// The items of `state` that shift `terminal`.
    pub fn shifting_items(&self, state: StateId, terminal: TerminalId) -> Vec<Item> {
        let items = self.items.closure(&self.rows[state].state.kernel).into_iter();
        items
            .map(|id| self.items.all[id])
            .filter(|item| item.next == Some(Symbol::Terminal(terminal)))
            .collect()
    }

    /// Every conflict, with its state.
    pub fn conflicts(&self) -> impl Iterator<Item = (StateId, &Conflict)> {
        self.rows
            .entries()
            .flat_map(|(id, row)| row.conflicts.iter().map(move |conflict| (id, conflict)))
    }

    /// The number of states and terminals at which a shift competes with a reduction.
    pub fn shift_reduce(&self) -> usize {
        self.conflicts().filter(|(_, conflict)| conflict.has_shift).count()
    }

    /// The number of reductions that compete with an earlier one.
    pub fn reduce_reduce(&self) -> usize {
        self.conflicts().map(|(_, conflict)| conflict.reductions.len() - 1).sum()
    }
}

impl Row {
    /// The terminals on which `production` is an action, whether or not it wins its conflict.
    pub fn candidates(&self, production: ProductionId) -> TerminalSet {
        let mut set = self.lookaheads[self.state.reduction_index(production)].clone();
        for conflict in self.conflicts.iter().filter(|it| it.reductions.contains(&production)) {
            set.insert(conflict.terminal);
        }
        set
    }

    fn new(
        grammar: &Grammar,
        state: State,
        lookaheads: Vec<TerminalSet>,
        settled: &mut Settled,
    ) -> Self {
        let mut row = Self { state, lookaheads, errors: Vec::new(), conflicts: Vec::new() };
        if !row.lookaheads.is_empty() {
            let mut shifts = row.state.shifted(grammar);
            row.apply_reduces(grammar, &mut shifts, settled);
            row.apply_precedence(grammar, &mut shifts, settled);
            row.settle_conflicts(&shifts);
        }
        row
    }

    /// Takes each terminal that a reduction claims with `%reduce` from all actions that do not.
    fn apply_reduces(
        &mut self,
        grammar: &Grammar,
        shifts: &mut TerminalSet,
        settled: &mut Settled,
    ) {
        let reductions = &self.state.reductions;
        for (index, &production) in reductions.iter().enumerate() {
            for &terminal in &grammar.productions[production].reduces {
                if !self.lookaheads[index].contains(terminal) {
                    continue;
                }
                let mut had_rival = shifts.contains(terminal);
                shifts.remove(terminal);
                for (&rival, lookahead) in reductions.iter().zip(&mut self.lookaheads) {
                    if !grammar.productions[rival].reduces.contains(&terminal) {
                        had_rival |= lookahead.contains(terminal);
                        lookahead.remove(terminal);
                    }
                }
                if had_rival {
                    settled.push((production, terminal));
                }
            }
        }
    }

    /// Takes each terminal from the side that loses it, where a reduction meets one of `shifts`.
    fn apply_precedence(
        &mut self,
        grammar: &Grammar,
        shifts: &mut TerminalSet,
        settled: &mut Settled,
    ) {
        for (&production, lookahead) in self.state.reductions.iter().zip(&mut self.lookaheads) {
            for terminal in lookahead.intersection(shifts).iter() {
                let Some(verdict) = grammar.verdict(production, terminal) else { continue };
                settled.push((production, terminal));
                match verdict {
                    Verdict::Shift => lookahead.remove(terminal),
                    Verdict::Reduce => shifts.remove(terminal),
                    Verdict::Error => {
                        lookahead.remove(terminal);
                        shifts.remove(terminal);
                        self.errors.push(terminal);
                    }
                }
            }
        }
        self.state.shifts.retain(|&(terminal, _)| shifts.contains(terminal));
    }

    /// Records the conflicts that precedence has left, and keeps one action for each.
    fn settle_conflicts(&mut self, shifts: &TerminalSet) {
        self.conflicts = Conflict::among(&self.state.reductions, &self.lookaheads, shifts);
        for conflict in &self.conflicts {
            let losers = if conflict.has_shift {
                &conflict.reductions[..]
            } else {
                &conflict.reductions[1..]
            };
            for &loser in losers {
                self.lookaheads[self.state.reduction_index(loser)].remove(conflict.terminal);
            }
        }
        // An error of `%nonassoc` also beats the reductions that had no part in it.
        for lookahead in &mut self.lookaheads {
            for &terminal in &self.errors {
                lookahead.remove(terminal);
            }
        }
    }
}

/// Precedence can remove the only shift into a state. Bison drops such states, and their conflicts.
fn without_unreachable(rows: IdVec<StateId, Row>, entries: usize) -> IdVec<StateId, Row> {
    let mut pending: Vec<_> = (0..entries).map(StateId::new).collect();
    let mut reached = BitSet::of(rows.len(), pending.iter().copied());
    while let Some(id) = pending.pop() {
        for (_, next) in rows[id].state.transitions() {
            if reached.insert(next) {
                pending.push(next);
            }
        }
    }
    if reached.len() == rows.len() {
        return rows;
    }
    let mut numbers = IdVec::filled(rows.len(), StateId::new(0));
    for (number, id) in reached.iter().enumerate() {
        numbers[id] = StateId::new(number);
    }
    let renumbered = |(_, mut row): (StateId, Row)| {
        for next in row.state.successors_mut() {
            *next = numbers[*next];
        }
        row
    };
    rows.ids().zip(rows).filter(|&(id, _)| reached.contains(id)).map(renumbered).collect()
}
