//! The one place where a syntax error is worked out: what was expected, and what may lie behind it.

mod brackets;
mod history;
mod misspelling;

pub(crate) use history::LOOK_BACK;
pub(crate) use misspelling::is_slip;

use crate::error::ParseError;
use crate::language::Vocabulary;
use crate::lexer::{InvalidText, Lexed, Lexeme, Problem};
use crate::recogniser::{ParserTable, Recogniser};
use crate::span::{Position, Span};
use alloc::format;
use alloc::vec::Vec;
use brackets::Openers;
use grammar_tables::{Entry, Production, Terminal};
use history::History;

/// A recogniser that remembers enough to explain a syntax error.
#[derive(Clone)]
pub(crate) struct Diagnoser<'a> {
    pub(crate) vocabulary: &'a Vocabulary,
    pub(crate) input: &'a str,
    /// Whoever changes its stack other than by a token calls [`Self::forget_from`].
    pub(crate) recogniser: Recogniser<'a>,
    history: History,
    openers: Openers,
}

/// All that is known about a syntax error.
pub(crate) struct Diagnosis<'a> {
    vocabulary: &'a Vocabulary,
    input: &'a str,
    pub(crate) found: Lexed,
    pub(crate) expected: Vec<Terminal>,
    pub(crate) suspect: Option<Suspect>,
}

/// The likely cause of a syntax error.
#[derive(Clone, Copy)]
pub(crate) enum Suspect {
    /// This token is really the start of a comment that the input ends in.
    UnclosedComment(Lexed),
    /// The word here is a slip for the keyword.
    Misspelling { word: Span, keyword: &'static str },
    /// This opener lacks its closer.
    UnclosedBracket(Lexeme),
}

impl<'a> Diagnoser<'a> {
    pub(crate) fn new(
        vocabulary: &'a Vocabulary,
        table: &'a dyn ParserTable,
        entry: Entry,
        input: &'a str,
    ) -> Self {
        let recogniser = Recogniser::new(table, entry);
        Self {
            vocabulary,
            input,
            recogniser,
            history: History::default(),
            openers: Openers::default(),
        }
    }

    /// Like [`Recogniser::feed`], for `token` in one of its readings.
    pub(crate) fn feed(
        &mut self,
        token: Lexed,
        reading: Terminal,
        reduced: &mut dyn FnMut(Production),
    ) -> bool {
        let is_allowed = self.recogniser.try_out(reading, reduced);
        if is_allowed {
            self.commit(token, reading);
        }
        is_allowed
    }

    /// Like [`Recogniser::commit`], where the trial has consumed `token` in this `reading`.
    #[inline]
    pub(crate) fn commit(&mut self, token: Lexed, reading: Terminal) {
        self.history.record(token, reading, &self.recogniser);
        self.recogniser.commit();
        self.openers.see(self.vocabulary, Lexeme { terminal: reading, span: token.span });
    }

    /// Takes note that the stack was changed by hand, and has lost the tokens from `offset` on.
    pub(crate) fn forget_from(&mut self, offset: usize) {
        self.history = History::default();
        self.openers.forget_from(offset);
    }

    /// What is wrong with finding `token` now.
    pub(crate) fn diagnose(&mut self, token: Lexed) -> Diagnosis<'a> {
        let expected = self.vocabulary.expected(&mut self.recogniser);
        self.diagnose_expecting(token, expected)
    }

    /// The same, where other parses of the input add to what is `expected`.
    pub(crate) fn diagnose_expecting(
        &self,
        token: Lexed,
        expected: Vec<Terminal>,
    ) -> Diagnosis<'a> {
        let Self { vocabulary, input, .. } = *self;
        let found = Lexed { terminal: vocabulary.lexer.readings().last(token.terminal), ..token };
        let suspect = self
            .unclosed_comment(token)
            .or_else(|| {
                misspelling::find(vocabulary, input, &self.recogniser, &self.history, token)
            })
            .or_else(|| {
                let opener = self.openers.to_blame(vocabulary, found.terminal, &expected)?;
                Some(Suspect::UnclosedBracket(opener))
            });
        Diagnosis { vocabulary, input, found, expected, suspect }
    }

    /// The opener that `terminal` would close, as a suspect.
    pub(crate) fn closed_by(&self, terminal: Terminal) -> Option<Suspect> {
        self.openers.closed_by(self.vocabulary, terminal).map(Suspect::UnclosedBracket)
    }

    /// An unclosed `/*` is read as `/` and `*` where those are tokens, so the error shows at one of
    /// the two.
    fn unclosed_comment(&self, found: Lexed) -> Option<Suspect> {
        let dfa = &self.vocabulary.lexer.table;
        let opens_comment = |token: &Lexed| {
            // The message for an invalid token finds this out by itself.
            let is_real = token.terminal != Terminal::INVALID && !token.span.is_empty();
            let Some(mode) = token.mode.filter(|_| is_real) else { return false };
            let text = InvalidText::at(dfa, self.input, token.span.start, mode);
            let runs_to_end = text.obstacle.is_none() && text.prefix.end > token.span.end;
            runs_to_end && text.continuations(dfa).may_be_skipped
        };
        let previous = self.history.recent().last().map(|taken| taken.token);
        previous.into_iter().chain([found]).find(opens_comment).map(Suspect::UnclosedComment)
    }
}

impl Diagnosis<'_> {
    /// The error that `parse` ends with.
    pub(crate) fn error(&self) -> ParseError {
        self.blame(self.plain_error(), self.suspect)
    }

    /// What was expected and what was found, and no more.
    pub(crate) fn plain_error(&self) -> ParseError {
        ParseError::unexpected(self.vocabulary, self.input, self.found, Some(&self.expected))
    }

    /// `error`, pointing at `suspect`.
    pub(crate) fn blame(&self, error: ParseError, suspect: Option<Suspect>) -> ParseError {
        let Self { vocabulary, input, .. } = *self;
        match suspect {
            None => error,
            Some(Suspect::UnclosedComment(opener)) => {
                let text =
                    Lexed { terminal: Terminal::INVALID, problem: Problem::NoToken, ..opener };
                ParseError::unexpected(vocabulary, input, text, Some(&self.expected))
            }
            Some(Suspect::Misspelling { word, keyword }) if word == error.span() => {
                error.amended(&format!("; did you mean `{keyword}`?"))
            }
            Some(Suspect::Misspelling { word, keyword }) => error
                .amended(&format!("; did you mean `{keyword}` instead of `{}`?", &input[word]))
                .noting(word, format!("did you mean `{keyword}`?")),
            Some(Suspect::UnclosedBracket(opener)) => {
                let name = vocabulary.name(opener.terminal).label();
                let Position { line, column } = Position::of(input, opener.span.start);
                error
                    .amended(&format!("; the {name} at {line}:{column} is not closed"))
                    .noting(opener.span, format!("this {name} is not closed"))
            }
        }
    }
}
