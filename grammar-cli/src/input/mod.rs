//! Reading a grammar out of a file.

mod decode;
mod rust;

pub(crate) use decode::{read_standard_input, read_text};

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
    pub(crate) fn read(source: &Source) -> Outcome<Self> {
        let name = source.file.display().to_string();
        let text = read_text(&source.file)?;
        let is_rust = match source.file.extension().and_then(|extension| extension.to_str()) {
            Some("rs") => true,
            Some("y" | "yy" | "ypp") => false,
            _ => text.contains("grammar!"),
        };
        let (grammar, host, diagnostics) = if is_rust {
            read_rust(&name, &text, source.name.as_deref())?
        } else {
            let mut diagnostics = Diagnostics::default();
            let (grammar, extras) = grammar_reader::bison::read(&text, &mut diagnostics);
            (grammar, Host::Bison(extras), diagnostics)
        };
        Ok(Self { file: File::new(name, text, host), grammar, diagnostics })
    }

    pub(crate) fn read_built(built: &Built) -> Outcome<Self> {
        let mut input = Self::read(&built.source)?;
        if let Some(algorithm) = built.algorithm {
            input.grammar.settings.algorithm = Some((algorithm, input.grammar.origin));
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

fn read_rust(
    file: &str,
    text: &str,
    wanted: Option<&str>,
) -> Outcome<(syntax::Grammar, Host, Diagnostics)> {
    let invocations = rust::invocations(text).map_err(|error| {
        let place = error.span().start();
        GrammarFault::InvalidRust {
            file: file.to_owned(),
            line: place.line,
            column: place.column + 1,
        }
    })?;
    let read = |(span, body)| {
        let mut diagnostics = Diagnostics::default();
        let (grammar, fragments) = grammar_reader::rust::read(body, span, &mut diagnostics);
        (grammar, Host::Rust(Box::new(fragments)), diagnostics)
    };
    let mut grammars: Vec<_> = invocations.into_iter().map(read).collect();
    let names: Vec<_> =
        grammars.iter().map(|(grammar, ..)| grammar.parser_name().to_owned()).collect();
    grammars.retain(|(grammar, ..)| wanted.is_none_or(|wanted| wanted == grammar.parser_name()));
    let file = file.to_owned();
    let wrong_call = match (grammars.len(), wanted.map(str::to_owned)) {
        (1, _) => return Ok(grammars.remove(0)),
        (0, Some(wanted)) if !names.is_empty() => WrongCall::UnknownName { file, wanted, names },
        (0, _) => WrongCall::NoGrammar { file },
        (_, None) => WrongCall::SeveralGrammars { file, names },
        (_, Some(name)) => WrongCall::SharedName { file, name },
    };
    Err(wrong_call.into())
}
