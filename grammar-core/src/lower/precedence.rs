//! What settles conflicts: the precedence declarations, and an alternative's `%prec`, `%shift`,
//! `%reduce`, `%prefer` and `%avoid`.

use super::resolve::Scope;
use super::term::Kind;
use super::{Definition, Lowering};
use crate::diagnostic::{Fault, Origin, Warning};
use crate::model::{Precedence, Symbol, TerminalId, TerminalKind};
use crate::syntax::{self, Algorithm, Atom, Preference};

/// What an alternative says about conflicts.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Disambiguation {
    pub(super) precedence: Option<TerminalId>,
    pub(super) shifts: Vec<TerminalId>,
    pub(super) reduces: Vec<TerminalId>,
    pub(super) preference: Preference,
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
        let mut resolve_all = |tokens: &[Atom]| -> Vec<_> {
            tokens.iter().filter_map(|token| self.resolve_token(token, scope)).collect()
        };
        let shifts = resolve_all(&written.shifts);
        let reduces = resolve_all(&written.reduces);
        if let Some(&both) = reduces.iter().find(|terminal| shifts.contains(terminal)) {
            let name = self.model.grammar.terminals[both].name.clone();
            self.diagnostics.report(written.origin, Fault::ShiftsAndReduces { name });
        }
        if let Some((preference, origin)) = written.preference {
            self.require_glr(if preference.0 < 0 { "%avoid" } else { "%prefer" }, origin);
        }
        let preference = written.preference.map(|(it, _)| it).unwrap_or_default();
        Disambiguation { precedence, shifts, reduces, preference }
    }

    /// Under another algorithm `keyword` would do nothing, and the conflicts would be its fault.
    pub(super) fn require_glr(&mut self, keyword: &'static str, origin: Origin) {
        if self.model.settings.algorithm() != Algorithm::Glr {
            self.diagnostics.report(origin, Fault::NeedsGlr { keyword });
            self.model.lacks_precedence = true;
        }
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

    /// The terminal after `%prec`, `%shift` or `%reduce`, for which a template's parameter may stand.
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
