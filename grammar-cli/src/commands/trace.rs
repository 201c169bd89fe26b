//! `grammar trace`.

use crate::arguments::{Driven, Format, Order, Text};
use crate::input::Input;
use crate::outcome::{INPUT_NAME, Outcome, Status};
use crate::trace::{self, Line, Run};
use crate::{render, workbench};
use grammar_core::explain::Derivation;
use grammar_core::model::{Grammar, Model};
use grammar_core::{Parser, ll};
use std::io::{self, Write};

pub(super) fn run(
    driven: &Driven,
    text: &Text,
    order: Option<Order>,
    format: Format,
    out: &mut dyn Write,
) -> Outcome {
    let mut input = Input::read_built(&driven.built)?;
    let model = input.model()?;
    let grammar = &model.grammar;
    let text = text.read()?;
    let lexer = input.lexer(&model)?;
    if driven.operator_precedence {
        let relations = super::table::relations(grammar)?;
        let tokens = workbench::tokens(&model, &lexer, &text)?;
        let (lines, status) = trace::by_precedence(grammar, &relations, &tokens);
        trace::grid(grammar, &tokens, lines).write(format, out)?;
        return Ok(status);
    }
    let parser = input.parser(&model)?;
    let run = Run::of(&model, &input.interpreter(&model, &lexer, &parser)?, &text)?;
    run.errors.iter().for_each(|error| render::note(&error.render(INPUT_NAME, &text)));
    let Some(order) = order else {
        let lines = lines(&model, &parser, &run);
        let is_accepted = lines.last().is_some_and(|line| line.action == "accept");
        trace::grid(grammar, &run.tokens, lines).write(format, out)?;
        return Ok(Status::faulty_if(!run.errors.is_empty() || !is_accepted));
    };
    run.tree(grammar).into_iter().try_for_each(|tree| derivation(grammar, &tree, order, out))?;
    Ok(Status::faulty_if(!run.errors.is_empty()))
}

/// A grammar that is LL(1) as written is shown as written.
pub(super) fn lines(model: &Model, parser: &Parser, run: &Run) -> Vec<Line> {
    let Some(rewritten) = &parser.ll else {
        let winner = trace::bottom_up(&model.grammar, &parser.lr, run);
        return trace::with_splits(model, &parser.lr, run, winner);
    };
    let plain = ll::build_plain(&model.grammar);
    trace::top_down(
        &model.grammar,
        if plain.conflicts.is_empty() { &plain } else { rewritten },
        run,
    )
}

fn derivation(
    grammar: &Grammar,
    tree: &Derivation,
    order: Order,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut form = vec![tree];
    let mut arrow = "  ";
    loop {
        let names: Vec<_> = form.iter().map(|tree| grammar.name(tree.root(grammar))).collect();
        let shown = if names.is_empty() { "%empty".to_owned() } else { names.join(" ") };
        writeln!(out, "{arrow} {shown}")?;
        let mut nodes = form.iter().enumerate().filter_map(|(at, tree)| match tree {
            Derivation::Node(_, children) => Some((at, children)),
            Derivation::Leaf(_) => None,
        });
        let expanded = match order {
            Order::Leftmost => nodes.next(),
            Order::Rightmost => nodes.next_back(),
        };
        let Some((at, children)) = expanded else { return Ok(()) };
        form.splice(at..=at, children);
        arrow = "=>";
    }
}
