//! Patterns that never win, because others match all that they match.

use super::sample::Paths;
use super::{Dfa, MatcherId};
use crate::collections::BitSet;
use crate::diagnostic::{Diagnostics, Fault};
use crate::model::Grammar;

pub(super) fn report_shadowed(grammar: &Grammar, dfa: &Dfa, diagnostics: &mut Diagnostics) {
    let winners = dfa.states.iter().filter_map(|state| state.accepts.first().copied());
    let mut settled = BitSet::of(dfa.matchers.len(), winners);
    // The default skip is meant to give way.
    dfa.matchers
        .ids()
        .filter(|&id| dfa.matchers[id].origin == grammar.origin)
        .for_each(|id| _ = settled.insert(id));
    if settled.len() == dfa.matchers.len() {
        return;
    }
    let name = |id: MatcherId| {
        dfa.matchers[id].terminal.map_or("%skip", |it| &grammar.terminals[it].name).to_owned()
    };
    let paths = Paths::of(dfa);
    for &state in &paths.order {
        let accepts = &dfa.states[state].accepts;
        for &loser in accepts.iter().filter(|&&id| settled.insert(id)) {
            let fault = Fault::NeverWins {
                name: name(loser),
                winner: name(accepts[0]),
                text: paths.text(state),
            };
            diagnostics.report(dfa.matchers[loser].origin, fault);
        }
    }
}
