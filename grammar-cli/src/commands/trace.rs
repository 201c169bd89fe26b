//! `grammar trace`.

use crate::arguments::{Driven, Format, Order, Text};
use crate::input::Input;
use crate::outcome::{Outcome, Status};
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
    let (model, text) = (input.model()?, text.read()?);
    let (grammar, lexer) = (&model.grammar, input.lexer(&model)?);
    if driven.operator_precedence {
        let (relations, tokens) =
            (super::table::relations(grammar)?, workbench::tokens(&model, &lexer, &text)?);
        let (lines, is_sound) = trace::by_precedence(grammar, &relations, &tokens);
        trace::grid(grammar, &tokens, lines).write(format, out)?;
        return Ok(Status::faulty_if(!is_sound));
    }
    let parser = input.parser(&model)?;
    let run = Run::of(&model, &input.interpreter(&model, &lexer, &parser)?, &text)?;
    run.errors.iter().for_each(|error| render::note(&error.render("input", &text)));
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
        return trace::bottom_up(&model.grammar, &parser.lr, run);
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
    let (mut form, mut arrow) = (vec![tree], "  ");
    loop {
        let names: Vec<_> = form.iter().map(|tree| grammar.name(tree.root(grammar))).collect();
        writeln!(
            out,
            "{arrow} {}",
            if names.is_empty() { "%empty".to_owned() } else { names.join(" ") }
        )?;
        let mut nodes = form.iter().enumerate().filter_map(|(at, tree)| {
            if let Derivation::Node(_, it) = tree { Some((at, it)) } else { None }
        });
        let Some((at, children)) =
            (if order == Order::Leftmost { nodes.next() } else { nodes.next_back() })
        else {
            return Ok(());
        };
        form.splice(at..=at, children);
        arrow = "=>";
    }
}
