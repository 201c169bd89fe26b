//! Bison's rules.

use super::scanner::{Kind, Token};
use super::{Parsed, Reader};
use grammar_core::diagnostic::{Fault, Origin};
use grammar_core::syntax::{Alternative, Atom, Name, Rule};

const IN_ALTERNATIVES: [&str; 6] = ["%empty", "%prec", "%dprec", "%merge", "%expect", "%expect-rr"];

/// What an alternative has beside its symbols.
#[derive(Default)]
struct Marks {
    /// The directives so far, and their places.
    seen: Vec<(String, Origin)>,
    dynamic_precedence: Option<usize>,
    merge: Option<String>,
}

impl Reader<'_> {
    pub(super) fn rule(&mut self) -> Parsed<()> {
        if !self.at_rule() {
            let what = if self.eat(&Kind::Name).is_some() {
                "`:` after the rule's name"
            } else {
                "a rule"
            };
            return Err(self.expected(what));
        }
        let Token { text, origin, .. } = self.advance();
        self.eat(&Kind::Reference);
        let mut rule = Rule::named(Name { text: text.to_owned(), origin });
        let index = self.grammar.rules.len();
        // Bison allows `;` even before a bar.
        while matches!(self.peek().kind, Kind::Bar) || rule.alternatives.is_empty() {
            let opener = self.advance().origin;
            rule.alternatives.push(self.alternative(opener)?);
            while self.eat(&Kind::Semicolon).is_some() {}
        }
        self.grammar.rules.insert(index, rule);
        Ok(())
    }

    fn alternative(&mut self, opener: Origin) -> Parsed<Alternative> {
        let mut alternative = Alternative { origin: opener, ..Alternative::default() };
        let mut action: Option<Token<'_>> = None;
        // The `=` before that action.
        let mut equals = None;
        let mut marks = Marks::default();
        loop {
            let opening = self.peek().clone();
            self.skip_opening_of_action()?;
            let token = self.peek().clone();
            let atom = self.atom()?;
            if let Some(earlier) = action.take_if(|_| atom.is_some() || token.kind == Kind::Code) {
                alternative.terms.push(self.mid_rule_action(&earlier, opener).into());
                // In the middle of `ID = { x } ID`, the sign was more likely meant as a token.
                if let Some(origin) = equals.take() {
                    let consequence = "it is read as old Yacc's start of an action; for the token \
                                       write `'='`";
                    self.not_honoured(origin, "=", consequence);
                }
            }
            equals = equals.or((opening.kind == Kind::Equals).then_some(opening.origin));
            match (atom, &token.kind) {
                (Some(atom), _) => alternative.terms.push(atom.into()),
                (None, Kind::Code) => action = Some(self.advance()),
                (None, Kind::Directive) if self.annotation(&mut alternative, &mut marks)? => {
                    continue;
                }
                (None, Kind::Reference) => return Err(self.expected("a symbol before its name")),
                (None, _) => break,
            }
            self.eat(&Kind::Reference);
        }
        if let Some(&(_, origin)) = marks.seen.iter().find(|(directive, _)| directive == "%empty")
            && !alternative.terms.is_empty()
        {
            let place = "belongs only in an alternative that has no symbol";
            self.fail(origin, Fault::Misplaced { what: "`%empty`", place });
        }
        if let (Some(first), Some(last)) = (alternative.terms.first(), alternative.terms.last()) {
            alternative.origin = first.origin.to(last.origin);
        }
        self.extras.actions.extend(action.map(|code| (alternative.origin, code.text.to_owned())));
        let origin = alternative.origin;
        self.extras.dynamic_precedences.extend(marks.dynamic_precedence.map(|it| (origin, it)));
        self.extras.merges.extend(marks.merge.map(|it| (origin, it)));
        Ok(alternative)
    }

    /// Passes over what may stand before an action, and nowhere else: its `<type>`, the `=` of old
    /// Yacc, or the `%?` of a predicate.
    fn skip_opening_of_action(&mut self) -> Parsed<()> {
        let Token { kind, text, origin } = self.peek().clone();
        let (what, place) = match kind {
            Kind::Equals => ("`=`", "may only stand before an action; for the token write `'='`"),
            Kind::Tag => ("`<…>`", "may only stand before an action; for the token write `'<'`"),
            Kind::Directive if text == "%?" => ("`%?`", "may only stand before a test in braces"),
            _ => return Ok(()),
        };
        self.advance();
        if self.peek().kind != Kind::Code {
            return Err(self.fail(origin, Fault::Misplaced { what, place }));
        }
        if kind == Kind::Directive {
            self.not_honoured(origin, text, "the test counts as an action, and so always holds");
        }
        Ok(())
    }

    /// Reads a directive, if it is one that belongs in an alternative.
    fn annotation(&mut self, alternative: &mut Alternative, marks: &mut Marks) -> Parsed<bool> {
        let Token { text, origin, .. } = *self.peek();
        let directive = text.replace('_', "-");
        if !IN_ALTERNATIVES.contains(&directive.as_str()) {
            return Ok(false);
        }
        self.advance();
        match directive.as_str() {
            "%prec" => {
                let token = self.atom()?.ok_or_else(|| self.expected("a token after `%prec`"))?;
                if let Atom::Name(name) = &token {
                    self.declare(name);
                }
                alternative.precedence = Some(token);
            }
            "%dprec" => {
                self.not_honoured(origin, text, "it needs a GLR parser, and is ignored");
                marks.dynamic_precedence = Some(self.number()?.value);
            }
            "%merge" => {
                let consequence = "no values are merged. Under `glr`, `parse` refuses a tie and \
                                   `readings` gives each value";
                self.not_honoured(origin, text, consequence);
                let tag = self.eat(&Kind::Tag).ok_or_else(|| self.expected("`<function>`"))?;
                marks.merge = Some(tag.text.to_owned());
            }
            "%expect" | "%expect-rr" => {
                self.not_honoured(origin, text, "it counts for the whole grammar");
                let number = self.number()?;
                self.expected_in_rules[usize::from(directive == "%expect-rr")].push(number);
            }
            _ if alternative.terms.is_empty() => alternative.origin = origin,
            _ => {}
        }
        if marks.seen.iter().any(|(earlier, _)| *earlier == directive) {
            self.fail(origin, Fault::Repeated { what: format!("`{text}`") });
        }
        marks.seen.push((directive, origin));
        Ok(true)
    }

    /// An empty rule for an action in the middle. Its origin puts it just before the alternative
    /// that holds it, which is where Bison numbers it.
    fn mid_rule_action(&mut self, code: &Token<'_>, opener: Origin) -> Atom {
        self.mid_rule_actions += 1;
        let name = Name { text: format!("$@{}", self.mid_rule_actions), origin: code.origin };
        let origin = opener.to(code.origin);
        self.extras.actions.insert(origin, code.text.to_owned());
        let alternatives = vec![Alternative { origin, ..Alternative::default() }];
        self.grammar.rules.push(Rule { alternatives, ..Rule::named(name.clone()) });
        Atom::Name(name)
    }
}
