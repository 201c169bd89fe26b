//! What can be settled only once all of a Bison file is read.

use super::Reader;
use super::scanner::Kind;
use grammar_core::collections::Set;
use grammar_core::syntax::{Atom, Definition, Name, Number, Rule, TermKind};

impl Reader<'_> {
    pub(super) fn finish(&mut self) {
        self.resolve_symbols();
        self.add_rules_without_alternatives();
        self.remove_default_precedence();
        self.expect_what_rules_expect();
    }

    /// Replaces each alias by its token. To Bison `"+"` and `'+'` differ, so where a file has both
    /// the string becomes a named token.
    fn resolve_symbols(&mut self) {
        let mut rules = std::mem::take(&mut self.grammar.rules);
        let mut levels = std::mem::take(&mut self.grammar.precedence);
        let characters = self.tokens.iter().filter_map(|token| match &token.kind {
            Kind::Character(text) => Some(text.clone()),
            _ => None,
        });
        let characters: Set<_> = characters.collect();
        let alternatives = rules.iter_mut().flat_map(|rule| &mut rule.alternatives);
        let in_rules = alternatives.flat_map(|alternative| {
            let terms = alternative.terms.iter_mut().filter_map(|term| match &mut term.kind {
                TermKind::Atom(atom) => Some(atom),
                _ => None,
            });
            terms.chain(&mut alternative.precedence)
        });
        // All names for the end of the input are one token, which has the first that is used.
        let mut end: Option<String> = None;
        for atom in in_rules.chain(levels.iter_mut().flat_map(|level| &mut level.tokens)) {
            self.resolve_string(atom, &characters);
            let Atom::Name(name) = atom else { continue };
            if self.end_names.contains(&name.text) {
                name.text = end.get_or_insert_with(|| name.text.clone()).clone();
                if let Some(token) = self.declare(name) {
                    token.definition = Some(Definition::End);
                }
            } else if name.text == "YYUNDEF" && !self.declared.contains_key(&name.text) {
                self.declare(name);
                self.not_honoured(name.origin, "YYUNDEF", "it counts as an ordinary token");
            }
        }
        self.grammar.rules = rules;
        self.grammar.precedence = levels;
    }

    fn resolve_string(&mut self, atom: &mut Atom, characters: &Set<String>) {
        let Atom::Literal(literal, origin) = atom else { return };
        if literal.spelling.starts_with('\'') {
            return;
        }
        let text = match self.aliases.get(&literal.text) {
            Some(Atom::Literal(character, _)) => return literal.clone_from(character),
            Some(Atom::Name(token)) => token.text.clone(),
            None if characters.contains(&literal.text) => literal.spelling.clone(),
            None => return,
        };
        let name = Name { text, origin: *origin };
        self.declare(&name);
        *atom = Atom::Name(name);
    }

    /// A name after `%nterm` is a rule even if it gets no alternative. It then matches nothing.
    fn add_rules_without_alternatives(&mut self) {
        let mut defined: Set<_> =
            self.grammar.rules.iter().map(|it| it.name.text.clone()).collect();
        let has_rules = !self.grammar.rules.is_empty();
        let missing =
            self.nonterminals.drain(..).filter(|it| has_rules && defined.insert(it.text.clone()));
        self.grammar.rules.extend(missing.map(Rule::named));
    }

    /// Under `%no-default-prec`, an alternative without `%prec` takes that of a token that has none.
    fn remove_default_precedence(&mut self) {
        let Some(origin) = self.no_default_precedence else { return };
        let mut ranked = self.grammar.precedence.iter().flat_map(|level| &level.tokens);
        let is_error_ranked = ranked.any(|token| token.spelling() == "error");
        let text = if is_error_ranked { "NO_PRECEDENCE" } else { "error" }.to_owned();
        let name = Name { text, origin };
        self.declare(&name);
        self.diagnostics.allow(origin);
        for alternative in self.grammar.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
            alternative.precedence.get_or_insert_with(|| Atom::Name(name.clone()));
        }
    }

    /// Where the grammar does not say how many conflicts it expects, it expects those of its rules.
    fn expect_what_rules_expect(&mut self) {
        let [shift_reduce, reduce_reduce] = &self.expected_in_rules;
        let total = |numbers: &[Number], rules_per_conflict: usize| {
            let sum = numbers.iter().fold(0_usize, |sum, number| sum.saturating_add(number.value));
            Some(Number {
                value: sum.div_ceil(rules_per_conflict),
                origin: numbers.first()?.origin,
            })
        };
        let settings = &mut self.grammar.settings;
        settings.expect = settings.expect.or(total(shift_reduce, 1));
        // Both rules of a reduce/reduce conflict name it.
        settings.expect_rr =
            settings.expect_rr.or(total(reduce_reduce, reduce_reduce.len().clamp(1, 2)));
    }
}
