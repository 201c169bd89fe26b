//! Keeping line breaks visible to `%indent`.
//!
//! A line ends with LF, CRLF or a lone CR, but people write patterns with only LF in mind, as in
//! `#[^\n]*` or `[ \t\r]+`. Those would swallow a lone CR and join two lines. So the automaton of
//! the first mode is trimmed, until a CR ends every match that a LF would end.

use super::{Dfa, DfaStateId, MatcherId, Role};
use crate::collections::Id;
use crate::syntax::Expression;

/// Removes the transitions by which a CR goes on where a LF cannot.
pub(super) fn stop_at_carriage_returns(dfa: &mut Dfa) {
    let line_feed = dfa.alphabet.class_of('\n');
    let carriage_return = dfa.alphabet.class_of('\r');

    // A match that is complete does not take in the CR after it.
    for id in dfa.states.ids() {
        let state = &dfa.states[id];
        let is_complete = state.accepts.iter().any(|&id| dfa.matchers[id].start == 0);
        let spells_crlf = state.next[carriage_return].is_some_and(|it| needs_line_feed(dfa, it));
        if is_complete && state.next[line_feed].is_none() && !spells_crlf {
            dfa.states[id].next[carriage_return] = None;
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

/// Whether only a LF leads from `state` to a match, so that no lone CR is taken on the way to it.
fn needs_line_feed(dfa: &Dfa, state: DfaStateId) -> bool {
    let line_feed = dfa.alphabet.class_of('\n');
    let state = &dfa.states[state];
    let mut others = state.next.ids().filter(|&class| class != line_feed);
    state.accepts.is_empty() && others.all(|class| state.next[class].is_none())
}

/// Leaves a lone CR to a token that asks for it, as `'\r'` does. One that takes other characters as
/// well, like `.`, does not ask for it.
pub(super) fn yield_to_carriage_return_token(dfa: &mut Dfa) {
    let Some(after_return) = after(dfa, '\r') else { return };
    let after_one_character = dfa.states[DfaStateId::new(0)].next.iter().flatten();
    let takes_another = |id: MatcherId| {
        let mut others = after_one_character.clone().filter(|&&state| state != after_return);
        others.any(|&state| dfa.states[state].accepts.contains(&id))
    };
    let is_written = |id: MatcherId| dfa.matchers[id].role != Role::Implied;
    let asks_for_it = |&id: &MatcherId| {
        is_written(id) && dfa.matchers[id].terminal.is_some() && !takes_another(id)
    };
    if dfa.states[after_return].accepts.iter().any(asks_for_it) {
        dfa.states[after_return].accepts.retain(|&id| is_written(id));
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
