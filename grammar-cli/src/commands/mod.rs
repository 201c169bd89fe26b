//! One module for each subcommand.

mod check;
mod class;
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
        Command::Sets { grammar, json } => sets::run(Input::read(grammar)?, *json, out),
        Command::Class { grammar, json } => class::run(Input::read(grammar)?, *json, out),
        Command::Table { grammar, as_written, format } => {
            table::run(grammar, *as_written, *format, out)
        }
        Command::States { grammar, dot } => states::run(Input::read_built(grammar)?, *dot, out),
        Command::Trace { grammar, input, derivation, format } => {
            trace::run(grammar, input, *derivation, *format, out)
        }
        Command::Trees { grammar, input, most, svg } => {
            trees::run(Input::read(grammar)?, input, usize::from(*most), *svg, out)
        }
        Command::Transform { grammar, step } => transform::run(Input::read(grammar)?, *step, out),
        Command::Generate { grammar, options } => {
            generate::run(Input::read(grammar)?, options, out)
        }
        Command::Report { grammar, output, input } => {
            report::run(Input::read_built(grammar)?, input, output)
        }
        Command::Import { grammar } => import::run(grammar, out),
    }
}
