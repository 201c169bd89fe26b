//! The `grammar` command.

mod arguments;
mod commands;
mod editor;
mod escape;
mod file;
mod grid;
mod input;
mod outcome;
mod picture;
mod progress;
mod render;
mod replace;
mod splice;
mod trace;
mod workbench;
mod working;

use arguments::{Arguments, Format};
use clap::{ArgMatches, CommandFactory, FromArgMatches};
use outcome::{Failure, Outcome};
use serde_json::{Value, json};
use std::io::Write;
use std::process::ExitCode;

/// Trees are built, printed and dropped recursively, and the limits let them be this deep.
const STACK_BYTES: usize = 256 << 20;

fn main() -> std::io::Result<ExitCode> {
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run)?;
    Ok(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
}

fn run() -> ExitCode {
    let matches = Arguments::command().get_matches();
    let command = Arguments::from_arg_matches(&matches).unwrap_or_else(|it| it.exit()).command;
    let status = print(&command).unwrap_or_else(|failure| {
        if let Some(report) = failure.report() {
            render::note(&report);
        }
        if let Some(answer) = in_json(&matches, &failure) {
            _ = writeln!(std::io::stdout(), "{answer}");
        }
        failure.status()
    });
    ExitCode::from(status as u8)
}

fn print(command: &arguments::Command) -> Outcome {
    let mut out = std::io::BufWriter::new(std::io::stdout().lock());
    let status = commands::run(command, &mut out)?;
    out.flush()?;
    Ok(status)
}

/// What a script that asked for JSON gets in place of its answer.
fn in_json(matches: &ArgMatches, failure: &Failure) -> Option<Value> {
    let (subcommand, options) = matches.subcommand()?;
    let wants_json = matches!(options.try_get_one("json"), Ok(Some(true)))
        || matches!(options.try_get_one("format"), Ok(Some(Format::Json)));
    let mut answer = if subcommand == "check" { outcome::no_figures() } else { json!({}) };
    answer["error"] = failure.to_string().into();
    (wants_json && !matches!(failure, Failure::Output(_))).then_some(answer)
}
