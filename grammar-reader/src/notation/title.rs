//! The lines above the first rule. Where rules have `=` or `:`, a title can look like one of them.

use super::head::{self, Heads};
use super::token::Token;
use grammar_core::collections::Set;

/// How many of `lines` are the title, if some rule follows.
pub(super) fn length(lines: &[&[Token]], heads: Heads) -> Option<usize> {
    let mut rules = (0..lines.len()).filter(|&at| heads.find(lines[at]).is_some());
    let first = rules.clone().next()?;
    let is_title = |at| is_tuple(lines[at]) || (at == first && is_heading(&lines[at..], heads));
    Some(rules.find(|&at| !is_title(at)).unwrap_or(first))
}

/// `G = (V, T, P, S)` or `V = {S, A}`.
fn is_tuple(line: &[Token]) -> bool {
    let [name, sign, open, members @ .., close] = line else { return false };
    let is_list = members.iter().skip(1).step_by(2).all(|it| it.is(",")) && members.len() > 1;
    name.text.chars().count() <= 2 && sign.is("=") && open.is("( {") && is_list && close.is(") }")
}

/// Whether the first of `lines` is like `Sums:` or `Exercise: nested lists`. As a rule it would
/// have nothing to do with the others.
fn is_heading(lines: &[&[Token]], heads: Heads) -> bool {
    /// A shorter word may be several symbols.
    const SHORTEST_WORD: usize = 4;
    let [[name, colon, words @ ..], below @ ..] = lines else { return false };
    let is_word =
        |it: &Token| it.text.chars().filter(|it| it.is_lowercase()).count() >= SHORTEST_WORD;
    let is_prose = words.is_empty() || words.iter().any(is_word) || head::is_label(name);
    let own: Set<_> = words.iter().map(|word| word.text.as_str()).collect();
    let is_mentioned = |line: &&[Token]| {
        let defined = heads.find(line).map(|range| Token::joined(&line[range]).text);
        defined.is_some_and(|it| own.contains(it.as_str()))
            || line.iter().any(|it| it.text == name.text)
    };
    (colon.is(":") && colon.is_glued() && is_prose && !has_rule_signs(words))
        && below.first().is_some_and(|next| heads.find(next).is_some())
        && !below.iter().any(is_mentioned)
}

/// Whether `line` is more likely a faulty rule than prose, such as `The language (a|b)*`.
pub(super) fn has_rule_signs(line: &[Token]) -> bool {
    let has_bar = line.iter().take_while(|it| !it.is("( {")).any(|it| it.is("|"));
    let has_sign = has_bar || line.iter().any(|it| it.is("→ -> --> ::="));
    has_sign && !line.last().is_some_and(|last| last.is(":"))
}
