//! `grammar check`.

use crate::input::Input;
use crate::outcome::{Outcome, Status};
use crate::render;
use grammar_core::pack::Program;
use grammar_core::{Parser, compile};
use serde_json::json;
use std::io::Write;

pub(super) fn run(mut input: Input, as_json: bool, out: &mut dyn Write) -> Outcome {
    let compiled = compile(&input.grammar, &mut input.diagnostics);
    render::show(&input.file, &input.diagnostics);
    let (figures, summary) = match &compiled.parser {
        Some(Parser { lr: table, ll: None }) => {
            let (states, shifts, reductions) =
                (table.rows.len(), table.shift_reduce(), table.reduce_reduce());
            (
                json!({ "states": states, "shift_reduce": shifts, "reduce_reduce": reductions }),
                format!(
                    "{states} states; conflicts: {shifts} shift/reduce, {reductions} reduce/reduce"
                ),
            )
        }
        Some(Parser { ll: Some(table), .. }) => {
            let rules = Program::of(table).rules.len();
            let follows =
                table.conflicts.iter().filter(|conflict| conflict.involves_follow()).count();
            let firsts = table.conflicts.len() - follows;
            (
                json!({ "states": rules, "shift_reduce": 0, "reduce_reduce": 0, "first_first": firsts, "first_follow": follows }),
                format!(
                    "{rules} rules after rewriting; conflicts: {firsts} FIRST/FIRST, {follows} FIRST/FOLLOW"
                ),
            )
        }
        None => (
            json!({ "states": null, "shift_reduce": null, "reduce_reduce": null }),
            "no table".to_owned(),
        ),
    };
    if as_json {
        writeln!(out, "{figures}")?;
    } else {
        writeln!(out, "{}: {}: {summary}", input.file.name, compiled.model.settings.algorithm())?;
    }
    Ok(Status::faulty_if(input.diagnostics.has_errors()))
}
