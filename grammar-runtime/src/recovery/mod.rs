//! Going on after syntax errors.
//!
//! A recogniser runs some tokens ahead of the session and its actions. So a repair can still change
//! those tokens, and no action ever runs on one that is only being tried.
//!
//! This file is the parse between errors. At one, `mend` picks the way on: the `error_token` if the
//! grammar has one that fits, else a `repair`, else `panic` mode.

mod edit;
mod error_token;
mod mend;
mod message;
mod panic;
mod ranking;
mod repair;

use crate::diagnosis::LOOK_BACK;
use crate::error::ParseError;
use crate::explore::{Explorer, Guesser};
use crate::language::Language;
use crate::lexer::Lexed;
use crate::readings::{Choice, Readings};
use crate::recogniser::Recogniser;
use crate::session::{Act, Answer, Event, Session};
use crate::source::{Source, SourceToken, TextSource};
use alloc::collections::VecDeque;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use grammar_tables::lr::LrTable;
use grammar_tables::recovery::RecoveryTable;
use grammar_tables::{Entry, Terminal};

/// The most errors that are reported.
const MOST_ERRORS: usize = 100;
/// The steps for all repairs of one input, and for all unwinding of its stack.
const ALL_REPAIR_STEPS: usize = 4_000_000;
const ALL_UNWINDING_STEPS: usize = 20_000_000;

/// A grammar's tables for recovery. Its LR table reports every reduction.
#[derive(Debug)]
pub struct Recovery {
    /// The LR parser.
    pub language: Language<LrTable<'static>>,
    /// The rest.
    pub table: RecoveryTable<'static>,
}

impl Recovery {
    /// Parses what `source` gives. Returns whether the entry rule was completed, and the errors.
    pub fn run<V, E>(
        &self,
        entry: Entry,
        input: &str,
        source: &mut dyn Source<V, E>,
        act: &mut Act<'_, V, E>,
    ) -> (bool, Vec<ParseError<E>>) {
        Run::new(self, entry, input, source, act).complete()
    }

    /// The same where no Rust code can run, so that `observe` is never asked about a token. Each
    /// gets the reading with which the parse goes furthest.
    pub fn run_without_tests<'input>(
        &self,
        entry: Entry,
        input: &'input str,
        source: &mut TextSource<'input>,
        observe: &mut dyn FnMut(Event<&'input str>),
    ) -> (bool, Vec<ParseError>) {
        let act: &mut Act<'_, _, String> = &mut |event, _| {
            observe(event);
            Ok(())
        };
        Run { guesser: Some(Guesser::new(None)), ..Run::new(self, entry, input, source, act) }
            .complete()
    }
}

type Outcome<T, E> = Result<T, ParseError<E>>;

/// How the parse goes on after an error.
enum Resumption {
    AtNextToken,
    /// Nothing more is read, and the entry rule is completed as well as can be.
    AtEnd,
}

/// A token that `ahead` has taken, but not yet the session.
struct Waiting<V, E> {
    token: SourceToken<V, E>,
    reading: Terminal,
}

struct Run<'a, V, E> {
    tables: &'a Recovery,
    readings: Readings<'a>,
    source: &'a mut dyn Source<V, E>,
    act: &'a mut Act<'a, V, E>,
    /// What stands in for the tests of tokens, if they cannot be run.
    guesser: Option<Guesser>,
    session: Session<'a, E>,
    /// The parser after the `waiting` tokens, of which there are at most `lag`.
    ahead: Recogniser<'a>,
    waiting: VecDeque<Waiting<V, E>>,
    lag: usize,
    errors: Vec<ParseError<E>>,
    /// The tokens still to be consumed before errors are reported again.
    quiet: usize,
    /// The tokens of the input that the session has consumed or skipped.
    passed: usize,
    /// Where the last token that a repair or panic mode dropped ends.
    skipped_to: usize,
    /// The number of tokens before the last error.
    last_error: Option<usize>,
    repair_steps: usize,
    unwinding_steps: usize,
}

impl<'a, V, E> Run<'a, V, E> {
    fn new(
        tables: &'a Recovery,
        entry: Entry,
        input: &'a str,
        source: &'a mut dyn Source<V, E>,
        act: &'a mut Act<'a, V, E>,
    ) -> Self {
        let readings = tables.language.vocabulary.lexer.readings();
        let mut session = Session::new(&tables.language, entry, input);
        session.stops_at_reports = false;
        if source.sees_actions() {
            // Just as in `parse`, or the lexer might give other tokens than it does there.
            session.act_at_once();
        }
        // Actions cannot wait if they bear on the next token, or on whether its error is reported.
        let must_keep_up =
            source.sees_actions() || readings.has_tests() || tables.table.has_error_productions;
        Self {
            tables,
            readings,
            source,
            act,
            guesser: None,
            ahead: session.diagnoser.recogniser.clone(),
            session,
            waiting: VecDeque::new(),
            lag: if must_keep_up { 0 } else { LOOK_BACK },
            errors: Vec::new(),
            quiet: 0,
            passed: 0,
            skipped_to: 0,
            last_error: None,
            repair_steps: ALL_REPAIR_STEPS,
            unwinding_steps: ALL_UNWINDING_STEPS,
        }
    }

    fn complete(mut self) -> (bool, Vec<ParseError<E>>) {
        let outcome = self.parse();
        self.collect_reports();
        let is_complete = outcome.unwrap_or_else(|fatal| {
            self.errors.push(fatal);
            false
        });
        self.errors.sort_by_key(|error| error.span().start);
        (is_complete, self.errors)
    }

    /// Returns whether the entry rule was completed.
    fn parse(&mut self) -> Outcome<bool, E> {
        loop {
            let token = self.source.next(self.ahead.context());
            if !self.session.notes.reports.is_empty() {
                self.collect_reports();
            }
            if self.errors.len() >= MOST_ERRORS || self.unwinding_steps == 0 {
                return self.give_up(token.lexed);
            }
            let reading = self.reading(token.lexed, None)?;
            if !self.ahead.feed(reading, &mut |_| {}) {
                match self.mend(token)? {
                    Resumption::AtNextToken => continue,
                    Resumption::AtEnd => return self.finish(),
                }
            }
            self.waiting.push_back(Waiting { token, reading });
            if reading == Terminal::END {
                self.catch_up(0)?;
                return Ok(true);
            }
            self.catch_up(self.lag)?;
        }
    }

    /// Which terminal `token` is, which has just been taken from the source. If it is being read as
    /// part of a repair, that has `assumed` a reading.
    #[inline]
    fn reading(&mut self, token: Lexed, assumed: Option<Terminal>) -> Outcome<Terminal, E> {
        match self.readings.choose(token.terminal, |terminal| self.ahead.allows(terminal)) {
            Choice::Settled(terminal) => Ok(terminal),
            open => self.decide(&open, token, assumed),
        }
    }

    fn decide(
        &mut self,
        choice: &Choice,
        token: Lexed,
        assumed: Option<Terminal>,
    ) -> Outcome<Terminal, E> {
        match (&mut self.guesser, assumed) {
            (Some(_), Some(assumed)) => Ok(choice.preferring(assumed)),
            (Some(guesser), None) => {
                let vocabulary = &self.tables.language.vocabulary;
                Ok(guesser.guess(choice, Explorer::new(vocabulary, &self.ahead, self.source)))
            }
            (None, _) => match self.session.ask(choice, token.span, self.act)? {
                Answer::Is(terminal) => Ok(terminal),
                // The syntax is fine, so the least that mends it is to overrule the test.
                Answer::Denied => {
                    self.errors.push(self.session.diagnoser.diagnose(token).error().widen());
                    Ok(choice.best())
                }
            },
        }
    }

    /// Acts on all but the last `left` of the waiting tokens.
    fn catch_up(&mut self, left: usize) -> Outcome<(), E> {
        while self.waiting.len() > left
            && let Some(Waiting { token, reading }) = self.waiting.pop_front()
        {
            let event = Event::Shift(reading, token.lexed.span, token.value);
            self.session.consume(token.lexed, reading, event, self.act)?;
            self.passed += 1;
            let has_resumed = core::mem::take(&mut self.session.notes.resumes);
            self.quiet = if has_resumed { 0 } else { self.quiet.saturating_sub(1) };
        }
        Ok(())
    }

    /// Makes errors of what actions have reported.
    fn collect_reports(&mut self) {
        let input = self.session.diagnoser.input;
        let room = MOST_ERRORS.saturating_sub(self.errors.len());
        for (span, error) in self.session.notes.reports.drain(..).take(room) {
            self.errors.push(ParseError::from_action(input, span, error));
        }
    }

    /// Ends the parse before `next`, because a limit is reached.
    fn give_up(&mut self, next: Lexed) -> Outcome<bool, E> {
        self.catch_up(0)?;
        if next.terminal != Terminal::END {
            let message = format!(
                "too many errors: the rest of the input is skipped (the limit is {MOST_ERRORS})"
            );
            self.errors.push(ParseError::plain(self.session.diagnoser.input, next.span, message));
        }
        self.finish()
    }
}
