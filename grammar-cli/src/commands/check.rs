//! `grammar check`.

use crate::input::Input;
use crate::outcome::{Failure, Outcome, Status, no_figures};
use crate::render;
use grammar_core::pack::Program;
use grammar_core::syntax::Algorithm;
use grammar_core::{Parser, compile};
use serde_json::{Value, json};
use std::io::Write;

pub(super) fn run(mut input: Input, as_json: bool, out: &mut dyn Write) -> Outcome {
    let unread = input.why_unread();
    let compiled = compile(&input.grammar, &mut input.diagnostics);
    render::show(&input.file, &input.diagnostics);
    // The figures would be those of whatever part could be read.
    if let Some(first) = unread.filter(|_| as_json) {
        return Err(Failure::Shown { first });
    }
    let figures = Figures::of(compiled.parser.as_ref());
    let algorithm = compiled.model.settings.algorithm();
    let forks = compiled.parser.as_ref().filter(|_| algorithm == Algorithm::Glr);
    let forks = forks.map(Parser::conflicts);
    if as_json {
        let mut json = figures.json();
        if let Some(forks) = forks {
            json["forks"] = forks.into();
        }
        writeln!(out, "{json}")?;
    } else {
        writeln!(out, "{}: {algorithm}: {}", input.file.name, figures.summary(forks))?;
    }
    Ok(Status::faulty_if(input.diagnostics.has_errors()))
}

/// The size of a parser's table, and its conflicts.
#[derive(Clone, Copy)]
enum Figures {
    Lr { states: usize, shift_reduce: usize, reduce_reduce: usize },
    Ll { rules: usize, first_first: usize, first_follow: usize },
    NoTable,
}

impl Figures {
    fn of(parser: Option<&Parser>) -> Self {
        match parser {
            Some(Parser { lr: table, ll: None }) => Self::Lr {
                states: table.rows.len(),
                shift_reduce: table.shift_reduce(),
                reduce_reduce: table.reduce_reduce(),
            },
            Some(Parser { ll: Some(table), .. }) => {
                let first_follow =
                    table.conflicts.iter().filter(|conflict| conflict.involves_follow()).count();
                Self::Ll {
                    rules: Program::of(table).rules.len(),
                    first_first: table.conflicts.len() - first_follow,
                    first_follow,
                }
            }
            None => Self::NoTable,
        }
    }

    fn summary(self, forks: Option<usize>) -> String {
        let heading =
            forks.map_or("conflicts:".to_owned(), |forks| format!("forks: {forks}, from"));
        match self {
            Self::Lr { states, shift_reduce, reduce_reduce } => format!(
                "{states} states; \
                 {heading} {shift_reduce} shift/reduce, {reduce_reduce} reduce/reduce"
            ),
            Self::Ll { rules, first_first, first_follow } => format!(
                "{rules} rules after rewriting; \
                 conflicts: {first_first} FIRST/FIRST, {first_follow} FIRST/FOLLOW"
            ),
            Self::NoTable => "no table".to_owned(),
        }
    }

    /// The keys of an LR table are always there, so that a script can rely on them.
    fn json(self) -> Value {
        match self {
            Self::Lr { states, shift_reduce, reduce_reduce } => json!({
                "states": states,
                "shift_reduce": shift_reduce,
                "reduce_reduce": reduce_reduce,
            }),
            Self::Ll { rules, first_first, first_follow } => json!({
                "states": rules,
                "shift_reduce": 0,
                "reduce_reduce": 0,
                "first_first": first_first,
                "first_follow": first_follow,
            }),
            Self::NoTable => no_figures(),
        }
    }
}
