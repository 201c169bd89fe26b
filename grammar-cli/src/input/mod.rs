//! Reading a grammar out of a file.

mod decode;
mod glr;
pub(crate) mod lex;
mod rust;

pub(crate) use decode::{Document, read_input, read_standard_input, read_text};

use crate::arguments::{Built, Source};
use crate::file::{File, Host};
use crate::outcome::{Failure, GrammarFault, Outcome, WrongCall};
use crate::render;
use grammar_core::diagnostic::Diagnostics;
use grammar_core::model::Model;
use grammar_core::syntax;

/// A grammar, and the file that it came from.
pub(crate) struct Input {
    pub(crate) file: File,
    pub(crate) grammar: syntax::Grammar,
    pub(crate) diagnostics: Diagnostics,
}

impl Input {
    /// The one grammar that `source` means.
    pub(crate) fn read(source: &Source) -> Outcome<Self> {
        let mut inputs = Self::all(source, &read_text(&source.file)?)?;
        if inputs.len() == 1 {
            let mut input = inputs.remove(0);
            source.lexer.iter().try_for_each(|path| input.add_lexer(path))?;
            return Ok(input);
        }
        let file = source.file.display().to_string();
        Err(match source.name.clone() {
            None => WrongCall::SeveralGrammars { file, names: names(&inputs) }.into(),
            Some(name) => WrongCall::SharedName { file, name }.into(),
        })
    }

    /// The grammars that `source` can mean, if its file has this `text`. There is at least one.
    pub(crate) fn all(source: &Source, text: &str) -> Outcome<Vec<Self>> {
        let name = source.file.display().to_string();
        let is_rust = match source.file.extension().and_then(|extension| extension.to_str()) {
            Some("rs") => true,
            Some("y" | "yy" | "ypp") => false,
            _ => text.contains("grammar!"),
        };
        if is_rust {
            return read_rust(name, text, source.name.as_deref());
        }
        let mut diagnostics = Diagnostics::default();
        let (grammar, extras) = grammar_reader::bison::read(text, &mut diagnostics);
        let file = File::new(name, text.into(), Host::Bison(extras));
        Ok(vec![Self { file, grammar, diagnostics }])
    }

    pub(crate) fn read_built(built: &Built) -> Outcome<Self> {
        let mut input = Self::read(&built.source)?;
        if let Some(algorithm) = built.algorithm {
            input.grammar.settings.algorithm = Some((algorithm, input.grammar.origin));
        }
        if built.algorithm == Some(syntax::Algorithm::Glr) {
            input.honour_glr();
        }
        Ok(input)
    }

    /// The grammar in plain BNF. It may have conflicts, but no other error.
    pub(crate) fn model(&mut self) -> Outcome<Model> {
        let model = grammar_core::prepare(&self.grammar, &mut self.diagnostics);
        render::show(&self.file, &self.diagnostics);
        if self.diagnostics.has_errors() { Err(Failure::Reported) } else { Ok(model) }
    }
}

fn read_rust(file: String, text: &str, wanted: Option<&str>) -> Outcome<Vec<Input>> {
    let invocations = rust::invocations(text).map_err(|error| {
        let place = error.span().start();
        GrammarFault::InvalidRust { file: file.clone(), line: place.line, column: place.column + 1 }
    })?;
    let read = |(span, body)| {
        let mut diagnostics = Diagnostics::default();
        let (grammar, fragments) = grammar_reader::rust::read(body, span, &mut diagnostics);
        let file = File::new(file.clone(), text.into(), Host::Rust(Box::new(fragments)));
        Input { file, grammar, diagnostics }
    };
    let mut inputs: Vec<_> = invocations.into_iter().map(read).collect();
    let names = names(&inputs);
    inputs.retain(|input| wanted.is_none_or(|wanted| wanted == input.grammar.parser_name()));
    match wanted.map(str::to_owned) {
        _ if names.is_empty() => Err(WrongCall::NoGrammar { file }.into()),
        Some(wanted) if inputs.is_empty() => {
            Err(WrongCall::UnknownName { file, wanted, names }.into())
        }
        _ => Ok(inputs),
    }
}

fn names(inputs: &[Input]) -> Vec<String> {
    inputs.iter().map(|input| input.grammar.parser_name().to_owned()).collect()
}
