//! Reading a grammar out of a file.

mod course;
mod decode;
mod glr;
pub(crate) mod lex;
mod rust;
mod stream;

pub(crate) use decode::Document;
pub(crate) use stream::{
    is_standard_input, name_of, read_grammar, read_input, read_standard_input, read_text,
};

use crate::arguments::{Built, Source};
use crate::file::{File, Host};
use crate::outcome::{Failure, GrammarFault, Outcome, WrongCall};
use crate::render;
use grammar_core::diagnostic::{Diagnostics, Fault};
use grammar_core::model::Model;
use grammar_core::syntax;
use grammar_reader::notation::{self, Reading};
use std::path::Path;

/// A grammar, and the file that it came from.
pub(crate) struct Input {
    pub(crate) file: File,
    pub(crate) grammar: syntax::Grammar,
    pub(crate) diagnostics: Diagnostics,
    /// How the file was read, if it is in a course's notation.
    reading: Option<Reading>,
}

/// A front end.
enum Language {
    Rust,
    Bison,
    Lex,
    Course,
}

impl Language {
    /// The extensions of Rust, Bison and Lex settle it, and else the content does.
    fn of(path: &Path, text: &str) -> Self {
        // A title may be `My grammar!`.
        let is_invocation = |rest: &str| rest.trim_start().starts_with(['{', '(', '[']);
        let is_rust = || {
            text.split("grammar!").skip(1).any(is_invocation)
                || (text.contains("grammar!") && !notation::has_arrows(text))
        };
        match path.extension().and_then(|extension| extension.to_str()) {
            Some("rs") => Self::Rust,
            Some("y" | "yy" | "ypp") => Self::Bison,
            Some("l" | "ll" | "lex") if text.contains("%%") => Self::Lex,
            _ if is_rust() => Self::Rust,
            _ if notation::recognises(text) => Self::Course,
            _ => Self::Bison,
        }
    }
}

impl Input {
    /// The one grammar that `source` means.
    pub(crate) fn read(source: &Source) -> Outcome<Self> {
        Self::one(source, &read_grammar(&source.file)?.text())
    }

    /// The same, if its file has this `text`.
    pub(crate) fn one(source: &Source, text: &str) -> Outcome<Self> {
        let mut inputs = Self::all(source, text)?;
        if inputs.len() == 1 {
            let mut input = inputs.remove(0);
            input.tell_guesses();
            source.lexer.iter().try_for_each(|path| input.add_lexer(path))?;
            return Ok(input);
        }
        let file = name_of(&source.file);
        Err(match source.name.clone() {
            None => WrongCall::SeveralGrammars { file, names: names(&inputs) }.into(),
            Some(name) => WrongCall::SharedName { file, name }.into(),
        })
    }

    /// The grammars that `source` can mean, if its file has this `text`. There is at least one.
    pub(crate) fn all(source: &Source, text: &str) -> Outcome<Vec<Self>> {
        let name = name_of(&source.file);
        match Language::of(&source.file, text) {
            Language::Rust => read_rust(name, text, source.name.as_deref()),
            Language::Lex if source.lexer.is_none() => {
                Err(WrongCall::LoneLexFile { file: name }.into())
            }
            // If the two files are swapped, reading the second one says so.
            Language::Bison | Language::Lex => Ok(vec![Self::of_bison(name, text)]),
            Language::Course => Ok(vec![Self::of_course(name, text)]),
        }
    }

    fn of_bison(name: String, text: &str) -> Self {
        let mut diagnostics = Diagnostics::default();
        let (grammar, extras) = grammar_reader::bison::read(text, &mut diagnostics);
        let file = File::new(name, text.into(), Host::Bison(Box::new(extras)));
        Self { file, grammar, diagnostics, reading: None }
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
        let mut model = grammar_core::prepare(&self.grammar, &mut self.diagnostics);
        self.name_root(&mut model.grammar);
        render::show(&self.file, &self.diagnostics);
        self.first_error().map_or(Ok(model), |first| Err(Failure::Shown { first }))
    }

    /// The first error that has been found so far, after its place.
    pub(crate) fn first_error(&self) -> Option<String> {
        let error = self.diagnostics.sorted().into_iter().find(|it| it.is_error())?;
        let offset = self.file.range(error.origin).start;
        let (line, column) = (self.file.line(offset), self.file.column(offset));
        Some(format!("{}:{line}:{column}: {}", self.file.name, error.fault))
    }

    /// Why a part of the file could not be read, or none of it. Ask before any later pass has run.
    pub(crate) fn why_unread(&self) -> Option<String> {
        let no_rules = || format!("{}: {}", self.file.name, Fault::NoRules);
        self.first_error().or_else(|| self.grammar.rules.is_empty().then(no_rules))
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
        Input { file, grammar, diagnostics, reading: None }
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
