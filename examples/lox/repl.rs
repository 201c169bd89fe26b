//! Reads, runs and prints. It asks for another line for as long as the input is incomplete.

use crate::interpreter::Interpreter;
use crate::syntax::Lox;
use std::io::{self, Write};
use std::path::Path;

pub fn run() -> io::Result<()> {
    let path = Path::new("input");
    let mut interpreter = std::mem::ManuallyDrop::new(Interpreter::new());
    while let Some(text) = read_entry()? {
        let outcome = crate::compile(path, text).and_then(|(program, source)| {
            let ran = interpreter.run(&program, source);
            ran.map_err(|problem| problem.render(path, &interpreter.source.text))
        });
        outcome.unwrap_or_else(|message| eprint!("{message}"));
    }
    Ok(())
}

/// Lines up to a complete entry or an error. A lone `?` lists what can come next.
fn read_entry() -> io::Result<Option<String>> {
    let mut text = String::new();
    loop {
        eprint!("{}", if text.is_empty() { "> " } else { "… " });
        io::stderr().flush()?;
        let mut line = String::new();
        if io::stdin().read_line(&mut line)? == 0 {
            return Ok((!text.is_empty()).then_some(text));
        } else if line.trim() == "?" {
            println!("{}", Lox::completions(&text).join(" "));
            continue;
        }
        text += &line;
        if !Lox::parse(&text).is_err_and(|error| error.is_incomplete()) {
            return Ok(Some(text));
        }
    }
}
