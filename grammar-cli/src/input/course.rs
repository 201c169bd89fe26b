//! Grammars in a course's notation or in EBNF.

use super::Input;
use crate::escape::printable;
use crate::file::{File, Host};
use crate::render;
use grammar_core::diagnostic::Diagnostics;
use grammar_core::model::Grammar;
use grammar_reader::notation;

impl Input {
    /// Such a file is like a Bison file without C: its places are bytes, and it has no lexer.
    pub(super) fn of_course(name: String, text: &str) -> Self {
        let mut diagnostics = Diagnostics::default();
        let (grammar, reading) = notation::read(text, &mut diagnostics);
        let file = File::new(name, text.into(), Host::Bison(Box::default()));
        Self { file, grammar, diagnostics, reading: Some(reading) }
    }

    /// Says on standard error where the file could have been read in another way.
    pub(crate) fn tell_guesses(&self) {
        let File { name, text, .. } = &self.file;
        for guess in self.reading.iter().flat_map(|reading| &reading.guesses) {
            let line = self.file.line_of(guess.origin);
            render::note(&format!("note: {name}:{line}: {}", printable(&guess.to_string())));
        }
        if self.reading.is_none() && self.grammar.rules.is_empty() && notation::has_arrows(text) {
            render::note(&format!(
                "note: {name} has rules as a course prints them; to have it read so, let its name \
                 end in .txt"
            ));
        }
    }

    /// Calls the rule that augments `grammar` what a course calls it: `E'`.
    pub(super) fn name_root(&self, grammar: &mut Grammar) {
        if let (Some(reading), Some(entry)) = (&self.reading, grammar.entries.first()) {
            let root = grammar.productions[entry.accept].rule;
            grammar.rules[root].name.clone_from(&reading.root);
        }
    }
}
