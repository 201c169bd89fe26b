//! A JSON checker: `cargo run --release --example json -- FILE` exits with 0 if the file is JSON,
//! 1 if it is not, and 2 if it cannot be read. `--format FILE` prints the formatted file.

#[path = "../formatter.rs"]
mod formatter;
mod parser;
#[path = "../source.rs"]
mod source;

use parser::{Json, Value};
use std::path::PathBuf;
use std::process::ExitCode;

fn main() -> ExitCode {
    let statuses = formatter::Statuses { invalid: 1, unreadable: 2 };
    if let Some(status) = formatter::run_if_asked::<Json>(statuses) {
        return status;
    }
    match run() {
        Ok(values) => {
            println!("valid JSON; values: {values}");
            ExitCode::SUCCESS
        }
        Err((status, message)) => {
            eprint!("{message}");
            ExitCode::from(status)
        }
    }
}

fn run() -> Result<usize, (u8, String)> {
    let path = PathBuf::from(
        std::env::args_os().nth(1).ok_or((2, "usage: json [--format] FILE\n".to_owned()))?,
    );
    let bytes = source::read(&path).map_err(|message| (2, message))?;
    let text = source::decode(&path, bytes).map_err(|message| (1, message))?;
    let value = Json::parse(&text).map_err(|error| (1, error.render(path.display(), &text)))?;
    Ok(count(&value))
}

fn count(value: &Value<'_>) -> usize {
    1 + match value {
        Value::Array(items) => items.iter().map(count).sum(),
        Value::Object(members) => members.iter().map(|(_, member)| count(member)).sum(),
        _ => 0,
    }
}
