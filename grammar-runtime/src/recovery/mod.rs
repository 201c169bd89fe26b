//! Going on after syntax errors.
//!
//! Where tokens do not depend on actions, a `head_start` takes the text up to its first error, and then
//! a `scout` reads far ahead of the session and plans the
//! repairs. So a repair can lie long before its error, and no action ever runs on a token that is
//! only being tried.
//!
//! This file is the parse between errors, where a tree may `sprint`. At one that no plan covers, `mend`
//! picks the way on: the `error_token` if the grammar has one that fits, else a `repair`, else `panic`
//! mode.
//!
//! Repairs compete in a `ranking`. Each is followed by a `walker`, which adds up its `cost` from the
//! input's `habits` and `indentation`. Walkers that make the same moves go as a `convoy`, and none
//! repeats what the scout's `trail` has walked.

mod convoy;
mod cost;
mod edit;
mod error_token;
mod habits;
mod handover;
mod head_start;
mod indentation;
mod mend;
mod message;
mod panic;
mod ranking;
mod repair;
mod scout;
mod sprint;
mod trail;
mod walker;

use crate::error::ParseError;
use crate::explore::{Explorer, Guesser};
use crate::language::Language;
use crate::lexer::Lexed;
use crate::lr::MemoTable;
use crate::readings::{Choice, Readings};
use crate::recogniser::{Frame, ParserTable};
use crate::session::{Act, Answer, AtTie, Event, Session};
use crate::source::{Source, SourceToken, TextSource};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use edit::Planned;
use grammar_tables::lr::{LrTable, State};
use grammar_tables::recovery::RecoveryTable;
use grammar_tables::{Entry, Symbol, Terminal};
use repair::Budget;
use scout::Scout;
use walker::Evidence;

/// The most errors that are reported.
pub(crate) const MOST_ERRORS: usize = 100;
/// The steps for all unwinding of one input's stack.
const ALL_UNWINDING_STEPS: usize = 20_000_000;

/// A grammar's tables for recovery. Its LR table reports every reduction.
pub struct Recovery {
    /// The LR parser.
    pub language: Language<LrTable<'static>>,
    /// The same with its forks, if it has any.
    pub glr: Option<&'static (dyn ParserTable + Sync)>,
    /// The rest.
    pub table: RecoveryTable<'static>,
}

impl core::fmt::Debug for Recovery {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        formatter.debug_struct("Recovery").finish_non_exhaustive()
    }
}

impl Recovery {
    fn parser(&self) -> &dyn ParserTable {
        match self.glr {
            Some(glr) => glr,
            None => &self.language.parser,
        }
    }

    /// The same for a parse that is likely to search for repairs, where `memo` is of the LR parser.
    fn parser_with<'a>(&'a self, memo: &'a MemoTable<'_>) -> &'a dyn ParserTable {
        if self.glr.is_some() { self.parser() } else { memo }
    }

    /// The symbols that a plain `stack` stands for.
    fn symbols_of(&self, stack: &[Frame]) -> Vec<Symbol> {
        stack[1..].iter().map(|frame| self.table.arrival(State(frame.0))).collect()
    }

    /// Parses what `source` gives. Returns whether the entry rule was completed, and the errors.
    pub fn run<V, E>(
        &self,
        entry: Entry,
        input: &str,
        source: &mut dyn Source<V, E>,
        act: &mut Act<'_, V, E>,
    ) -> (bool, Vec<ParseError<E>>) {
        Run::new(self, self.parser(), entry, input, source, act).complete()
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
        self.run_observed(entry, input, source, Pace::StepByStep, observe)
    }

    /// The same at either `pace`.
    pub(crate) fn run_observed<'input>(
        &self,
        entry: Entry,
        input: &'input str,
        source: &mut TextSource<'input>,
        pace: Pace,
        observe: &mut dyn FnMut(Event<&'input str>),
    ) -> (bool, Vec<ParseError>) {
        let act: &mut Act<'_, _, String> = &mut |event, _| {
            observe(event);
            Ok(())
        };
        let memo = MemoTable::new(&self.language.parser);
        let run = Run::new(self, self.parser_with(&memo), entry, input, source, act);
        let sprints_on = (pace == Pace::Sprinting && self.glr.is_none()).then_some(&memo);
        Run { guesser: Some(Guesser::new(None)), sprints_on, ..run }.complete()
    }
}

/// How an observer is told of the steps between errors.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pace {
    StepByStep,
    /// Many may come as one [`Event::Recorded`].
    Sprinting,
}

fn sorted<E>(mut errors: Vec<ParseError<E>>) -> Vec<ParseError<E>> {
    errors.sort_by_key(|error| error.span().start);
    errors
}

type Outcome<T, E> = Result<T, ParseError<E>>;

/// How the parse goes on after an error.
enum Resumption {
    AtNextToken,
    /// Nothing more is read, and the entry rule is completed as well as can be.
    AtEnd,
}

struct Run<'a, V, E> {
    tables: &'a Recovery,
    readings: Readings<'a>,
    source: &'a mut dyn Source<V, E>,
    act: &'a mut Act<'a, V, E>,
    /// What stands in for the tests of tokens, if they cannot be run.
    guesser: Option<Guesser>,
    session: Session<'a, V, E>,
    /// Absent if actions cannot wait.
    scout: Option<Scout<'a>>,
    /// The table for a `sprint`, if there may be any.
    sprints_on: Option<&'a MemoTable<'a>>,
    /// The scout's repairs in the order of the input, and the first that is still to be made.
    plan: Vec<Planned<'a>>,
    next_repair: usize,
    evidence: Option<Evidence<'a>>,
    errors: Vec<ParseError<E>>,
    /// The tokens still to be consumed before errors are reported again.
    quiet: usize,
    /// The tokens of the input that the session has consumed or skipped.
    passed: usize,
    /// Where the last token that a repair or panic mode dropped ends.
    skipped_to: usize,
    /// The number of tokens before the last error.
    last_error: Option<usize>,
    budget: Budget,
    unwinding_steps: usize,
    is_accepted: bool,
}

impl<'a, V, E> Run<'a, V, E> {
    fn new(
        tables: &'a Recovery,
        parser: &'a dyn ParserTable,
        entry: Entry,
        input: &'a str,
        source: &'a mut dyn Source<V, E>,
        act: &'a mut Act<'a, V, E>,
    ) -> Self {
        let readings = tables.language.vocabulary.lexer.readings();
        let mut session = Session::over(&tables.language, parser, entry, input);
        session.at_tie = AtTie::Report;
        session.stops_at_reports = false;
        if source.sees_actions() {
            // Just as in `parse`, or the lexer might give other tokens than it does there.
            session.act_at_once();
        }
        // Actions cannot wait if they bear on the next token, or on whether its error is reported.
        let must_keep_up =
            source.sees_actions() || readings.has_tests() || tables.table.has_error_productions;
        let mut run = Self {
            tables,
            readings,
            source,
            act,
            guesser: None,
            session,
            scout: None,
            sprints_on: None,
            plan: Vec::new(),
            next_repair: 0,
            evidence: None,
            errors: Vec::new(),
            quiet: 0,
            passed: 0,
            skipped_to: 0,
            last_error: None,
            budget: Budget::FULL,
            unwinding_steps: ALL_UNWINDING_STEPS,
            is_accepted: false,
        };
        run.scout = (!must_keep_up).then(|| run.new_scout());
        run
    }

    fn complete(mut self) -> (bool, Vec<ParseError<E>>) {
        let outcome = self.parse();
        self.conclude(outcome)
    }

    fn conclude(mut self, outcome: Outcome<bool, E>) -> (bool, Vec<ParseError<E>>) {
        self.collect_reports();
        let is_complete = outcome.unwrap_or_else(|fatal| {
            self.errors.push(fatal);
            false
        });
        (is_complete, sorted(self.errors))
    }

    /// Returns whether the entry rule was completed.
    fn parse(&mut self) -> Outcome<bool, E> {
        while !self.is_accepted {
            if !self.session.notes.reports.is_empty() || !self.session.ties.is_empty() {
                self.collect_reports();
            }
            if self.errors.len() >= MOST_ERRORS || self.unwinding_steps == 0 {
                return self.give_up();
            }
            if let Some(open_token) = self.look_ahead() {
                self.errors.push(open_token.widen());
                return self.finish();
            }
            if self.plan.get(self.next_repair).is_some_and(|it| it.repair.start == self.passed) {
                self.make_planned_repair()?;
                continue;
            }
            if let Some(memo) = self.sprints_on {
                self.sprint(memo)?;
            }
            let token = self.source.next(self.session.diagnoser.recogniser.context());
            let reading = self.reading(token.lexed, None)?;
            if self.session.try_out(reading) {
                self.take(token, reading)?;
                self.is_accepted = reading == Terminal::END;
            } else if let Resumption::AtEnd = self.mend(token)? {
                return self.finish();
            }
        }
        Ok(true)
    }

    /// Which terminal `token` is, which has just been taken from the source. If it is being read as
    /// part of a repair, that has `assumed` a reading.
    #[inline]
    fn reading(&mut self, token: Lexed, assumed: Option<Terminal>) -> Outcome<Terminal, E> {
        let recogniser = &mut self.session.diagnoser.recogniser;
        match self.readings.choose(token.terminal, |terminal| recogniser.allows(terminal)) {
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
                let recogniser = &self.session.diagnoser.recogniser;
                Ok(guesser.guess(choice, Explorer::new(vocabulary, recogniser, self.source)))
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

    /// Acts on `token`, which the session has just tried out in this `reading`.
    #[inline]
    fn take(&mut self, token: SourceToken<V, E>, reading: Terminal) -> Outcome<(), E> {
        let event = Event::Shift(reading, token.lexed.span, token.value);
        self.session.commit(token.lexed, reading, event, self.act)?;
        self.passed += 1;
        let has_resumed = core::mem::take(&mut self.session.notes.resumes);
        self.quiet = if has_resumed { 0 } else { self.quiet.saturating_sub(1) };
        Ok(())
    }

    /// Makes errors of what actions have reported, and of ties.
    fn collect_reports(&mut self) {
        let input = self.session.diagnoser.input;
        let room = MOST_ERRORS.saturating_sub(self.errors.len());
        let reports = self.session.notes.reports.drain(..);
        let reports = reports.map(|(span, error)| ParseError::from_action(input, span, error));
        let ties = self.session.ties.drain(..);
        let ties = ties.map(|(span, message)| ParseError::plain(input, span, message));
        self.errors.extend(reports.chain(ties).take(room));
    }

    /// Ends the parse here, because a limit is reached.
    fn give_up(&mut self) -> Outcome<bool, E> {
        let next = self.peek();
        if next.terminal != Terminal::END {
            let message = format!(
                "too many errors: the rest of the input is skipped (the limit is {MOST_ERRORS})"
            );
            self.errors.push(ParseError::plain(self.session.diagnoser.input, next.span, message));
        }
        self.finish()
    }
}
