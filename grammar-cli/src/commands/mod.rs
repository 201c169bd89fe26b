//! One module for each subcommand.

mod check;
mod class;
mod editor;
mod explain;
mod fix;
mod generate;
mod import;
mod import_glr;
mod names;
mod report;
mod sets;
mod states;
mod table;
mod trace;
mod transform;
mod trees;

use crate::arguments::Command;
use crate::input::Input;
use crate::outcome::Outcome;
use std::io::Write;

pub(crate) fn run(command: &Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Check { grammar, json } => check::run(Input::read_built(grammar)?, *json, out),
        Command::Explain { grammar, json } => explain::run(Input::read_built(grammar)?, *json, out),
        Command::Fix { grammar, write } => fix::run(grammar, *write, out),
        Command::Sets { grammar, steps, of, json } => {
            sets::run(Input::read(grammar)?, *steps, of.as_deref(), *json, out)
        }
        Command::Class { grammar, least_k, json } => {
            class::run(Input::read(grammar)?, *least_k, *json, out)
        }
        Command::Table { grammar, as_written, format } => {
            table::run(grammar, *as_written, *format, out)
        }
        Command::States { grammar, view } => states::run(Input::read_built(grammar)?, view, out),
        Command::Trace { grammar, input, view } => trace::run(grammar, input, view, out),
        Command::Trees { grammar, input, most, svg } => {
            trees::run(Input::read(grammar)?, input, usize::from(*most), *svg, out)
        }
        Command::Transform { grammar, step, steps } => {
            transform::run(Input::read(grammar)?, *step, *steps, out)
        }
        Command::Generate { grammar, options } => {
            generate::run(Input::read(grammar)?, options, out)
        }
        Command::Report { grammar, output, input } => {
            report::run(Input::read_built(grammar)?, input, output)
        }
        Command::Editor(options) => editor::run(options, out),
        Command::Import { grammar } => import::run(grammar, out),
    }
}
