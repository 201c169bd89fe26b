//! The `grammar` command.

mod arguments;
mod commands;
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

use clap::Parser;
use outcome::Outcome;
use std::io::Write;
use std::process::ExitCode;

/// Trees are built, printed and dropped recursively, and the limits let them be this deep.
const STACK_BYTES: usize = 256 << 20;

fn main() -> std::io::Result<ExitCode> {
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run)?;
    Ok(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
}

fn run() -> ExitCode {
    let command = arguments::Arguments::parse().command;
    let status = print(&command).unwrap_or_else(|failure| {
        if let Some(report) = failure.report() {
            render::note(&report);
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
