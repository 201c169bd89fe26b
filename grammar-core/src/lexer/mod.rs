//! Building the lexer: patterns, then an NFA, then a DFA over classes of characters.

mod alphabet;
mod dfa;
mod nfa;
mod pattern;
mod sample;
mod shadow;

pub use alphabet::{Alphabet, ClassId};
pub use dfa::{Dfa, DfaState, DfaStateId};
pub use pattern::{Matcher, MatcherId};
pub use regex_syntax::escape;
pub use sample::Samples;

use crate::diagnostic::{Diagnostics, Fault, Limit};
use crate::model::Model;

/// The lexer of `model`, made of the patterns that are sound.
pub fn build(model: &Model, diagnostics: &mut Diagnostics) -> Option<Dfa> {
    let matchers = pattern::matchers(model, diagnostics);
    let nfa = nfa::Nfa::of(&matchers, diagnostics);
    let alphabet = Alphabet::of(&nfa.sets);
    match Dfa::of(&nfa, alphabet, matchers.clone(), model.grammar.terminals.len()) {
        Ok(dfa) => {
            shadow::report_shadowed(&model.grammar, &dfa, diagnostics);
            Some(dfa)
        }
        Err(culprit) => {
            diagnostics.report(matchers[culprit].origin, Fault::PastLimit(Limit::LexerStates));
            None
        }
    }
}
