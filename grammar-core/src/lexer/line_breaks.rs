//! Keeping line breaks visible to `%indent`.
//!
//! A line ends with LF, CRLF or a lone CR, but people write patterns with only LF in mind, as in
//! `#[^\n]*` or `[ \t\r]+`. Those would swallow a lone CR and join two lines. So the automaton of
//! the first mode is trimmed, until a CR ends every match that a LF would end.

use super::{Dfa, DfaStateId, MatcherId};
use crate::collections::Id;
use crate::syntax::Expression;

/// Removes the transitions by which a CR goes on where a LF cannot.
pub(super) fn stop_at_carriage_returns(dfa: &mut Dfa) {
    let line_feed = dfa.alphabet.class_of('\n');
    let carriage_return = dfa.alphabet.class_of('\r');

    // A match that is complete does not take in the CR after it.
    for state in dfa.states.iter_mut() {
        let is_complete = state.accepts.iter().any(|&id| dfa.matchers[id].start == 0);
        if is_complete && state.next[line_feed].is_none() {
            state.next[carriage_return] = None;
        }
    }

    // A CR that begins a match does not take in what follows it, except to become a CRLF.
    let (Some(after_feed), Some(after_return)) = (after(dfa, '\n'), after(dfa, '\r')) else {
        return;
    };
    for class in dfa.states[after_return].next.ids().filter(|&class| class != line_feed) {
        if dfa.states[after_feed].next[class].is_none() {
            dfa.states[after_return].next[class] = None;
        }
    }
}

/// The state that the first mode is in after `character` alone.
pub(super) fn after(dfa: &Dfa, character: char) -> Option<DfaStateId> {
    dfa.states[DfaStateId::new(0)].next[dfa.alphabet.class_of(character)]
}

/// A matcher that takes a line break together with blank space, as `\s+` does.
pub(super) fn hiding_matcher(dfa: &Dfa) -> Option<MatcherId> {
    let mut blanks = Expression::LINE_BREAKS.into_iter().flat_map(|line_break| {
        [format!(" {line_break}"), format!("{line_break} "), line_break.repeat(2)]
    });
    let winner = |blank: String| dfa.walk(0, &blank).nth(blank.len() - 1)?.accepts.first().copied();
    blanks.find_map(winner)
}
