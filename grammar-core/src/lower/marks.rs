//! Marks that cannot mean what they seem to.

use super::Lowering;
use crate::collections::Set;
use crate::diagnostic::{Fault, Origin, closest};
use crate::syntax::{self, Alternative, BUILT_IN_LISTS, PlacedMark, TermKind};
use grammar_tables::marks::{Mark, Visibility};

impl Lowering<'_> {
    pub(super) fn check_marks(&mut self, rules: &[syntax::Rule]) {
        let mut all = Vec::new();
        for alternative in rules.iter().flat_map(|rule| &rule.alternatives) {
            let first = all.len();
            self.gather_marks(alternative, &mut all);
            self.check_inner_definitions(&all[first..]);
            self.check_last_symbol(alternative);
        }
        self.check_namespaces(&all);
        for (token, kind) in &self.source.lexical.highlights {
            if let Some(terminal) = self.terminal_of(token) {
                self.model.lexicon.highlights.push((terminal, *kind));
            }
        }
    }

    /// Adds the marks of `alternative` to `found`, in the order in which they are written.
    fn gather_marks<'s>(&mut self, alternative: &'s Alternative, found: &mut Vec<&'s PlacedMark>) {
        alternative.terms.iter().for_each(|term| self.gather_marks_of(term, found));
    }

    fn gather_marks_of<'s>(&mut self, term: &'s syntax::Term, found: &mut Vec<&'s PlacedMark>) {
        found.extend(&term.marks);
        let outside = found.len();
        match &term.kind {
            TermKind::Atom(_) => {}
            TermKind::Repeat(inner, _) => self.gather_marks_of(inner, found),
            TermKind::Group(branches) => {
                branches.iter().for_each(|it| self.gather_marks(it, found))
            }
            TermKind::Call(name, arguments) => {
                arguments.iter().for_each(|argument| self.gather_marks_of(argument, found));
                // All calls with the same arguments share one instance, whatever their marks.
                let is_built_in = !self.names.contains_key(&name.text)
                    && BUILT_IN_LISTS.iter().any(|list| list.name == name.text);
                if let Some(inner) = found.get(outside).filter(|_| !is_built_in) {
                    let place = "cannot stand on a template's argument; put it before the call, or \
                                 into the template";
                    self.misplaced(inner.origin, "a mark", place);
                }
            }
        }
    }

    fn check_inner_definitions(&mut self, marks: &[&PlacedMark]) {
        let after_last_scope =
            marks.iter().rev().take_while(|it| !matches!(it.mark, Mark::Scope { .. }));
        for placed in after_last_scope {
            if let Mark::Define { visibility: Visibility::NextScope, .. } = placed.mark {
                self.misplaced(
                    placed.origin,
                    "`inner`",
                    "needs a `@scope` later in its alternative",
                );
            }
        }
    }

    /// `later` in `pattern : NAME` waits for the end of the pattern, and not of the statement.
    fn check_last_symbol(&mut self, alternative: &Alternative) {
        for placed in alternative.terms.last().into_iter().flat_map(|last| &last.marks) {
            if let Mark::Define { visibility: Visibility::AfterAlternative, .. } = placed.mark {
                let place = "has no effect on the last symbol of an alternative; put the mark on \
                             this rule's use in the statement";
                self.misplaced(placed.origin, "`later`", place);
            }
        }
    }

    /// A reference to a namespace in which nothing is defined has probably misspelt it.
    fn check_namespaces(&mut self, marks: &[&PlacedMark]) {
        let defined = marks.iter().filter_map(|placed| match &placed.mark {
            Mark::Define { names, .. } => Some(&*names.namespace),
            _ => None,
        });
        let defined: Set<_> = defined.collect();
        for placed in marks {
            if let Mark::Reference(names) = &placed.mark
                && !names.namespace.is_empty()
                && !defined.contains(&&*names.namespace)
            {
                let name = names.namespace.to_string();
                let suggestion = closest(&name, defined.iter().copied());
                self.diagnostics
                    .report(placed.origin, Fault::UndefinedNamespace { name, suggestion });
            }
        }
    }

    fn misplaced(&mut self, origin: Origin, what: &'static str, place: &'static str) {
        self.diagnostics.report(origin, Fault::Misplaced { what, place });
    }
}
