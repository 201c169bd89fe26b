//! Rules that no entry rule leads to, and tokens that no rule mentions. This goes by names, so it
//! covers templates and inline rules, which leave no trace in the model.

use crate::collections::{Map, Set};
use crate::diagnostic::{Diagnostics, Warning};
use crate::syntax::{self, Alternative, Atom, Term, TermKind};

pub(crate) fn report_unused(source: &syntax::Grammar, diagnostics: &mut Diagnostics) {
    let mut mentions = Map::<&str, Vec<&str>>::default();
    for rule in &source.rules {
        let mut names = Vec::new();
        in_alternatives(&rule.alternatives, &mut names);
        names.retain(|&name| rule.parameters.iter().all(|parameter| parameter.text != name));
        mentions.entry(&rule.name.text).or_default().append(&mut names);
    }
    let first = source
        .rules
        .iter()
        .find(|rule| rule.parameters.is_empty())
        .filter(|_| source.starts.is_empty());
    let mut pending: Vec<_> = source
        .starts
        .iter()
        .chain(first.map(|rule| &rule.name))
        .map(|it| it.text.as_str())
        .collect();
    let mut settled = Set::default();
    while let Some(name) = pending.pop() {
        if settled.insert(name) {
            pending.extend(mentions.get(name).into_iter().flatten());
        }
    }
    for name in source.rules.iter().map(|rule| &rule.name).filter(|name| settled.insert(&name.text))
    {
        diagnostics.warn(name.origin, Warning::UnusedRule { name: name.text.clone() });
    }
    // In a Bison file, a precedence line declares tokens too.
    let ranked = source.precedence.iter().flat_map(|level| &level.tokens).map(Atom::spelling);
    settled.extend(ranked.filter(|_| source.dialect == syntax::Dialect::Bison));
    settled.extend(source.tokens.iter().filter_map(|token| match &token.definition {
        Some(syntax::Definition::Refinement(base, _)) => Some(base.text.as_str()),
        _ => None,
    }));
    settled.extend(mentions.iter().flat_map(|(_, names)| names).copied());
    for name in source
        .tokens
        .iter()
        .filter_map(|token| token.name.as_ref())
        .filter(|name| !settled.contains(&*name.text))
    {
        diagnostics.warn(name.origin, Warning::UnusedToken { name: name.text.clone() });
    }
}

fn in_alternatives<'a>(alternatives: &'a [Alternative], names: &mut Vec<&'a str>) {
    for alternative in alternatives {
        names.extend(alternative.precedence.as_ref().map(Atom::spelling));
        alternative.terms.iter().for_each(|term| in_term(term, names));
    }
}

fn in_term<'a>(term: &'a Term, names: &mut Vec<&'a str>) {
    match &term.kind {
        TermKind::Atom(atom) => names.push(atom.spelling()),
        TermKind::Call(name, arguments) => {
            names.push(&name.text);
            arguments.iter().for_each(|argument| in_term(argument, names));
        }
        TermKind::Group(alternatives) => in_alternatives(alternatives, names),
        TermKind::Repeat(inner, _) => in_term(inner, names),
    }
}
