//! The Lex file that goes with a Bison file.
//!
//! There is one translation, into declarations of `grammar!`. `import` prints them, and the other
//! subcommands read them as the macro would.

use super::{Input, read_text};
use crate::escape;
use crate::file::Host;
use crate::outcome::Outcome;
use crate::render;
use grammar_core::collections::Map;
use grammar_core::diagnostic::{Diagnostics, Origin};
use grammar_core::syntax::{Atom, Definition, Grammar, ModeChange, Notation};
use grammar_core::{lexer, prepare};
use grammar_reader::lex::{self, LexError, Line, Source, Translation};
use proc_macro2::Span;
use std::path::Path;
use thiserror::Error;

/// Why a Lex file cannot be used.
#[derive(Debug, Error)]
pub(crate) enum LexFault {
    #[error("{file}:{}", escape::printable(&.error.to_string()))]
    Unreadable { file: String, error: LexError },
    #[error("{file}: its translation gives no lexer: {reason}")]
    NoLexer { file: String, reason: String },
    #[error("a Lex file goes with a Bison file, and {file} is none")]
    NoBisonFile { file: String },
    #[error("{file} is a Bison file; give that first, and then the Lex file")]
    Swapped { file: String },
}

impl Input {
    /// Takes the tokens from the Lex file at `path`.
    pub(super) fn add_lexer(&mut self, path: &Path) -> Outcome<()> {
        if let Some((_, grammar)) = self.translate_lexer(path)? {
            self.grammar = grammar;
            self.diagnostics.allow(self.end());
        }
        Ok(())
    }

    /// The translation of the Lex file at `path`, and the grammar with it. What it lacks is shown.
    /// There is none if the grammar has errors, which the next pass reports.
    pub(crate) fn translate_lexer(&self, path: &Path) -> Outcome<Option<(Translation, Grammar)>> {
        if path.extension().is_some_and(|it| ["y", "yy", "ypp"].iter().any(|bison| it == *bison)) {
            return Err(LexFault::Swapped { file: path.display().to_string() }.into());
        }
        let (Host::Bison(extras), Notation::Yacc) = (&self.file.host, self.grammar.notation) else {
            return Err(LexFault::NoBisonFile { file: self.file.name.clone() }.into());
        };
        let source = read_text(path)?;
        let mut diagnostics = Diagnostics::default();
        let model = prepare(&self.grammar, &mut diagnostics);
        if diagnostics.has_errors() || self.diagnostics.has_errors() {
            return Ok(None);
        }
        let file = path.display().to_string();
        let translation = lex::translate(&source, &extras.c_part, &model)
            .map_err(|error| LexFault::Unreadable { file: file.clone(), error })?;
        for gap in &translation.gaps {
            let obstacle = escape::printable(&gap.obstacle.to_string());
            let file = match gap.source {
                Source::Lex => &file,
                Source::Bison => &self.file.name,
            };
            render::note(&format!("warning: {file}:{}: not translated: {obstacle}", gap.line));
        }
        let grammar =
            self.with_lexer(&translation).map_err(|reason| LexFault::NoLexer { file, reason })?;
        Ok(Some((translation, grammar)))
    }

    /// The place of all that the Lex file adds, since an origin is a part of the Bison file.
    fn end(&self) -> Origin {
        Origin::of_bytes(self.file.text.len()..self.file.text.len())
    }

    /// The grammar with the declarations of `translation`, or else the first error that they give.
    fn with_lexer(&self, translation: &Translation) -> Result<Grammar, String> {
        let code = translation.lines.iter().filter_map(|line| match line {
            Line::Code(code) => Some(code.as_str()),
            Line::Comment(_) | Line::Blank => None,
        });
        let tokens =
            code.collect::<Vec<_>>().join("\n").parse().map_err(|error| format!("{error}"))?;
        let mut diagnostics = Diagnostics::default();
        let (mut read, _) = grammar_reader::rust::read(tokens, Span::call_site(), &mut diagnostics);
        relocate(&mut read, self.end());

        // The order of the declarations settles ties, so a token moves to where its pattern is.
        let mut grammar = self.grammar.clone();
        let mut names: Map<_, _> = Map::default();
        for name in grammar.tokens.iter().filter_map(|token| token.name.as_ref()) {
            names.insert(name.text.clone(), name.origin);
        }
        let mut moved = Vec::new();
        for name in read.tokens.iter_mut().filter_map(|token| token.name.as_mut()) {
            name.origin = names.get(&name.text).copied().unwrap_or(name.origin);
            moved.push(name.text.clone());
        }
        grammar
            .tokens
            .retain(|token| token.name.as_ref().is_none_or(|it| !moved.contains(&it.text)));
        grammar.tokens.extend(read.tokens);
        grammar.lexical = read.lexical;
        grammar.settings.keep_whitespace = read.settings.keep_whitespace;
        grammar.settings.has_lex_file = true;

        lexer::build(&prepare(&grammar, &mut diagnostics), &mut diagnostics);
        match diagnostics.sorted().into_iter().find(|it| it.is_error()) {
            Some(error) => Err(error.fault.to_string()),
            None => Ok(grammar),
        }
    }
}

/// Gives `origin` to all that `declarations` say about tokens.
fn relocate(declarations: &mut Grammar, origin: Origin) {
    for token in &mut declarations.tokens {
        token.name.iter_mut().for_each(|name| name.origin = origin);
        if let Some(Definition::Pattern(pattern)) = &mut token.definition {
            pattern.origin = origin;
            pattern.context.iter_mut().for_each(|(context, _)| context.origin = origin);
            if let Some(ModeChange::Push(name)) = &mut pattern.change {
                name.origin = origin;
            }
        }
    }
    let relocate_atom = |atom: &mut Atom| match atom {
        Atom::Name(name) => name.origin = origin,
        Atom::Literal(_, own) => *own = origin,
    };
    for (token, reading) in &mut declarations.lexical.soft {
        relocate_atom(token);
        relocate_atom(reading);
    }
    for mode in &mut declarations.lexical.modes {
        mode.name.origin = origin;
        for (token, change) in &mut mode.tokens {
            relocate_atom(token);
            if let Some(ModeChange::Push(name)) = change {
                name.origin = origin;
            }
        }
    }
}
