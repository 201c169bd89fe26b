//! Keeping the text in step with the editor.

use crate::client::{Client, change, echoing, position, range};
use crate::lox::Lox;
use crate::lua::Lua;
use grammar_ide::Server;
use grammar_tests::random::Random;
use serde_json::{Value, json};
use std::sync::mpsc;

/// For each encoding. Recovery is slow in a debug build.
const STEPS: usize = 12;
const LOX: &str = "\u{FEFF}class A {\r\n  m(a) { return \"😀\" + a; } // é\r\n}\nfun f(b) {\r  var c = A();\n  print c.m(b);\n}\n";
const LUA: &str = "\u{FEFF}local a = '😀' --[[é\r\n]]\nfunction t.f(b)\r\n  for i = 1, b do\r    a = a .. i\n  end\nend\n";
const PIECES: [&str; 20] = [
    "", "", "😀", "é", "\r", "\n", "\r\n", "\u{FEFF}", "\"", "(", ")", "{", "}", ";", " a ",
    "end ", "var x", "local x ", "--[[", "#!/",
];

#[test]
fn a_burst_of_edits_is_parsed_once() {
    let (sender, checked) = mpsc::channel();
    let server = Server::new::<Lox>().check(move |file| {
        sender.send(file.text().to_owned()).unwrap();
        Ok(Vec::new())
    });
    let mut client = Client::on(server, "0;");
    // So few bytes pass a pipe in one piece.
    let edit = |version| change(version, json!([{ "range": range(0, 0, 0), "text": "1;" }]));
    client.write((1..=2).flat_map(edit).collect::<Vec<_>>());
    assert_eq!(client.expect("textDocument/publishDiagnostics")["version"], 2);
    assert_eq!(checked.try_iter().collect::<Vec<_>>(), ["0;", "1;1;0;"]);
}

/// Every place at which a cursor can stand, as an offset and as a position.
fn places(text: &str, encoding: &str) -> Vec<(usize, Value)> {
    let mut places = vec![(0, position(0, 0))];
    let mut line = 0;
    let mut column = 0;
    for (offset, character) in text.char_indices() {
        column += match encoding {
            "utf-8" => character.len_utf8(),
            "utf-16" => character.len_utf16(),
            _ => 1,
        };
        if text[offset..].starts_with("\r\n") {
            continue;
        }
        if matches!(character, '\r' | '\n') {
            line += 1;
            column = 0;
        }
        places.push((offset + character.len_utf8(), position(line, column)));
    }
    places
}

/// Edits `text`, and returns the change that says so.
fn edit(text: &mut String, encoding: &str, random: &mut Random) -> Value {
    let places = places(text, encoding);
    let first = random.below(places.len());
    let (start, from) = &places[first];
    let (end, to) = &places[(first + random.below(4)).min(places.len() - 1)];
    let piece = random.pick(&PIECES);
    text.replace_range(start..end, piece);
    json!({ "range": { "start": from, "end": to }, "text": piece })
}

fn answers(client: &mut Client, cursor: &Value) -> Vec<Value> {
    // Each request ignores the parameters of the others.
    let params = json!({
        "position": cursor,
        "positions": [cursor],
        "range": { "start": position(0, 0), "end": cursor },
        "context": { "diagnostics": [], "includeDeclaration": true, "triggerKind": 1 },
        "newName": "z",
    });
    let features = "codeAction completion definition documentHighlight documentSymbol foldingRange \
        hover prepareRename references rename selectionRange semanticTokens/full semanticTokens/range";
    let answer = |feature: &str| {
        let response = client.try_to(feature, params.clone());
        let is_refused = feature.ends_with("ename") && response["error"]["code"] == -32803;
        assert!(is_refused || response.get("result").is_some(), "{feature}: {response}");
        response
    };
    features.split_whitespace().map(answer).collect()
}

fn compare_with_fresh_copies(server: fn() -> Server, original: &str) {
    for (seed, encoding) in (0..).zip(["utf-8", "utf-16", "utf-32"]) {
        let mut random = Random::new(seed);
        let capabilities = json!({ "general": { "positionEncodings": [encoding] } });
        let mut edited = Client::able_to(echoing(server()), capabilities.clone());
        let mut text = String::new();
        for step in 0..STEPS {
            // Or else little of the program would be left.
            if step % 3 == 0 {
                text = original.to_owned();
                edited.open(&text);
            }
            let changes = (0..=random.below(2)).map(|_| edit(&mut text, encoding, &mut random));
            edited.write(change(step + 1, changes.collect()));
            let mut fresh = Client::able_to(echoing(server()), capabilities.clone());
            assert_eq!(edited.diagnostics(), fresh.open(&text), "{text:?}");
            assert_eq!(edited.text(), text);
            let (_, cursor) = random.pick(&places(&text, encoding)).clone();
            assert_eq!(answers(&mut edited, &cursor), answers(&mut fresh, &cursor), "{text:?}");
        }
    }
}

#[test]
fn edited_lox_gets_the_answers_of_a_fresh_copy() {
    compare_with_fresh_copies(|| Server::new::<Lox>().report_unknown_names(&["clock"]), LOX);
}

#[test]
fn edited_lua_gets_the_answers_of_a_fresh_copy() {
    compare_with_fresh_copies(Server::new::<Lua>, LUA);
}
