//! The items that are valid for a viable prefix are those of the state that the LR automaton is in
//! after reading it (Knuth, 1965). A string that leaves the automaton is no viable prefix.

use super::{Worked, WorkingFault, symbols};
use grammar_core::collections::Id;
use grammar_core::lr::{StateId, Table};
use grammar_core::model::{Grammar, Symbol};

/// The state after `prefix`, and the parser's stack there, as a trace shows it.
pub(crate) fn walk(
    grammar: &Grammar,
    table: &Table,
    prefix: &[Symbol],
) -> Worked<(StateId, String)> {
    let mut state = StateId::new(0);
    let mut stack = state.index().to_string();
    for (position, &symbol) in prefix.iter().enumerate() {
        let here = &table.rows[state].state;
        let Some(next) = here.successor(symbol) else {
            let expected: Vec<_> = here.transitions().map(|(symbol, _)| symbol).collect();
            return Err(WorkingFault::NotViable {
                place: match position {
                    0 => "at the start".to_owned(),
                    _ => format!("after `{}`", symbols::string(grammar, &prefix[..position])),
                },
                expected: match expected.len() {
                    0 => "only a reduction".to_owned(),
                    _ => format!("one of `{}`", symbols::string(grammar, &expected)),
                },
                found: format!("`{}`", grammar.name(symbol)),
                proviso: if table.settled.is_empty() {
                    ""
                } else {
                    " under the declared precedence"
                },
            });
        };
        state = next;
        stack += &format!(" {} {}", grammar.name(symbol), state.index());
    }
    Ok((state, stack))
}
