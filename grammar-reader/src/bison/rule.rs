//! Bison's rules.

use super::scanner::{Kind, Token};
use super::{Parsed, Reader};
use grammar_core::diagnostic::Origin;
use grammar_core::syntax::{Alternative, Atom, Name, Rule, Term, TermKind};

/// What an alternative says to a GLR parser.
#[derive(Default)]
struct GlrMarks {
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
        let mut marks = GlrMarks::default();
        loop {
            let token = self.peek().clone();
            let atom = self.atom()?;
            if let Some(earlier) = action.take_if(|_| atom.is_some() || token.kind == Kind::Code) {
                alternative.terms.push(term(self.mid_rule_action(&earlier, opener)));
            }
            match (atom, &token.kind) {
                (Some(atom), _) => alternative.terms.push(term(atom)),
                (None, Kind::Code) => action = Some(self.advance()),
                // Old yacc wrote `= { … }`.
                (None, Kind::Tag | Kind::Reference | Kind::Equals) => _ = self.advance(),
                (None, Kind::Directive) if self.annotation(&mut alternative, &mut marks)? => {}
                (None, _) => break,
            }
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

    /// Reads a directive, if it is one that belongs in an alternative.
    fn annotation(&mut self, alternative: &mut Alternative, marks: &mut GlrMarks) -> Parsed<bool> {
        let Token { text, origin, .. } = *self.peek();
        let consequence = match text {
            "%empty" | "%prec" => None,
            "%dprec" => Some("it needs a GLR parser, and is ignored"),
            "%merge" => Some(
                "no values are merged. Under `glr`, `parse` refuses a tie and `readings` gives \
                 each value",
            ),
            "%?" => Some("the test is left out"),
            "%expect" | "%expect-rr" => Some("only the whole grammar can expect conflicts"),
            _ => return Ok(false),
        };
        self.advance();
        if let Some(consequence) = consequence {
            self.not_honoured(origin, text, consequence);
            let argument = self.advance().text;
            match text {
                "%dprec" => marks.dynamic_precedence = argument.parse().ok(),
                "%merge" => marks.merge = Some(argument.to_owned()),
                _ => {}
            }
        } else if text == "%prec" {
            let token = self.atom()?.ok_or_else(|| self.expected("a token after `%prec`"))?;
            if let Atom::Name(name) = &token {
                self.declare(name);
            }
            alternative.precedence = Some(token);
        } else if alternative.terms.is_empty() {
            alternative.origin = origin;
        }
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

fn term(atom: Atom) -> Term {
    Term { origin: atom.origin(), kind: TermKind::Atom(atom), name: None }
}
