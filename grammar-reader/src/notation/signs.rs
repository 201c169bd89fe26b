//! What the place of a sign, and the space around it, tell of its meaning.

use super::layout::Written;
use super::token::{Kind, Token};

const OPENERS: &str = "( [ {";
pub(super) const CLOSERS: &str = ") ] }";
pub(super) const POSTFIX: &str = "* + ?";

pub(super) fn ends_operand(token: &Token) -> bool {
    token.is_symbol() || token.is(CLOSERS) || token.is(POSTFIX)
}

pub(super) fn starts_operand(token: &Token) -> bool {
    token.is_symbol() || token.is(OPENERS)
}

/// Whether the sign at `at` has space on both sides or on neither, between two operands.
pub(super) fn is_infix(body: &[Token], at: usize) -> bool {
    let (Some(before), Some(after)) = (body[..at].last(), body.get(at + 1)) else { return false };
    let is_name = |it: &Token| matches!(it.kind, Kind::Word | Kind::Bracketed);
    // ISO's `3 * "a"` is a repetition.
    let is_count = before.is_number() && body[at].is("*") && !after.is_number();
    body[at].is("* +")
        && is_name(before)
        && !is_count
        && (is_name(after) || (starts_operand(after) && !after.is_glued()))
        && body[at].is_glued() == after.is_glued()
}

/// Whether the token at `at` is punctuation that cannot be EBNF.
pub(super) fn is_bare_sign(body: &[Token], at: usize, is_standard: bool) -> bool {
    let token = &body[at];
    let has_operand = body[..at].last().is_some_and(ends_operand);
    match token.kind {
        Kind::Mark if token.is(POSTFIX) => !has_operand || is_infix(body, at),
        Kind::Mark if token.is("-") => !(has_operand && is_standard),
        Kind::Mark => !token.is("( ) [ ] { } | .. ... … $ $$ # ⊣ ' \""),
        _ => false,
    }
}

/// The places of the brackets that match, inner ones first; and of the first that has no match.
pub(super) fn pairs(body: &[Token]) -> (Vec<(usize, usize)>, Option<usize>) {
    let mut open: Vec<usize> = Vec::new();
    let mut pairs = Vec::new();
    let mut stray = None;
    for (at, token) in body.iter().enumerate() {
        if token.is(OPENERS) {
            open.push(at);
        } else if let Some(kind) = CLOSERS.find(&token.text).filter(|_| token.is(CLOSERS)) {
            match open.pop_if(|opener| OPENERS[kind..].starts_with(&body[*opener].text)) {
                Some(opener) => pairs.push((opener, at)),
                None => stray = stray.or(Some(at)),
            }
        }
    }
    (pairs, stray.or(open.first().copied()))
}

/// Whether `inner` has a bar of its own, with something on both sides.
pub(super) fn is_choice(inner: &[Token]) -> bool {
    /// Looking no further keeps deep nesting from taking quadratic time.
    const MOST_TOKENS: usize = 256;
    let [first, middle @ .., last] = inner else { return false };
    let mut depth = usize::from(first.is(OPENERS));
    let is_own_bar = |token: &Token| {
        depth = (depth + usize::from(token.is(OPENERS))).saturating_sub(token.is(CLOSERS).into());
        depth == 0 && token.is("|")
    };
    !first.is("|") && !last.is("|") && middle.iter().take(MOST_TOKENS).any(is_own_bar)
}

/// Whether the token at `at` is like the star of `x* y`.
pub(super) fn is_postfix(body: &[Token], at: usize) -> bool {
    let is_apart = body.get(at + 1).is_none_or(|next| !next.is_glued() || !starts_operand(next));
    is_apart && body.get(at).is_some_and(|it| it.is(POSTFIX) && it.is_glued())
}

/// Whether `rule` has the like of `term { + term }`, `{ a | b }`, `[ else S ]` or `[ - ]`.
pub(super) fn shows_brackets(rule: &Written) -> bool {
    let body = &rule.body;
    pairs(body).0.into_iter().filter(|&(open, _)| !body[open].is("(")).any(|(open, close)| {
        let inner = &body[open + 1..close];
        let (Some(first), Some(last)) = (inner.first(), inner.last()) else { return false };
        let repeats = |before: &Token| before.text == last.text && before.text != rule.name.text;
        is_choice(inner)
            || first.is("+ - , ;")
            || first.text == "else"
            || (body[open].is("{") && body[..open].last().is_some_and(repeats))
            || (body[open].is("{") && is_postfix(body, close + 1))
    })
}
