//! The brackets that are open, one of which may be behind an error.

use crate::language::{TerminalName, Vocabulary};
use crate::lexer::Lexeme;
use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::features::{Bracket, Pair};

/// The openers, outermost first.
#[derive(Clone, Default)]
pub(super) struct Openers(Vec<(Lexeme, Pair)>);

#[inline]
fn bracket(vocabulary: &Vocabulary, terminal: Terminal) -> Option<(Bracket, Pair)> {
    match vocabulary.name(terminal) {
        TerminalName::Literal(name) => Bracket::of(name),
        _ => None,
    }
}

impl Openers {
    #[inline]
    pub(super) fn see(&mut self, vocabulary: &Vocabulary, token: Lexeme) {
        match bracket(vocabulary, token.terminal) {
            Some((Bracket::Open, pair)) => self.0.push((token, pair)),
            // Even one of another pair, as in the interval `[0, 1)`.
            Some((Bracket::Close, _)) => drop(self.0.pop()),
            None => {}
        }
    }

    pub(super) fn forget_from(&mut self, offset: usize) {
        self.0.truncate(self.0.partition_point(|(token, _)| token.span.start < offset));
    }

    /// The innermost opener, if `terminal` is its closer.
    pub(super) fn closed_by(&self, vocabulary: &Vocabulary, terminal: Terminal) -> Option<Lexeme> {
        let &(opener, pair) = self.0.last()?;
        (bracket(vocabulary, terminal) == Some((Bracket::Close, pair))).then_some(opener)
    }

    /// The innermost opener, if the lack of its closer is a likely cause of meeting `found`.
    pub(super) fn to_blame(
        &self,
        vocabulary: &Vocabulary,
        found: Terminal,
        expected: &[Terminal],
    ) -> Option<Lexeme> {
        let &(opener, pair) = self.0.last()?;
        let is_to_blame = match (bracket(vocabulary, found), vocabulary.name(found)) {
            (Some((Bracket::Close, other)), _) => other != pair,
            // Punctuation or a keyword, where the closer could have come.
            (_, TerminalName::Literal(_)) => {
                expected.iter().any(|&terminal| self.closed_by(vocabulary, terminal).is_some())
            }
            _ => found == Terminal::END,
        };
        is_to_blame.then_some(opener)
    }
}
