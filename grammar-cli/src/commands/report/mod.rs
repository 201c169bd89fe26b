//! `grammar report`: one page that needs no other file.
//!
//! What a large grammar has thousands of, its states and its table, goes in as data, and the page's
//! script shows a part at a time.

mod data;
mod sections;
mod working;

use crate::arguments::Text;
use crate::escape;
use crate::input::Input;
use crate::outcome::{Outcome, Status, WrongCall};
use crate::picture;
use crate::progress::Progress;
use crate::render;
use crate::trace::Run;
use grammar_core::diagnostic::Diagnostics;
use grammar_core::syntax::Algorithm;
use grammar_core::{compile, lexer};
use std::path::Path;

/// The most states that are drawn as a graph.
const MOST_DRAWN: usize = 40;

pub(super) fn run(mut input: Input, text: &Text, output: &Path) -> Outcome {
    let model = input.model()?;
    let grammar = &model.grammar;
    let text = text.given()?;
    let parser = input.parser(&model)?;
    let lexer = text.as_ref().map(|_| input.lexer(&model)).transpose()?;
    let run = match text.as_ref().zip(lexer.as_ref()) {
        Some((text, lexer)) => {
            Some(Run::of(&model, &input.interpreter(&model, lexer, &parser)?, text)?)
        }
        None => None,
    };
    let mut diagnostics = Diagnostics::default();
    let compiled = compile(&input.grammar, &mut diagnostics);
    let conflicts = super::explain::all_conflicts(&input, &compiled).unwrap_or_default();
    let progress = Progress::of("writing the page");
    let parse = run
        .as_ref()
        .zip(text.as_deref())
        .map(|(run, text)| data::parse(&model, &parser, run, text));
    let summary = format!(
        "{} productions · {} LR states · algorithm {} · {}: {}",
        grammar.productions.len() - grammar.entries.len(),
        parser.lr.rows.len(),
        model.settings.algorithm(),
        if model.settings.algorithm() == Algorithm::Glr { "forks" } else { "conflicts" },
        conflicts.len(),
    );
    let graph =
        (parser.lr.rows.len() <= MOST_DRAWN).then(|| picture::automaton(grammar, &parser.lr));
    let file_name = Path::new(&input.file.name).file_name().unwrap_or_default();
    let predictions = parser
        .ll
        .as_ref()
        .map(|table| format!("<h3>LL(1)</h3>{}<h3>LR</h3>", super::table::ll_grid(table).html()));
    // Without an input, a fault of the lexer must not stop the page.
    let lexer =
        lexer.or(compiled.lexer).or_else(|| lexer::build(&model, &mut Diagnostics::default()));
    let working = working::all(&model, lexer.as_ref(), run.as_ref().zip(text.as_deref()));
    let parts = [
        ("title", escape::html(&file_name.to_string_lossy())),
        ("summary", summary),
        ("style", include_str!("page.css").to_owned()),
        ("script", [include_str!("page.js"), include_str!("questions.js")].concat()),
        ("rules", sections::rules(&input, grammar)),
        ("classes", sections::classes(grammar)?),
        ("conflicts", sections::conflicts(&input.file, grammar, &conflicts)),
        ("working", working),
        ("graph", graph.unwrap_or_default()),
        ("predictions", predictions.unwrap_or_default()),
        // In a script, only `<` could end the element.
        ("data", data::automaton(&model, &parser.lr, parse).to_string().replace('<', "\\u003c")),
    ];
    let page = filled(include_str!("page.html"), &parts);
    drop(progress);
    std::fs::write(output, page)
        .map_err(|source| WrongCall::Unwritable { path: output.to_owned(), source })?;
    let is_faulty = diagnostics.has_errors() || run.is_some_and(|run| !run.errors.is_empty());
    render::note(&format!(
        "wrote {}{}",
        output.display(),
        if is_faulty { "; the grammar or the input has faults" } else { "" }
    ));
    Ok(Status::faulty_if(is_faulty))
}

/// `template` with each `@@name@@` replaced by the part of that name. It takes one pass, so that
/// nothing in a part is taken for a placeholder.
fn filled(template: &str, parts: &[(&str, String)]) -> String {
    let mut page = String::new();
    for (index, piece) in template.split("@@").enumerate() {
        let is_placeholder = index % 2 == 1;
        let part = parts.iter().find(|(name, _)| is_placeholder && *name == piece);
        page += part.map_or(piece, |(_, content)| content);
    }
    page
}
