//! A client that talks to a server through two pipes.

use grammar_ide::Server;
use serde_json::{Value, json};
use std::io::{self, BufRead, BufReader, PipeWriter, Read, Write};
use std::process::ExitCode;
use std::sync::mpsc::{self, Receiver};
use std::thread::{self, JoinHandle};
use std::time::Duration;

pub const URI: &str = "file:///a";
/// After this, a test that waits for a message fails instead of hanging.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Client {
    requests: PipeWriter,
    answers: Receiver<Value>,
    server: JoinHandle<io::Result<ExitCode>>,
    /// The capabilities of the server.
    pub offer: Value,
}

impl Client {
    pub fn connect(server: Server) -> Self {
        let (input, requests) = io::pipe().unwrap();
        let (stream, output) = io::pipe().unwrap();
        let (sender, answers) = mpsc::channel();
        thread::spawn(move || {
            let mut stream = BufReader::new(stream);
            std::iter::from_fn(|| read(&mut stream)).try_for_each(|it| sender.send(it))
        });
        let server = thread::spawn(|| server.serve(input, output));
        Self { requests, answers, server, offer: Value::Null }
    }

    pub fn able_to(server: Server, capabilities: Value) -> Self {
        let mut client = Self::connect(server);
        let response = client.request("initialize", json!({ "capabilities": capabilities }));
        client.offer = response["result"]["capabilities"].clone();
        client
    }

    /// A client without capabilities that has opened `text`.
    pub fn on(server: Server, text: &str) -> Self {
        let mut client = Self::able_to(server, json!({}));
        client.open(text);
        client
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) {
        self.requests.write_all(bytes.as_ref()).unwrap();
    }

    pub fn receive(&self) -> Value {
        self.answers.recv_timeout(PATIENCE).expect("a message")
    }

    /// The parameters of the next message, which must be this notification.
    pub fn expect(&self, method: &str) -> Value {
        let message = self.receive();
        assert_eq!(message["method"], method, "{message}");
        message["params"].clone()
    }

    pub fn diagnostics(&self) -> Value {
        self.expect("textDocument/publishDiagnostics")["diagnostics"].clone()
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.write(frame(json!({ "id": 7, "method": method, "params": params }).to_string()));
        self.receive()
    }

    /// The response to a request about the open file.
    pub fn try_to(&mut self, feature: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": URI });
        self.request(&format!("textDocument/{feature}"), params)
    }

    /// Its result.
    pub fn ask(&mut self, feature: &str, params: Value) -> Value {
        let response = self.try_to(feature, params);
        response.get("result").unwrap_or_else(|| panic!("{feature}: {response}")).clone()
    }

    /// Returns the diagnostics.
    pub fn open(&mut self, text: &str) -> Value {
        let document = json!({ "uri": URI, "languageId": "x", "version": 0, "text": text });
        self.write(notification("textDocument/didOpen", json!({ "textDocument": document })));
        self.diagnostics()
    }

    /// The text that a server made by [`echoing`] has.
    pub fn text(&mut self) -> Value {
        self.ask("hover", at(0, 0))["contents"]["value"].clone()
    }

    /// Sends `exit`, and keeps the server's input open.
    pub fn exit(mut self) -> ExitCode {
        self.write(notification("exit", Value::Null));
        assert_eq!(self.answers.recv_timeout(PATIENCE), Err(mpsc::RecvTimeoutError::Disconnected));
        self.server.join().unwrap().unwrap()
    }

    pub fn hang_up(self) -> ExitCode {
        drop(self.requests);
        self.server.join().unwrap().unwrap()
    }
}

pub fn echoing(server: Server) -> Server {
    server.hover(|file, _| Some(file.text().to_owned()))
}

fn read(stream: &mut impl BufRead) -> Option<Value> {
    let mut header = stream.by_ref().lines();
    let length = header.next()?.ok()?.strip_prefix("Content-Length: ")?.parse().ok()?;
    header.next()?.ok()?;
    serde_json::from_reader(stream.take(length)).ok()
}

pub fn frame(body: impl AsRef<[u8]>) -> Vec<u8> {
    let body = body.as_ref();
    [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat()
}

pub fn notification(method: &str, params: Value) -> Vec<u8> {
    frame(json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string())
}

pub fn change(version: usize, changes: Value) -> Vec<u8> {
    let document = json!({ "uri": URI, "version": version });
    let params = json!({ "textDocument": document, "contentChanges": changes });
    notification("textDocument/didChange", params)
}

pub fn position(line: usize, character: usize) -> Value {
    json!({ "line": line, "character": character })
}

pub fn at(line: usize, character: usize) -> Value {
    json!({ "position": position(line, character) })
}

pub fn range(line: usize, start: usize, end: usize) -> Value {
    json!({ "start": position(line, start), "end": position(line, end) })
}

/// What a JSON pointer picks from each item of a `list`.
pub fn each(list: &Value, pointer: &str) -> Value {
    let items = list.as_array().unwrap_or_else(|| panic!("{list} is no list"));
    items.iter().map(|item| item.pointer(pointer).cloned().unwrap_or_default()).collect()
}
