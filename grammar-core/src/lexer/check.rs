//! The faults that only the finished automaton shows.

use super::shadowing::report_shadowed;
use super::{Dfa, line_breaks};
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
