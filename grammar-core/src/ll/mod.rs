//! LL(1) parsing tables.

mod conflict;
mod example;
mod row;
mod table;

pub(crate) use conflict::report_conflicts;
pub use conflict::{Description, describe};
pub use table::{Clash, Conflict, Row, Table};

use crate::collections::{Map, Set};
use crate::diagnostic::Limit;
use crate::model::Grammar;
use crate::syntax::Settings;
use crate::transform::{Marked, Unfolding, left_factor, remove_left_recursion};

/// The most times that factoring is tried with unfolding.
const ATTEMPTS: usize = 5;

/// The table of `grammar` as it is written.
pub fn build_plain(grammar: &Grammar) -> Table {
    let marked = Marked::new(grammar);
    let mut alternatives = Map::default();
    for (id, production) in marked.grammar.productions.entries() {
        let own = production.symbols.last().and_then(|&last| marked.marker(last));
        alternatives.insert(id, Vec::from_iter(own));
    }
    Table::new(grammar, marked, alternatives, &[])
}

/// The table of `grammar` after rewriting.
///
/// An unfolding that leaves a conflict is undone, so that the conflict is reported between the
/// alternatives that the user wrote.
pub fn build(
    grammar: &Grammar,
    settings: &Settings,
    lalr: &crate::lr::Table,
) -> Result<Table, Limit> {
    let mut marked = Marked::new(grammar);
    remove_left_recursion(&mut marked)?;
    let mut barred = Set::<Unfolding>::default();
    for _ in 0..ATTEMPTS {
        let may_unfold = |unfolding: &Unfolding| !barred.contains(unfolding);
        // If the grammar grows too large, it may still fit with nothing unfolded.
        let Ok(factored) = left_factor(grammar, &marked, &may_unfold) else { break };
        let table = Table::new(grammar, factored.marked, factored.alternatives, &lalr.settled);
        let mut has_barred_more = false;
        for conflict in &table.conflicts {
            if !conflict.may_be_expected(settings)
                && let Some(unfolding) = factored.unfoldings.get(&conflict.rule)
            {
                has_barred_more |= barred.insert(unfolding.clone());
            }
        }
        if !has_barred_more {
            return Ok(table);
        }
    }
    let factored = left_factor(grammar, &marked, &|_| false)?;
    Ok(Table::new(grammar, factored.marked, factored.alternatives, &lalr.settled))
}
