//! LR parsing tables. Every construction gives the same type of table, in the same steps:
//!
//! 1. `automaton` builds the LR(0) states.
//! 2. `ielr` or `canonical` splits some of them, if the construction is one of those.
//! 3. `simple` or `lalr` gives each reduction its lookahead.
//! 4. `table` applies precedence, and settles the conflicts that remain.

mod automaton;
mod canonical;
mod flow;
mod goto;
mod ielr;
mod item;
mod item_lookahead;
mod lalr;
mod numbering;
mod route;
mod simple;
mod table;

pub use crate::model::Verdict;
pub(crate) use automaton::predecessors;
pub use automaton::{Automaton, State, StateId};
pub use item::{Item, ItemId, Items};
#[cfg(feature = "tools")]
pub use item_lookahead::item_lookaheads;
pub use route::Routes;
pub use table::{Conflict, Row, Table};

use crate::diagnostic::Limit;
use crate::limits;
use crate::model::Grammar;
use crate::syntax::{Construction, Notation};
use flow::Flows;

/// The table of `grammar`, with its conflicts settled as Bison settles them.
pub fn build(grammar: &Grammar, construction: Construction) -> Result<Table, Limit> {
    build_within(grammar, construction, limits::ANNOTATION_STEPS)
}

/// The same, with at most `most_steps` for splitting states under IELR(1).
pub(crate) fn build_within(
    grammar: &Grammar,
    construction: Construction,
    most_steps: usize,
) -> Result<Table, Limit> {
    let items = Items::of(grammar);
    let cores = Automaton::lr0(grammar, &items).ok_or(Limit::ParserStates)?;
    let flows = || Flows::of(grammar, &items, &cores);
    let (automaton, splitting_steps) = match construction {
        Construction::Lr0 | Construction::Slr | Construction::Lalr => (cores, 0),
        Construction::Ielr => ielr::automaton(&flows(), most_steps).ok_or(Limit::Splitting)?,
        Construction::Lr1 => (canonical::automaton(&flows()).ok_or(Limit::CanonicalStates)?, 0),
    };
    let automaton = match grammar.notation {
        Notation::Yacc => automaton,
        Notation::Course(_) => numbering::by_hand(automaton, &items, grammar.entries.len()),
    };
    let lookaheads = match construction {
        Construction::Lr0 => simple::lr0_lookaheads(grammar, &automaton),
        Construction::Slr => simple::slr_lookaheads(grammar, &automaton),
        // Once the states are split, LALR's method finds just the lookaheads that each should have.
        Construction::Lalr | Construction::Ielr | Construction::Lr1 => {
            lalr::lookaheads(grammar, &automaton)
        }
    };
    Ok(Table { splitting_steps, ..Table::new(grammar, items, automaton, lookaheads) })
}
