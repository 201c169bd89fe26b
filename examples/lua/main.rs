//! A checker for Lua 5.4: `cargo run --release --example lua -- FILE` exits with 0 if the file
//! compiles, 1 if it does not, and 2 if it cannot be read. With `--lsp` it is a language server.

mod checks;
mod syntax;

use grammar_ide::{Analysis, Diagnostic, Server};
use std::path::PathBuf;
use std::process::ExitCode;
use syntax::Lua;

/// Enough to walk the deepest tree that the parser allows, in a debug build.
const STACK_BYTES: usize = 64 << 20;

fn main() -> std::io::Result<ExitCode> {
    if std::env::args_os().nth(1).is_some_and(|argument| argument == "--lsp") {
        return Ok(Server::new::<Lua>().check(diagnose).run());
    }
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run)?;
    Ok(thread.join().unwrap_or(ExitCode::from(2)))
}

/// What the checks find in a file in the editor.
fn diagnose(file: &Analysis) -> Result<Vec<Diagnostic>, Diagnostic> {
    let problems = checks::check(&Lua::parse(file.source())?);
    Ok(problems.into_iter().map(|(span, message)| Diagnostic::error(span, message)).collect())
}

fn run() -> ExitCode {
    let path = PathBuf::from(std::env::args_os().nth(1).unwrap_or_default());
    let Ok(bytes) = std::fs::read(&path)
        .inspect_err(|error| eprintln!("usage: lua FILE | --lsp\n{}: {error}", path.display()))
    else {
        return ExitCode::from(2);
    };
    // Lua allows any byte in a string or a comment, and none outside ASCII elsewhere.
    let text = String::from_utf8_lossy(&bytes);
    let (name, text) = (path.display(), syntax::without_shebang(&text));
    let errors: String = match Lua::parse(text) {
        Ok(chunk) => checks::check(&chunk)
            .iter()
            .map(|(span, message)| span.render(message, &name, text))
            .collect(),
        Err(_) => Lua::recover(text).1.iter().map(|error| error.render(&name, text)).collect(),
    };
    eprint!("{errors}");
    ExitCode::from(u8::from(!errors.is_empty()))
}
