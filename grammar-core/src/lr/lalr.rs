//! LALR(1) lookaheads (DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets",
//! 1982).
//!
//! What a goto reads depends only on the state that it leads to, so unlike the paper we solve
//! `reads` over states, of which there are fewer.

use super::automaton::search;
use super::{Automaton, StateId};
use crate::analysis::Nullable;
use crate::collections::{Id, IdVec, id, propagate};
use crate::model::{Grammar, RuleId, Symbol, TerminalSet};

id! {
    /// A transition on a rule.
    pub(super) GotoId
}

/// For each state, the lookahead of each of its reductions.
pub(super) type Lookaheads = IdVec<StateId, Vec<TerminalSet>>;

pub(super) fn lookaheads(grammar: &Grammar, automaton: &Automaton) -> Lookaheads {
    let states = &automaton.states;
    let nullable = Nullable::of(grammar);
    let gotos = Gotos::of(automaton);
    let read = read_sets(grammar, automaton, &nullable);
    let mut follow: IdVec<GotoId, _> = gotos.all.iter().map(|goto| read[goto.to].clone()).collect();

    let mut includes = IdVec::filled(gotos.all.len(), Vec::new());
    let mut lookback = Vec::new();
    let closing_start: IdVec<_, usize> = (grammar.productions.iter())
        .map(|production| production.symbols.len() - nullable.closing(&production.symbols).len())
        .collect();
    for (id, goto) in gotos.all.entries() {
        for &production in &grammar.rules[goto.rule].productions {
            let (mut state, mut position) = (goto.from, 0);
            for &symbol in &grammar.productions[production].symbols {
                if let Symbol::Rule(rule) = symbol
                    && position >= closing_start[production]
                {
                    includes[gotos.find(automaton, state, rule)].push(id);
                }
                state = states[state].successor(symbol).expect("the state predicts the production");
                position += 1;
            }
            lookback.push((state, production, id));
        }
    }
    propagate(&includes, &mut follow);

    let mut lookaheads: Lookaheads =
        states.iter().map(|state| vec![grammar.no_terminals(); state.reductions.len()]).collect();
    for (state, production, goto) in lookback {
        let reductions = states[state].reductions.as_slice();
        let index = if reductions.len() == 1 {
            0
        } else {
            reductions.partition_point(|&other| other < production)
        };
        lookaheads[state].as_mut_slice()[index].union_with(&follow[goto]);
    }
    lookaheads
}

/// The terminals that each state can shift, perhaps after rules that match nothing.
pub(super) fn read_sets(
    grammar: &Grammar,
    automaton: &Automaton,
    nullable: &Nullable,
) -> IdVec<StateId, TerminalSet> {
    let (mut sets, mut reads) = (IdVec::default(), IdVec::default());
    for state in automaton.states.iter() {
        sets.push(state.shifted(grammar));
        let empty = state.gotos.iter().filter(|&&(rule, _)| nullable.contains(Symbol::Rule(rule)));
        reads.push(empty.map(|&(_, next)| next).collect());
    }
    propagate(&reads, &mut sets);
    sets
}

pub(super) struct Goto {
    pub(super) from: StateId,
    pub(super) rule: RuleId,
    pub(super) to: StateId,
}

/// The gotos of an automaton, numbered state by state.
pub(super) struct Gotos {
    pub(super) all: IdVec<GotoId, Goto>,
    first: IdVec<StateId, usize>,
}

impl Gotos {
    pub(super) fn of(automaton: &Automaton) -> Self {
        let mut gotos = Self { all: IdVec::default(), first: IdVec::default() };
        for (from, state) in automaton.states.entries() {
            gotos.first.push(gotos.all.len());
            for &(rule, to) in &state.gotos {
                gotos.all.push(Goto { from, rule, to });
            }
        }
        gotos
    }

    /// The numbers of the gotos of `state`.
    pub(super) fn of_state(&self, state: StateId) -> std::ops::Range<usize> {
        self.first[state]..self.first.get(state.index() + 1).copied().unwrap_or(self.all.len())
    }

    pub(super) fn find(&self, automaton: &Automaton, from: StateId, rule: RuleId) -> GotoId {
        let index = search(&automaton.states[from].gotos, rule).expect("the state has that goto");
        GotoId::new(self.first[from] + index)
    }
}
