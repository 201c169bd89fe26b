//! `grammar editor`.

use crate::arguments::{Editor, Source};
use crate::editor::{self, Language, folder};
use crate::input::{Input, read_grammar};
use crate::outcome::{Failure, Outcome, Status, WrongCall};
use crate::{escape, render};
use grammar_core::model::Model;
use grammar_core::syntax::{Dialect, Notation};
use std::io::Write;

pub(super) fn run(options: &Editor, out: &mut dyn Write) -> Outcome {
    let mut input = read(options)?;
    let language = Language::new(options, input.grammar.parser_name())?;
    let model = input.model()?;
    if let Some(reason) = why_no_patterns(&model) {
        render::note(&format!("warning: {}: {reason}", input.file.name));
    }
    let dfa = input.lexer_of_patterns(&model)?;
    let support = editor::support(&language, &model, &dfa, &input.file);
    let kept = folder::write(&options.output, &support.entries, options.force)?;
    support.warnings.iter().for_each(|warning| render::note(warning));
    for entry in &support.entries {
        let verb = if kept.contains(&entry.name) { "kept your" } else { "wrote" };
        let path = options.output.join(entry.name);
        writeln!(out, "{verb} {}", escape::printable(&path.to_string_lossy()))?;
    }
    Ok(Status::Fine)
}

/// `--name` is the language's, and picks a grammar only where there is a choice.
fn read(options: &Editor) -> Outcome<Input> {
    let text = read_grammar(&options.file)?.text().to_string();
    let source = |name| Source { file: options.file.clone(), lexer: options.lexer.clone(), name };
    match Input::one(&source(None), &text) {
        Err(Failure::Call(WrongCall::SeveralGrammars { .. })) if options.name.is_some() => {
            Input::one(&source(options.name.clone()), &text)
        }
        read => read,
    }
}

fn why_no_patterns(model: &Model) -> Option<&'static str> {
    if model.lexicon.external.is_some() {
        Some("under %extern the lexer is yours, so only the literals are coloured")
    } else if model.grammar.notation != Notation::Yacc {
        Some("this notation has no patterns, so only the literals are coloured")
    } else if model.dialect == Dialect::Bison && !model.settings.has_lex_file {
        Some("only the literals are coloured; give the Lex file after it for the other tokens")
    } else {
        None
    }
}
