//! The kind of each character in `vscode-textmate`, against that in our own tokens.

use grammar_ide::{Analysis, Kind};
use grammar_tests::command::{grammar, scratch};
use std::path::{Path, PathBuf};
use std::process::Command;

/// A token of ours that TextMate colours otherwise, in whole or in part.
#[derive(Debug)]
pub struct Difference {
    pub token: String,
    pub ours: char,
    pub theirs: char,
    pub line: String,
}

/// Runs `grammar editor` into a scratch folder, and returns that.
pub fn written(name: &str, file: &Path, options: &[&str]) -> PathBuf {
    let folder = scratch(&format!("textmate/{name}/texts.json"), "").with_file_name("extension");
    let options = [options, &["--force", "-o", folder.to_str().unwrap()]].concat();
    let run = grammar("editor", file, &options);
    assert_eq!(run.status, 0, "{run:?}");
    folder
}

/// What `command` prints. It must succeed.
pub fn output(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

pub fn script(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("textmate").join(name)
}

/// For each text, a letter for the kind of each character under the extension in `folder`.
pub fn tokenised(folder: &Path, texts: &[&str]) -> Vec<String> {
    let list = folder.with_file_name("texts.json");
    std::fs::write(&list, serde_json::to_string(texts).unwrap()).unwrap();
    let mut node = Command::new("node");
    node.arg(script("tokenise.js")).arg(folder.join("tmLanguage.json")).arg(list);
    serde_json::from_str(&output(&mut node)).unwrap()
}

/// Compares the texts that have no syntax error, of which there must be `fewest`.
pub fn differences(name: &str, file: &Path, all: Vec<Analysis>, fewest: usize) -> Vec<Difference> {
    let valid: Vec<_> = all.into_iter().filter(|it| it.diagnostics().is_empty()).collect();
    assert!(valid.len() >= fewest, "{name}: only {} texts are valid", valid.len());
    let texts: Vec<_> = valid.iter().map(Analysis::source).collect();
    let tokenised = tokenised(&written(name, file, &[]), &texts);
    assert_eq!(tokenised.len(), texts.len());
    let mut found = Vec::new();
    for (analysis, theirs) in valid.iter().zip(tokenised) {
        found.extend(differences_in(analysis, &theirs));
    }
    let characters: usize = texts.iter().map(|text| text.chars().count()).sum();
    println!(
        "{name}: {} texts, {characters} characters, {} tokens differ",
        texts.len(),
        found.len()
    );
    found
}

fn differences_in(analysis: &Analysis, theirs: &str) -> Vec<Difference> {
    let text = analysis.source();
    assert_eq!(theirs.len(), text.chars().count());
    let mut highlights = analysis.highlights().into_iter().peekable();
    let mut found = Vec::new();
    let mut reported_to = 0;
    for ((offset, character), theirs) in text.char_indices().zip(theirs.chars()) {
        while highlights.next_if(|it| it.span.end <= offset).is_some() {}
        let token = highlights.peek().filter(|it| it.span.start <= offset);
        let ours = token.map_or(' ', |it| letter(it.kind));
        // White space shows no colour. But in a string, it decides whether quotes close themselves.
        let agrees = match character {
            '\r' | '\n' => true,
            _ if character.is_whitespace() => (ours == 's') == (theirs == 's'),
            _ => ours == theirs,
        };
        if !agrees && offset >= reported_to {
            let span = token
                .map_or(offset..offset + character.len_utf8(), |it| it.span.start..it.span.end);
            reported_to = span.end;
            let line_start = text[..offset].rfind('\n').map_or(0, |at| at + 1);
            let line = text[line_start..].lines().next().unwrap_or_default();
            // A random text is short, and the cause may be in any line of it.
            let line = if text.len() < 200 { text } else { line }.to_owned();
            found.push(Difference { token: text[span].to_owned(), ours, theirs, line });
        }
    }
    found
}

fn letter(kind: Kind) -> char {
    match kind {
        Kind::Keyword => 'k',
        Kind::Operator => 'o',
        Kind::Punctuation => 'p',
        Kind::String => 's',
        Kind::Number => '0',
        Kind::Regex => 'r',
        Kind::Comment => 'c',
        _ => 'n',
    }
}

/// The first few, one on each line.
pub fn listed(differences: &[Difference]) -> String {
    let describe = |Difference { token, ours, theirs, line }: &Difference| {
        format!("{token:?} is {ours:?}, but {theirs:?} in TextMate: {line:?}\n")
    };
    differences.iter().take(5).map(describe).collect()
}
