//! The smallest deterministic automaton of one token's pattern (Moore, 1956).
//!
//! The lexer's automaton matches all tokens at once. Take the states from which this token can
//! still match, and put them in two groups: those that accept it, and the others. Split each group
//! whose members some character leads to different groups, until none splits. The groups are the
//! states of the result.

use super::characters::label;
use crate::grid::Grid;
use crate::working::sheet::Sheet;
use crate::working::{Budget, Worked, WorkingFault};
use grammar_core::collections::{Id, IdVec, Map, Set};
use grammar_core::lexer::{Dfa, DfaStateId, Matcher};
use grammar_core::model::{Model, TerminalId};
use grammar_core::syntax::Dialect;
use std::collections::HashMap;

/// The group of each of the lexer's states. Those that cannot lead to the token have none.
type Groups = IdVec<DfaStateId, Option<usize>>;

pub(crate) struct TokenAutomaton {
    /// The first is the start.
    pub(crate) states: Vec<TokenState>,
}

pub(crate) struct TokenState {
    pub(crate) accepts: bool,
    /// The characters of each transition, and the index of the state that it leads to.
    pub(crate) transitions: Vec<(String, usize)>,
}

impl TokenAutomaton {
    /// The automaton of `token`, in the first mode that has it.
    pub(crate) fn of(model: &Model, dfa: &Dfa, token: TerminalId, budget: &Budget) -> Worked<Self> {
        let missing =
            || WorkingFault::NoPattern { name: model.grammar.terminals[token].name.clone() };
        let is_own = |it: &Matcher| it.terminal.is_some_and(|it| read_as(model, it) == token);
        let matcher = dfa.matchers.iter().find(|it| is_own(it)).ok_or_else(missing)?;
        // A state accepts the pattern even where a keyword wins over it.
        let accepts = |state: DfaStateId| {
            dfa.states[state].accepts.iter().any(|&id| is_own(&dfa.matchers[id]))
        };
        let mut groups = first_groups(dfa, &accepts, budget)?;
        while let Some(finer) = split(dfa, &groups, budget)? {
            groups = finer;
        }

        // One member speaks for each group. They are numbered as a walk from the start meets them.
        let mut members = vec![DfaStateId::new(matcher.start)];
        let mut numbers = HashMap::from([(groups[members[0]].ok_or_else(missing)?, 0)]);
        let mut states = Vec::new();
        while let Some(&member) = members.get(states.len()) {
            let next = &dfa.states[member].next;
            let mut targets = Map::default();
            for &to in next.iter().flatten() {
                groups[to].into_iter().for_each(|group| _ = targets.entry(group).or_insert(to));
            }
            let mut transitions = Vec::new();
            for (group, to) in targets {
                budget.spend(dfa.alphabet.runs.len())?;
                let number = *numbers.entry(group).or_insert_with(|| {
                    members.push(to);
                    members.len() - 1
                });
                let leads_there = |class| next[class].is_some_and(|to| groups[to] == Some(group));
                transitions.push((label(&dfa.alphabet, leads_there), number));
            }
            states.push(TokenState { accepts: accepts(member), transitions });
        }
        Ok(Self { states })
    }

    /// A line for each transition, and for each state that has none.
    pub(crate) fn grid(&self, budget: &Budget) -> Worked<Grid> {
        let mut sheet = Sheet::new(["state", "accepts", "on", "to"], budget);
        for (number, state) in self.states.iter().enumerate() {
            let head = [number.to_string(), if state.accepts { "yes" } else { "no" }.to_owned()];
            if state.transitions.is_empty() {
                sheet.line(head.clone())?;
            }
            for (characters, to) in &state.transitions {
                sheet.line(head.iter().cloned().chain([characters.clone(), to.to_string()]))?;
            }
        }
        Ok(sheet.finish())
    }
}

/// Where several rules of a Lex file return one token, each further rule has a stand-in for it.
pub(crate) fn read_as(model: &Model, terminal: TerminalId) -> TerminalId {
    let stand_in = model.lexicon.soft.iter().find(|&&[own, _]| own == terminal);
    stand_in.filter(|_| model.dialect == Dialect::Bison).map_or(terminal, |&[_, token]| token)
}

/// Walks backwards from the accepting states, to find those that can lead to one.
fn first_groups(
    dfa: &Dfa,
    accepts: &dyn Fn(DfaStateId) -> bool,
    budget: &Budget,
) -> Worked<Groups> {
    budget.spend(dfa.states.len() * dfa.alphabet.classes)?;
    let mut sources = IdVec::filled(dfa.states.len(), Vec::new());
    for (from, state) in dfa.states.entries() {
        state.next.iter().flatten().for_each(|&to| sources[to].push(from));
    }
    let mut groups = Groups::filled(dfa.states.len(), None);
    let mut pending: Vec<_> = dfa.states.ids().filter(|&state| accepts(state)).collect();
    while let Some(state) = pending.pop() {
        if groups[state].replace(usize::from(accepts(state))).is_none() {
            pending.extend(&sources[state]);
        }
    }
    Ok(groups)
}

/// The groups after one round of splitting, unless none splits.
fn split(dfa: &Dfa, groups: &Groups, budget: &Budget) -> Worked<Option<Groups>> {
    let mut behaviours = HashMap::new();
    let mut finer = groups.clone();
    for (id, state) in dfa.states.entries().filter(|&(id, _)| groups[id].is_some()) {
        budget.spend(state.next.len())?;
        let targets: Vec<_> = state.next.iter().map(|to| groups[(*to)?]).collect();
        let unused = behaviours.len();
        finer[id] = Some(*behaviours.entry((groups[id], targets)).or_insert(unused));
    }
    let before = groups.iter().flatten().collect::<Set<_>>().iter().len();
    Ok((behaviours.len() > before).then_some(finer))
}
