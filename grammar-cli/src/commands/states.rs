//! `grammar states`.

use crate::escape;
use crate::input::Input;
use crate::outcome::{Outcome, Status};
use grammar_core::collections::Id;
use grammar_core::lr::{Routes, StateId, Table, item_lookaheads};
use grammar_core::model::{Grammar, Symbol, TerminalSet};
use grammar_core::syntax::{Algorithm, Construction};
use std::io::{self, Write};

pub(super) fn run(mut input: Input, as_dot: bool, out: &mut dyn Write) -> Outcome {
    let model = input.model()?;
    let grammar = &model.grammar;
    let table = &input.parser(&model)?.lr;
    // Under these two, an item has no lookahead of its own.
    let is_simple =
        matches!(model.settings.algorithm(), Algorithm::Lr(Construction::Lr0 | Construction::Slr));
    let lookaheads = (!is_simple).then(|| item_lookaheads(grammar, table));
    let items = |state: StateId| -> Vec<String> {
        let sets = lookaheads.as_ref().map(|of| of(state)).unwrap_or_default();
        let closure = table
            .items
            .closure(&table.rows[state].state.kernel)
            .into_iter()
            .map(|id| table.items.all[id]);
        let lookahead = |index: usize| {
            sets.get(index)
                .filter(|set| !set.is_empty())
                .map(|set| format!("   [{}]", names(grammar, set)))
        };
        closure
            .enumerate()
            .map(|(index, it)| {
                grammar.show(it.production, Some(it.dot)) + &lookahead(index).unwrap_or_default()
            })
            .collect()
    };
    if as_dot { dot(grammar, table, &items, out) } else { text(grammar, table, &items, out) }?;
    Ok(Status::Fine)
}

fn names(grammar: &Grammar, set: &TerminalSet) -> String {
    set.iter()
        .map(|terminal| grammar.name(Symbol::Terminal(terminal)))
        .collect::<Vec<_>>()
        .join(" ")
}

fn text(
    grammar: &Grammar,
    table: &Table,
    items: &dyn Fn(StateId) -> Vec<String>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let routes = Routes::of(grammar, table);
    for (id, row) in table.rows.entries() {
        let prefix: String = routes
            .symbols(id)
            .into_iter()
            .map(|symbol| format!(" {}", grammar.name(symbol)))
            .collect();
        let prefix = if prefix.is_empty() { " nothing" } else { &prefix };
        writeln!(out, "State {}, after{prefix}", id.index())?;
        for (index, item) in items(id).iter().enumerate() {
            let part = if index < row.state.kernel.len() { "kernel " } else { "closure" };
            writeln!(out, "  {part} {item}")?;
        }
        for (symbol, next) in row.state.transitions() {
            let verb = if symbol.rule().is_some() { "go to" } else { "shift" };
            writeln!(out, "  on {} {verb} {}", grammar.name(symbol), next.index())?;
        }
        for (&production, lookahead) in
            row.state.reductions.iter().zip(&row.lookaheads).filter(|(_, set)| !set.is_empty())
        {
            writeln!(
                out,
                "  on {} reduce {}",
                names(grammar, lookahead),
                grammar.show(production, None)
            )?;
        }
        row.errors.iter().try_for_each(|&on| {
            writeln!(out, "  on {} error, by %nonassoc", grammar.terminals[on].name)
        })?;
        for conflict in &row.conflicts {
            let rivals: Vec<_> =
                conflict.reductions.iter().map(|&id| grammar.show(id, None)).collect();
            writeln!(
                out,
                "  {} conflict on {}, with {}",
                conflict.kind(),
                grammar.terminals[conflict.terminal].name,
                rivals.join(" and ")
            )?;
        }
        writeln!(out, "{}", if row.state.accepts { "  on $end accept\n" } else { "" })?;
    }
    Ok(())
}

fn dot(
    grammar: &Grammar,
    table: &Table,
    items: &dyn Fn(StateId) -> Vec<String>,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "digraph states {{\n  rankdir=LR;\n  node [shape=box, fontname=monospace];")?;
    for (id, row) in table.rows.entries() {
        let label: String = items(id).iter().map(|item| escape::dot(item) + "\\l").collect();
        let colour = if row.conflicts.is_empty() { "" } else { ", color=red" };
        let border = if row.state.accepts { ", peripheries=2" } else { "" };
        writeln!(out, "  {0} [label=\"State {0}\\n{label}\"{colour}{border}];", id.index())?;
        for (symbol, next) in row.state.transitions() {
            writeln!(
                out,
                "  {} -> {} [label=\"{}\"];",
                id.index(),
                next.index(),
                escape::dot(grammar.name(symbol))
            )?;
        }
    }
    writeln!(out, "}}")
}
