//! From the tokens of a body, each of which is a symbol or an operator by now, to its alternatives.

use super::class::{self, Members};
use super::guess::{Guesses, Question};
use super::layout::Page;
use super::symbols::{Symbols, is_letter};
use super::token::{Kind, Token, is_among};
use super::{Read, declaration, head, refuse};
use grammar_core::collections::{Map, Set};
use grammar_core::diagnostic::{Fault, Limit, Origin, closest};
use grammar_core::limits;
use grammar_core::syntax::{
    Alternative, Atom, Grammar, Literal, Name, Repetition, Rule, Term, TermKind,
};

/// The empty string, where it is a whole alternative. In `λ x . E` it is a terminal.
const EMPTY: &str = "ε λ Λ ∈ ∊ Є є epsilon eps lambda empty <empty> <epsilon> <eps> <lambda>";
/// Terminals that some courses write for the empty string.
const NEARLY_EMPTY: &str = "e # ^ @ $ & ~ € ∅ Ø nil null none";
const ELLIPSES: &str = ".. ... …";
/// Beyond this many rules or terminals, looking for a misspelled name would take too long.
const MOST_COMPARED: usize = 300;

pub(super) fn is_empty_word(word: &str) -> bool {
    is_among(word, EMPTY) || is_among(&word.to_ascii_lowercase(), EMPTY)
}

pub(super) fn read(
    page: &Page<'_>,
    symbols: &mut Symbols,
    grammar: &mut Grammar,
    guesses: &mut Guesses,
) -> Read<()> {
    let mut reader = Reader {
        rest: &[],
        depth: 0,
        are_letters: symbols.are_letters(),
        is_iso: page.arrow == "=",
        classes: Map::default(),
        explained: Set::default(),
        symbols,
        guesses,
    };
    for written in &page.rules {
        reader.rest = &written.body;
        let text = reader.symbols.rule(&written.name.text).unwrap_or(&written.name.text).to_owned();
        let rule = Rule::named(Name { text, origin: written.name.origin });
        let alternatives = reader.alternatives(written.arrow.origin)?;
        if let Some(bar) = odd_glued_bar(&written.body) {
            reader.guesses.add(Question::GluedBar, bar.origin, &bar.text);
        }
        grammar.rules.push(Rule { alternatives, ..rule });
    }
    grammar.rules.extend(reader.classes.into_iter().map(|(_, rule)| rule));
    grammar.tokens = symbols.declarations();
    Ok(())
}

struct Reader<'a> {
    rest: &'a [Token],
    depth: usize,
    are_letters: bool,
    is_iso: bool,
    /// A rule for each class of characters, by its text.
    classes: Map<String, Rule>,
    /// The terminals that have been looked at for a guess.
    explained: Set<String>,
    symbols: &'a mut Symbols,
    guesses: &'a mut Guesses,
}

impl<'a> Reader<'a> {
    fn take(&mut self, is_wanted: impl Fn(&Token) -> bool) -> Option<&'a Token> {
        let (first, rest) = self.rest.split_first().filter(|(first, _)| is_wanted(first))?;
        self.rest = rest;
        Some(first)
    }

    fn alternatives(&mut self, opener: Origin) -> Read<Vec<Alternative>> {
        let mut alternatives = vec![self.alternative(opener)?];
        while let Some(bar) = self.take(|it| it.is("|")) {
            // `0 | 1 | … | 9`. The last is then read as any other alternative.
            if let [dots, next_bar, last, ..] = self.rest
                && dots.is(ELLIPSES)
                && next_bar.is("|")
                && let Some([Term { kind: TermKind::Atom(first), .. }]) =
                    alternatives.last().map(|it| it.terms.as_slice())
                && let are_rules = matches!(first, Atom::Name(_))
                && let Some((first, last)) = run(first.spelling(), &last.text)
            {
                let origin = dots.origin;
                for letter in (first..last).skip(1) {
                    let mut between = character(letter, origin);
                    if are_rules && let Some(rule) = self.symbols.rule(&letter.to_string()) {
                        between.terms =
                            vec![Term::from(Atom::Name(Name { text: rule.into(), origin }))];
                    }
                    alternatives.push(between);
                }
                self.rest = &self.rest[1..];
            } else {
                alternatives.push(self.alternative(bar.origin)?);
            }
        }
        Ok(alternatives)
    }

    fn alternative(&mut self, opener: Origin) -> Read<Alternative> {
        let ends = |it: &Token| it.is("|") || it.is_operator(") ] }");
        let is_annotation = |it: &Token| matches!(it.kind, Kind::Keyword(_));
        let is_alone = self.rest.get(1).is_none_or(|next| ends(next) || is_annotation(next));
        let mut alternative = Alternative::default();
        let mut origin: Option<Origin> = None;
        while let Some(token) = self.take(|it| !ends(it)) {
            if let Kind::Keyword(arguments) = &token.kind {
                declaration::annotate(&mut alternative, token, arguments, self.symbols)?;
                continue;
            }
            if !self.is_empty(token, is_alone) {
                alternative.terms.extend(self.terms(token)?);
            }
            let last = alternative.terms.last().map_or(token.origin, |term| term.origin);
            origin = Some(origin.unwrap_or(token.origin).to(last.max(token.origin)));
        }
        alternative.origin = origin.unwrap_or(opener);
        Ok(alternative)
    }

    fn is_empty(&mut self, token: &Token, is_alone: bool) -> bool {
        let Token { kind, text, origin, .. } = token;
        if let Kind::Quoted(value) = kind {
            return value.is_empty();
        }
        if self.symbols.rule_of(token).is_some() || self.symbols.is_confirmed(text) {
            return false;
        }
        let is_empty = text == "ε" || (is_alone && is_empty_word(text));
        if is_empty && is_among(text, "empty lambda") {
            self.guesses.add(Question::Empty, *origin, text);
        }
        // An `e` that has stood among other symbols is a letter like them.
        let may_be_meant =
            is_alone && is_among(text, NEARLY_EMPTY) && !self.explained.contains(text);
        if !is_empty && (may_be_meant || is_empty_word(text)) {
            self.guesses.add(Question::NotEmpty, *origin, text);
            self.explained.insert(text.clone());
        }
        is_empty
    }

    /// The term that starts with `first`. For ISO's `3 * x` it is there several times.
    fn terms(&mut self, first: &Token) -> Read<Vec<Term>> {
        if let [star, operand, rest @ ..] = self.rest
            && (self.is_iso && first.is_number() && star.is_operator("*"))
            && (operand.is_symbol() || operand.is_operator("( [ {"))
        {
            self.rest = rest;
            let term = self.repeated(operand)?;
            let count = first.text.parse().unwrap_or(usize::MAX);
            if count.saturating_mul(size(&term)) > limits::ALTERNATIVE_SYMBOLS {
                return refuse(first.origin, Fault::PastLimit(Limit::AlternativeSymbols));
            }
            return Ok(vec![term; count]);
        }
        Ok(vec![self.repeated(first)?])
    }

    fn repeated(&mut self, first: &Token) -> Read<Term> {
        let mut term = self.primary(first)?;
        let mut repetition = match first.text.as_str() {
            "[" if first.is_operator("[") => Some(Repetition::Optional),
            "{" if first.is_operator("{") => Some(Repetition::ZeroOrMore),
            _ => None,
        };
        // ISO writes `{ x }-` for one or more, and some books `{ x }+`.
        let has_no_exception =
            self.rest.get(1).is_none_or(|next| !matches!(next.kind, Kind::Quoted(_)));
        let is_minus = |it: &Token| it.is_operator("-") && first.is_operator("{") && it.is_glued();
        let mut own = repetition.take_if(|_| first.is("{"));
        while let Some(sign) =
            self.take(|it| it.is_operator("* + ?") || (is_minus(it) && has_no_exception))
        {
            let next = match sign.text.as_str() {
                "*" => Repetition::ZeroOrMore,
                "?" => Repetition::Optional,
                _ => Repetition::OneOrMore,
            };
            // Of two different repetitions in a row, such as `x+?`, the result is always `x*`.
            let differs = repetition.is_some_and(|earlier| earlier != next);
            repetition = Some(if differs { Repetition::ZeroOrMore } else { next });
            own = own.filter(|_| next == Repetition::Optional);
            term.origin = term.origin.to(sign.origin);
        }
        let origin = term.origin;
        Ok(match own.or(repetition) {
            Some(it) => Term::plain(TermKind::Repeat(Box::new(term), it), origin),
            None => term,
        })
    }

    fn primary(&mut self, first: &Token) -> Read<Term> {
        let misplaced = |what, place| refuse(first.origin, Fault::Misplaced { what, place });
        if first.is_operator("( [ {") {
            return self.group(first);
        }
        if let [dots, last, rest @ ..] = self.rest
            && dots.is(ELLIPSES)
            && let Some((from, to)) = run(&first.text, &last.text)
        {
            self.rest = rest;
            return Ok(self.class(&format!("[{from}-{to}]"), first.origin.to(last.origin)));
        }
        match first.kind {
            Kind::Class => Ok(self.class(&first.text, first.origin)),
            Kind::Operator if first.is("-") => misplaced(
                "an exception, `a - b`,",
                "is not context-free. Write out what is left, or put a terminal `-` in quotes",
            ),
            Kind::Operator => misplaced("this sign", "has nothing before it to repeat"),
            _ if first.is("... …") => misplaced(
                "an ellipsis",
                "can stand only between two digits or letters; for a terminal, put it in quotes",
            ),
            _ if first.is("' \" “ ”") && self.rest.first().is_some_and(Token::is_glued) => {
                refuse(first.origin, Fault::Unclosed { what: "quote" })
            }
            _ => {
                self.explain(first);
                Ok(Term::from(self.symbols.terminal_or_rule(first)))
            }
        }
    }

    fn group(&mut self, opener: &Token) -> Read<Term> {
        if self.depth == limits::TERM_NESTING {
            return refuse(opener.origin, Fault::PastLimit(Limit::TermNesting));
        }
        self.depth += 1;
        let alternatives = self.alternatives(opener.origin)?;
        self.depth -= 1;
        let Some(closer) = self.take(|it| it.is_operator(") ] }")) else {
            return refuse(opener.origin, Fault::Unclosed { what: "bracket" });
        };
        let origin = opener.origin.to(closer.origin);
        Ok(Term::plain(TermKind::Group(alternatives), origin))
    }

    /// A use of the rule for the class that is written `text`.
    fn class(&mut self, text: &str, origin: Origin) -> Term {
        let name = Name { text: text.to_owned(), origin };
        let (question, members) = match class::members(text) {
            Members::All(members) => (Question::Class, members),
            Members::Visible(members) => (Question::LargeClass, members),
        };
        self.guesses.add(question, origin, text);
        self.classes.entry(text.to_owned()).or_insert_with(|| Rule {
            alternatives: members.into_iter().map(|it| character(it, origin)).collect(),
            ..Rule::named(name.clone())
        });
        Term::from(Atom::Name(name))
    }

    /// Tells of a bare terminal that could be something else.
    fn explain(&mut self, token: &Token) {
        let Token { kind, text, origin, .. } = token;
        let is_settled = self.symbols.rule_of(token).is_some() || self.symbols.is_confirmed(text);
        if is_settled || !self.explained.insert(text.clone()) {
            return;
        }
        let is_long = text.chars().count() > 1;
        let is_capital = text.starts_with(char::is_uppercase);
        let question = match kind {
            Kind::Quoted(_) => return,
            Kind::Mark if token.is("→ -> --> ::=") && head::arrow(token).is_some() => {
                Question::ArrowIsTerminal
            }
            Kind::Mark if is_long || token.is("' \"") => Question::Whole,
            Kind::Mark => return,
            _ if is_letter(text) && is_capital => Question::NoRule,
            _ if !is_long || token.is_number() && !self.are_letters => return,
            Kind::Word if self.are_letters => Question::Whole,
            _ => self.near_rule(text).map_or(Question::NoRule, Question::NearRule),
        };
        self.guesses.add(question, *origin, text);
    }

    fn near_rule(&self, text: &str) -> Option<String> {
        let is_small = self.explained.iter().len().max(self.symbols.rules().len()) <= MOST_COMPARED;
        (is_small && text.len() > 3).then(|| closest(text, self.symbols.rules()))?
    }
}

/// A bar with no space around it, in a body whose other bars have some. In `R → R|R | RR` it is
/// probably meant as a terminal.
fn odd_glued_bar(body: &[Token]) -> Option<&Token> {
    let mut depth = 0_usize;
    let mut glued = None;
    let mut has_spaced = false;
    for (token, next) in body.iter().zip(body.iter().skip(1)) {
        if token.is_operator("( [ {") {
            depth += 1;
        } else if token.is_operator(") ] }") {
            depth = depth.saturating_sub(1);
        } else if token.is("|") && depth == 0 {
            match (token.is_glued(), next.is_glued()) {
                (true, true) => glued = glued.or(Some(token)),
                (false, false) => has_spaced = true,
                _ => {}
            }
        }
    }
    glued.filter(|_| has_spaced)
}

/// The ends of a run such as `a … z`, each of which may be in quotes.
fn run(first: &str, last: &str) -> Option<(char, char)> {
    let only = |text: &str| text.trim_matches(|it: char| !it.is_alphanumeric()).parse().ok();
    Some((only(first)?, only(last)?)).filter(|&(first, last)| class::is_run(first, last))
}

fn character(character: char, origin: Origin) -> Alternative {
    // A bare capital could be taken for a rule.
    let is_plain = character.is_ascii_digit() || character.is_ascii_lowercase();
    let spelling = if is_plain { character.to_string() } else { format!("{character:?}") };
    let literal = Literal { text: character.into(), in_any_case: None, spelling };
    Alternative {
        terms: vec![Term::from(Atom::Literal(literal, origin))],
        origin,
        ..Default::default()
    }
}

/// The number of terms in `term`, with itself.
fn size(term: &Term) -> usize {
    1 + match &term.kind {
        TermKind::Group(branches) => branches.iter().flat_map(|it| &it.terms).map(size).sum(),
        TermKind::Repeat(inner, _) => size(inner),
        TermKind::Atom(_) | TermKind::Call(..) => 0,
    }
}

/// Whether a terminal that is this one sign would, without quotes, be read as the end of a rule, as
/// ISO's comma or as the empty string.
pub fn needs_quotes(sign: &str) -> bool {
    let is_empty = sign.chars().count() == 1 && EMPTY.split(' ').any(|it| it == sign);
    is_empty || matches!(sign, "." | ";" | ",")
}
