//! Which lines are the title, which are declarations, and which belong to each rule.

use super::guess::{Guesses, Question};
use super::head::{self, ArrowKind, Heads};
use super::token::{Gap, Kind, Token};
use super::{Read, declaration, refuse, title};
use grammar_core::diagnostic::{Fault, Limit, Origin};
use grammar_core::limits;

const A_RULE: &str = "a rule such as `S → a S b | ε`, with one name before its arrow";
const A_RULE_OR_MORE: &str =
    "a rule with one name before its arrow, or `|` to go on with the last, or `#` before a comment";

/// A file, sorted into its parts.
pub(super) struct Page<'a> {
    /// There is at least one.
    pub(super) rules: Vec<Written>,
    pub(super) declarations: Vec<&'a [Token]>,
    /// The lines above the first rule.
    pub(super) title: Vec<&'a [Token]>,
    /// That of the first rule.
    pub(super) arrow: &'static str,
    /// The first token of the first rule's line.
    pub(super) opening: Origin,
}

/// A rule whose body is still a list of tokens.
pub(super) struct Written {
    pub(super) name: Token,
    pub(super) arrow: Token,
    pub(super) body: Vec<Token>,
    /// That of the line which has its name.
    indent: usize,
    is_numbered: bool,
}

/// The tokens of each line. A name that stands alone is one line with the arrow below it.
pub(super) fn lines(tokens: &[Token]) -> Vec<&[Token]> {
    let mut lines = Vec::new();
    let mut start = 0;
    for (index, token) in tokens.iter().enumerate().skip(1).filter(|(_, it)| it.starts_line()) {
        let line = &tokens[start..index];
        if head::arrow(token).is_none() || head::name_length(line, true) < line.len() {
            lines.push(line);
            start = index;
        }
    }
    lines.extend(Some(&tokens[start..]).filter(|line| !line.is_empty()));
    lines
}

pub(super) fn page<'a>(tokens: &'a [Token], guesses: &mut Guesses) -> Read<Page<'a>> {
    let (declarations, lines): (Vec<_>, Vec<_>) =
        lines(tokens).into_iter().partition(|line| declaration::starts(&line[0]));
    let heads = Heads::new(ArrowKind::of(&lines).unwrap_or(ArrowKind::Arrow), &lines);
    let Some(first) = title::length(&lines, heads) else {
        let likeliest = lines.iter().find(|line| title::has_rule_signs(line)).or(lines.first());
        return expected(A_RULE, likeliest.copied().unwrap_or_default());
    };
    for line in &lines[..first] {
        // A mistyped first rule must not pass for a title.
        if title::has_rule_signs(line) {
            return expected(A_RULE, line);
        }
        guesses.add(Question::Title, line[0].origin, &excerpt(line));
    }

    let opening = lines[first][0].origin;
    let is_closed = lines[lines.len() - 1].last().is_some_and(|last| last.is("; ."));
    let mut reader = Reader { heads, is_closed, rules: Vec::new() };
    lines[first..].iter().try_for_each(|line| reader.line(line))?;
    let mut rules = reader.rules;
    let name = heads.find(lines[first]).unwrap_or_default();
    let before = lines[..first].iter().copied().flatten().chain(&lines[first][..name.start]);
    if before.rev().find(|it| it.is("{ }")).is_some_and(|it| it.is("{")) {
        // The rules are written as a set, `P = { … }`.
        rules.last_mut().and_then(|last| last.body.pop_if(|it| it.is("}")));
    }
    for rule in &mut rules {
        rule.explain_line_breaks(guesses);
        rule.check_length()?;
    }
    let arrow = head::arrow(&rules[0].arrow).map_or("→", |(arrow, _)| arrow);
    Ok(Page { rules, declarations, title: lines[..first].to_vec(), arrow, opening })
}

fn expected<T>(what: &'static str, line: &[Token]) -> Read<T> {
    let (origin, found) = match line {
        [] => (Origin::default(), "the end of the file".to_owned()),
        _ => (Token::joined(line).origin, format!("`{}`", excerpt(line))),
    };
    refuse(origin, Fault::Expected { what, found })
}

fn excerpt(line: &[Token]) -> String {
    const MOST_TOKENS: usize = 12;
    let ellipsis = if line.len() > MOST_TOKENS { " …" } else { "" };
    Token::joined(&line[..line.len().min(MOST_TOKENS)]).text + ellipsis
}

fn indent(token: &Token) -> usize {
    if let Gap::Line { indent } = token.gap { indent } else { 0 }
}

struct Reader {
    heads: Heads,
    /// Whether the file ends with `;` or `.`, so that a rule may go on until it meets one.
    is_closed: bool,
    rules: Vec<Written>,
}

impl Reader {
    fn line(&mut self, line: &[Token]) -> Read<()> {
        let mut rest = self.start_rule(line).map_or_else(|| self.go_on(line), Ok)?;
        while let [token, after @ ..] = rest {
            let next_rule = if self.is_next_rule(rest) { self.start_rule(rest) } else { None };
            if next_rule.is_none() {
                self.rules.last_mut().into_iter().for_each(|rule| rule.body.push(token.clone()));
            }
            rest = next_rule.unwrap_or(after);
        }
        Ok(())
    }

    /// Starts a rule, if `tokens` do, and returns what follows its arrow.
    fn start_rule<'a>(&mut self, tokens: &'a [Token]) -> Option<&'a [Token]> {
        let name = self.heads.find(tokens)?;
        // The mark between two rules of one line belongs to neither.
        if let Some(last) = self.rules.last_mut().filter(|_| !tokens[0].starts_line()) {
            last.body.last_mut().filter(|it| it.is("; , .")).into_iter().for_each(|mark| {
                mark.kind = Kind::Operator;
            });
        }
        self.rules.push(Written {
            name: Token::joined(&tokens[name.clone()]),
            arrow: tokens[name.end].clone(),
            body: Vec::new(),
            indent: indent(&tokens[0]),
            is_numbered: name.start > 0,
        });
        Some(&tokens[name.end + 1..])
    }

    /// Whether a further rule starts at `tokens`, in the middle of a line. In `T -> T -> T` none does.
    fn is_next_rule(&self, tokens: &[Token]) -> bool {
        let Some((rule, before)) = self.rules.last().and_then(|it| Some((it, it.body.last()?)))
        else {
            return false;
        };
        let has_true_arrows = self.heads.kind == ArrowKind::Arrow;
        let is_column = tokens[0].gap == Gap::Wide && !before.is("|");
        let is_apart = before.is("; .") || (has_true_arrows && (before.is(",") || is_column));
        is_apart
            && self.heads.find(tokens).is_some_and(|name| tokens[name.end].is(&rule.arrow.text))
    }

    /// The part of `line` that goes on with the last rule.
    fn go_on<'a>(&mut self, line: &'a [Token]) -> Read<&'a [Token]> {
        let Some(rule) = self.rules.last_mut() else { return expected(A_RULE, line) };
        let number = if rule.is_numbered { head::number_length(line) } else { 0 };
        // Some books leave out a name that is the same as above, and repeat the arrow.
        if let [bar, rest @ ..] = &line[number..]
            && (bar.is("|") || self.heads.is_arrow(bar))
        {
            let gap = Gap::Line { indent: 0 };
            rule.body.push(Token { text: "|".to_owned(), gap, ..bar.clone() });
            return Ok(rest);
        }
        let last = rule.body.last();
        let is_open = last.is_some_and(|it| it.is("|") || (self.is_closed && !it.is("; .")));
        let is_closer = line.iter().all(|it| it.is("; . }"));
        let has_arrow = line.iter().any(|it| it.is("→ -> --> ::=") && it.is(&rule.arrow.text));
        if !has_arrow && (is_open || is_closer || indent(&line[0]) > rule.indent) {
            Ok(line)
        } else {
            expected(A_RULE_OR_MORE, line)
        }
    }
}

impl Written {
    /// Spares the later passes an alternative that is far beyond the limit.
    fn check_length(&self) -> Read<()> {
        let bytes = |run: &[Token]| run.iter().map(|token| token.text.len()).sum::<usize>();
        if self.body.split(|token| token.is("|")).any(|run| bytes(run) > limits::TERM_TEXT) {
            return refuse(self.name.origin, Fault::PastLimit(Limit::AlternativeSymbols));
        }
        Ok(())
    }

    /// A line break without a bar joins symbols. But the standards of C and Java have nothing after
    /// the arrow, and then one alternative on each line.
    fn explain_line_breaks(&mut self, guesses: &mut Guesses) {
        let is_unexplained = |pair: &&[Token]| {
            pair[1].starts_line() && !pair[0].is("| ,") && !pair[1].is("| , ; . ) ] }")
        };
        let Some(pair) = self.body.windows(2).find(is_unexplained) else { return };
        let is_closed = self.body.last().is_some_and(|it| it.is("; ."));
        let is_list = self.body[0].starts_line() && !self.body.iter().any(|it| it.is("|"));
        if is_closed && !(is_list && self.body.iter().filter(|it| it.is(";")).count() > 1) {
            return;
        }
        let question = if is_list { Question::LineIsAlternative } else { Question::LineGoesOn };
        guesses.add(question, pair[1].origin, &self.name.text);
        if is_list {
            for token in std::mem::take(&mut self.body) {
                if token.starts_line() && !self.body.is_empty() {
                    self.body.push(Token { kind: Kind::Mark, text: "|".into(), ..token.clone() });
                }
                self.body.push(token);
            }
        }
    }
}
