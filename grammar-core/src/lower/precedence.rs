//! What settles conflicts: the precedence declarations, and an alternative's `%prec` and `%shift`.

use super::resolve::Scope;
use super::term::Kind;
use super::{Definition, Lowering};
use crate::diagnostic::{Fault, Warning};
use crate::model::{Precedence, Symbol, TerminalId, TerminalKind};
use crate::syntax::{self, Atom};

/// What an alternative's `%prec` and `%shift` say.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Disambiguation {
    pub(super) precedence: Option<TerminalId>,
    pub(super) shifts: Vec<TerminalId>,
}

impl Lowering<'_> {
    /// Gives the tokens of each `%left`, `%right`, `%nonassoc` and `%precedence` their level.
    pub(super) fn declare_precedence(&mut self) {
        for (level, line) in self.source.precedence.iter().enumerate() {
            for token in &line.tokens {
                self.rank(token, Precedence { level, associativity: line.associativity });
            }
        }
    }

    fn rank(&mut self, token: &Atom, precedence: Precedence) {
        // A new name, such as `UMINUS`, is declared by this: it stands for its level in `%prec`.
        if let Atom::Name(name) = token
            && !self.names.contains_key(&name.text)
        {
            let id = self.add_terminal(&name.text, TerminalKind::PrecedenceOnly(None), name.origin);
            self.names.insert(name.text.clone(), Definition::Symbol(Symbol::Terminal(id)));
        }
        let Some(id) = self.terminal_of(token) else { return };
        let terminal = &mut self.model.grammar.terminals[id];
        terminal.ranked_at = Some(token.origin());
        if terminal.precedence.is_none() {
            terminal.precedence = Some(precedence);
        } else {
            let what = format!("the precedence of {}", terminal.name);
            self.diagnostics.report(token.origin(), Fault::Repeated { what });
        }
    }

    pub(super) fn resolve_disambiguation(
        &mut self,
        written: &syntax::Alternative,
        scope: Scope<'_>,
    ) -> Disambiguation {
        let precedence =
            written.precedence.as_ref().and_then(|token| self.resolve_prec(token, scope));
        let shifts = written.shifts.iter().filter_map(|token| self.resolve_token(token, scope));
        Disambiguation { precedence, shifts: shifts.collect() }
    }

    fn resolve_prec(&mut self, token: &Atom, scope: Scope<'_>) -> Option<TerminalId> {
        let id = self.resolve_token(token, scope)?;
        let terminal = &self.model.grammar.terminals[id];
        if terminal.precedence.is_none() {
            let warning = Warning::NoPrecedence { name: terminal.name.clone() };
            self.diagnostics.warn(token.origin(), warning);
        }
        Some(id)
    }

    /// The terminal after `%prec` or `%shift`, for which a template's parameter may stand.
    fn resolve_token(&mut self, token: &Atom, scope: Scope<'_>) -> Option<TerminalId> {
        let argument = match token {
            Atom::Name(name) => scope.argument(name),
            Atom::Literal(..) => None,
        };
        let terminal = match argument {
            None => self.terminal_of(token),
            Some(argument) => match argument.kind {
                Kind::Literal(id) | Kind::Symbol(Symbol::Terminal(id)) => Some(id),
                _ => {
                    let fault = Fault::NotAToken { name: argument.text.to_string() };
                    self.diagnostics.report(token.origin(), fault);
                    None
                }
            },
        };
        // Conflicts that the token would have settled are no faults of their own.
        self.model.lacks_precedence |= terminal.is_none();
        terminal
    }
}
