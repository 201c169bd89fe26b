//! What each request answers.

use crate::client::{Client, URI, at, change, each, notification, position, range};
use crate::lox::Lox;
use crate::lua::Lua;
use grammar_ide::{Diagnostic, Server};
use grammar_runtime::{Span, grammar};
use serde_json::{Value, json};

grammar! {
    struct Bytes;
    %token BYTE -> u8 = r"[0-9]+" { $text.parse()? };
    bytes -> Vec<u8> : BYTE* ;
}

fn lox(text: &str) -> Client {
    Client::on(Server::new::<Lox>(), text)
}

#[test]
fn features_of_names_are_offered_only_for_a_grammar_with_marks() {
    let marked = lox("").offer;
    let plain = Client::on(Server::new::<Bytes>(), "").offer;
    for feature in ["definition", "references", "documentHighlight", "documentSymbol", "rename"] {
        assert_eq!(marked[format!("{feature}Provider")], true);
        assert_eq!(plain.get(format!("{feature}Provider")), None);
    }
    assert_eq!(plain["foldingRangeProvider"], true);
}

#[test]
fn a_syntax_error_has_its_notes_and_a_quick_fix() {
    let mut client = lox("");
    let errors = client.open("print (1 + 2;");
    assert_eq!(each(&errors, "/relatedInformation/0/location/range"), json!([range(0, 6, 7)]));
    let mut params = json!({ "range": range(0, 0, 0), "context": { "diagnostics": [] } });
    let action = client.ask("codeAction", params.clone())[0].clone();
    assert_eq!(action["diagnostics"], errors);
    assert_eq!(
        action["edit"]["changes"][URI],
        json!([{ "range": range(0, 12, 12), "newText": ")" }])
    );
    params["context"]["only"] = json!(["refactor"]);
    assert_eq!(client.ask("codeAction", params), json!([]));
}

#[test]
fn the_check_hook_runs_only_without_syntax_errors_and_shows_those_of_actions() {
    let server = Server::new::<Bytes>().check(|file| {
        let count = Bytes::parse(file.source())?.len();
        Ok(vec![Diagnostic::warning(Span { start: 1, end: usize::MAX }, count)])
    });
    let mut client = Client::on(server, "");
    let warning = json!({ "range": range(0, 1, 3), "severity": 2, "message": "2" });
    assert_eq!(client.open("1 2"), json!([warning]));
    assert_eq!(each(&client.open("1 256"), "/range"), json!([range(0, 2, 5)]));
    assert_eq!(
        each(&client.open("x 1 2 3 4 x"), "/range"),
        json!([range(0, 0, 1), range(0, 10, 11)])
    );
}

#[test]
fn diagnostics_carry_the_version_and_go_with_the_file() {
    let mut client = lox("");
    client.write(change(41, json!([{ "text": "var" }])));
    let published = client.expect("textDocument/publishDiagnostics");
    assert_eq!(published["version"], 41);
    assert_eq!(each(&published["diagnostics"], "/severity"), json!([1]));
    client.write(notification("textDocument/didClose", json!({ "textDocument": { "uri": URI } })));
    assert_eq!(client.diagnostics(), json!([]));
}

#[test]
fn builtins_are_not_unknown_and_complete_where_a_name_is_used() {
    let mut client = Client::on(Server::new::<Lox>().report_unknown_names(&["clock"]), "");
    assert_eq!(
        each(&client.open("clock(); clack();"), "/message"),
        json!(["`clack` is not defined"])
    );
    for (text, labels) in [
        ("cl", json!(["clock", "class"])),
        ("var clam; print cl", json!(["clam", "clock"])),
        ("var clock; print cl", json!(["clock"])),
        ("var cl", json!([])),
        ("a.cl", json!([])),
        ("// cl", json!([])),
    ] {
        client.open(text);
        let items = client.ask("completion", at(0, text.len()));
        assert_eq!(each(&items, "/label"), labels, "{text}");
        let typed = range(0, text.len() - 2, text.len());
        assert!(items.as_array().unwrap().iter().all(|it| it["textEdit"]["range"] == typed));
    }
}

/// Each token as `line+ column+ length type modifiers`.
fn tokens(client: &mut Client, feature: &str, params: Value) -> Vec<String> {
    let data: Vec<usize> =
        serde_json::from_value(client.ask(feature, params)["data"].take()).unwrap();
    let types = &client.offer["semanticTokensProvider"]["legend"]["tokenTypes"];
    let show = |it: &[usize]| {
        format!("{} {} {} {} {}", it[0], it[1], it[2], types[it[3]].as_str().unwrap(), it[4])
    };
    data.chunks(5).map(show).collect()
}

#[test]
fn semantic_tokens_are_split_by_line_and_leave_out_punctuation() {
    let mut client = lox("\u{FEFF}var a = \"😀\r\n\rb\"; a;");
    let all = tokens(&mut client, "semanticTokens/full", json!({}));
    let first_line = ["0 1 3 keyword 0", "0 4 1 variable 1", "0 2 1 operator 0", "0 2 3 string 0"];
    let last_line = ["2 0 2 string 0", "0 4 1 variable 0"];
    assert_eq!(all, [&first_line[..], &last_line].concat());
    let some = tokens(&mut client, "semanticTokens/range", json!({ "range": range(2, 0, 99) }));
    assert_eq!(some, last_line);
}

#[test]
fn columns_count_in_the_first_known_encoding_of_the_client() {
    for (offered, chosen, column) in [
        (json!(["utf-7", "utf-8", "utf-16"]), "utf-8", 14),
        (json!(["utf-32"]), "utf-32", 10),
        (json!(null), "utf-16", 11),
    ] {
        let capabilities = json!({ "general": { "positionEncodings": offered } });
        let mut client = Client::able_to(Server::new::<Lox>(), capabilities);
        assert_eq!(client.offer["positionEncoding"], chosen);
        // The last two lie past the end of a line, and of the file.
        for cursor in [at(0, column), at(0, u32::MAX as usize), at(9, 0)] {
            client.open("\"é😀\"; var a\r;print a");
            assert_eq!(client.ask("definition", cursor)["range"], range(0, column, column + 1));
        }
    }
}

#[test]
fn names_are_found_and_renamed() {
    let mut client = lox("var a;\n{ var b; a = b; }");
    let both = json!([range(0, 4, 5), range(1, 9, 10)]);
    let mut params =
        json!({ "position": position(1, 9), "context": { "includeDeclaration": true } });
    assert_eq!(each(&client.ask("references", params.clone()), "/range"), both);
    params["context"]["includeDeclaration"] = json!(false);
    assert_eq!(each(&client.ask("references", params), "/range"), json!([both[1]]));
    assert_eq!(each(&client.ask("documentHighlight", at(1, 9)), "/range"), both);
    assert_eq!(client.ask("prepareRename", at(1, 9)), both[1]);
    let to = |name: &str| json!({ "position": position(1, 9), "newName": name });
    assert_eq!(each(&client.ask("rename", to("c"))["changes"][URI], "/range"), both);
    let refusal = json!({ "code": -32803, "message": "`if` is a keyword" });
    assert_eq!(client.try_to("rename", to("if"))["error"], refusal);
    assert_eq!(client.try_to("prepareRename", at(1, 0))["error"]["code"], -32803);
}

#[test]
fn a_hover_fences_the_line_of_the_definition() {
    let mut client = lox("  var a = \"```\";\na;");
    let markdown = "variable, defined on line 1\n\n````\nvar a = \"```\";\n````";
    assert_eq!(client.ask("hover", at(1, 0))["contents"]["value"], markdown);
    assert_eq!(client.ask("hover", at(0, 0)), Value::Null);
}

fn nesting() -> Value {
    json!({ "textDocument": { "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } } })
}

#[test]
fn the_structure_comes_as_folds_selections_and_symbols() {
    let text = "class A {\n  m() {}\n}\nvar b;";
    let mut client = lox(text);
    assert_eq!(each(&client.ask("foldingRange", json!({})), "/endLine"), json!([1]));
    let selection = client.ask("selectionRange", json!({ "positions": [position(3, 4)] }));
    assert_eq!(selection[0]["range"], range(3, 4, 5));
    assert_eq!(selection[0]["parent"]["range"], range(3, 0, 6));
    let flat = client.ask("documentSymbol", json!({}));
    assert_eq!(each(&flat, "/containerName"), json!([null, "A", null]));

    let mut client = Client::able_to(Server::new::<Lox>(), nesting());
    client.open(text);
    let nested = client.ask("documentSymbol", json!({}));
    assert_eq!(each(&nested, "/children/0/name"), json!(["m", null]));
}

#[test]
fn a_deep_file_gets_answers_that_a_client_can_read() {
    let depth = 1_000;
    let server =
        Server::new::<Lua>().check(|file| Ok(Lua::parse(file.source()).map(|_| Vec::new())?));
    let mut client = Client::able_to(server, nesting());
    let text = "local function f()\n".repeat(depth) + &"end\n".repeat(depth);
    assert_eq!(client.open(&text), json!([]));
    let symbols = client.ask("documentSymbol", json!({}));
    assert_eq!(symbols.to_string().matches("\"name\"").count(), depth);
    let selection = client.ask("selectionRange", json!({ "positions": [position(depth - 1, 15)] }));
    assert_eq!(selection[0]["range"], range(depth - 1, 15, 16));
}

#[test]
fn one_huge_line_has_the_right_columns() {
    let statements = 20_000;
    let mut client = lox(&("\"😀\";".repeat(statements) + "var a;"));
    assert_eq!(tokens(&mut client, "semanticTokens/full", json!({})).len(), statements + 2);
    let column = 5 * statements + 4;
    let hover = client.ask("hover", at(0, column));
    assert_eq!(hover["range"], range(0, column, column + 1));
    assert!(hover.to_string().len() < 500);
}
