//! LALR(1) lookaheads (DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets",
//! 1982).
//!
//! After a reduction the parser takes a goto, so the reduction's lookahead is whatever can follow
//! the gotos that it may take. With `(p, A)` for the goto on rule `A` from state `p`:
//!
//! 1. Read of `(p, A)` is what can be shifted next, perhaps after rules that match nothing.
//! 2. Follow of `(p, A)` is its Read, and the Follow of each goto that it *includes*. It includes
//!    `(q, B)` if `B : β A γ`, where `β` leads from `q` to `p` and `γ` can match nothing: the end
//!    of that `A` may be the end of that `B`.
//! 3. A reduction by `A : ω` *looks back* to each `(p, A)` from whose state `ω` leads to it. Its
//!    lookahead is the union of their Follow sets.
//!
//! What a goto reads depends only on the state that it leads to, so unlike the paper we solve the
//! first step over states, of which there are fewer.

use super::goto::{GotoId, Gotos};
use super::{Automaton, StateId};
use crate::analysis::Nullable;
use crate::collections::{IdVec, propagate};
use crate::model::{Grammar, Production, ProductionId, Symbol, TerminalSet};

/// For each state, the lookahead of each of its reductions.
pub(super) type Lookaheads = IdVec<StateId, Vec<TerminalSet>>;

pub(super) fn lookaheads(grammar: &Grammar, automaton: &Automaton) -> Lookaheads {
    let nullable = Nullable::of(grammar);
    let gotos = Gotos::of(automaton);
    let relations = Relations::of(grammar, automaton, &gotos, &nullable);

    let mut follow = read_sets(grammar, automaton, &gotos, &nullable);
    propagate(&relations.includes, &mut follow);

    let mut lookaheads = Lookaheads::default();
    for state in automaton.states.iter() {
        lookaheads.push(vec![grammar.no_terminals(); state.reductions.len()]);
    }
    for Lookback { state, production, goto } in relations.lookbacks {
        let index = automaton.states[state].reduction_index(production);
        lookaheads[state].as_mut_slice()[index].union_with(&follow[goto]);
    }
    lookaheads
}

/// The terminals that can be shifted after each goto, perhaps after rules that match nothing.
pub(super) fn read_sets(
    grammar: &Grammar,
    automaton: &Automaton,
    gotos: &Gotos,
    nullable: &Nullable,
) -> IdVec<GotoId, TerminalSet> {
    let mut read = IdVec::<StateId, TerminalSet>::default();
    // The paper's relation *reads*: the states that each one reaches over a rule that can be empty.
    let mut reads = IdVec::default();
    for state in automaton.states.iter() {
        read.push(state.shifted(grammar));
        let empty = state.gotos.iter().filter(|&&(rule, _)| nullable.contains(Symbol::Rule(rule)));
        reads.push(empty.map(|&(_, next)| next).collect());
    }
    propagate(&reads, &mut read);
    gotos.all.iter().map(|goto| read[goto.to].clone()).collect()
}

struct Relations {
    /// The gotos that each one includes.
    includes: IdVec<GotoId, Vec<GotoId>>,
    lookbacks: Vec<Lookback>,
}

/// Reducing by `production` in `state` may lead to `goto`.
struct Lookback {
    state: StateId,
    production: ProductionId,
    goto: GotoId,
}

impl Relations {
    /// One walk finds both: from each goto's state, along each production of its rule.
    fn of(grammar: &Grammar, automaton: &Automaton, gotos: &Gotos, nullable: &Nullable) -> Self {
        // From this position on, all that comes after a symbol can match nothing.
        let first_closing = |production: &Production| {
            production.symbols.len() - nullable.closing(&production.symbols).len()
        };
        let first_closing: IdVec<_, _> = grammar.productions.iter().map(first_closing).collect();

        let mut includes = IdVec::filled(gotos.all.len(), Vec::new());
        let mut lookbacks = Vec::new();
        for (outer, goto) in gotos.all.entries() {
            for &production in &grammar.rules[goto.rule].productions {
                let mut state = goto.from;
                let mut position = 0;
                #[expect(clippy::explicit_counter_loop, reason = "`enumerate` is slow unoptimised")]
                for &symbol in &grammar.productions[production].symbols {
                    if let Symbol::Rule(rule) = symbol
                        && position >= first_closing[production]
                    {
                        includes[gotos.find(automaton, state, rule)].push(outer);
                    }
                    let next = automaton.states[state].successor(symbol);
                    state = next.expect("the state predicts the production");
                    position += 1;
                }
                lookbacks.push(Lookback { state, production, goto: outer });
            }
        }
        Self { includes, lookbacks }
    }
}
