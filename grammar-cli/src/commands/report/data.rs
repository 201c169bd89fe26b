//! What the page's script shows, as JSON. Symbols are numbers: the terminals, then the rules.

use crate::trace::{Line, Move, Run, remaining};
use grammar_core::Parser;
use grammar_core::collections::Id;
use grammar_core::lr::{Routes, Row, StateId, Table};
use grammar_core::model::{Grammar, Model, Symbol};
use serde_json::{Value, json};
use std::collections::HashMap;

fn number(grammar: &Grammar, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Terminal(terminal) => terminal.index(),
        Symbol::Rule(rule) => grammar.terminals.len() + rule.index(),
    }
}

/// Many states have the same shifts or lookaheads, so each list stands once.
pub(super) fn automaton(grammar: &Grammar, table: &Table, parse: Option<Value>) -> Value {
    let routes = Routes::of(grammar, table);
    let (mut lists, mut places) = (Vec::new(), HashMap::new());
    let mut shared = |list: Vec<usize>| {
        *places.entry(list).or_insert_with_key(|list| {
            lists.push(list.clone());
            lists.len() - 1
        })
    };
    let state = |(id, row): (StateId, &Row)| {
        let kernel: Vec<_> = row
            .state
            .kernel
            .iter()
            .map(|&id| table.items.all[id])
            .map(|it| [it.production.index(), it.dot])
            .collect();
        let reductions = row.state.reductions.iter().zip(&row.lookaheads);
        let reductions: Vec<_> = reductions
            .map(|(id, set)| [id.index(), shared(set.iter().map(Id::index).collect())])
            .collect();
        let losers = row.conflicts.iter().flat_map(|it| {
            it.reductions[usize::from(!it.has_shift)..]
                .iter()
                .map(|id| [it.terminal.index(), id.index()])
        });
        json!({
            "kernel": kernel,
            "from": routes.back_from(id).next().map(|(state, symbol)| [state.index(), number(grammar, symbol)]),
            "shifts": shared(row.state.shifts.iter().map(|(_, to)| to.index()).collect()),
            "gotos": shared(row.state.gotos.iter().map(|(_, to)| to.index()).collect()),
            "reductions": reductions,
            "losers": losers.collect::<Vec<_>>(),
            "accepts": row.state.accepts,
        })
    };
    let states: Vec<_> = table.rows.entries().map(state).collect();
    let names: Vec<_> = grammar
        .terminals
        .iter()
        .map(|it| &it.name)
        .chain(grammar.rules.iter().map(|it| &it.name))
        .collect();
    let symbols = |it: &grammar_core::model::Production| -> Vec<_> {
        [Symbol::Rule(it.rule)]
            .iter()
            .chain(&it.symbols)
            .map(|&symbol| number(grammar, symbol))
            .collect()
    };
    json!({
        "names": names,
        "terminals": grammar.terminals.len(),
        "productions": grammar.productions.iter().map(symbols).collect::<Vec<_>>(),
        "rules": grammar.rules.iter().map(|rule| rule.productions.iter().map(|id| id.index()).collect()).collect::<Vec<Vec<_>>>(),
        "states": states,
        "lists": lists,
        "parse": parse,
    })
}

/// A move is the number of trees that it takes, and the label of the tree that it adds, if any.
pub(super) fn parse(model: &Model, parser: &Parser, run: &Run, text: &str) -> Value {
    let grammar = &model.grammar;
    let step = |&step: &Move| match step {
        Move::Shift(index) => json!([
            0,
            Some(&text[run.tokens[index].span])
                .filter(|it| !it.trim().is_empty())
                .unwrap_or(&grammar.terminals[run.tokens[index].terminal].name)
        ]),
        Move::Insert(terminal) => json!([0, format!("({})", grammar.terminals[terminal].name)]),
        Move::Reduce(id) => json!([
            grammar.productions[id].symbols.len(),
            grammar.rules[grammar.productions[id].rule].name
        ]),
        Move::Discard => json!([1]),
        Move::Skip => json!([0]),
    };
    let line = |it: Line| json!({ "stack": it.stack, "input": remaining(grammar, &run.tokens, it.next), "action": it.action, "moves": it.moves });
    json!({
        "moves": run.moves.iter().map(step).collect::<Vec<_>>(),
        "lines": crate::commands::trace::lines(model, parser, run).into_iter().map(line).collect::<Vec<_>>(),
        "errors": run.errors.iter().map(|error| error.render("input", text)).collect::<String>(),
    })
}
