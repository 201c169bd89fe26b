//! One module for each subcommand.

mod check;
mod class;
mod explain;
mod import;
mod sets;

use crate::arguments::Command;
use crate::input::Input;
use crate::outcome::Outcome;
use std::io::Write;

pub(crate) fn run(command: &Command, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Check { grammar, json } => check::run(Input::read_built(grammar)?, *json, out),
        Command::Explain { grammar, json } => explain::run(Input::read_built(grammar)?, *json, out),
        Command::Sets { grammar, json } => sets::run(Input::read(grammar)?, *json, out),
        Command::Class { grammar, json } => class::run(Input::read(grammar)?, *json, out),
        Command::Import { file } => import::run(file, out),
    }
}
