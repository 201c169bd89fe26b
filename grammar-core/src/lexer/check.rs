//! The faults that only the finished automaton shows.

use super::sample::Paths;
use super::{Dfa, MatcherId, Role, line_breaks};
use crate::collections::BitSet;
use crate::diagnostic::{Diagnostics, Fault};
use crate::model::Model;

pub(super) fn check(model: &Model, dfa: &Dfa, diagnostics: &mut Diagnostics) {
    report_shadowed(model, dfa, diagnostics);
    report_wrong_samples(model, dfa, diagnostics);
    if model.lexicon.layout.is_some()
        && let Some(culprit) = line_breaks::hiding_matcher(dfa)
    {
        diagnostics.report(dfa.matchers[culprit].origin, Fault::HidesLineBreak);
    }
}

/// Texts of `%sample` that their token does not match.
fn report_wrong_samples(model: &Model, dfa: &Dfa, diagnostics: &mut Diagnostics) {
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
}

/// Patterns that never win, because others match all that they match.
fn report_shadowed(model: &Model, dfa: &Dfa, diagnostics: &mut Diagnostics) {
    let grammar = &model.grammar;
    let winners = dfa.states.ids().flat_map(|state| dfa.contenders(state)).copied();
    let exempt = dfa
        .matchers
        .ids()
        .filter(|&id| matches!(dfa.matchers[id].role, Role::Implied | Role::Context));
    let mut settled = BitSet::of(dfa.matchers.len(), winners.chain(exempt));
    // Under `%indent` a CR is a line break. To skip it as well is needless, but no mistake.
    if model.lexicon.layout.is_some()
        && let Some(state) = line_breaks::after(dfa, '\r')
    {
        let is_skip = |&&id: &&MatcherId| dfa.matchers[id].terminal.is_none();
        for &skip in dfa.states[state].accepts.iter().filter(is_skip) {
            settled.insert(skip);
        }
    }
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
