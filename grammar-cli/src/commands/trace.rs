//! `grammar trace`.

use crate::arguments::{Driven, Format, Order, Text, TraceView};
use crate::input::Input;
use crate::outcome::{INPUT_NAME, Outcome, Status};
use crate::trace::{self, Line, Run};
use crate::working::derivation::{forms, handles};
use crate::working::lexer::lexemes;
use crate::working::parse::{Sentence, Verdict, attempt};
use crate::working::{Budget, WorkingFault, symbols};
use crate::{render, workbench};
use grammar_core::explain::Derivation;
use grammar_core::model::{Grammar, Model};
use grammar_core::{Parser, ll};
use std::io::Write;

pub(super) fn run(driven: &Driven, text: &Text, view: &TraceView, out: &mut dyn Write) -> Outcome {
    if view.handles && view.derivation == Some(Order::Leftmost) {
        return Err(WorkingFault::LeftmostHandles.into());
    }
    let format = view.format;
    let mut input = Input::read_built(&driven.built)?;
    let model = input.model()?;
    let grammar = &model.grammar;
    let text = text.read()?;
    let lexer = input.lexer(&model)?;
    if view.tokens {
        let tokens = workbench::tokens(&model, &lexer, &text)?;
        lexemes(grammar, &tokens, &text, format, &Budget::for_terminal())?.write(format, out)?;
        return Ok(Status::Fine);
    }
    if let Some(method) = view.method {
        let sentence = Sentence::of(&model, workbench::tokens(&model, &lexer, &text)?);
        let mut attempt = attempt(&model, &sentence, method, &Budget::for_terminal())?;
        if let Verdict::Stopped(fault) = &attempt.verdict {
            render::note(&format!("error: {fault}"));
            // A script reads only the JSON.
            attempt.grid.legend.extend(matches!(format, Format::Json).then(|| fault.to_string()));
        }
        attempt.grid.write(format, out)?;
        return Ok(Status::faulty_if(!matches!(attempt.verdict, Verdict::Accepted)));
    }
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
    if view.derivation.is_none() && !view.handles {
        let lines = lines(&model, &parser, &run);
        let is_accepted = lines.last().is_some_and(|line| line.action == "accept");
        trace::grid(grammar, &run.tokens, lines).write(format, out)?;
        return Ok(Status::faulty_if(!run.errors.is_empty() || !is_accepted));
    }
    if let Some(tree) = run.tree(grammar) {
        if !run.errors.is_empty() {
            render::note("note: the input is no sentence; what follows is for its repair");
        }
        derivation(grammar, &tree, view, out)?;
    }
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
    view: &TraceView,
    out: &mut dyn Write,
) -> Outcome<()> {
    if let (Some(order), false) = (view.derivation, view.handles) {
        for (index, form) in forms(grammar, tree, order).enumerate() {
            let arrow = if index == 0 { "  " } else { "=>" };
            writeln!(out, "{arrow} {}", symbols::string(grammar, &form.symbols))?;
        }
        return Ok(());
    }
    let mut grid = handles(grammar, tree, &Budget::for_terminal())?;
    // Unless the derivation is asked for, they come in the order in which a parser reduces them.
    if view.derivation.is_none() {
        grid.rows.reverse();
    }
    Ok(grid.write(view.format, out)?)
}
