//! Reading a grammar out of a file.

mod decode;
mod rust;

pub(crate) use decode::{read_stream, read_text};

use crate::arguments::{Built, Source};
use crate::outcome::{Failure, Outcome};
use crate::render;
use grammar_core::diagnostic::{Diagnostics, Origin};
use grammar_core::model::Model;
use grammar_core::syntax;
use grammar_reader::{bison::Extras, rust::Fragments};
use std::ops::Range;

/// A grammar, and the file that it came from.
pub(crate) struct Input {
    pub(crate) file: File,
    pub(crate) grammar: syntax::Grammar,
    pub(crate) diagnostics: Diagnostics,
}

pub(crate) struct File {
    pub(crate) name: String,
    pub(crate) text: String,
    line_starts: Vec<usize>,
    pub(crate) host: Host,
}

/// What a front end keeps beside the grammar.
pub(crate) enum Host {
    Rust(Box<Fragments>),
    Bison(Extras),
}

impl File {
    pub(crate) fn range(&self, origin: Origin) -> Range<usize> {
        match &self.host {
            Host::Bison(_) => origin.bytes(),
            Host::Rust(fragments) => {
                let (first, last) = fragments.spans(origin);
                first.byte_range().start..last.byte_range().end
            }
        }
    }

    /// The line that holds `offset`, from 1.
    pub(crate) fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }
}

impl Input {
    pub(crate) fn read(source: &Source) -> Outcome<Self> {
        let (name, text) = (source.file.display().to_string(), read_text(&source.file)?);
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
        let line_starts =
            [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Ok(Self { file: File { name, text, line_starts, host }, grammar, diagnostics })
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
        render::note(&format!(
            "error: {file}:{}:{}: this is not valid Rust: a bracket, quote or comment is unmatched, or a character is stray",
            place.line,
            place.column + 1
        ));
        Failure::Reported
    })?;
    let read = |(span, body)| {
        let mut diagnostics = Diagnostics::default();
        let (grammar, fragments) = grammar_reader::rust::read(body, span, &mut diagnostics);
        (grammar, Host::Rust(Box::new(fragments)), diagnostics)
    };
    let mut grammars: Vec<_> = invocations.into_iter().map(read).collect();
    let names =
        grammars.iter().map(|(grammar, ..)| grammar.parser_name()).collect::<Vec<_>>().join(", ");
    grammars.retain(|(grammar, ..)| wanted.is_none_or(|wanted| wanted == grammar.parser_name()));
    let complaint = match (grammars.len(), wanted) {
        (1, _) => return Ok(grammars.remove(0)),
        (0, Some(wanted)) if !names.is_empty() => {
            format!("has no grammar named {wanted}; it has {names}")
        }
        (0, _) => "holds no `grammar!`".to_owned(),
        (_, None) => format!("holds several grammars; pick one with --name: {names}"),
        (_, Some(wanted)) => {
            format!("holds several grammars named {wanted}; give each a name of its own")
        }
    };
    Err(Failure::Call(format!("{file} {complaint}")))
}
