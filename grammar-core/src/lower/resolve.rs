//! Looking up the symbols of an alternative.

use super::term::{Binding, Branch, Kind, List, Term};
use super::{Definition, Lowering};
use crate::diagnostic::{Fault, Limit, Origin, Warning};
use crate::limits;
use crate::model::{Symbol, TerminalId, TerminalKind, Type};
use crate::syntax::{self, Atom, BUILT_IN_LISTS, Name, Repetition, TermKind};
use std::rc::Rc;

/// The parameters of the template that is being expanded, and their arguments.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub(super) parameters: &'a [Name],
    pub(super) arguments: &'a [Term],
}

impl Scope<'_> {
    fn argument(&self, name: &Name) -> Option<&Term> {
        let position = self.parameters.iter().position(|parameter| parameter.text == name.text)?;
        self.arguments.get(position)
    }
}

impl Lowering<'_> {
    pub(super) fn resolve_branch(
        &mut self,
        written: &syntax::Alternative,
        scope: Scope<'_>,
    ) -> Branch {
        if written.terms.len() > limits::ALTERNATIVE_SYMBOLS {
            self.give_up(written.origin, Limit::AlternativeSymbols);
        }
        Branch {
            terms: written.terms.iter().map(|term| self.resolve(term, scope)).collect(),
            binding: Binding {
                precedence: written
                    .precedence
                    .as_ref()
                    .and_then(|token| self.resolve_prec(token, scope)),
                shifts: written
                    .shifts
                    .iter()
                    .filter_map(|token| self.resolve_token(token, scope))
                    .collect(),
            },
            variant: written.variant.clone(),
            attributes: written.attributes,
            origin: written.origin,
        }
    }

    fn resolve_token(&mut self, token: &Atom, scope: Scope<'_>) -> Option<TerminalId> {
        let argument = if let Atom::Name(name) = token { scope.argument(name) } else { None };
        let terminal = match argument.map(|term| (&term.kind, &term.text)) {
            Some((&(Kind::Literal(terminal) | Kind::Symbol(Symbol::Terminal(terminal))), _)) => {
                Some(terminal)
            }
            Some((_, text)) => {
                self.diagnostics
                    .report(token.origin(), Fault::NotAToken { name: text.to_string() });
                None
            }
            None => self.precedence_token(token),
        };
        // Conflicts that the token would have settled are no faults of their own.
        self.model.lacks_precedence |= terminal.is_none();
        terminal
    }

    fn resolve_prec(&mut self, token: &Atom, scope: Scope<'_>) -> Option<TerminalId> {
        let id = self.resolve_token(token, scope)?;
        let terminal = &self.model.grammar.terminals[id];
        if terminal.precedence.is_none() {
            self.diagnostics
                .warn(token.origin(), Warning::NoPrecedence { name: terminal.name.clone() });
        }
        Some(id)
    }

    pub(super) fn resolve(&mut self, written: &syntax::Term, scope: Scope<'_>) -> Term {
        let origin = written.origin;
        if self.depth > 2 * limits::TERM_NESTING {
            self.give_up(origin, Limit::TermNesting);
        }
        if !self.spend(1, origin) {
            return self.faulty_term("…", origin);
        }
        self.depth += 1;
        let mut term = match &written.kind {
            TermKind::Atom(atom) => self.resolve_atom(atom, scope),
            TermKind::Call(name, arguments) => {
                let arguments: Vec<_> =
                    arguments.iter().map(|term| self.resolve(term, scope)).collect();
                self.resolve_call(name, arguments, origin)
            }
            TermKind::Group(alternatives) => {
                let branches =
                    alternatives.iter().map(|written| self.resolve_branch(written, scope));
                let branches: Vec<_> = branches.collect();
                self.group(branches, origin)
            }
            TermKind::Repeat(inner, repetition) => {
                repeated(self.resolve(inner, scope), *repetition, origin)
            }
        };
        self.depth -= 1;
        if term.depth > limits::TERM_NESTING || term.weight > limits::TERM_TEXT {
            let too_deep = term.depth > limits::TERM_NESTING;
            self.give_up(origin, if too_deep { Limit::TermNesting } else { Limit::Expansion });
            term = self.faulty_term("…", origin);
        }
        Term { name: written.name.clone().or(term.name), ..term }
    }

    fn resolve_atom(&mut self, atom: &Atom, scope: Scope<'_>) -> Term {
        let origin = atom.origin();
        let name = match atom {
            Atom::Literal(literal, _) => {
                let id = self.literal(literal, origin);
                let terminal = &mut self.model.grammar.terminals[id];
                if matches!(terminal.kind, TerminalKind::Marker(_)) {
                    terminal.kind = TerminalKind::Literal(literal.clone());
                }
                return Term::new(Kind::Literal(id), &terminal.name, origin, []);
            }
            Atom::Name(name) => name,
        };
        if let Some(argument) = scope.argument(name) {
            return argument.clone();
        }
        let symbol = match self.names.get(&name.text) {
            Some(&Definition::Symbol(symbol)) => symbol,
            Some(Definition::Template(_)) => return self.resolve_call(name, Vec::new(), origin),
            None if BUILT_IN_LISTS.iter().any(|list| list.name == name.text) => {
                return self.resolve_call(name, Vec::new(), origin);
            }
            None => {
                self.report_undefined(name);
                let placeholder = self.placeholder(&name.text, origin);
                self.names.insert(name.text.clone(), Definition::Symbol(placeholder));
                placeholder
            }
        };
        if let Symbol::Terminal(id) = symbol
            && matches!(self.model.grammar.terminals[id].kind, TerminalKind::Marker(_))
        {
            self.diagnostics.report(origin, Fault::NoPattern { name: name.text.clone() });
            self.model.grammar.terminals[id].kind = TerminalKind::Placeholder;
            self.model.values.terminal_types[id] = Type::Unknown;
        }
        let is_layout = |terminal: &TerminalId| {
            self.model.lexicon.layout.is_some_and(|it| it.contains(terminal))
        };
        let kind = symbol.terminal().filter(is_layout).map_or(Kind::Symbol(symbol), Kind::Literal);
        Term::new(kind, &name.text, origin, [])
    }

    fn group(&self, mut branches: Vec<Branch>, origin: Origin) -> Term {
        if let [only] = branches.as_mut_slice()
            && only.terms.len() == 1
            && only.binding == Binding::default()
            && only.variant.is_none()
        {
            return only.terms.remove(0);
        }
        let text = |branch: &Branch| {
            let Binding { precedence, shifts } = &branch.binding;
            let notes = precedence
                .iter()
                .map(|token| ("%prec", token))
                .chain(shifts.iter().map(|token| ("%shift", token)));
            notes.fold(branch.text(), |text, (word, &token)| {
                format!("{text} {word} {}", self.model.grammar.terminals[token].name)
            })
        };
        let text = format!("({})", branches.iter().map(text).collect::<Vec<_>>().join(" | "));
        let branches: Rc<[Branch]> = branches.into();
        let children = branches.iter().flat_map(|branch| &branch.terms);
        Term::new(Kind::Group(branches.clone(), None), &text, origin, children)
    }

    pub(super) fn faulty_term(&mut self, text: &str, origin: Origin) -> Term {
        Term::new(Kind::Symbol(self.placeholder(text, origin)), text, origin, [])
    }
}

fn repeated(inner: Term, repetition: Repetition, origin: Origin) -> Term {
    let list = |may_be_empty| {
        let list =
            List { item: inner.clone(), separator: None, may_be_empty, allows_trailing: false };
        Kind::List(Rc::new(list))
    };
    let (kind, operator) = match repetition {
        Repetition::Optional => (Kind::Optional(Rc::new(inner.clone())), '?'),
        Repetition::ZeroOrMore => (list(true), '*'),
        Repetition::OneOrMore => (list(false), '+'),
    };
    Term::new(kind, &format!("{}{operator}", inner.text), origin, [&inner])
}
