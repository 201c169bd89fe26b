//! What the page's script shows, as JSON. Symbols are numbers: the terminals, then the rules.

use crate::commands::table::losing_reductions;
use crate::outcome::INPUT_NAME;
use crate::trace::{Line, ParserMove, Run, remaining};
use crate::working::symbols::spellings;
use grammar_core::Parser;
use grammar_core::analysis::First;
use grammar_core::collections::Id;
use grammar_core::lr::{Routes, Row, StateId, Table};
use grammar_core::model::{Grammar, Model, Production, Rule, RuleId, Symbol, TerminalSet};
use grammar_core::syntax::Algorithm;
use serde_json::{Value, json};
use std::collections::HashMap;

fn number(grammar: &Grammar, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Terminal(terminal) => terminal.index(),
        Symbol::Rule(rule) => grammar.terminals.len() + rule.index(),
    }
}

/// Many states have the same shifts or lookaheads, so each list stands once.
pub(super) fn automaton(model: &Model, table: &Table, parse: Option<Value>) -> Value {
    let grammar = &model.grammar;
    let routes = Routes::of(grammar, table);
    let mut lists = Vec::new();
    let mut places = HashMap::new();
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
            losing_reductions(it).iter().map(|id| [it.terminal.index(), id.index()])
        });
        let from = routes.back_from(id).next();
        json!({
            "kernel": kernel,
            "from": from.map(|(state, symbol)| [state.index(), number(grammar, symbol)]),
            "shifts": shared(row.state.shifts.iter().map(|(_, to)| to.index()).collect()),
            "gotos": shared(row.state.gotos.iter().map(|(_, to)| to.index()).collect()),
            "reductions": reductions,
            "losers": losers.collect::<Vec<_>>(),
            "accepts": row.state.accepts,
        })
    };
    let states: Vec<_> = table.rows.entries().map(state).collect();
    let first = First::of(grammar);
    let first_set = |(id, set): (RuleId, &TerminalSet)| {
        (shared(set.iter().map(Id::index).collect()), first.nullable.contains(Symbol::Rule(id)))
    };
    let first_sets: Vec<_> = first.sets.entries().map(first_set).collect();
    let notation = grammar.notation;
    let spelling =
        |(text, symbol): (String, Option<Symbol>)| (text, symbol.map(|it| number(grammar, it)));
    let names: Vec<_> = grammar
        .terminals
        .iter()
        .map(|it| &it.name)
        .chain(grammar.rules.iter().map(|it| &it.name))
        .collect();
    let symbols = |it: &Production| -> Vec<_> {
        [Symbol::Rule(it.rule)]
            .iter()
            .chain(&it.symbols)
            .map(|&symbol| number(grammar, symbol))
            .collect()
    };
    let numbers = |rule: &Rule| rule.productions.iter().map(|id| id.index()).collect::<Vec<_>>();
    json!({
        "names": names,
        "terminals": grammar.terminals.len(),
        "productions": grammar.productions.iter().map(symbols).collect::<Vec<_>>(),
        "rules": grammar.rules.iter().map(numbers).collect::<Vec<_>>(),
        "states": states,
        "lists": lists,
        "notation": { "arrow": notation.arrow(), "empty": notation.empty(), "end": notation.end() },
        "spellings": spellings(grammar).into_iter().map(spelling).collect::<Vec<_>>(),
        "first": first_sets,
        "forks": model.settings.algorithm() == Algorithm::Glr,
        "parse": parse,
    })
}

/// A move is the number of trees that it takes, and the label of the tree that it adds, if any.
pub(super) fn parse(model: &Model, parser: &Parser, run: &Run, text: &str) -> Value {
    let grammar = &model.grammar;
    let step = |&step: &ParserMove| match step {
        ParserMove::Shift(index) => {
            let token = run.tokens[index];
            let is_blank = text[token.span].trim().is_empty();
            let name = grammar.name(Symbol::Terminal(token.terminal));
            json!([0, if is_blank { name } else { &text[token.span] }])
        }
        ParserMove::Insert(terminal) => {
            json!([0, format!("({})", grammar.terminals[terminal].name)])
        }
        ParserMove::Reduce(id) => json!([
            grammar.productions[id].symbols.len(),
            grammar.rules[grammar.productions[id].rule].name
        ]),
        ParserMove::Discard => json!([1]),
        ParserMove::Skip => json!([0]),
    };
    let line = |line: Line| {
        json!({
            "stack": line.stack,
            "input": remaining(grammar, &run.tokens, line.next),
            "action": line.action,
            "moves": line.moves,
        })
    };
    let lines = crate::commands::trace::lines(model, parser, run);
    let errors: String = run.errors.iter().map(|error| error.render(INPUT_NAME, text)).collect();
    json!({
        "moves": run.moves.iter().map(step).collect::<Vec<_>>(),
        "lines": lines.into_iter().map(line).collect::<Vec<_>>(),
        "errors": errors,
    })
}
