//! `grammar report`: one page that needs no other file.
//!
//! What a large grammar has thousands of, its states and its table, goes in as data, and the page's
//! script shows a part at a time.

mod data;
mod sections;

use crate::arguments::Text;
use crate::input::Input;
use crate::outcome::{Failure, Outcome, Status};
use crate::picture::{self, escaped};
use crate::progress::Progress;
use crate::render;
use crate::trace::Run;
use grammar_core::compile;
use grammar_core::diagnostic::Diagnostics;
use std::path::Path;

/// The most states that are drawn as a graph.
const MOST_DRAWN: usize = 40;

pub(super) fn run(mut input: Input, text: &Text, output: &Path) -> Outcome {
    let (model, text) = (input.model()?, text.given()?);
    let (grammar, parser) = (&model.grammar, input.parser(&model)?);
    let run = text
        .as_ref()
        .map(|text| {
            Run::of(&model, &input.interpreter(&model, &input.lexer(&model)?, &parser)?, text)
        })
        .transpose()?;
    let mut diagnostics = Diagnostics::default();
    let conflicts =
        super::explain::all_conflicts(&input, &compile(&input.grammar, &mut diagnostics))
            .unwrap_or_default();
    let progress = Progress::of("writing the page");
    let parse = run
        .as_ref()
        .zip(text.as_deref())
        .map(|(run, text)| data::parse(&model, &parser, run, text));
    let summary = format!(
        "{} productions · {} LR states · algorithm {} · conflicts: {}",
        grammar.productions.len() - grammar.entries.len(),
        parser.lr.rows.len(),
        model.settings.algorithm(),
        conflicts.len(),
    );
    let graph =
        (parser.lr.rows.len() <= MOST_DRAWN).then(|| picture::automaton(grammar, &parser.lr));
    let parts = [
        (
            "title",
            escaped(
                Path::new(&input.file.name)
                    .file_name()
                    .and_then(|name| name.to_str())
                    .unwrap_or_default(),
            ),
        ),
        ("summary", summary),
        ("style", include_str!("page.css").to_owned()),
        ("script", include_str!("page.js").to_owned()),
        ("rules", sections::rules(&input, grammar)),
        ("classes", sections::classes(grammar)?),
        ("conflicts", sections::conflicts(&input.file, grammar, &conflicts)),
        ("graph", graph.unwrap_or_default()),
        (
            "predictions",
            parser
                .ll
                .as_ref()
                .map(|table| {
                    format!("<h3>LL(1)</h3>{}<h3>LR</h3>", super::table::ll_grid(table).html())
                })
                .unwrap_or_default(),
        ),
        // In a script, only `<` could end the element.
        ("data", data::automaton(grammar, &parser.lr, parse).to_string().replace('<', "\\u003c")),
    ];
    // One pass, so that nothing in a part is taken for a placeholder.
    let fill = |(index, piece): (usize, &'static str)| {
        parts.iter().find(|(name, _)| index % 2 == 1 && *name == piece).map_or(piece, |(_, it)| it)
    };
    let page: String = include_str!("page.html").split("@@").enumerate().map(fill).collect();
    drop(progress);
    std::fs::write(output, page)
        .map_err(|error| Failure::Call(format!("cannot write {}: {error}", output.display())))?;
    let is_faulty = diagnostics.has_errors() || run.is_some_and(|run| !run.errors.is_empty());
    render::note(&format!(
        "wrote {}{}",
        output.display(),
        if is_faulty { "; the grammar or the input has faults" } else { "" }
    ));
    Ok(Status::faulty_if(is_faulty))
}
