//! An interpreter for Lox, the language of Robert Nystrom's *Crafting Interpreters*:
//! `cargo run --release --example lox -- FILE`. Without a file it is a REPL, and with `--lsp`
//! a language server.

mod interpreter;
mod repl;
mod resolver;
#[path = "../source.rs"]
mod source;
mod syntax;
mod value;

use grammar_ide::{Analysis, Diagnostic, Server};
use grammar_runtime::Span;
use interpreter::Interpreter;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use syntax::{Lox, Program};
use value::Source;

/// Enough for the interpreter's deepest recursion in a debug build. Untouched pages cost nothing.
const STACK_BYTES: usize = interpreter::MOST_NESTED * 8 * 1024;

/// The exit statuses of the book's interpreter.
#[derive(Clone, Copy)]
enum Failure {
    Static = 65,
    Unreadable = 66,
    Runtime = 70,
}

/// A static or a runtime error.
struct Problem {
    span: Span,
    message: String,
}

impl Problem {
    fn new(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: message.into() }
    }

    fn render(&self, path: &Path, text: &str) -> String {
        self.span.render(&self.message, path.display(), text)
    }
}

fn main() -> std::io::Result<ExitCode> {
    if std::env::args_os().nth(1).is_some_and(|argument| argument == "--lsp") {
        return Ok(Server::new::<Lox>().check(diagnose).report_unknown_names(&["clock"]).run());
    }
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(|| {
        let outcome = match std::env::args_os().nth(1) {
            Some(path) => run_file(&PathBuf::from(path)),
            None => repl::run().map_err(|error| (Failure::Unreadable, format!("error: {error}\n"))),
        };
        outcome.map_or_else(
            |(failure, message)| {
                eprint!("{message}");
                ExitCode::from(failure as u8)
            },
            |()| ExitCode::SUCCESS,
        )
    })?;
    Ok(thread.join().unwrap_or(ExitCode::FAILURE))
}

/// The static errors of a file in the editor.
fn diagnose(file: &Analysis) -> Result<Vec<Diagnostic>, Diagnostic> {
    let program = Lox::parse(file.source())?;
    let problems = resolver::resolve(&program).err().unwrap_or_default();
    Ok(problems.into_iter().map(|it| Diagnostic::error(it.span, it.message)).collect())
}

fn run_file(path: &Path) -> Result<(), (Failure, String)> {
    let bytes = source::read(path).map_err(|message| (Failure::Unreadable, message))?;
    let text = source::decode(path, bytes).map_err(|message| (Failure::Static, message))?;
    let (program, source) = compile(path, text).map_err(|message| (Failure::Static, message))?;
    // Dropping a long chain of instances would recurse, and the process is about to end.
    let mut interpreter = std::mem::ManuallyDrop::new(Interpreter::new());
    interpreter
        .run(&program, source)
        .map_err(|problem| (Failure::Runtime, problem.render(path, &interpreter.source.text)))
}

/// The tree of `text` and the places of its variables, or all its syntax or static errors.
fn compile(path: &Path, text: String) -> Result<(Program, Source), String> {
    let (program, errors) = Lox::recover(&text);
    let Some(program) = program.filter(|_| errors.is_empty()) else {
        return Err(errors.iter().map(|error| error.render(path.display(), &text)).collect());
    };
    let render = |problems: Vec<Problem>| {
        problems.iter().map(|problem| problem.render(path, &text)).collect::<String>()
    };
    let places = resolver::resolve(&program).map_err(render)?;
    Ok((program, Source { text, places }))
}
