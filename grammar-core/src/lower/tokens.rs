//! Tokens: their terminals, their definitions and their values.

use super::{Definition, Lowering};
use crate::diagnostic::{Fault, Origin};
use crate::model::{
    Action, ActionId, External, Refinement, Symbol, TerminalId, TerminalKind, Type,
};
use crate::syntax::{self, Atom, Literal, Name, Read, TokenDeclaration};

impl Lowering<'_> {
    /// Adds the terminal of a `%token`, and its pattern. A `%skip` has only a pattern, and a token
    /// whose name is taken gets neither.
    pub(super) fn declare_token(&mut self, token: &TokenDeclaration) -> Option<TerminalId> {
        let mut terminal = None;
        if let Some(name) = &token.name {
            if !self.check_name_is_free(name) {
                return None;
            }
            let id = self.add_terminal(&name.text, TerminalKind::Named, name.origin);
            self.model.grammar.terminals[id].label = token.label.clone();
            self.names.insert(name.text.clone(), Definition::Symbol(Symbol::Terminal(id)));
            terminal = Some(id);
        }
        if let Some(syntax::Definition::Pattern(pattern)) = &token.definition {
            self.model.lexicon.patterns.push((pattern.clone(), terminal));
        }
        terminal
    }

    /// Gives `tokens` their types and actions, once all names are declared.
    pub(super) fn define_tokens(&mut self, tokens: &[(&TokenDeclaration, TerminalId)]) {
        if let Some(written) = &self.source.lexical.external {
            let token_type = self.written_type(written, &[]);
            self.model.lexicon.external = Some(External { token_type, patterns: Vec::new() });
        }
        if let Some(written) = &self.source.text_type {
            self.model.values.text_type = Some(self.written_type(written, &[]));
        }
        let mut layout = Vec::new();
        for &(token, terminal) in tokens {
            self.set_token_value(token, terminal);
            match &token.definition {
                Some(syntax::Definition::Refinement(base, test)) => {
                    self.add_refinement(base, terminal, test);
                }
                Some(syntax::Definition::Layout) => layout.push(terminal),
                Some(syntax::Definition::End) => {
                    if self.model.lexicon.end.replace(terminal).is_some() {
                        let origin = self.model.grammar.terminals[terminal].origin;
                        let what = "a token for `%end`".to_owned();
                        self.diagnostics.report(origin, Fault::Repeated { what });
                    }
                }
                Some(syntax::Definition::External(pattern)) => {
                    self.add_external(*pattern, terminal);
                }
                Some(syntax::Definition::Pattern(_)) | None => {}
            }
        }
        // `%indent` declares three tokens. With any other number, a fault has been reported.
        self.model.lexicon.layout = layout.try_into().ok();
    }

    fn set_token_value(&mut self, token: &TokenDeclaration, terminal: TerminalId) {
        // What a token gives without an action. The user's own tokens come with no text.
        let plain_type =
            if self.model.lexicon.external.is_some() { Type::UNIT } else { Type::Text };
        let owned_type = self.model.values.text_type.clone().filter(|_| plain_type == Type::Text);
        let owned_type = owned_type.unwrap_or_else(|| plain_type.clone());
        let value_type = match &token.value_type {
            Some(written) => self.written_type(written, &[]),
            None if token.action.is_none() => owned_type.clone(),
            None => plain_type.clone(),
        };
        let needs_action =
            ![plain_type, owned_type, Type::UNIT, Type::Unknown].contains(&value_type);
        self.model.values.terminal_types[terminal] = value_type.clone();
        if let Some(action) = &token.action {
            let action = self.token_action(action, value_type);
            self.model.values.terminal_actions[terminal] = Some(action);
        } else if needs_action && token.definition.is_some() {
            let terminal = &self.model.grammar.terminals[terminal];
            let fault = Fault::TokenNeedsAction { name: terminal.name.clone() };
            self.diagnostics.report(terminal.origin, fault);
        }
    }

    /// An action whose `$1` is a token's text, or under `%extern` the user's own token.
    fn token_action(&mut self, action: &syntax::Action, result: Type) -> ActionId {
        let token_type = match &self.model.lexicon.external {
            Some(external) => &external.token_type,
            None => &Type::Text,
        };
        let typed = |&(read, origin): &(Read, Origin)| match read {
            Read::Value(_) => (read, origin, token_type.clone()),
            Read::Span(_) | Read::WholeSpan => (read, origin, Type::Span),
        };
        let reads = action.reads.iter().map(typed).collect();
        let action = Action { code: action.code, reads, result, attributes: Vec::new() };
        self.model.values.actions.push(action)
    }

    fn add_refinement(&mut self, base_name: &Name, refined: TerminalId, test: &syntax::Action) {
        let Some(base) = self.named_terminal(base_name) else { return };
        let test = self.token_action(test, Type::Bool);
        let has_pattern = self.model.lexicon.patterns.iter().any(|&(_, own)| own == Some(base));
        // After another error, the pattern may only have been unreadable.
        if !has_pattern && !self.diagnostics.has_errors() {
            let fault = Fault::NoPattern { name: base_name.text.clone() };
            self.diagnostics.report(base_name.origin, fault);
        }
        self.model.lexicon.refinements.push(Refinement { base, refined, test });
    }

    pub(super) fn add_external(&mut self, pattern: syntax::SnippetId, terminal: TerminalId) {
        if let Some(external) = &mut self.model.lexicon.external {
            external.patterns.push((pattern, terminal));
        }
    }

    /// The terminal of `token`, where the mention alone does not make the lexer match it.
    pub(super) fn terminal_of(&mut self, token: &Atom) -> Option<TerminalId> {
        match token {
            Atom::Literal(literal, origin) => Some(self.literal_terminal(literal, *origin)),
            Atom::Name(name) => self.named_terminal(name),
        }
    }

    /// The terminal of this name. If there is none, that is reported.
    pub(super) fn named_terminal(&mut self, name: &Name) -> Option<TerminalId> {
        match self.names.get(&name.text) {
            Some(&Definition::Symbol(Symbol::Terminal(terminal))) => return Some(terminal),
            Some(_) => {
                self.diagnostics.report(name.origin, Fault::NotAToken { name: name.text.clone() });
            }
            None => self.report_undefined(name),
        }
        None
    }

    /// The terminal of `literal`, which the lexer matches from now on.
    pub(super) fn matched_literal(&mut self, literal: &Literal, origin: Origin) -> TerminalId {
        let id = self.literal_terminal(literal, origin);
        let kind = &mut self.model.grammar.terminals[id].kind;
        if matches!(kind, TerminalKind::PrecedenceOnly(_)) {
            *kind = TerminalKind::Literal(literal.clone());
        }
        id
    }

    /// The terminal of `literal`. A new one is not matched yet, since it may serve only `%prec`.
    fn literal_terminal(&mut self, literal: &Literal, origin: Origin) -> TerminalId {
        // Literals that match the same are one: `"IF"i` and `"if"i`, or `"+"i` and `"+"`.
        let text =
            if literal.ignores_case() { literal.text.to_lowercase() } else { literal.text.clone() };
        let has_case = text != text.to_uppercase();
        let key = (text, literal.ignores_case() && has_case);
        if let Some(&terminal) = self.literals.get(&key) {
            return terminal;
        }
        let kind = TerminalKind::PrecedenceOnly(Some(literal.clone()));
        let terminal = self.add_terminal(&literal.spelling, kind, origin);
        self.literals.insert(key, terminal);
        terminal
    }
}
