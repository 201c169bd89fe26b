//! The faults that only the finished automaton shows.

use super::sample::Paths;
use super::{Dfa, MatcherId, Role};
use crate::collections::BitSet;
use crate::diagnostic::{Diagnostics, Fault};
use crate::model::{Grammar, Model};

pub(super) fn check(model: &Model, dfa: &Dfa, diagnostics: &mut Diagnostics) {
    report_shadowed(&model.grammar, dfa, diagnostics);
    let lexicon = &model.lexicon;
    for (terminal, text, origin) in &lexicon.samples {
        let base = lexicon
            .refinements
            .iter()
            .find(|it| it.refined == *terminal)
            .map_or(*terminal, |it| it.base);
        let matches = |start| {
            let mut ends = dfa.walk(start, text).enumerate();
            ends.any(|(index, state)| {
                let own = state
                    .accepts
                    .iter()
                    .map(|&id| &dfa.matchers[id])
                    .find(|it| it.terminal == Some(base));
                own.is_some_and(|it| it.finish.is_some() || index + 1 == text.chars().count())
            })
        };
        if !(0..lexicon.modes.len()).any(matches) && !diagnostics.has_errors() {
            let name = model.grammar.terminals[*terminal].name.clone();
            diagnostics.report(*origin, Fault::WrongSample { name, text: text.clone() });
        }
    }
    for blank in [" \n", "\n ", "\n\n"].into_iter().filter(|_| lexicon.layout.is_some()) {
        if let Some(&hider) = dfa.walk(0, blank).nth(1).and_then(|state| state.accepts.first()) {
            return diagnostics.report(dfa.matchers[hider].origin, Fault::HidesLineBreak);
        }
    }
}

/// Patterns that never win, because others match all that they match.
fn report_shadowed(grammar: &Grammar, dfa: &Dfa, diagnostics: &mut Diagnostics) {
    let winners = dfa.states.ids().flat_map(|state| dfa.contenders(state)).copied();
    let exempt = dfa
        .matchers
        .ids()
        .filter(|&id| matches!(dfa.matchers[id].role, Role::Implied | Role::Context));
    let mut settled = BitSet::of(dfa.matchers.len(), winners.chain(exempt));
    if settled.len() == dfa.matchers.len() {
        return;
    }
    let name = |id: MatcherId| {
        dfa.matchers[id].terminal.map_or("%skip", |it| &grammar.terminals[it].name).to_owned()
    };
    let paths = Paths::of(dfa);
    for &state in &paths.order {
        let Some(&winner) = dfa.contenders(state).last() else { continue };
        for &loser in dfa.states[state].accepts.iter().filter(|&&id| settled.insert(id)) {
            let fault = Fault::NeverWins {
                name: name(loser),
                winner: name(winner),
                text: paths.text(state),
            };
            diagnostics.report(dfa.matchers[loser].origin, fault);
        }
    }
}
