//! Tokens: their definitions, their values, and the declarations that refer to them.

use super::{Definition as Meaning, Lowering};
use crate::diagnostic::{Fault, Limit, Origin, closest};
use crate::limits;
use crate::model::{
    Action, ActionId, External, Mode, Refinement, Symbol, TerminalId, TerminalKind, Type,
};
use crate::syntax::{self, Atom, Definition, Name, Read, TokenDeclaration};
use grammar_tables::features::ModeChange;

impl Lowering<'_> {
    pub(super) fn declare_token(&mut self, token: &TokenDeclaration) -> Option<TerminalId> {
        let mut terminal = None;
        if let Some(name) = &token.name {
            self.define(name, |lowering| {
                let id = lowering.add_terminal(&name.text, TerminalKind::Named, name.origin);
                lowering.model.grammar.terminals[id].label = token.label.clone();
                Meaning::Symbol(Symbol::Terminal(*terminal.insert(id)))
            });
            terminal?;
        }
        if let Some(Definition::Pattern(pattern)) = &token.definition {
            self.model.lexicon.patterns.push((pattern.clone(), terminal));
        }
        terminal
    }

    /// Gives `tokens` their types and actions, once all names are declared.
    pub(super) fn define_tokens(&mut self, tokens: &[(&TokenDeclaration, TerminalId)]) {
        let external =
            self.source.lexical.external.as_ref().map(|written| self.written_type(written, &[]));
        self.model.lexicon.external =
            external.map(|token_type| External { token_type, patterns: Vec::new() });
        let mut layout = Vec::new();
        for &(token, terminal) in tokens {
            self.set_token_value(token, terminal);
            match &token.definition {
                Some(Definition::Refinement(base, test)) => self.refine(base, terminal, test),
                Some(Definition::Layout) => layout.push(terminal),
                Some(Definition::External(pattern)) => self.add_external(*pattern, terminal),
                Some(Definition::Pattern(_)) | None => {}
            }
        }
        self.model.lexicon.layout = layout.try_into().ok();
    }

    fn set_token_value(&mut self, token: &TokenDeclaration, terminal: TerminalId) {
        let plain = if self.model.lexicon.external.is_some() { Type::UNIT } else { Type::Text };
        let result = token
            .value_type
            .as_ref()
            .map_or(plain.clone(), |written| self.written_type(written, &[]));
        self.model.values.terminal_types[terminal] = result.clone();
        if let Some(action) = &token.action {
            self.model.values.terminal_actions[terminal] = Some(self.token_action(action, result));
        } else if token.definition.is_some()
            && ![plain, Type::UNIT, Type::Unknown].contains(&result)
        {
            let terminal = &self.model.grammar.terminals[terminal];
            self.diagnostics
                .report(terminal.origin, Fault::TokenNeedsAction { name: terminal.name.clone() });
        }
    }

    fn token_action(&mut self, action: &syntax::Action, result: Type) -> ActionId {
        let value =
            self.model.lexicon.external.as_ref().map_or(Type::Text, |it| it.token_type.clone());
        let typed = |&(read, origin): &(Read, Origin)| match read {
            Read::Value(_) => (read, origin, value.clone()),
            Read::Span(_) | Read::WholeSpan => (read, origin, Type::Span),
        };
        let reads: Vec<_> = action.reads.iter().map(typed).collect();
        self.model.values.actions.push(Action {
            code: action.code,
            reads,
            result,
            attributes: Vec::new(),
        })
    }

    fn refine(&mut self, base: &Name, refined: TerminalId, test: &syntax::Action) {
        let Some(id) = self.precedence_token(&Atom::Name(base.clone())) else { return };
        let test = self.token_action(test, Type::Bool);
        if self.model.lexicon.patterns.iter().all(|&(_, own)| own != Some(id))
            && !self.diagnostics.has_errors()
        {
            self.diagnostics.report(base.origin, Fault::NoPattern { name: base.text.clone() });
        }
        self.model.lexicon.refinements.push(Refinement { base: id, refined, test });
    }

    fn add_external(&mut self, pattern: syntax::SnippetId, terminal: TerminalId) {
        self.model
            .lexicon
            .external
            .iter_mut()
            .for_each(|external| external.patterns.push((pattern, terminal)));
    }

    /// The terminal that `token` names. A literal is matched from now on, even if no rule has it.
    fn lexed(&mut self, token: &Atom) -> Option<TerminalId> {
        let terminal = self.precedence_token(token)?;
        if let Atom::Literal(literal, _) = token
            && let kind @ TerminalKind::Marker(_) = &mut self.model.grammar.terminals[terminal].kind
        {
            *kind = TerminalKind::Literal(literal.clone());
        }
        Some(terminal)
    }

    /// Resolves the declarations that refer to tokens. It runs last, so that literals keep the
    /// order of the rules.
    pub(super) fn finish_lexicon(&mut self) {
        let written = &self.source.lexical;
        self.model.lexicon.modes = self.modes();
        self.model.lexicon.contextual =
            written.contextual.iter().filter_map(|token| self.lexed(token)).collect();
        if let Some(extra) = written.contextual.get(limits::CONTEXTUAL_TOKENS) {
            self.diagnostics.report(extra.origin(), Fault::PastLimit(Limit::ContextualTokens));
        }
        let soft = written
            .soft
            .iter()
            .filter_map(|(keyword, token)| Some([self.lexed(keyword)?, self.lexed(token)?]));
        self.model.lexicon.soft = soft.collect();
        let samples = written
            .samples
            .iter()
            .filter_map(|(token, text)| Some((self.lexed(token)?, text.clone(), token.origin())));
        self.model.lexicon.samples = samples.collect();
        if let Some((strategy, tokens)) = &written.recovery {
            self.model.lexicon.strategy = *strategy;
            self.model.lexicon.synchronising =
                tokens.iter().filter_map(|token| self.lexed(token)).collect();
        }
        for (literal, pattern) in &written.external_literals {
            if let Some(terminal) = self.lexed(literal) {
                self.add_external(*pattern, terminal);
            }
        }
        self.check_external();
    }

    fn modes(&mut self) -> Vec<Mode> {
        let written = &self.source.lexical.modes;
        let mut modes = vec![Mode { name: "main".to_owned(), tokens: Vec::new() }];
        for mode in written {
            if modes.iter().all(|known| known.name != mode.name.text) {
                modes.push(Mode { name: mode.name.text.clone(), tokens: Vec::new() });
            }
        }
        let names: Vec<_> = modes.iter().map(|mode| mode.name.clone()).collect();
        for (mode, (token, change)) in
            written.iter().flat_map(|mode| mode.tokens.iter().map(move |it| (mode, it)))
        {
            let change = change.as_ref().and_then(|change| self.mode_change(change, &names));
            let own = modes.iter_mut().filter(|known| known.name == mode.name.text);
            own.zip(self.lexed(token))
                .for_each(|(own, terminal)| own.tokens.push((terminal, change)));
        }
        modes
    }

    fn mode_change(&mut self, change: &syntax::ModeChange, names: &[String]) -> Option<ModeChange> {
        let syntax::ModeChange::Push(name) = change else { return Some(ModeChange::Pop) };
        let index = names.iter().position(|known| *known == name.text);
        if index.is_none() {
            let suggestion = closest(&name.text, names.iter().map(String::as_str).chain(["%pop"]));
            self.diagnostics
                .report(name.origin, Fault::UndefinedMode { name: name.text.clone(), suggestion });
        }
        Some(ModeChange::Push(grammar_tables::lexer::Mode(index? as u32)))
    }

    /// Under `%extern` every literal needs a Rust pattern, and nothing may ask for our lexer.
    fn check_external(&mut self) {
        let lexicon = &mut self.model.lexicon;
        let needs_lexer = lexicon.consults_parser()
            || lexicon.modes.len() > 1
            || lexicon.layout.is_some()
            || !lexicon.patterns.is_empty();
        let Some(external) = &mut lexicon.external else { return };
        external.patterns.sort();
        if needs_lexer {
            let place = "replaces the lexer, so it rules out `%skip`, `%mode`, `%indent`, `%soft` and `%contextual`";
            self.diagnostics
                .report(self.source.origin, Fault::Misplaced { what: "`%extern`", place });
        }
        for (id, terminal) in self.model.grammar.terminals.entries() {
            let TerminalKind::Literal(literal) = &terminal.kind else { continue };
            if literal.ignores_case() {
                let place = "has no meaning under `%extern`";
                self.diagnostics
                    .report(terminal.origin, Fault::Misplaced { what: "ignoring case", place });
            } else if external.patterns.iter().all(|&(_, own)| own != id) {
                self.diagnostics
                    .report(terminal.origin, Fault::NoRustPattern { name: terminal.name.clone() });
            }
        }
    }
}
