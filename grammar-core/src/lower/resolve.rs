//! From the symbols of an alternative, as written, to terms.
//!
//! Names are looked up, and a template's parameters are replaced by their arguments. The sugar
//! stays for now, since the types that the user sees follow its shape.

use super::precedence::Disambiguation;
use super::term::{Branch, Kind, List, Term};
use super::{Definition, Lowering};
use crate::diagnostic::{Fault, Limit, Origin};
use crate::limits;
use crate::model::{Symbol, TerminalId, TerminalKind, Type};
use crate::syntax::{self, Atom, BUILT_IN_LISTS, Name, Repetition, TermKind};
use std::rc::Rc;

/// How deep lowering may recurse. A term's own depth is known only once it is resolved, so this is
/// what stops a template or an `%inline` rule that nests without end. It is looser than the limit
/// on terms, since a term may be resolved in the middle of expanding another.
const DEEPEST_RECURSION: usize = 2 * limits::TERM_NESTING;

/// The parameters of the template that is being expanded, and their arguments.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub(super) parameters: &'a [Name],
    pub(super) arguments: &'a [Term],
}

impl Scope<'_> {
    pub(super) fn argument(&self, name: &Name) -> Option<&Term> {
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
            disambiguation: self.resolve_disambiguation(written, scope),
            variant: written.variant.clone(),
            attributes: written.attributes,
            origin: written.origin,
        }
    }

    fn resolve(&mut self, written: &syntax::Term, scope: Scope<'_>) -> Term {
        let origin = written.origin;
        self.check_recursion(origin);
        if !self.spend(1, origin) {
            return self.faulty_term("…", origin);
        }
        self.depth += 1;
        let mut term = self.resolve_kind(&written.kind, scope, origin);
        self.depth -= 1;
        if let Some(limit) = term.passed_limit() {
            self.give_up(origin, limit);
            term = self.faulty_term("…", origin);
        }
        // Without a name of its own, `(x[name])` has that of what it holds.
        term.name = written.name.clone().or(term.name);
        term.marks.clone_from(&written.marks);
        term
    }

    /// Gives up if the recursion over terms has gone too deep.
    pub(super) fn check_recursion(&mut self, origin: Origin) {
        if self.depth > DEEPEST_RECURSION {
            self.give_up(origin, Limit::TermNesting);
        }
    }

    fn resolve_kind(&mut self, kind: &TermKind, scope: Scope<'_>, origin: Origin) -> Term {
        match kind {
            TermKind::Atom(Atom::Literal(literal, origin)) => {
                let terminal = self.matched_literal(literal, *origin);
                let text = &self.model.grammar.terminals[terminal].name;
                Term::new(Kind::Literal(terminal), text, *origin, [])
            }
            TermKind::Atom(Atom::Name(name)) => self.resolve_name(name, scope),
            TermKind::Call(name, arguments) => {
                let arguments = arguments.iter().map(|term| self.resolve(term, scope)).collect();
                self.resolve_call(name, arguments, origin)
            }
            TermKind::Group(alternatives) => {
                let resolve = |written| self.resolve_branch(written, scope);
                let branches = alternatives.iter().map(resolve).collect();
                self.group(branches, origin)
            }
            TermKind::Repeat(inner, repetition) => {
                repeated(self.resolve(inner, scope), *repetition, origin)
            }
        }
    }

    fn resolve_name(&mut self, name: &Name, scope: Scope<'_>) -> Term {
        if let Some(argument) = scope.argument(name) {
            return argument.clone();
        }
        let symbol = match self.names.get(&name.text) {
            Some(&Definition::Symbol(symbol)) => symbol,
            // As a call, a template's bare name gets the error that says how many arguments it
            // takes.
            Some(Definition::Template(_)) => {
                return self.resolve_call(name, Vec::new(), name.origin);
            }
            None if BUILT_IN_LISTS.iter().any(|list| list.name == name.text) => {
                return self.resolve_call(name, Vec::new(), name.origin);
            }
            None => {
                self.report_undefined(name);
                // From now on it has a meaning, so it is reported only once.
                let placeholder = self.placeholder(&name.text, name.origin);
                self.names.insert(name.text.clone(), Definition::Symbol(placeholder));
                placeholder
            }
        };
        let mut kind = Kind::Symbol(symbol);
        if let Symbol::Terminal(terminal) = symbol {
            self.check_is_matched(terminal, name);
            if self.model.lexicon.layout.is_some_and(|layout| layout.contains(&terminal)) {
                kind = Kind::Literal(terminal);
            }
        }
        Term::new(kind, &name.text, name.origin, [])
    }

    /// No text matches a name that only a precedence declaration introduces, so no rule can use it.
    fn check_is_matched(&mut self, terminal: TerminalId, name: &Name) {
        let kind = &mut self.model.grammar.terminals[terminal].kind;
        if matches!(kind, TerminalKind::PrecedenceOnly(_)) {
            self.diagnostics.report(name.origin, Fault::NoPattern { name: name.text.clone() });
            *kind = TerminalKind::Placeholder;
            self.model.values.terminal_types[terminal] = Type::Unknown;
        }
    }

    fn group(&self, mut branches: Vec<Branch>, origin: Origin) -> Term {
        // Parentheses around a single term change nothing.
        if let [only] = branches.as_mut_slice()
            && only.terms.len() == 1
            && only.disambiguation == Disambiguation::default()
            && only.variant.is_none()
        {
            let mut term = only.terms.remove(0);
            term.enclosed_marks.splice(..0, std::mem::take(&mut term.marks));
            return term;
        }
        let texts: Vec<_> = branches.iter().map(|branch| self.text_in_group(branch)).collect();
        let text = format!("({})", texts.join(" | "));
        let branches: Rc<[Branch]> = branches.into();
        let children = branches.iter().flat_map(|branch| &branch.terms);
        Term::new(Kind::Group(branches.clone(), None), &text, origin, children)
    }

    /// `branch` with its `%prec` and the like. Terms of one text share their helper rules, so the
    /// text must show all that changes how they parse.
    fn text_in_group(&self, branch: &Branch) -> String {
        let terminals = &self.model.grammar.terminals;
        let mut text = branch.text();
        if let Some(terminal) = branch.disambiguation.precedence {
            text += &format!(" %prec {}", terminals[terminal].name);
        }
        for &terminal in &branch.disambiguation.shifts {
            text += &format!(" %shift {}", terminals[terminal].name);
        }
        for &terminal in &branch.disambiguation.reduces {
            text += &format!(" %reduce {}", terminals[terminal].name);
        }
        if branch.disambiguation.preference != syntax::Preference::default() {
            text += &format!(" {}", branch.disambiguation.preference);
        }
        text
    }

    /// A term that stands for something whose fault has been reported.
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
