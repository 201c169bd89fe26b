//! The code for each editor, with text that would break out of a careless string.

use crate::compare::{output, script, written};
use grammar_tests::command::scratch;
use serde_json::{Value, json};
use std::path::PathBuf;
use std::process::Command;

const ARGUMENT: &str = "a \"b\" \\ ]] ${c} é\n\t1\u{7F}";

fn toy(test: &str) -> (PathBuf, String) {
    let source =
        r#"grammar! { %token NAME = r"[a-z][a-z\-?]*"; %skip r"\\\x22.*"; all : NAME* ; }"#;
    let server = script("server.js").to_str().unwrap().to_owned();
    let command = format!("node '{server}' '{ARGUMENT}'");
    let options = [
        "--name",
        "My \"Toy\"",
        "--extension",
        "toy",
        "--extension",
        ".toy.in",
        "--server",
        &command,
    ];
    (written(test, &scratch(&format!("textmate/{test}/toy.rs"), source), &options), server)
}

fn json_of(command: &mut Command) -> Value {
    let printed = output(command);
    serde_json::from_str(&printed).unwrap_or_else(|error| panic!("{error}: {printed:?}"))
}

#[test]
#[ignore = "needs Node"]
fn the_client_starts_the_server_and_follows_its_setting() {
    let (folder, server) = toy("client");
    let events = json_of(Command::new("node").arg(script("activate.js")).arg(folder));
    let failure = "Cannot start missing: not found. Check the setting my-toy.server.command.";
    let first = ["my-toy", "node", &server, ARGUMENT];
    let other = ["my-toy", "other"];
    assert_eq!(events, json!([first, "stop", failure, other, "stop", other, "stop", "é-1?"]));
}

#[test]
#[ignore = "needs Node and Neovim"]
fn neovim_starts_one_server_for_all_files() {
    let (folder, _) = toy("neovim");
    let mut neovim = Command::new("nvim");
    neovim
        .args(["--headless", "--clean", "-n", "-S", "neovim.lua", "-S"])
        .arg(script("neovim.lua"));
    neovim.args(["-c", "qa!"]).current_dir(&folder);
    neovim.env("XDG_CACHE_HOME", &folder).env("XDG_STATE_HOME", &folder);
    let opened = ["my-toy", ARGUMENT];
    assert_eq!(json_of(&mut neovim), json!([opened, opened, "\\\" %s", 1]));
}

#[test]
#[ignore = "needs Python 3.11 as python3"]
fn the_lines_for_helix_are_toml() {
    let (folder, server) = toy("helix");
    let read = "import json, tomllib; print(json.dumps(tomllib.load(open('helix.toml', 'rb'))))";
    let lines = json_of(Command::new("python3").args(["-c", read]).current_dir(folder));
    let expected = json!({ "my-toy": { "command": "node", "args": [server, ARGUMENT] } });
    assert_eq!(lines["language-server"], expected);
    assert_eq!(lines["language"][0]["file-types"], json!(["toy", { "glob": "*.toy.in" }]));
    assert_eq!(lines["language"][0]["comment-token"], "\\\"");
}
