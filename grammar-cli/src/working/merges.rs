//! LALR(1) as a course defines it (DeRemer, 1969): build the canonical LR(1) states, and merge
//! those that have the same items but for their lookaheads.

use super::sheet::Sheet;
use super::{Budget, Worked, symbols};
use crate::grid::Grid;
use grammar_core::collections::{Id, Map};
use grammar_core::lr::{self, ItemId, Row, StateId, Table, item_lookaheads};
use grammar_core::model::{Grammar, RuleKind, TerminalId, TerminalSet};
use grammar_core::syntax::Construction;

/// A line for each kernel item of each LALR(1) state. The numbers are those that `states` gives.
pub(crate) fn merges(grammar: &Grammar, budget: &Budget) -> Worked<Grid> {
    let merged = lr::build(grammar, Construction::Lalr)?;
    let canonical = lr::build(grammar, Construction::Lr1)?;
    let mut by_core = Map::<Vec<ItemId>, Vec<StateId>>::default();
    for (id, row) in canonical.rows.entries() {
        by_core.entry(row.state.kernel.clone()).or_default().push(id);
    }
    let lookaheads_of = lookaheads(grammar, &canonical);
    let titles = ["LALR(1)", "LR(1)", "kernel item", "lookaheads in each", "merged"];
    let mut sheet = Sheet::new(titles, budget);
    sheet.remark(&format!(
        "{} LR(1) states merge into {} LALR(1) states.",
        canonical.rows.len(),
        merged.rows.len()
    ));
    for (id, row) in merged.rows.entries() {
        // Precedence can leave a state reachable in only one of the two automata.
        let members = by_core.get(&row.state.kernel).map_or(&[][..], Vec::as_slice);
        let numbers: Vec<_> = members.iter().map(|member| member.index().to_string()).collect();
        let sets: Vec<_> = members.iter().map(|&member| lookaheads_of(member)).collect();
        for (index, &item) in row.state.kernel.iter().enumerate() {
            let mut union = grammar.no_terminals();
            let mut each = Vec::new();
            for of_member in &sets {
                union.union_with(&of_member[index]);
                each.push(format!(
                    "[{}]",
                    symbols::members(grammar, &of_member[index], false).join(" ")
                ));
            }
            let item = merged.items.all[item];
            sheet.line([
                id.index().to_string(),
                numbers.join(" "),
                grammar.show(item.production, Some(item.dot)),
                each.join(" "),
                format!("[{}]", symbols::members(grammar, &union, false).join(" ")),
            ])?;
        }
        for conflict in &row.conflicts {
            let has_it =
                |row: &Row| row.conflicts.iter().any(|it| it.terminal == conflict.terminal);
            if !members.iter().any(|&member| has_it(&canonical.rows[member])) {
                sheet.remark(&format!(
                    "Merging causes the {} conflict of state {} on {}.",
                    conflict.kind(),
                    id.index(),
                    grammar.terminals[conflict.terminal].name
                ));
            }
        }
    }
    Ok(sheet.finish())
}

/// The lookahead of each item of a state. The tables need none for the root's items, but a course
/// writes the end of the input there.
pub(crate) fn lookaheads<'a>(
    grammar: &'a Grammar,
    table: &'a Table,
) -> impl Fn(StateId) -> Vec<TerminalSet> + 'a {
    let of_items = item_lookaheads(grammar, table);
    move |state| {
        let mut sets = of_items(state);
        for (&item, set) in table.rows[state].state.kernel.iter().zip(&mut sets) {
            let rule = grammar.productions[table.items.all[item].production].rule;
            if grammar.rules[rule].kind == RuleKind::Accept {
                set.insert(TerminalId::END);
            }
        }
        sets
    }
}
