//! `--format FILE`, which prints the formatted file.

use crate::source;
use grammar_ide::{FormatError, Style};
use grammar_runtime::Syntax;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

/// An example's exit statuses.
pub struct Statuses {
    pub invalid: u8,
    pub unreadable: u8,
}

/// Formats the file with the grammar of `P`, if the arguments ask for that.
pub fn run_if_asked<P: Syntax>(statuses: Statuses) -> Option<ExitCode> {
    let mut arguments = std::env::args_os().skip(1);
    arguments.next().filter(|first| first == "--format")?;
    let outcome = match (arguments.next(), arguments.next()) {
        (Some(path), None) => print::<P>(path.into(), &statuses),
        _ => Err((statuses.unreadable, "usage: --format FILE\n".to_owned())),
    };
    let failure = |(status, message)| {
        eprint!("{message}");
        ExitCode::from(status)
    };
    Some(outcome.map_or_else(failure, |()| ExitCode::SUCCESS))
}

fn print<P: Syntax>(path: PathBuf, statuses: &Statuses) -> Result<(), (u8, String)> {
    let bytes = source::read(&path).map_err(|message| (statuses.unreadable, message))?;
    let text = source::decode(&path, bytes).map_err(|message| (statuses.invalid, message))?;
    let describe = |error| match error {
        FormatError::Syntax(errors) => {
            errors.iter().map(|it| it.render(path.display(), &text)).collect()
        }
        other => format!("error: {}: {other}\n", path.display()),
    };
    let formatted = grammar_ide::format::<P>(&text, Style::default());
    let formatted = formatted.map_err(|error| (statuses.invalid, describe(error)))?;
    let written = std::io::stdout().write_all(formatted.as_bytes());
    written.map_err(|error| (statuses.unreadable, format!("error: cannot write: {error}\n")))
}
