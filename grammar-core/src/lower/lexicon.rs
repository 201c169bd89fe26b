//! The declarations that refer to tokens: modes, contextual and soft tokens, samples, recovery, and
//! the patterns of `%extern`.

use super::Lowering;
use crate::diagnostic::{Fault, Limit, closest};
use crate::limits;
use crate::model::{Mode, TerminalId, TerminalKind};
use crate::syntax::{self, Atom};
use grammar_tables::features::ModeChange;

impl Lowering<'_> {
    /// Resolves those declarations. It runs last, so that literals keep the order of the rules.
    pub(super) fn finish_lexicon(&mut self) {
        let written = &self.source.lexical;
        self.model.lexicon.modes = self.resolve_modes();
        self.model.lexicon.contextual = self.lexed_terminals(&written.contextual);
        self.model.lexicon.contextual.extend(self.model.lexicon.end);
        if let Some(one_too_many) = written.contextual.get(limits::CONTEXTUAL_TOKENS) {
            let fault = Fault::PastLimit(Limit::ContextualTokens);
            self.diagnostics.report(one_too_many.origin(), fault);
        }
        for (keyword, otherwise) in &written.soft {
            if let Some(keyword) = self.lexed_terminal(keyword)
                && let Some(otherwise) = self.lexed_terminal(otherwise)
            {
                self.model.lexicon.soft.push([keyword, otherwise]);
            }
        }
        for (token, text) in &written.samples {
            if let Some(terminal) = self.lexed_terminal(token) {
                self.model.lexicon.samples.push((terminal, text.clone(), token.origin()));
            }
        }
        if let Some((strategy, tokens)) = &written.recovery {
            self.model.lexicon.strategy = *strategy;
            self.model.lexicon.synchronising = self.lexed_terminals(tokens);
        }
        for (literal, pattern) in &written.external_literals {
            if let Some(terminal) = self.lexed_terminal(literal) {
                self.add_external(*pattern, terminal);
            }
        }
        self.check_external();
    }

    /// The terminal that `token` names. A literal is matched from now on, even if no rule has it.
    fn lexed_terminal(&mut self, token: &Atom) -> Option<TerminalId> {
        match token {
            Atom::Literal(literal, origin) => Some(self.matched_literal(literal, *origin)),
            Atom::Name(name) => self.named_terminal(name),
        }
    }

    fn lexed_terminals(&mut self, tokens: &[Atom]) -> Vec<TerminalId> {
        tokens.iter().filter_map(|token| self.lexed_terminal(token)).collect()
    }

    /// Several declarations of one name are one mode. This also resolves the changes that skips make.
    fn resolve_modes(&mut self) -> Vec<Mode> {
        let declarations = &self.source.lexical.modes;
        // All the names come first, since a token may enter a mode that is declared after it.
        let mut names = vec!["main"];
        let mut mode_of_declaration = Vec::new();
        for declaration in declarations {
            let known = names.iter().position(|&name| name == declaration.name.text);
            mode_of_declaration.push(known.unwrap_or(names.len()));
            if known.is_none() {
                names.push(&declaration.name.text);
            }
        }
        let mut modes: Vec<_> =
            names.iter().map(|&name| Mode { name: name.to_owned(), tokens: Vec::new() }).collect();
        for (declaration, mode) in declarations.iter().zip(mode_of_declaration) {
            for (token, change) in &declaration.tokens {
                let change = change.as_ref().and_then(|change| self.mode_change(change, &names));
                if let Some(terminal) = self.lexed_terminal(token) {
                    modes[mode].tokens.push((terminal, change));
                }
            }
        }
        for index in 0..self.model.lexicon.patterns.len() {
            let written = self.model.lexicon.patterns[index].0.change.clone();
            if let Some(change) = written.and_then(|change| self.mode_change(&change, &names)) {
                self.model.lexicon.skip_changes.insert(index, change);
            }
        }
        modes
    }

    fn mode_change(&mut self, change: &syntax::ModeChange, names: &[&str]) -> Option<ModeChange> {
        let syntax::ModeChange::Push(name) = change else { return Some(ModeChange::Pop) };
        let Some(index) = names.iter().position(|&known| known == name.text) else {
            let suggestion = closest(&name.text, names.iter().copied().chain(["%pop"]));
            let fault = Fault::UndefinedMode { name: name.text.clone(), suggestion };
            self.diagnostics.report(name.origin, fault);
            return None;
        };
        Some(ModeChange::Push(grammar_tables::lexer::Mode(index as u32)))
    }

    /// Under `%extern` every literal needs a Rust pattern, and nothing may ask for our lexer.
    fn check_external(&mut self) {
        let lexicon = &mut self.model.lexicon;
        let needs_lexer = lexicon.consults_parser()
            || lexicon.modes.len() > 1
            || lexicon.layout.is_some()
            || !lexicon.patterns.is_empty();
        let Some(external) = &mut lexicon.external else { return };
        // The first pattern that matches wins, so they go back into the order of the source.
        external.patterns.sort();
        if needs_lexer {
            let place = "replaces the lexer, so it rules out `%skip`, `%mode`, `%indent`, `%soft` \
                and `%contextual`";
            let fault = Fault::Misplaced { what: "`%extern`", place };
            self.diagnostics.report(self.source.origin, fault);
        }
        for (id, terminal) in self.model.grammar.terminals.entries() {
            let TerminalKind::Literal(literal) = &terminal.kind else { continue };
            if literal.ignores_case() {
                let place = "has no meaning under `%extern`";
                let fault = Fault::Misplaced { what: "ignoring case", place };
                self.diagnostics.report(terminal.origin, fault);
            } else if external.patterns.iter().all(|&(_, own)| own != id) {
                let fault = Fault::NoRustPattern { name: terminal.name.clone() };
                self.diagnostics.report(terminal.origin, fault);
            }
        }
    }
}
