//! Building the lexer: patterns, then an NFA, then a DFA over classes of characters.

mod alphabet;
mod check;
mod dfa;
mod kinds;
mod line_breaks;
mod matcher;
mod nfa;
mod pattern;
mod sample;
mod shadowing;

pub use alphabet::{Alphabet, ClassId};
pub use dfa::{Dfa, DfaState, DfaStateId};
pub use kinds::kinds;
pub use matcher::{Matcher, MatcherId, Role};
#[cfg(feature = "tools")]
pub(crate) use sample::Paths;
pub use sample::Samples;

use crate::diagnostic::{Diagnostics, Fault, Limit};
use crate::model::Model;

/// The lexer of `model`, made of the patterns that are sound.
pub fn build(model: &Model, diagnostics: &mut Diagnostics) -> Option<Dfa> {
    let (matchers, starts) = matcher::matchers(model, diagnostics);
    let nfa = nfa::Nfa::of(&matchers, starts, diagnostics);
    let alphabet = Alphabet::of(&nfa.sets);
    match Dfa::of(&nfa, alphabet, matchers.clone(), model.grammar.terminals.len()) {
        Ok(mut dfa) => {
            if model.lexicon.layout.is_some() {
                line_breaks::stop_at_carriage_returns(&mut dfa);
                line_breaks::yield_to_carriage_return_token(&mut dfa);
            }
            check::check(model, &dfa, diagnostics);
            Some(dfa)
        }
        Err(culprit) => {
            diagnostics.report(matchers[culprit].origin, Fault::PastLimit(Limit::LexerStates));
            None
        }
    }
}
