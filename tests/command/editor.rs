//! `grammar editor`. The tests in `tests/textmate` run what it writes.

use grammar_core::lexer::kinds;
use grammar_tests::command::{Run, grammar, scratch};
use grammar_tests::{corpus, loaded};
use serde_json::{Value, json};
use std::fs;
use std::path::{Path, PathBuf};

/// A file with this grammar, and a folder beside it that does not exist.
fn fresh(test: &str, file: &str, source: &str) -> (PathBuf, PathBuf) {
    let file = scratch(&format!("editor/{test}/{file}"), source);
    let folder = file.with_file_name("out");
    _ = fs::remove_dir_all(&folder);
    (file, folder)
}

fn of_body(test: &str, body: &str) -> (PathBuf, PathBuf) {
    fresh(test, "syntax.rs", &format!("grammar! {{\n{body}\n}}"))
}

fn editor(file: &Path, folder: &Path, options: &[&str]) -> Run {
    grammar("editor", file, &[options, &["-o", folder.to_str().unwrap()]].concat())
}

fn read(folder: &Path, name: &str) -> Value {
    serde_json::from_str(&fs::read_to_string(folder.join(name)).unwrap()).unwrap()
}

#[test]
fn names_come_from_the_parser_or_else_from_the_path() {
    for (declaration, options, expected) in [
        ("struct ToyLangParser;", &[][..], ["ToyLang", "toy-lang", ".toylang"]),
        ("", &[], ["names", "names", ".names"]),
        ("struct A;", &["--name", "C++ 2", "--extension", "*.c2"], ["C++ 2", "cpp-2", ".c2"]),
        ("a : 'b' ; } grammar! { struct Two;", &["--name", "Two"], ["Two", "two", ".two"]),
    ] {
        let (file, folder) = of_body("names", &format!("{declaration} all : 'a' ;"));
        assert_eq!(editor(&file, &folder, options).status, 0);
        let [name, id, extension] = expected;
        let manifest = read(&folder, "package.json");
        let contributes = &manifest["contributes"];
        assert_eq!([&manifest["displayName"], &manifest["name"]], [name, id]);
        assert_eq!(contributes["languages"][0]["extensions"], json!([extension]));
        let setting = &contributes["configuration"]["properties"][format!("{id}.server.command")];
        assert_eq!(setting["default"], json!([id, "--lsp"]));
    }
}

#[test]
fn a_wrong_option_or_a_faulty_grammar_writes_nothing() {
    let (file, folder) = of_body("wrong", "all : 'a' ;");
    for (options, message) in [
        (["--name", "語"], "needs an ASCII letter"),
        (["--extension", "a,b"], "no ending of a file"),
        (["--extension", ""], "no ending of a file"),
        (["--server", " "], "needs a program"),
        (["--server", "a 'b"], "a closing quote"),
    ] {
        let run = editor(&file, &folder, &options);
        assert!(run.status == 2 && run.errors.contains(message), "{run:?}");
    }
    let (file, folder) = of_body("wrong", r#"%token A = "a*"; all : A ;"#);
    assert_eq!(editor(&file, &folder, &[]).status, 1);
    assert!(!folder.exists());
}

#[test]
fn only_its_own_unedited_files_are_overwritten() {
    let (file, folder) = of_body("overwrite", "all : 'a' ;");
    let readme = scratch("editor/overwrite/out/README.md", "mine");
    let run = editor(&file, &folder, &[]);
    assert!(run.status == 2 && run.errors.contains("edited: README.md;"), "{run:?}");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);

    assert_eq!(editor(&file, &folder, &["--force"]).status, 0);
    assert_ne!(fs::read_to_string(&readme).unwrap(), "mine");

    // An edit stays for as long as there is nothing new for that file.
    fs::write(&readme, "edited").unwrap();
    fs::write(&file, r#"grammar! { all : "new" ; }"#).unwrap();
    assert!(editor(&file, &folder, &[]).out.contains("kept your"));
    assert!(read(&folder, "tmLanguage.json").to_string().contains("new"));
    assert_eq!(editor(&file, &folder, &["--name", "Other"]).status, 2);
    assert_eq!(fs::read_to_string(&readme).unwrap(), "edited");
}

#[test]
fn comments_are_found_however_they_are_written() {
    let c = json!({ "lineComment": "//", "blockComment": ["/*", "*/"] });
    for (skips, expected) in [
        (r#"%skip "///.*"; %skip "//.*"; %skip r"/\*(?s:.*?)\*/";"#, c.clone()),
        (r#"%skip r"(\s|//[^\n]*\n|/\*([^*]|\*+[^*/])*\*+/)+";"#, c),
        (r#"%skip nested("{-", "-}");"#, json!({ "blockComment": ["{-", "-}"] })),
        (r#"%skip r"\{[^}\n]*\}";"#, json!({ "blockComment": ["{", "}"] })),
        (r#"%skip r"--\[=*\[" then long;"#, json!({ "blockComment": ["--[[", "]]"] })),
        (r#"%token COMMENT = ";.+";"#, json!({ "lineComment": ";" })),
        (
            r#"%mode main : %skip "<#" => note ; %mode note : %skip "[^>]" | %skip "!>" => %pop ;"#,
            json!({ "blockComment": ["<#", "!>"] }),
        ),
        (r#"%skip r"\\\n"; %skip "[ ,]+";"#, json!({})),
    ] {
        let (file, folder) = of_body("comments", &format!("{skips} all : 'a' ;"));
        assert_eq!(editor(&file, &folder, &[]).status, 0, "{skips}");
        assert_eq!(read(&folder, "language-configuration.json")["comments"], expected, "{skips}");
    }
}

#[test]
fn brackets_and_quotes_are_those_that_the_lexer_has() {
    let body = r#"%token S = "'[^']*'"; all : '(' S ')' | "[|" "|]" | '{' | '<' '>' ;"#;
    let (file, folder) = of_body("pairs", body);
    editor(&file, &folder, &[]);
    let configuration = read(&folder, "language-configuration.json");
    assert_eq!(configuration["brackets"], json!([["(", ")"], ["[|", "|]"]]));
    assert_eq!(configuration["surroundingPairs"], json!([["(", ")"], ["'", "'"]]));
}

#[test]
fn what_is_not_exact_is_listed_by_line() {
    let lines = [
        (r#"%token LONG = r"\[=*\[" then long;"#, r"as a guess, it ends at `\]\1\]`"),
        (r#"%token REST = "@" then rest;"#, "it ends with its line"),
        (r#"%token TYPE = NAME if { true };"#, "always coloured as `NAME`"),
        (r#"%soft "with" -> NAME;"#, "is a soft keyword"),
        (r#"%contextual ">>";"#, "coloured wherever it matches"),
        (r#"%token LAST = "!" / "\n!";"#, "only its own line is seen"),
        (r#"%token HUGE = "(0|1)*0(0|1){9}";"#, "used as written"),
        (r#"%token COMMENT = "'[^']*'!"; %token S = "'[^']*'";"#, "the same first line"),
    ];
    let rules = r#"all : LONG | REST | NAME | TYPE | "with" | ">>" | LAST | HUGE | COMMENT | S ;"#;
    let declarations = lines.map(|(line, _)| line).join("\n");
    let (file, folder) =
        of_body("gaps", &format!("%token NAME = \"[a-z]+\";\n{declarations}\n{rules}"));
    let run = editor(&file, &folder, &[]);
    assert_eq!(run.status, 0, "{run:?}");
    let warnings: Vec<_> = run.errors.lines().filter(|it| it.contains("not exact")).collect();
    assert_eq!(warnings.len(), lines.len(), "{}", run.errors);
    for ((declaration, text), own_line) in lines.into_iter().zip(3..) {
        // A literal has the place where a rule uses it.
        let line = if declaration.starts_with("%token") { own_line } else { 3 + lines.len() };
        let place = format!("syntax.rs:{line}:");
        let is_it = |warning: &&str| warning.contains(&place) && warning.contains(text);
        assert!(warnings.iter().any(is_it), "{place} {text}\n{}", run.errors);
    }
}

#[test]
fn a_grammar_without_patterns_colours_its_literals_and_says_so() {
    for (name, source, reason) in [
        ("a.y", "%token NUM\n%%\nsum : NUM '+' NUM ;", "give the Lex file"),
        ("a.txt", "E -> E + n | n", "this notation has no patterns"),
        ("a.rs", "grammar! { %extern T; %token '+' = T::Plus; sum : '+' ; }", "under %extern"),
    ] {
        let (file, folder) = fresh("literals", name, source);
        let run = editor(&file, &folder, &[]);
        assert!(run.status == 0 && run.errors.contains(reason), "{run:?}");
        let rules = &read(&folder, "tmLanguage.json")["repository"]["mode-main"]["patterns"];
        let plus = json!({ "name": "keyword.operator.a", "match": r"\+" });
        assert!(rules.as_array().unwrap().contains(&plus), "{rules}");
    }
}

#[test]
fn a_lex_file_gives_the_patterns() {
    let pairs = corpus::workspace().join("tests/command/lex/pairs");
    let (_, folder) = fresh("lex", "unused", "");
    let run = editor(&pairs.join("tiny.y"), &folder, &[pairs.join("tiny.l").to_str().unwrap()]);
    assert_eq!((run.status, &*run.errors), (0, ""));
    let comments = &read(&folder, "language-configuration.json")["comments"];
    assert_eq!(*comments, json!({ "blockComment": ["/*", "*/"] }));
    assert!(read(&folder, "tmLanguage.json").to_string().contains("constant.numeric.tiny"));
}

#[test]
fn hundreds_of_keywords_beside_unicode_names_are_still_exact() {
    let keywords =
        (0..300).map(|number: u64| format!("\"k{:x}\"i {{}}", number * 0x9E37_79B9_7F4A));
    let alternatives = keywords.collect::<Vec<_>>().join(" | ");
    let body = format!(r#"%token NAME = r"\w+"; all -> () : NAME {{}} | {alternatives} ;"#);
    let (file, folder) = of_body("keywords", &body);
    let run = editor(&file, &folder, &[]);
    assert_eq!((run.status, &*run.errors), (0, ""));
}

#[test]
fn the_kind_of_a_token_is_guessed_from_its_pattern_and_its_name() {
    let mut wrong = Vec::new();
    for (name, pattern, expected) in [
        ("INT", "int", "keyword"),
        ("T", "(?i)select|ask", "keyword"),
        ("T", "[a-c]", "name"),
        ("T", "[a-z']+", "name"),
        ("T", "'[a-z]+", "name"),
        ("T", r"[^\s()]+", "name"),
        ("T", "r[0-9]+", "name"),
        ("T", r"\$[a-z0-9]+", "name"),
        ("STRING_VAR", r"[a-z]+\$", "name"),
        ("QUOTED_IDENT", "`[^`]*`", "name"),
        ("T", "-?[2-9]+", "number"),
        ("T", r"\.[0-9]+", "number"),
        ("T", r"\$[0-9A-F]+", "number"),
        ("HEX", "[0-9a-f]+h", "number"),
        ("T", "b'[^']*'", "string"),
        ("T", "'[a-z]'", "string"),
        ("T", "[^<]+", "string"),
        ("T", "///.*", "comment"),
        ("T", "/[^/]+/[a-z]*", "regex"),
        ("T", "[-+*/<>]+", "operator"),
        ("T", r"(\r?\n)+", "punctuation"),
        ("T", ".", "punctuation"),
    ] {
        let model =
            loaded::analyse(&format!("%token {name} = {pattern:?}; all : {name} ;")).0.model;
        let guess = kinds(&model)[model.lexicon.patterns[0].1.unwrap()].as_str();
        wrong.extend((guess != expected).then_some((pattern, guess)));
    }
    assert_eq!(wrong, []);
}
