//! Finding a misspelt keyword at or shortly before an error.
//!
//! Such a word is mostly a valid name, so the parser takes it and stumbles only later.

use super::Suspect;
use super::history::History;
use crate::language::{TerminalName, Vocabulary};
use crate::lexer::Lexed;
use crate::recogniser::Recogniser;
use alloc::vec::Vec;
use grammar_tables::Terminal;

/// The last word up to `found` that is a slip for a keyword, if with that keyword in its place the
/// parser would get past `found`.
pub(super) fn find(
    vocabulary: &Vocabulary,
    input: &str,
    recogniser: &Recogniser<'_>,
    history: &History,
    found: Lexed,
) -> Option<Suspect> {
    let readings = vocabulary.lexer.readings();
    let Recogniser { table, ref stack, .. } = *recogniser;
    let taken = history.recent().iter().map(|taken| (taken.token, taken.reading));
    let tokens: Vec<_> = taken.chain([(found, readings.last(found.terminal))]).collect();

    let parses_with = |index: usize, keyword| {
        let later = &tokens[index + 1..];
        let mut trial = history.undo(stack, later.len());
        table.advance(stack, &mut trial, keyword, &mut |_| {})
            && later.iter().all(|&(token, reading)| {
                // No test is run again, so a token keeps its reading where it can.
                let choice =
                    readings.choose(token.terminal, |it| trial.context(table, stack).allows(it));
                table.advance(stack, &mut trial, choice.preferring(reading), &mut |_| {})
            })
    };
    tokens.iter().enumerate().rev().find_map(|(index, &(word, _))| {
        // The spans of these two depend on how far recovery skips, and are no words.
        if [Terminal::ERROR, Terminal::INVALID].contains(&word.terminal) {
            return None;
        }
        let slips =
            vocabulary.terminals().filter(|&keyword| is_slip(vocabulary, input, word, keyword));
        let keyword = slips.filter(|&keyword| parses_with(index, keyword)).last()?;
        Some(Suspect::Misspelling { word: word.span, keyword: vocabulary.name(keyword).text()? })
    })
}

/// Whether `token` is a word that is one edit from `keyword`, or differs only in case.
pub(crate) fn is_slip(
    vocabulary: &Vocabulary,
    input: &str,
    token: Lexed,
    keyword: Terminal,
) -> bool {
    if matches!(vocabulary.name(token.terminal), TerminalName::Literal(_)) {
        return false;
    }
    let is_word = |text: &&str| text.starts_with(|first: char| first.is_ascii_alphabetic());
    // The user's own lexer may give a span that is not in the text.
    let Some(typed) = input.get(token.span.start..token.span.end).filter(is_word) else {
        return false;
    };
    vocabulary.name(keyword).text().filter(is_word).is_some_and(|meant| is_one_edit(typed, meant))
}

/// Whether two words differ by at most one letter, or by a swap of two neighbours.
fn is_one_edit(typed: &str, meant: &str) -> bool {
    if typed.len().abs_diff(meant.len()) > 1 {
        return false;
    }
    // What is left between their common start and their common end is the difference.
    let same = |(left, right): &(&u8, &u8)| left.eq_ignore_ascii_case(right);
    let start = typed.as_bytes().iter().zip(meant.as_bytes()).take_while(same).count();
    let typed = &typed.as_bytes()[start..];
    let meant = &meant.as_bytes()[start..];
    let end = typed.iter().rev().zip(meant.iter().rev()).take_while(same).count();
    match (&typed[..typed.len() - end], &meant[..meant.len() - end]) {
        ([a, b], [c, d]) => a == d && b == c,
        // With so little in common, any short name would be a slip for some keyword.
        ([] | [_], [] | [_]) => start + end >= 2,
        _ => false,
    }
}
