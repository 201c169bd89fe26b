//! `grammar states`.

use crate::arguments::{Format, StatesView};
use crate::input::Input;
use crate::outcome::{Outcome, Status};
use crate::working::lexer::TokenAutomaton;
use crate::working::merges::{self, merges};
use crate::working::{Budget, WorkingFault, prefix, symbols};
use crate::{escape, picture};
use grammar_core::collections::Id;
use grammar_core::lr::{Routes, StateId, Table, item_lookaheads};
use grammar_core::model::{Grammar, Model, Symbol, TerminalSet};
use grammar_core::syntax::{Algorithm, Construction, Notation};
use std::io::{self, Write};

pub(super) fn run(mut input: Input, view: &StatesView, out: &mut dyn Write) -> Outcome {
    let model = input.model()?;
    let grammar = &model.grammar;
    if let Some(name) = &view.token {
        return token(&input, &model, name, view, out);
    }
    if view.merges {
        merges(grammar, &Budget::for_terminal())?.write(Format::Text, out)?;
        return Ok(Status::Fine);
    }
    let table = &input.parser(&model)?.lr;
    // Under these two, an item has no lookahead of its own.
    let is_simple =
        matches!(model.settings.algorithm(), Algorithm::Lr(Construction::Lr0 | Construction::Slr));
    let lookaheads = (!is_simple).then(|| -> Box<dyn Fn(StateId) -> Vec<TerminalSet>> {
        match grammar.notation {
            Notation::Yacc => Box::new(item_lookaheads(grammar, table)),
            Notation::Course(_) => Box::new(merges::lookaheads(grammar, table)),
        }
    });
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
    if let Some(prefix) = &view.prefix {
        let prefix = symbols::read(grammar, prefix)?;
        let (state, stack) = prefix::walk(grammar, table, &prefix)?;
        writeln!(out, "The stack is {stack}")?;
        text(grammar, table, state, &prefix, &items(state), out)?;
    } else if view.dot {
        dot(grammar, table, &items, out)?;
    } else {
        let routes = Routes::of(grammar, table);
        for state in table.rows.ids() {
            text(grammar, table, state, &routes.symbols(state), &items(state), out)?;
        }
    }
    Ok(Status::Fine)
}

fn token(
    input: &Input,
    model: &Model,
    name: &str,
    view: &StatesView,
    out: &mut dyn Write,
) -> Outcome {
    let Ok(&[Symbol::Terminal(token)]) = symbols::read(&model.grammar, name).as_deref() else {
        return Err(WorkingFault::NoPattern { name: name.to_owned() }.into());
    };
    let budget = &Budget::for_terminal();
    let automaton = TokenAutomaton::of(model, &input.lexer(model)?, token, budget)?;
    if view.svg {
        writeln!(out, "{}", picture::pattern(&automaton))?;
    } else if view.dot {
        writeln!(out, "digraph token {{\n  rankdir=LR;\n  start [shape=point];\n  start -> 0;")?;
        for (from, state) in automaton.states.iter().enumerate() {
            writeln!(out, "  {from} [shape={}circle];", if state.accepts { "double" } else { "" })?;
            for (characters, to) in &state.transitions {
                writeln!(out, "  {from} -> {to} [label=\"{}\"];", escape::dot(characters))?;
            }
        }
        writeln!(out, "}}")?;
    } else {
        automaton.grid(budget)?.write(Format::Text, out)?;
    }
    Ok(Status::Fine)
}

fn names(grammar: &Grammar, set: &TerminalSet) -> String {
    if grammar.notation != Notation::Yacc {
        return symbols::members(grammar, set, false).join(" ");
    }
    set.iter()
        .map(|terminal| grammar.name(Symbol::Terminal(terminal)))
        .collect::<Vec<_>>()
        .join(" ")
}

/// The state `id`, which `prefix` leads to.
fn text(
    grammar: &Grammar,
    table: &Table,
    id: StateId,
    prefix: &[Symbol],
    items: &[String],
    out: &mut dyn Write,
) -> io::Result<()> {
    let row = &table.rows[id];
    let prefix =
        if prefix.is_empty() { "nothing".to_owned() } else { symbols::string(grammar, prefix) };
    writeln!(out, "State {}, after {prefix}", id.index())?;
    for (index, item) in items.iter().enumerate() {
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
        let rivals: Vec<_> = conflict.reductions.iter().map(|&id| grammar.show(id, None)).collect();
        writeln!(
            out,
            "  {} conflict on {}, with {}",
            conflict.kind(),
            grammar.terminals[conflict.terminal].name,
            rivals.join(" and ")
        )?;
    }
    if row.state.accepts {
        writeln!(out, "  on {} accept", grammar.notation.end())?;
    }
    writeln!(out)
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
