//! The one place where a syntax error is worked out: what was expected, and what may lie behind it.

mod brackets;
mod expectation;
mod history;
mod misspelling;
pub(crate) mod open_token;
mod operators;

pub(crate) use brackets::Openers;
pub(crate) use history::LOOK_BACK;
pub(crate) use misspelling::is_slip;
pub(crate) use operators::Purpose;

use crate::error::{Expected, ParseError};
use crate::language::Vocabulary;
use crate::lexer::{Lexed, Lexeme};
use crate::recogniser::{Context, Frame, ParserTable, Recogniser};
use crate::span::{Position, Span};
use alloc::format;
use alloc::vec::Vec;
use expectation::RulesHere;
use grammar_tables::{Entry, Production, Terminal};
use history::History;
use operators::Operators;

/// How many tokens must follow the `error` token before errors are reported again.
pub(crate) const QUIET_PERIOD: usize = 3;

/// A recogniser that remembers enough to explain a syntax error.
#[derive(Clone)]
pub(crate) struct Diagnoser<'a> {
    pub(crate) vocabulary: &'a Vocabulary,
    pub(crate) input: &'a str,
    /// Whoever changes its stack other than by a token calls [`Self::forget_from`].
    pub(crate) recogniser: Recogniser<'a>,
    /// An LR parser that takes the same tokens, if rules have labels and `recogniser` is LL.
    follower: Option<Recogniser<'a>>,
    entry: Entry,
    history: History,
    pub(crate) openers: Openers,
}

/// All that is known about a syntax error.
pub(crate) struct Diagnosis<'a> {
    vocabulary: &'a Vocabulary,
    input: &'a str,
    pub(crate) found: Lexed,
    pub(crate) expected: Vec<Terminal>,
    /// What the message calls those.
    names: Vec<&'static str>,
    pub(crate) suspect: Option<Suspect>,
}

/// The likely cause of a syntax error.
#[derive(Clone, Copy)]
pub(crate) enum Suspect {
    /// The input ends inside this invalid `token`, which begins `distance` tokens before the error.
    OpenToken { token: Lexed, distance: usize },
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
        let lr = vocabulary.labels.and_then(|labels| labels.lr.as_ref());
        Self {
            follower: lr.filter(|_| !table.is_bottom_up()).map(|lr| Recogniser::new(lr, entry)),
            vocabulary,
            input,
            recogniser,
            entry,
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
        // Conflicts under `%expect` can make the two tables differ. Then no label is known to hold.
        self.follower.take_if(|follower| !follower.feed(reading, &mut |_| {}));
        self.openers.see(self.vocabulary, Lexeme { terminal: reading, span: token.span });
    }

    /// Takes note of a `token` that another parse has taken, as far as brackets are concerned.
    pub(crate) fn inherit(&mut self, token: Lexeme) {
        self.openers.see(self.vocabulary, token);
    }

    /// Goes to where an LR parse has this `stack` and these `openers`, after tokens that are unknown.
    pub(crate) fn go_to(&mut self, stack: &[Frame], openers: Openers) {
        self.recogniser.stack = stack.to_vec();
        self.history = History::default();
        self.openers = openers;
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
            .open_token(token)
            .or_else(|| {
                misspelling::find(vocabulary, input, &self.recogniser, &self.history, token)
            })
            .or_else(|| {
                let opener = self.openers.to_blame(vocabulary, input, found, &expected)?;
                Some(Suspect::UnclosedBracket(opener))
            });
        let names = self.names(&expected, found.terminal);
        // The error then stands at the start of that token, with what could have come there.
        let expected = match suspect {
            Some(Suspect::OpenToken { distance: distance @ 1.., .. }) => {
                vocabulary.terminals().filter(|&it| self.could_come(it, distance)).collect()
            }
            _ => expected,
        };
        Diagnosis { vocabulary, input, found, expected, names, suspect }
    }

    /// What a message about finding `found` calls the `expected` terminals.
    fn names(&self, expected: &[Terminal], found: Terminal) -> Vec<&'static str> {
        let parser = self.recogniser.context();
        let bottom_up = self.follower.as_ref().map_or(parser, Recogniser::context);
        let rules = self.rules_here(bottom_up, expected);
        let unlabelled = expected.iter().copied().filter(|&it| rules.beginning_with(it).is_none());
        // To find the operators takes many trials. Errors soon after the `error` token go
        // unreported as a rule, so the limit on errors would not bound that work.
        let mut last_tokens = self.history.recent().iter().rev().take(QUIET_PERIOD);
        let operators = if last_tokens.any(|taken| taken.reading == Terminal::ERROR) {
            Operators::default()
        } else {
            let start = Recogniser::new(parser.table, self.entry);
            Operators::among(self.vocabulary, parser, start.context(), unlabelled)
        };
        expectation::names(self.vocabulary, expected, found, &rules, &operators)
    }

    /// The labelled rules that can begin with one of the `expected` terminals, for an LR `parser`.
    pub(crate) fn rules_here(&self, parser: Context<'_>, expected: &[Terminal]) -> RulesHere {
        let labels = self.vocabulary.labels.filter(|_| parser.table.is_bottom_up());
        labels.map(|labels| RulesHere::of(&labels.table, parser, expected)).unwrap_or_default()
    }

    /// The opener that `terminal` would close, as a suspect.
    pub(crate) fn closed_by(&self, terminal: Terminal) -> Option<Suspect> {
        self.openers.closed_by(self.vocabulary, terminal).map(Suspect::UnclosedBracket)
    }

    fn open_token(&self, found: Lexed) -> Option<Suspect> {
        let taken = self.history.recent().iter().map(|taken| taken.token);
        let tokens: Vec<_> = taken.chain([found]).collect();
        let readings = self.vocabulary.lexer.readings();
        let could_come =
            |matched, distance| readings.any(matched, |it| self.could_come(it, distance));
        let (token, distance) = open_token::find(self.vocabulary, self.input, &tokens, could_come)?;
        Some(Suspect::OpenToken { token, distance })
    }

    /// Whether `terminal` could have come in place of the last `count` tokens.
    fn could_come(&self, terminal: Terminal, count: usize) -> bool {
        let Recogniser { table, ref stack, .. } = self.recogniser;
        self.history.undo(stack, count).context(table, stack).allows(terminal)
    }
}

impl Diagnosis<'_> {
    /// The error that `parse` ends with.
    pub(crate) fn error(&self) -> ParseError {
        self.blame(self.plain_error(), self.suspect)
    }

    /// The expected terminals that the message lists by their own names.
    pub(crate) fn listed(&self) -> impl Iterator<Item = Terminal> {
        let is_listed = |it: &Terminal| self.names.contains(&self.vocabulary.name(*it).label());
        self.expected.iter().copied().filter(is_listed)
    }

    /// What was expected and what was found, and no more.
    pub(crate) fn plain_error(&self) -> ParseError {
        self.error_at(self.found)
    }

    fn error_at(&self, token: Lexed) -> ParseError {
        let expected = Expected { terminals: &self.expected, names: &self.names };
        ParseError::unexpected(self.vocabulary, self.input, token, Some(expected))
    }

    /// `error`, pointing at `suspect`.
    pub(crate) fn blame(&self, error: ParseError, suspect: Option<Suspect>) -> ParseError {
        let Self { vocabulary, input, .. } = *self;
        match suspect {
            None => error,
            Some(Suspect::OpenToken { token, .. }) => self.error_at(token),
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
