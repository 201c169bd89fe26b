//! Rules, their alternatives and their symbols.

use super::action::Scope;
use super::cursor::Cursor;
use super::declaration::count;
use super::{Attribute, Parsed, Reader};
use grammar_core::diagnostic::{Fault, Limit, Origin};
use grammar_core::limits;
use grammar_core::syntax::{Alternative, Atom, Name, Preference, Repetition, Rule, Term, TermKind};
use proc_macro2::Delimiter;

/// Where a symbol stands.
#[derive(Clone, Copy)]
struct Place<'rule> {
    /// The parameters of the enclosing template.
    parameters: &'rule [Name],
    /// How many groups and calls enclose it.
    depth: usize,
}

impl Reader<'_> {
    pub(super) fn rule(
        &mut self,
        cursor: &mut Cursor,
        attributes: Vec<Attribute>,
        is_inline: bool,
    ) -> Parsed<()> {
        let name = self.name(cursor, "a rule or a declaration")?;
        let mut rule =
            Rule { is_inline, attributes: self.keep_attributes(attributes), ..Rule::named(name) };
        let outcome = self.rule_head(cursor, &mut rule);
        rule.is_broken = outcome.is_err();
        let place = Place { parameters: &rule.parameters, depth: 0 };
        while outcome.is_ok() {
            match self.alternative(cursor, place) {
                Ok(alternative) => rule.alternatives.push(alternative),
                Err(_) => {
                    rule.is_broken = true;
                    while !at_alternative_end(cursor) {
                        cursor.advance();
                    }
                }
            }
            if !eat_bar(cursor) {
                break;
            }
        }
        self.grammar.rules.push(rule);
        outcome
    }

    fn rule_head(&mut self, cursor: &mut Cursor, rule: &mut Rule) -> Parsed<()> {
        if let Some(list) = cursor.eat_group(Delimiter::Parenthesis) {
            rule.parameters = self.comma_separated(Cursor::inside(&list), |reader, cursor| {
                reader.name(cursor, "the name of a parameter")
            })?;
        }
        rule.label = self.label(cursor)?;
        if cursor.eat("->") {
            rule.value_type = Some(self.value_type(cursor));
        }
        self.after_type(cursor, rule.value_type.as_ref(), ":", "`:` after the rule's name")
    }

    pub(super) fn comma_separated<T>(
        &mut self,
        mut cursor: Cursor,
        mut element: impl FnMut(&mut Self, &mut Cursor) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut elements = Vec::new();
        while elements.is_empty() || !cursor.is_at_end() {
            elements.push(element(self, &mut cursor)?);
            if !cursor.eat(",") && !cursor.is_at_end() {
                return Err(self.expected(&cursor, "`,` (several symbols go in parentheses)"));
            }
        }
        Ok(elements)
    }

    fn alternative(&mut self, cursor: &mut Cursor, place: Place<'_>) -> Parsed<Alternative> {
        // Attributes stand before the bar or after it.
        let mut attributes = Vec::new();
        if !cursor.at_item_end() {
            attributes = self.attributes(cursor);
        }
        if cursor.at("|") && !attributes.is_empty() {
            cursor.advance();
        }
        let is_quiet = attributes.iter().any(Attribute::allows_warnings);
        let mut alternative = Alternative {
            attributes: self.keep_attributes(attributes),
            origin: self.fragments.origin(cursor.previous_span()),
            ..Alternative::default()
        };
        if cursor.eat_directive("empty") {
            alternative.origin = self.fragments.origin(cursor.previous_span());
        } else {
            while at_term(cursor) {
                alternative.terms.push(self.term(cursor, place)?);
            }
        }
        if let (Some(first), Some(last)) = (alternative.terms.first(), alternative.terms.last()) {
            alternative.origin = first.origin.to(last.origin);
        }
        self.ending(cursor, &mut alternative, place)?;
        if is_quiet {
            self.diagnostics.allow(alternative.origin.to(self.fragments.origin(cursor.span())));
        }
        Ok(alternative)
    }

    /// `%prec` and the like, and an action or a variant.
    fn ending(
        &mut self,
        cursor: &mut Cursor,
        alternative: &mut Alternative,
        place: Place<'_>,
    ) -> Parsed<()> {
        while !at_alternative_end(cursor) {
            let is_open = alternative.action.is_none() && alternative.variant.is_none();
            if alternative.precedence.is_none() && cursor.eat_directive("prec") {
                alternative.precedence = Some(self.atom(cursor, "a token after `%prec`")?);
            } else if cursor.eat_directive("shift") {
                alternative.shifts.extend(self.next_tokens(cursor, "a token after `%shift`")?);
            } else if cursor.eat_directive("reduce") {
                alternative.reduces.extend(self.next_tokens(cursor, "a token after `%reduce`")?);
            } else if matches!(cursor.directive().as_deref(), Some("prefer" | "avoid")) {
                let (preference, origin) = self.preference(cursor)?;
                if alternative.preference.replace((preference, origin)).is_some() {
                    self.fail_at(origin, Fault::Repeated { what: "a preference".to_owned() });
                }
            } else if is_open && cursor.eat("=>") {
                alternative.variant = Some(self.name(cursor, "the name of a variant")?);
            } else if is_open && let Some(body) = cursor.eat_group(Delimiter::Brace) {
                let place = if place.depth > 0 {
                    "cannot stand in a group; move it to an `%inline` rule"
                } else if at_term(cursor) {
                    "ends its alternative; to run code in the middle, give it an empty rule"
                } else {
                    alternative.action = Some(self.action(&body, Scope::Terms(&alternative.terms)));
                    continue;
                };
                return Err(self.fail(body.span(), Fault::Misplaced { what: "an action", place }));
            } else if is_open && alternative.precedence.is_none() {
                return Err(self.expected(cursor, "a symbol, an action, `|` or `;`"));
            } else {
                return Err(self.expected(cursor, "`|` or `;`"));
            }
        }
        Ok(())
    }

    /// The tokens after `%shift` or `%reduce`.
    fn next_tokens(&mut self, cursor: &mut Cursor, what: &'static str) -> Parsed<Vec<Atom>> {
        let mut tokens = vec![self.atom(cursor, what)?];
        while at_term(cursor) {
            tokens.push(self.atom(cursor, "a token")?);
        }
        Ok(tokens)
    }

    /// `%prefer [N]` or `%avoid [N]`.
    fn preference(&mut self, cursor: &mut Cursor) -> Parsed<(Preference, Origin)> {
        let start = self.fragments.origin(cursor.span());
        let is_avoided = cursor.directive().is_some_and(|word| word == "avoid");
        cursor.skip(2);
        let written = cursor.literal().as_ref().and_then(count);
        if written.is_some() {
            cursor.advance();
        }
        let origin = start.to(self.fragments.origin(cursor.previous_span()));
        let amount = written.unwrap_or(1);
        if amount > limits::LARGEST_PREFERENCE {
            return Err(self.fail_at(origin, Fault::PastLimit(Limit::Preference)));
        }
        Ok((Preference(if is_avoided { -(amount as i32) } else { amount as i32 }), origin))
    }

    fn term(&mut self, cursor: &mut Cursor, place: Place<'_>) -> Parsed<Term> {
        let marks = self.marks(cursor)?;
        if !marks.is_empty() && !at_term(cursor) {
            return Err(self.expected(cursor, "the symbol that the mark is about"));
        }
        Ok(Term { marks, ..self.unmarked_term(cursor, place)? })
    }

    fn unmarked_term(&mut self, cursor: &mut Cursor, place: Place<'_>) -> Parsed<Term> {
        let start = self.fragments.origin(cursor.span());
        let mut inner = Place { depth: place.depth + 1, ..place };
        if inner.depth > limits::TERM_NESTING {
            return Err(self.fail_at(start, Fault::PastLimit(Limit::TermNesting)));
        }
        let kind = self.primary(cursor, inner)?;
        let mut term = Term::plain(kind, start);
        loop {
            if !matches!(term.kind, TermKind::Atom(_)) {
                term.origin = start.to(self.fragments.origin(cursor.previous_span()));
            }
            let repetition = if cursor.eat("?") {
                Repetition::Optional
            } else if cursor.eat("*") {
                Repetition::ZeroOrMore
            } else if cursor.eat("+") {
                Repetition::OneOrMore
            } else if term.name.is_none()
                && let Some(brackets) = cursor.eat_group(Delimiter::Bracket)
            {
                let mut inside = Cursor::inside(&brackets);
                term.name = Some(self.name(&mut inside, "a name for the symbol")?);
                if !inside.is_at_end() {
                    return Err(self.expected(&inside, "`]`"));
                }
                continue;
            } else {
                return Ok(term);
            };
            inner.depth += 1;
            if inner.depth > limits::TERM_NESTING {
                return Err(self.fail_at(start, Fault::PastLimit(Limit::TermNesting)));
            }
            // `x[name]*` means `x*[name]`.
            let name = term.name.take();
            term =
                Term { name, ..Term::plain(TermKind::Repeat(Box::new(term), repetition), start) };
        }
    }

    fn primary(&mut self, cursor: &mut Cursor, place: Place<'_>) -> Parsed<TermKind> {
        if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
            let mut inner = Cursor::inside(&group);
            let mut alternatives = vec![self.alternative(&mut inner, place)?];
            while eat_bar(&mut inner) {
                alternatives.push(self.alternative(&mut inner, place)?);
            }
            if !inner.is_at_end() {
                return Err(self.expected(&inner, "`|` or `)`"));
            }
            return Ok(TermKind::Group(alternatives));
        }
        let atom = self.atom(cursor, "a symbol")?;
        if let Atom::Name(name) = &atom
            && !place.parameters.iter().any(|parameter| parameter.text == name.text)
            && (self.templates.contains(&name.text) || at_arguments(cursor))
            && let Some(list) = cursor.eat_group(Delimiter::Parenthesis)
        {
            let argument = |reader: &mut Self, cursor: &mut Cursor| reader.term(cursor, place);
            let arguments = self.comma_separated(Cursor::inside(&list), argument)?;
            return Ok(TermKind::Call(name.clone(), arguments));
        }
        Ok(TermKind::Atom(atom))
    }
}

/// Whether parentheses with a comma come next. They are no group, so a template was meant.
fn at_arguments(cursor: &Cursor) -> bool {
    let list = cursor.clone().eat_group(Delimiter::Parenthesis);
    list.is_some_and(|list| {
        list.stream().into_iter().any(|token| super::cursor::is_punct(&token, ','))
    })
}

fn at_term(cursor: &Cursor) -> bool {
    let is_word = || cursor.word().is_some() && !cursor.at_rule();
    cursor.at_parentheses() || cursor.at("@") || is_word() || cursor.literal().is_some()
}

fn at_alternative_end(cursor: &Cursor) -> bool {
    cursor.at("|") || cursor.at("#") || cursor.at_item_end()
}

/// Whether another alternative follows. Attributes before its bar are left for it to read.
fn eat_bar(cursor: &mut Cursor) -> bool {
    let mut ahead = cursor.clone();
    while ahead.eat("#") && ahead.eat_group(Delimiter::Bracket).is_some() {}
    cursor.eat("|") || (ahead.at("|") && cursor.rest().get(1).is_some_and(is_brackets))
}

fn is_brackets(token: &proc_macro2::TokenTree) -> bool {
    super::cursor::group(token, Delimiter::Bracket).is_some()
}
