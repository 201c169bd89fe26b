//! LL(1) parsing tables.

mod conflict;
mod example;
mod table;

pub(crate) use conflict::report_conflicts;
pub use conflict::{Description, describe};
pub use table::{Clash, Conflict, Row, Table};

use crate::collections::Set;
use crate::diagnostic::Limit;
use crate::model::Grammar;
use crate::syntax::Settings;
use crate::transform::{Marked, Unfolding, left_factor, remove_left_recursion};

/// The most times that factoring starts over before it unfolds nothing at all.
const ATTEMPTS: usize = 6;

/// The table of `grammar` as it is written.
pub fn build_plain(grammar: &Grammar) -> Table {
    let marked = Marked::new(grammar);
    let productions = marked.grammar.productions.entries();
    let alternatives = productions.map(|(id, it)| {
        (id, it.symbols.last().and_then(|&last| marked.marker(last)).into_iter().collect())
    });
    let alternatives = alternatives.collect();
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
    let mut attempt = 0;
    loop {
        attempt += 1;
        let factored =
            match left_factor(grammar, &marked, &|it| attempt < ATTEMPTS && !barred.contains(it)) {
                Err(_) if attempt < ATTEMPTS => {
                    attempt = ATTEMPTS;
                    continue;
                }
                factored => factored?,
            };
        let table = Table::new(grammar, factored.marked, factored.alternatives, &lalr.settled);
        let failed = table.conflicts.iter().filter(|conflict| !conflict.may_be_expected(settings));
        let known = barred.iter().len();
        barred
            .extend(failed.filter_map(|conflict| factored.unfoldings.get(&conflict.rule)).cloned());
        if barred.iter().len() == known {
            return Ok(table);
        }
    }
}
