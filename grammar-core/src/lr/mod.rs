//! LR parsing tables.

mod automaton;
mod conflict;
mod item;
mod lalr;
mod table;

pub use automaton::{Automaton, State, StateId};
pub(crate) use conflict::report_conflicts;
pub use item::{Item, ItemId, Items};
pub use table::{Conflict, Row, Table};

use crate::diagnostic::{Diagnostics, Fault, Limit};
use crate::model::Grammar;

/// The table of `grammar`, with its conflicts settled as Bison settles them.
pub fn build(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Option<Table> {
    let items = Items::of(grammar);
    let Some(automaton) = Automaton::lr0(grammar, &items) else {
        diagnostics.report(grammar.origin, Fault::PastLimit(Limit::ParserStates));
        return None;
    };
    let lookaheads = lalr::lookaheads(grammar, &automaton);
    Some(Table::new(grammar, items, automaton, lookaheads))
}
