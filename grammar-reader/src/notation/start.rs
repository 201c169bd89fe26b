//! The start of a grammar and the end of its input. Some books print the grammar after it has been
//! augmented, as `S' → S` or `S' → S $`. To augment that again would add a state that they lack.

use super::guess::{Guesses, Question};
use super::layout::{Page, Written};
use super::symbols::Symbols;
use super::token::Token;
use grammar_core::collections::{Map, Set};
use grammar_core::syntax::{
    Atom, Definition, Grammar, Name, Pattern, Term, TermKind, TokenDeclaration,
};

const END_MARKERS: &str = "$ $$ # ⊣";

/// Sets the start of `grammar`, and returns the name of the rule that is to augment it.
pub(super) fn settle(
    page: &Page<'_>,
    symbols: &Symbols,
    grammar: &mut Grammar,
    guesses: &mut Guesses,
) -> String {
    let written = &page.rules;
    if let Some(name) = start_in_title(page, symbols).filter(|_| grammar.starts.is_empty()) {
        guesses.add(Question::StartInTitle, name.origin, &name.text);
        grammar.starts.push(name);
    }
    let is_stated = !grammar.starts.is_empty();
    let start = grammar.starts.first().unwrap_or(&grammar.rules[0].name).clone();
    let tokens = || written.iter().flat_map(|rule| &rule.body);
    if !is_stated && reached(written, symbols, &start.text) < symbols.rules().len() {
        guesses.add(Question::Start, start.origin, &start.text);
    }

    let is_on_top = !tokens().any(|token| symbols.rule_of(token) == Some(&start.text));
    let markers: Vec<_> = tokens().filter(|token| token.is(END_MARKERS)).collect();
    if is_on_top && remove_markers(&markers, &start, grammar) {
        guesses.add(Question::EndMarker, markers[0].origin, &markers[0].text);
        // The command lets every input end with `$`, but knows of no other marker.
        if markers[0].text != "$" {
            grammar.tokens.push(closing_skip(markers[0]));
        }
    }

    if let Some(below) = only_rule_below(&start, symbols, grammar)
        && (is_on_top && !is_stated && start.text.contains('\''))
    {
        let production = format!("{} {} {}", start.text, page.arrow, below.text);
        guesses.add(Question::Augmented, start.origin, &production);
        grammar.rules.remove(0);
        grammar.starts = vec![below];
        return start.text;
    }
    let mut root = start.text + "'";
    while symbols.rule(&root).is_some() || tokens().any(|token| token.text == root) {
        root.push('\'');
    }
    root
}

/// The `S` of a line such as `Start symbol: S`.
fn start_in_title(page: &Page<'_>, symbols: &Symbols) -> Option<Name> {
    page.title.iter().find_map(|line| {
        let last = line.iter().rfind(|token| token.is_symbol())?;
        let text = symbols.rule_of(last)?.to_owned();
        line[0].text.eq_ignore_ascii_case("start").then_some(Name { text, origin: last.origin })
    })
}

/// How many rules `start` leads to, with itself.
fn reached(written: &[Written], symbols: &Symbols, start: &str) -> usize {
    let mut uses = Map::<&str, Vec<&str>>::default();
    for rule in written {
        let used = rule.body.iter().filter_map(|token| symbols.rule_of(token));
        uses.entry(symbols.rule_of(&rule.name).unwrap_or_default()).or_default().extend(used);
    }
    let mut reached = Set::default();
    let mut pending = vec![start];
    while let Some(name) = pending.pop() {
        if reached.insert(name) {
            pending.extend(uses.get(name).into_iter().flatten());
        }
    }
    reached.iter().len()
}

/// Removes the `markers` if they are just what each alternative of `start` ends with.
fn remove_markers(markers: &[&Token], start: &Name, grammar: &mut Grammar) -> bool {
    let rules = grammar.rules.iter_mut().filter(|rule| rule.name.text == start.text);
    let mut bodies: Vec<_> =
        rules.flat_map(|it| &mut it.alternatives).map(|it| &mut it.terms).collect();
    let ends_with = |(terms, marker): (&&mut Vec<Term>, &&Token)| {
        matches!(terms.as_slice(), [_, .., last] if last.origin == marker.origin)
            && marker.text == markers[0].text
    };
    let are_ends = !markers.is_empty()
        && bodies.len() == markers.len()
        && bodies.iter().zip(markers).all(ends_with);
    if are_ends {
        bodies.iter_mut().for_each(|terms| _ = terms.pop());
    }
    are_ends
}

/// The rule that is all that `start` derives.
fn only_rule_below(start: &Name, symbols: &Symbols, grammar: &Grammar) -> Option<Name> {
    let own = grammar.rules.iter().filter(|rule| rule.name.text == start.text);
    let alternatives: Vec<_> = own.flat_map(|rule| &rule.alternatives).collect();
    let [only] = alternatives.as_slice() else { return None };
    let [Term { kind: TermKind::Atom(Atom::Name(name)), .. }] = only.terms.as_slice() else {
        return None;
    };
    symbols.rule(&name.text).map(|_| name.clone())
}

/// Skips `marker` where only blank space follows it, so that an input can be `id + id #`.
fn closing_skip(marker: &Token) -> TokenDeclaration {
    let pattern = |regex: &str| Pattern::of(crate::regex::parse(regex, false), marker.origin);
    let closing = pattern(&format!(r"{}\s*", crate::escape(&marker.text)));
    let context = Some((Box::new(pattern("(?s).")), false));
    let definition = Some(Definition::Pattern(Pattern { context, ..closing }));
    TokenDeclaration { definition, ..TokenDeclaration::of(None) }
}
