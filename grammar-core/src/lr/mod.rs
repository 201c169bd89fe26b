//! LR parsing tables. Every construction gives the same type of table.

mod automaton;
mod canonical;
mod flow;
mod ielr;
mod item;
mod lalr;
mod route;
mod simple;
mod table;

pub use crate::model::Verdict;
pub use automaton::{Automaton, State, StateId};
#[cfg(feature = "tools")]
pub use flow::item_lookaheads;
pub use item::{Item, ItemId, Items};
pub use route::Routes;
pub use table::{Conflict, Row, Table};

use crate::diagnostic::Limit;
use crate::model::Grammar;
use crate::syntax::Construction;
use flow::Flows;

/// The table of `grammar`, with its conflicts settled as Bison settles them.
pub fn build(grammar: &Grammar, construction: Construction) -> Result<Table, Limit> {
    let items = Items::of(grammar);
    let cores = Automaton::lr0(grammar, &items).ok_or(Limit::ParserStates)?;
    let flows = || Flows::of(grammar, &items, &cores);
    let (automaton, splitting_steps) = match construction {
        Construction::Lr0 | Construction::Slr | Construction::Lalr => (cores, 0),
        Construction::Ielr => ielr::automaton(&flows()).ok_or(Limit::Splitting)?,
        Construction::Lr1 => (canonical::automaton(&flows()).ok_or(Limit::CanonicalStates)?, 0),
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
