//! Guesses at what lies behind a syntax error: a misspelt keyword, or an unclosed bracket.

use super::ParseError;
use crate::language::{TerminalName, Vocabulary};
use crate::lexer::Lexeme;
use crate::recogniser::Recogniser;
use crate::span::{Position, Span};
use alloc::format;
use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::features::Bracket;

/// The brackets that are open, each with the number of its pair.
#[derive(Clone, Debug, Default)]
pub(crate) struct Openers(Vec<(Lexeme, usize)>);

fn bracket(vocabulary: &Vocabulary, terminal: Terminal) -> Option<(Bracket, usize)> {
    Bracket::of(vocabulary.name(terminal).text()?)
}

impl Openers {
    pub(crate) fn see(&mut self, vocabulary: &Vocabulary, token: Lexeme) {
        match bracket(vocabulary, token.terminal) {
            Some((Bracket::Open, pair)) => self.0.push((token, pair)),
            // Even one of another pair, as in the interval `[0, 1)`.
            Some((Bracket::Close, _)) => drop(self.0.pop()),
            None => {}
        }
    }

    /// Forgets the brackets from `offset` on.
    pub(crate) fn forget(&mut self, offset: usize) {
        self.0.truncate(self.0.partition_point(|(token, _)| token.span.start < offset));
    }

    /// Points `error` at the innermost opener, if the lack of its closer is a likely cause.
    pub(crate) fn note(
        &self,
        error: ParseError,
        vocabulary: &Vocabulary,
        input: &str,
        found: Terminal,
        wanted: &[Terminal],
    ) -> ParseError {
        let Some(&(opener, pair)) = self.0.last() else { return error };
        let is_wanted = wanted
            .iter()
            .any(|&terminal| bracket(vocabulary, terminal) == Some((Bracket::Close, pair)));
        let is_to_blame = match (bracket(vocabulary, found), vocabulary.name(found)) {
            (Some((Bracket::Close, other)), _) => other != pair,
            (_, TerminalName::Literal(_)) => is_wanted,
            _ => found == Terminal::END,
        };
        if is_to_blame { Self::blame(opener, error, vocabulary, input) } else { error }
    }

    /// The same, for an error whose repair inserts `terminal`.
    pub(crate) fn note_inserted(
        &self,
        error: ParseError,
        vocabulary: &Vocabulary,
        input: &str,
        terminal: Terminal,
    ) -> ParseError {
        match self.0.last() {
            Some(&(opener, pair))
                if bracket(vocabulary, terminal) == Some((Bracket::Close, pair)) =>
            {
                Self::blame(opener, error, vocabulary, input)
            }
            _ => error,
        }
    }

    fn blame(
        opener: Lexeme,
        error: ParseError,
        vocabulary: &Vocabulary,
        input: &str,
    ) -> ParseError {
        let (name, Position { line, column }) =
            (vocabulary.name(opener.terminal).label(), Position::of(input, opener.span.start));
        error
            .amended(&format!("; the {name} at {line}:{column} is not closed"))
            .noting(opener.span, format!("this {name} is not closed"))
    }
}

impl ParseError {
    pub(crate) fn suggesting(self, input: &str, word: Span, keyword: &str) -> Self {
        if word == self.span() {
            return self.amended(&format!("; did you mean `{keyword}`?"));
        }
        let text = input.get(word.start..word.end).unwrap_or_default();
        self.amended(&format!("; did you mean `{keyword}` instead of `{text}`?"))
            .noting(word, format!("did you mean `{keyword}`?"))
    }
}

/// The last of `tokens` that is a slip for a keyword, and that keyword, if with it `recogniser`
/// would take them all.
pub(crate) fn misspelt_keyword(
    vocabulary: &Vocabulary,
    input: &str,
    mut recogniser: Recogniser<'_>,
    tokens: &[Lexeme],
) -> Option<(Span, &'static str)> {
    let mut found = None;
    for (index, token) in tokens.iter().enumerate() {
        for keyword in
            vocabulary.terminals().filter(|&keyword| is_slip(vocabulary, input, *token, keyword))
        {
            let mut trial = recogniser.clone();
            let mut rest =
                [keyword].into_iter().chain(tokens[index + 1..].iter().map(|token| token.terminal));
            if rest.all(|terminal| trial.feed(terminal, &mut |_| {})) {
                found = Some((token.span, vocabulary.name(keyword).text()?));
            }
        }
        recogniser.feed(token.terminal, &mut |_| {});
    }
    found
}

/// Whether `token` is one edit from `keyword`, or differs only in case.
pub(crate) fn is_slip(
    vocabulary: &Vocabulary,
    input: &str,
    token: Lexeme,
    keyword: Terminal,
) -> bool {
    let (Some(typed), Some(meant)) =
        (input.get(token.span.start..token.span.end), vocabulary.name(keyword).text())
    else {
        return false;
    };
    let is_word = |text: &str| text.starts_with(|first: char| first.is_ascii_alphabetic());
    if vocabulary.name(token.terminal).text().is_some()
        || !is_word(typed)
        || !is_word(meant)
        || typed.len().abs_diff(meant.len()) > 1
    {
        return false;
    }
    let same = |(left, right): &(&u8, &u8)| left.eq_ignore_ascii_case(right);
    let start = typed.as_bytes().iter().zip(meant.as_bytes()).take_while(same).count();
    let (typed, meant) = (&typed.as_bytes()[start..], &meant.as_bytes()[start..]);
    let end = typed.iter().rev().zip(meant.iter().rev()).take_while(same).count();
    match (&typed[..typed.len() - end], &meant[..meant.len() - end]) {
        ([a, b], [c, d]) => a == d && b == c,
        // With so little in common, any short name would be a slip for some keyword.
        ([] | [_], [] | [_]) => start + end >= 2,
        _ => false,
    }
}
