//! Which punctuation is EBNF, and which is terminals.
//!
//! A grammar that puts its terminals in quotes leaves no doubt. Elsewhere `F → ( E )` and
//! `E → T ( + T )*` can stand side by side, so a sign is EBNF only where its use shows that.

use super::guess::{Guesses, Question};
use super::layout::{Page, Written};
use super::signs::{
    CLOSERS, POSTFIX, ends_operand, is_bare_sign, is_choice, is_infix, is_postfix, pairs,
    shows_brackets, starts_operand,
};
use super::symbols::{Symbols, is_letter};
use super::token::{Kind, Token};
use super::{Read, refuse};
use grammar_core::diagnostic::Fault;

/// A line `%bnf` or `%ebnf`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stated {
    Bnf,
    Ebnf,
}

/// How freely the signs of EBNF are taken as such.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    /// `%ebnf` says so.
    Stated,
    /// The terminals are in quotes, or the rules are laid out as in ISO's EBNF.
    Strict,
    /// The terminals are bare, but some brace or square bracket is plainly EBNF, so all are.
    Brackets,
    Bare,
}

/// Gives each sign of EBNF the kind [`Kind::Operator`].
pub(super) fn mark(
    source: &str,
    page: &mut Page<'_>,
    are_closed: bool,
    stated: Option<Stated>,
    symbols: &Symbols,
    guesses: &mut Guesses,
) -> Read<()> {
    slashes_to_bars(&mut page.rules, symbols, guesses);
    if stated == Some(Stated::Bnf) {
        return Ok(());
    }
    let rules = &mut page.rules;
    let is_quoting = |it: &Token| match &it.kind {
        Kind::Quoted(text) => !matches!(text.as_str(), "|" | ""),
        kind => matches!(kind, Kind::Class),
    };
    let has_quotes = rules.iter().flat_map(|rule| &rule.body).any(is_quoting);
    let is_iso = page.arrow == "=" && are_closed;
    let is_standard = has_quotes && matches!(page.arrow, "=" | "::=");
    if is_iso || (has_quotes && (are_closed || page.arrow == "=")) {
        remove_commas(rules, symbols, has_quotes, guesses);
    }
    let has_braces = rules.iter().flat_map(|rule| &rule.body).any(|it| it.is("{"));
    if has_quotes && page.arrow == "::=" && !has_braces && rules[0].name.is_word() {
        rules.iter_mut().for_each(|rule| find_classes(source, &mut rule.body, symbols));
    }
    let has_bare_sign =
        |rule: &Written| (0..rule.body.len()).any(|at| is_bare_sign(&rule.body, at, is_standard));
    let style = if stated.is_some() {
        Style::Stated
    } else if (has_quotes || is_iso) && !rules.iter().any(has_bare_sign) {
        Style::Strict
    } else if rules.iter().any(shows_brackets) {
        Style::Brackets
    } else {
        Style::Bare
    };
    let marker = Marker { style, has_quotes, are_letters: symbols.are_letters(), symbols };
    for rule in rules {
        let candidates = marker.rule(rule)?;
        for token in candidates.into_iter().map(|at| &rule.body[at]) {
            match token.kind {
                Kind::Operator if style == Style::Stated => {}
                Kind::Operator if style == Style::Strict && is_standard => {}
                Kind::Operator => guesses.add(Question::Operator, token.origin, &token.text),
                _ if style == Style::Stated || symbols.is_confirmed(&token.text) => {}
                _ => guesses.add(Question::NoOperator, token.origin, &token.text),
            }
        }
        if is_standard && matches!(style, Style::Strict | Style::Stated) {
            rule.body.iter_mut().filter(|it| it.is("-")).for_each(|it| it.kind = Kind::Operator);
        }
    }
    Ok(())
}

/// With no bar and one line for each rule, `S → aS / b` can have no other alternatives.
fn slashes_to_bars(rules: &mut [Written], symbols: &Symbols, guesses: &mut Guesses) {
    let has_bars = rules.iter().flat_map(|rule| &rule.body).any(|it| it.is("|"));
    let has_sugar = rules.iter().flat_map(|rule| &rule.body).any(|it| it.is("{"));
    if has_bars || has_sugar || symbols.rules().len() < rules.len() {
        return;
    }
    for slash in rules.iter_mut().flat_map(|rule| &mut rule.body).filter(|it| it.is("/")) {
        guesses.add(Question::SlashIsBar, slash.origin, "/");
        slash.text = "|".to_owned();
    }
}

/// ISO puts a comma between all symbols, so that words side by side are one name.
fn remove_commas(rules: &mut [Written], symbols: &Symbols, is_sure: bool, guesses: &mut Guesses) {
    let commas = || rules.iter().flat_map(|rule| &rule.body).filter(|it| it.is(","));
    let is_between = |it: &&[Token]| {
        (ends_operand(&it[0]) || it[0].is("-")) && it[1].is(",") && starts_operand(&it[2])
    };
    let between = rules.iter().flat_map(|rule| rule.body.windows(3)).filter(is_between).count();
    let Some(first) = commas().next().filter(|_| commas().count() == between) else { return };
    if !is_sure || rules[0].arrow.text != "=" {
        guesses.add(Question::CommaJoins, first.origin, ",");
    }
    let is_free = |it: &Token| it.is_word() && symbols.rule_of(it).is_none();
    for rule in rules {
        let names = rule.body.chunk_by(|left, right| is_free(left) && is_free(right));
        rule.body = names.map(Token::joined).filter(|it| !it.is(",")).collect();
    }
}

/// To the W3C `[+-]` and `[eE]` are classes. With a rule or a quote inside, it is an optional part.
fn find_classes(source: &str, body: &mut Vec<Token>, symbols: &Symbols) {
    let all = std::mem::take(body);
    let mut rest = all.as_slice();
    while let [first, after @ ..] = rest {
        let is_member = |it: &&Token| {
            let is_token_name = it.text.len() > 1 && it.text.chars().all(char::is_uppercase);
            let is_letters = it.is_word() && symbols.rule_of(it).is_none() && !is_token_name;
            it.is_glued() && (is_letters || (matches!(it.kind, Kind::Mark) && !it.is("[ ]")))
        };
        let members = if first.is("[") { after.iter().take_while(is_member).count() } else { 0 };
        // `[-]` is an optional sign, since a class of one would be pointless.
        let is_several = after[..members].iter().flat_map(|it| it.text.chars()).nth(1).is_some();
        match after.get(members).filter(|close| is_several && close.is("]") && close.is_glued()) {
            Some(close) => {
                let origin = first.origin.to(close.origin);
                let text = source[origin.bytes()].to_owned();
                body.push(Token { kind: Kind::Class, text, origin, gap: first.gap });
                rest = &after[members + 1..];
            }
            None => {
                body.push(first.clone());
                rest = after;
            }
        }
    }
}

struct Marker<'a> {
    style: Style,
    has_quotes: bool,
    are_letters: bool,
    symbols: &'a Symbols,
}

impl Marker<'_> {
    /// Marks the operators of `rule`, and returns the places of all that could have been one.
    fn rule(&self, rule: &mut Written) -> Read<Vec<usize>> {
        let (pairs, stray) = pairs(&rule.body);
        let must_match =
            self.style == Style::Stated || self.style == Style::Strict && self.has_quotes;
        if let Some(token) = stray.map(|at| &rule.body[at]).filter(|_| must_match) {
            let place = "has no partner; for a terminal, put it in quotes";
            return refuse(token.origin, Fault::Misplaced { what: "this bracket", place });
        }
        let mut candidates = Vec::new();
        for (open, close) in pairs {
            candidates.extend([open, close]);
            if self.is_group(&rule.body, open, close) {
                rule.body[open].kind = Kind::Operator;
                rule.body[close].kind = Kind::Operator;
            }
        }
        for at in 1..rule.body.len() {
            let before = &rule.body[at - 1];
            let has_operand = before.is_symbol() || before.is_operator(") ] } * + ?");
            if rule.body[at].is(POSTFIX) && (has_operand || before.is(CLOSERS)) {
                if has_operand && self.repeats(rule, at) {
                    rule.body[at].kind = Kind::Operator;
                } else if is_infix(&rule.body, at) {
                    continue;
                }
                candidates.push(at);
            }
        }
        candidates.sort_unstable();
        Ok(candidates)
    }

    fn is_group(&self, body: &[Token], open: usize, close: usize) -> bool {
        let inner = &body[open + 1..close];
        if inner.iter().all(|it| it.is("|")) {
            return false;
        }
        if !body[open].is("(") {
            return self.style != Style::Bare;
        }
        // Parentheses that would change nothing as a group are there to be terminals.
        let is_one_name =
            matches!(inner, [only] if matches!(only.kind, Kind::Word | Kind::Bracketed));
        let is_repeated = is_postfix(body, close + 1);
        match self.style {
            Style::Stated => true,
            Style::Strict if self.has_quotes => {
                !is_one_name || is_repeated || self.symbols.is_quoted("(")
            }
            _ => is_choice(inner) || (is_repeated && !(is_one_name && self.are_letters)),
        }
    }

    /// Whether the sign at `at` repeats what stands before it.
    fn repeats(&self, rule: &Written, at: usize) -> bool {
        let (before, sign) = (&rule.body[at - 1], &rule.body[at]);
        match self.style {
            Style::Stated => !is_infix(&rule.body, at),
            Style::Strict if self.has_quotes => true,
            // `R → R*` would be a cycle, and `S → SS+` is an operator after its operands.
            _ if before.text == rule.name.text => false,
            _ if before.is_word() && self.are_letters && self.style == Style::Bare => {
                let is_followed = rule.body.get(at + 1).is_some_and(Token::is_symbol);
                let follows_another = at > 1 && rule.body[at - 2].is_operator(POSTFIX);
                is_letter(&before.text)
                    && is_postfix(&rule.body, at)
                    && (is_followed || follows_another || sign.is("?"))
            }
            _ => is_postfix(&rule.body, at),
        }
    }
}
