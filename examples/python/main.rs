//! A syntax checker for Python 3.11: `cargo run --release --example python -- FILE…` exits with 0 if
//! `ast.parse` would take every file, 1 if it would not, and 2 if one cannot be read.
//! `--format FILE` prints the formatted file.
//!
//! It does not look inside f-strings or at the names in `\N{…}`, reads every file as UTF-8, and has
//! its own limit on nesting. Indentation follows `%indent`, which allows no form feed after a space
//! and does not go on after a backslash.

mod checks;
#[path = "../formatter.rs"]
mod formatter;
#[path = "../source.rs"]
mod source;
mod syntax;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use syntax::Python;

/// Enough to walk the deepest tree that the parser allows, in a debug build.
const STACK_BYTES: usize = 64 << 20;

/// An exit status. Of several files, the worst counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Valid = 0,
    Invalid = 1,
    Unread = 2,
}

fn main() -> std::io::Result<ExitCode> {
    let statuses =
        formatter::Statuses { invalid: Verdict::Invalid as u8, unreadable: Verdict::Unread as u8 };
    if let Some(status) = formatter::run_if_asked::<Python>(statuses) {
        return Ok(status);
    }
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run)?;
    Ok(ExitCode::from(thread.join().unwrap_or(Verdict::Unread) as u8))
}

fn run() -> Verdict {
    let paths = std::env::args_os().skip(1).map(PathBuf::from);
    paths.map(|path| judge(&path)).max().unwrap_or_else(|| {
        eprintln!("usage: python FILE… | --format FILE");
        Verdict::Unread
    })
}

fn judge(path: &Path) -> Verdict {
    let Ok(bytes) = source::read(path).inspect_err(|message| eprint!("{message}")) else {
        return Verdict::Unread;
    };
    let errors = match source::decode(path, bytes) {
        Ok(text) => errors(path, &text),
        Err(message) => message,
    };
    eprint!("{errors}");
    if errors.is_empty() { Verdict::Valid } else { Verdict::Invalid }
}

fn errors(path: &Path, text: &str) -> String {
    let name = path.display();
    match Python::parse(text) {
        Ok(module) => checks::check(&module)
            .iter()
            .map(|(span, message)| span.render(message, &name, text))
            .collect(),
        Err(error) => error.render(&name, text),
    }
}
