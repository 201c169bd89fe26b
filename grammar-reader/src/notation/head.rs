//! How a rule starts: perhaps a number, then a name and an arrow.

use super::token::{Kind, Token, is_among};
use std::ops::Range;

/// What can stand between a rule's name and its body.
pub(super) const ARROWS: [(&str, ArrowKind); 12] = [
    ("→", ArrowKind::Arrow),
    ("->", ArrowKind::Arrow),
    ("-->", ArrowKind::Arrow),
    ("--->", ArrowKind::Arrow),
    ("::=", ArrowKind::Arrow),
    ("⩴", ArrowKind::Arrow),
    ("=>", ArrowKind::Double),
    ("==>", ArrowKind::Double),
    ("⇒", ArrowKind::Double),
    (":=", ArrowKind::Assignment),
    ("=", ArrowKind::Equals),
    (":", ArrowKind::Colon),
];

/// Words that introduce a grammar, as in `Productions: S → a`.
const LABELS: &str = "grammar productions rules exercise example question problem title";
/// The most tokens of a name or of a number.
const LONGEST_NAME: usize = 16;

/// The rules of one file have one kind of arrow. The other kinds are terminals or parts of a title.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ArrowKind {
    Arrow,
    Double,
    Assignment,
    Equals,
    Colon,
}

impl ArrowKind {
    /// A true arrow if any line has one, and else the kind that most lines have.
    pub(super) fn of(lines: &[&[Token]]) -> Option<Self> {
        let heads = |kind| {
            let finder = Heads::new(kind, lines);
            lines.iter().enumerate().filter(move |(_, line)| finder.find(line).is_some())
        };
        if heads(Self::Arrow).next().is_some() {
            return Some(Self::Arrow);
        }
        // In a tie the later line wins, since a title comes first.
        let score = |kind| Some((heads(kind).count(), heads(kind).next_back()?.0));
        let others = [Self::Double, Self::Assignment, Self::Equals, Self::Colon].into_iter();
        others.filter(|&kind| score(kind).is_some()).max_by_key(|&kind| score(kind))
    }
}

/// The entry of [`ARROWS`] that `token` is.
pub(super) fn arrow(token: &Token) -> Option<(&'static str, ArrowKind)> {
    ARROWS.into_iter().find(|(arrow, _)| token.is(arrow))
}

/// Finds where the rules of one file start.
#[derive(Clone, Copy)]
pub(super) struct Heads {
    pub(super) kind: ArrowKind,
    /// As in ISO's `natural number = … ;`.
    names_have_spaces: bool,
}

impl Heads {
    pub(super) fn new(kind: ArrowKind, lines: &[&[Token]]) -> Self {
        let is_closed = lines.last().and_then(|line| line.last()).is_some_and(|it| it.is("; ."));
        Self { kind, names_have_spaces: kind == ArrowKind::Equals && is_closed }
    }

    pub(super) fn is_arrow(self, token: &Token) -> bool {
        arrow(token).is_some_and(|(_, kind)| kind == self.kind)
    }

    /// Where the name is, if `tokens` start with a rule. The arrow comes right after it.
    pub(super) fn find(self, tokens: &[Token]) -> Option<Range<usize>> {
        let label = if self.kind == ArrowKind::Arrow { label_length(tokens) } else { 0 };
        let starts = [label + number_length(&tokens[label..]), label, 0];
        starts.into_iter().find_map(|start| {
            let end = start + name_length(&tokens[start..], self.names_have_spaces);
            (end > start && self.is_arrow(tokens.get(end)?)).then_some(start..end)
        })
    }
}

/// How many of `tokens` make a name, such as `if-stmt`.
pub(super) fn name_length(tokens: &[Token], has_spaces: bool) -> usize {
    match tokens.first() {
        Some(first) if matches!(first.kind, Kind::Bracketed) => return 1,
        Some(first) if first.is_word() && !first.text.starts_with(char::is_numeric) => {}
        _ => return 0,
    }
    let mut length = 1;
    while length < LONGEST_NAME {
        length += match &tokens[length..] {
            [dash, word, ..] if dash.is("-") && dash.is_glued() && word.is_glued() => {
                if word.is_word() { 2 } else { break }
            }
            [word, ..] if has_spaces && word.is_word() => 1,
            _ => break,
        };
    }
    length
}

/// How many of `tokens` number a rule: `1`, `1.`, `(1)`, `[4a]`, `2.1`, `b)`, or a bullet.
pub(super) fn number_length(tokens: &[Token]) -> usize {
    let is_counter = |token: &Token| {
        let is_short = token.text.len() == 1 || token.text.chars().all(|it| "ivx".contains(it));
        token.is_word() && (is_short || token.text.contains(|it: char| it.is_ascii_digit()))
    };
    match tokens {
        [open, counter, close, ..] if open.is("( [") && is_counter(counter) && close.is(") ]") => 3,
        [first, ..] if first.is_number() => {
            let is_part = |it: &&Token| it.is_glued() && (it.is_number() || it.is(". ) :"));
            1 + tokens[1..].iter().take(LONGEST_NAME).take_while(is_part).count()
        }
        [counter, close, ..] if is_counter(counter) && close.is(". )") && close.is_glued() => 2,
        [bullet, ..] if bullet.is("• - * ◦ ▪ ● {") => 1,
        _ => 0,
    }
}

/// Whether `name` is one that a grammar or its list of rules is given, or a rule's number: `G`, `P`
/// or `r1`.
pub(super) fn is_label(name: &Token) -> bool {
    let stem = name.text.trim_end_matches(|it: char| it.is_numeric() || it == '\'');
    let is_numbered = stem != name.text && is_among(stem, "r p");
    is_numbered || is_among(stem, "G P R") || is_among(&stem.to_lowercase(), LABELS)
}

/// How many of `tokens` introduce the rules on their own line: `G:`, `G[S]:` or `P = {`.
fn label_length(tokens: &[Token]) -> usize {
    if !tokens.first().is_some_and(is_label) {
        return 0;
    }
    let length = match &tokens[1..] {
        [open, _, close, ..] if open.is("( [") && close.is(") ]") => 4,
        [name, ..] if name.is_word() => 2,
        _ => 1,
    };
    if tokens.get(length).is_some_and(|it| it.is(": =")) { length + 1 } else { 0 }
}
