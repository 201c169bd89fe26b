//! A client that talks to the server through two pipes.

use crate::typing::{Keystroke, Place};
use grammar_ide::Server;
use serde_json::{Value, json};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::time::{Duration, Instant};

const URI: &str = "file:///typed.lua";

/// For each keystroke, the time from sending `didChange` to having read `publishDiagnostics`.
pub fn times(server: Server, file: &str, keys: &[Keystroke]) -> Vec<Duration> {
    let (input, mut requests) = io::pipe().expect("a pipe");
    let (answers, output) = io::pipe().expect("a pipe");
    let mut answers = BufReader::new(answers);
    std::thread::spawn(|| server.serve(input, output));
    let mut exchange = |message: Value| {
        let body = message.to_string();
        let frame = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        requests.write_all(frame.as_bytes()).expect("the server reads");
        receive(&mut answers).expect("the server answers")
    };
    exchange(json!({ "id": 0, "method": "initialize", "params": { "capabilities": {} } }));
    let document = json!({ "uri": URI, "languageId": "lua", "version": 0, "text": file });
    exchange(json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }));

    let time = |(version, key): (usize, &Keystroke)| {
        let position = |place: Place| json!({ "line": place.line, "character": place.column });
        let range = json!({ "start": position(key.start), "end": position(key.old_end) });
        let params = json!({
            "textDocument": { "uri": URI, "version": version },
            "contentChanges": [{ "range": range, "text": key.text }],
        });
        let start = Instant::now();
        let answer = exchange(json!({ "method": "textDocument/didChange", "params": params }));
        let elapsed = start.elapsed();
        assert_eq!(answer["params"]["version"], version);
        assert!(key.leaves_valid || answer["params"]["diagnostics"][0].is_object());
        elapsed
    };
    (1..).zip(keys).map(time).collect()
}

fn receive(stream: &mut impl BufRead) -> Option<Value> {
    let mut header = stream.by_ref().lines();
    let length = header.next()?.ok()?.strip_prefix("Content-Length: ")?.parse().ok()?;
    header.next()?.ok()?;
    serde_json::from_reader(stream.take(length)).ok()
}
