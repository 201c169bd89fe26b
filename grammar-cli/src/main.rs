//! The `grammar` command.

mod arguments;
mod commands;
mod grid;
mod input;
mod outcome;
mod picture;
mod progress;
mod render;
mod trace;
mod workbench;

use clap::Parser;
use outcome::{Failure, Status};
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

/// Trees are built, printed and dropped recursively, and the limits let them be this deep.
const STACK_BYTES: usize = 256 << 20;

fn main() -> std::io::Result<ExitCode> {
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run)?;
    Ok(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
}

fn run() -> ExitCode {
    let command = arguments::Arguments::parse().command;
    let mut out = std::io::BufWriter::new(std::io::stdout().lock());
    let outcome =
        commands::run(&command, &mut out).and_then(|status| Ok(out.flush().map(|()| status)?));
    let status = match outcome {
        Ok(status) => status,
        Err(Failure::Reported) => Status::Faulty,
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => Status::Fine,
        Err(Failure::Output(error)) => complain(&format!("cannot write the output: {error}")),
        Err(Failure::Call(message)) => complain(&message),
    };
    ExitCode::from(status as u8)
}

fn complain(message: &str) -> Status {
    render::note(&format!("error: {message}"));
    Status::WrongCall
}
