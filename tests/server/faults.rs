//! Messages that are malformed or out of turn, and hooks that panic.

use crate::client::{Client, at, change, each, echoing, frame, range};
use crate::lox::Lox;
use grammar_ide::Server;
use serde_json::{Value, json};
use std::process::ExitCode;

const PARSE_ERROR: i32 = -32700;
const INVALID_REQUEST: i32 = -32600;
const METHOD_NOT_FOUND: i32 = -32601;
const INVALID_PARAMS: i32 = -32602;
const INTERNAL_ERROR: i32 = -32603;
const NOT_INITIALIZED: i32 = -32002;
const REQUEST_FAILED: i32 = -32803;

fn lox(text: &str) -> Client {
    Client::on(echoing(Server::new::<Lox>()), text)
}

fn code(response: Value) -> Value {
    response["error"]["code"].clone()
}

#[test]
fn requests_out_of_turn_are_refused() {
    let mut client = Client::connect(Server::new::<Lox>());
    let params = json!({ "capabilities": {} });
    assert_eq!(code(client.request("shutdown", Value::Null)), NOT_INITIALIZED);
    assert_eq!(code(client.request("initialize", json!(3))), INVALID_PARAMS);
    assert_eq!(code(client.request("initialize", params.clone())), Value::Null);
    assert_eq!(code(client.request("initialize", params)), INVALID_REQUEST);
    assert_eq!(code(client.try_to("hover", at(0, 0))), INVALID_PARAMS);
    assert_eq!(client.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(code(client.try_to("hover", at(0, 0))), INVALID_REQUEST);
}

#[test]
fn the_status_tells_whether_shutdown_came_before_the_end() {
    for end in [Client::exit, Client::hang_up] {
        assert_eq!(end(lox("")), ExitCode::FAILURE);
        let mut client = lox("");
        client.request("shutdown", Value::Null);
        assert_eq!(end(client), ExitCode::SUCCESS);
    }
}

#[test]
fn a_malformed_message_gets_its_error_and_the_next_its_answer() {
    let mut client = lox("1;");
    let raw = |text: &str| text.as_bytes().to_vec();
    for (bytes, id, expected) in [
        (frame("{"), json!(null), PARSE_ERROR),
        (frame(""), json!(null), PARSE_ERROR),
        (frame(b"\xFF\\"), json!(null), PARSE_ERROR),
        (frame("[".repeat(100_000)), json!(null), PARSE_ERROR),
        (frame("[]"), json!(null), INVALID_REQUEST),
        (frame(r#"{"id":"x"}"#), json!("x"), INVALID_REQUEST),
        (frame(r#"{"id":[],"method":"shutdown"}"#), json!(null), INVALID_REQUEST),
        (frame(r#"{"id":1,"method":"dance"}"#), json!(1), METHOD_NOT_FOUND),
        (frame(r#"{"id":2,"method":"textDocument/hover"}"#), json!(2), INVALID_PARAMS),
        (raw("Content-Type: text\r\n\r\n"), json!(null), PARSE_ERROR),
        (raw("Content-Length: -1\r\n\r\n"), json!(null), PARSE_ERROR),
        (raw("Content-Length: 99999999999999\r\n\r\n"), json!(null), PARSE_ERROR),
        (raw("hello there\r\n"), json!(null), PARSE_ERROR),
    ] {
        client.write(bytes);
        let response = client.receive();
        assert_eq!(response.get("id"), Some(&id));
        assert_eq!(code(response), expected);
        assert_eq!(client.text(), "1;");
    }
}

#[test]
fn a_message_may_come_in_pieces_and_with_other_fields() {
    let mut client = lox("");
    let message =
        [&b"Content-Type: application/json\r\n"[..], &change(1, json!([{ "text": "2;" }]))];
    client.write(frame(r#"{"id":1,"result":null}"#));
    client.write(frame(r#"{"method":"$/cancelRequest","params":{"id":1}}"#));
    message.concat().into_iter().for_each(|byte| client.write([byte]));
    assert_eq!(client.diagnostics(), json!([]));
    assert_eq!(client.text(), "2;");
}

fn assert_is_lost_until_replaced(client: &mut Client) {
    assert!(client.diagnostics()[0]["message"].as_str().unwrap().contains("missed a change"));
    assert_eq!(code(client.try_to("hover", at(0, 0))), REQUEST_FAILED);
    client.write(change(2, json!([{ "text": "1;" }])));
    assert_eq!(client.diagnostics(), json!([]));
    assert_eq!(client.text(), "1;");
}

#[test]
fn a_change_that_cannot_be_applied_leaves_no_stale_text() {
    for changes in [
        json!([{ "range": range(0, 3, 1), "text": "" }]),
        json!([{ "range": range(0, 2, 3), "text": "" }]),
        json!([{ "range": { "start": -1 }, "text": "2;" }]),
        json!([{ "range": range(0, 0, 0) }]),
        json!(null),
    ] {
        let mut client = lox("\"😀\";");
        client.write(change(1, changes));
        assert_eq!(client.expect("window/logMessage")["type"], 1);
        assert_is_lost_until_replaced(&mut client);
    }
}

#[test]
fn nor_does_one_that_cannot_be_read() {
    let body = r#"{"method":"textDocument/didChange","#;
    let mut client = lox("");
    client.write(frame(body));
    assert_eq!(code(client.receive()), PARSE_ERROR);
    assert_is_lost_until_replaced(&mut client);

    client.write(format!("Content-Length: x\r\n\r\n{body}"));
    assert_eq!(code(client.receive()), PARSE_ERROR);
    client.write(frame(r#"{"method":"initialized"}"#));
    assert_eq!(code(client.receive()), PARSE_ERROR);
    assert_is_lost_until_replaced(&mut client);
}

#[test]
fn a_unit_that_is_no_character_keeps_its_column() {
    let mut client = lox("");
    let start =
        br#"{"method":"textDocument/didChange","params":{"textDocument":{"uri":"file:///a"},"#;
    let changes = br#""contentChanges":[{"text":"// \ud83d \ud83d\ude00 \\ud83d "#;
    client.write(frame([&start[..], changes, b"\xE9\"}]}}"].concat()));
    client.diagnostics();
    assert_eq!(client.text(), r"// ? 😀 \ud83d ?");
}

#[test]
fn a_panic_in_a_hook_is_logged() {
    let server = Server::new::<Lox>().report_unknown_names(&[]);
    let server = server.hover(|_, offset| panic!("at {offset}")).check(|file| {
        assert!(file.text().is_empty(), "oh");
        Ok(Vec::new())
    });
    let mut client = Client::on(server, "");
    client.write(change(1, json!([{ "text": "a;" }])));
    assert_eq!(client.expect("window/logMessage")["message"], "the check hook panicked: oh");
    assert_eq!(each(&client.diagnostics(), "/message"), json!(["`a` is not defined"]));
    let logged = client.try_to("hover", at(0, 1));
    assert_eq!(logged["params"]["message"], "the hover hook panicked: at 1");
    assert_eq!(code(client.receive()), INTERNAL_ERROR);
    assert_eq!(client.open(""), json!([]));
}
