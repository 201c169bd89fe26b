//! Going on after syntax errors.
//!
//! A recogniser runs some tokens ahead of the session and its actions. So a repair can still change
//! those tokens, and no action ever runs on one that is only being tried.

mod error_token;
mod message;
mod panic;
mod repair;

use crate::language::Language;
use crate::lexer::Lexeme;
use crate::recogniser::Recogniser;
use crate::replay::LOOK_BACK;
use crate::session::{Act, Event, Read, Session, Source};
use crate::{ParseError, Span};
use alloc::collections::{BTreeMap, VecDeque};
use alloc::format;
use alloc::vec::Vec;
use grammar_tables::lr::LrTable;
use grammar_tables::recovery::{RecoveryTable, Strategy};
use grammar_tables::{Entry, Terminal};
use repair::{Edit, Repair, Search};

/// The most errors that are reported.
const MOST_ERRORS: usize = 100;
/// The tokens after an error by which repairs are ranked.
const WINDOW: usize = 4_000;
/// The parser steps that the search for one repair may take, and that ranking them may add.
const SEARCH_STEPS: usize = 40_000;
const RANKING_STEPS: usize = 200_000;
/// The steps for all repairs together, and for all unwinding of the stack.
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
        let mut session = Session::new(&self.language, entry, input);
        session.stops_at_reports = false;
        let has_feedback =
            session.vocabulary.feature_table().is_some_and(|table| table.has_refinements());
        let mut run = Run {
            tables: self,
            ahead: session.recogniser.clone(),
            session,
            source,
            act,
            // These actions bear on the next token, so they cannot wait.
            lag: if has_feedback || self.table.has_error_productions { 0 } else { LOOK_BACK },
            waiting: VecDeque::new(),
            unread: VecDeque::new(),
            errors: Vec::new(),
            quiet: 0,
            taken: 0,
            last_error: None,
            repair_steps: ALL_REPAIR_STEPS,
            unwinding_steps: ALL_UNWINDING_STEPS,
        };
        let outcome = run.parse();
        run.collect_reports();
        let Run { mut errors, .. } = run;
        let is_complete = outcome.map_err(|error| errors.push(error)).unwrap_or(false);
        errors.sort_by_key(|error| error.span().start);
        (is_complete, errors)
    }
}

type Outcome<T, E> = Result<T, ParseError<E>>;

struct Run<'a, V, E> {
    tables: &'a Recovery,
    session: Session<'a, E>,
    /// The parser after the `waiting` tokens, of which there are at most `lag`.
    ahead: Recogniser<'a>,
    lag: usize,
    waiting: VecDeque<Read<V, E>>,
    /// Tokens that were read and put back.
    unread: VecDeque<Read<V, E>>,
    source: &'a mut dyn Source<V, E>,
    act: &'a mut Act<'a, V, E>,
    errors: Vec<ParseError<E>>,
    /// The tokens still to be consumed before errors are reported again.
    quiet: usize,
    /// The tokens that have been consumed or skipped, and that count at the last error.
    taken: usize,
    last_error: Option<usize>,
    repair_steps: usize,
    unwinding_steps: usize,
}

impl<V, E> Run<'_, V, E> {
    fn parse(&mut self) -> Outcome<bool, E> {
        loop {
            let mut token = self.next();
            self.collect_reports();
            if self.errors.len() >= MOST_ERRORS || self.unwinding_steps == 0 {
                self.catch_up(0)?;
                if token.lexeme.terminal != Terminal::END {
                    let message = format!(
                        "too many errors: the rest of the input is skipped (the limit is {MOST_ERRORS})"
                    );
                    self.errors.push(ParseError::plain(
                        self.session.input,
                        token.lexeme.span,
                        message,
                    ));
                }
                return self.finish(token.lexeme.span.start);
            }
            let (terminal, error) = self.session.classify(token.lexeme, self.act)?;
            token.lexeme.terminal = terminal;
            self.errors.extend(error.map(ParseError::widen));
            if self.ahead.feed(terminal, &mut |_| {}) {
                self.waiting.push_back(token);
                self.catch_up(if terminal == Terminal::END { 0 } else { self.lag })?;
                if terminal == Terminal::END {
                    return Ok(true);
                }
            } else if let Some(end) = self.mend(token)? {
                return self.finish(end);
            }
        }
    }

    fn next(&mut self) -> Read<V, E> {
        self.unread.pop_front().unwrap_or_else(|| self.source.next(self.ahead.context()))
    }

    fn collect_reports(&mut self) {
        let (input, room) = (self.session.input, MOST_ERRORS.saturating_sub(self.errors.len()));
        let reports = self.session.notes.reports.drain(..).take(room);
        self.errors
            .extend(reports.map(|(span, error)| ParseError::from_action(input, span, error)));
    }

    /// Acts on all but the last `left` of the waiting tokens.
    fn catch_up(&mut self, left: usize) -> Outcome<(), E> {
        while self.waiting.len() > left
            && let Some(Read { lexeme, value, .. }) = self.waiting.pop_front()
        {
            self.session.consume(
                lexeme,
                Event::Shift(lexeme.terminal, lexeme.span, value),
                self.act,
            )?;
            self.taken += 1;
            self.quiet = if core::mem::take(&mut self.session.notes.resumes) {
                0
            } else {
                self.quiet.saturating_sub(1)
            };
        }
        Ok(())
    }

    /// Recovers from the error at `token`. If it reaches the end of the input, returns where that
    /// is.
    fn mend(&mut self, mut token: Read<V, E>) -> Outcome<Option<usize>, E> {
        let position = self.taken + self.waiting.len();
        let is_stuck = self.last_error.replace(position).is_some_and(|last| last >= position);
        let foreign = token
            .error
            .take()
            .map(|error| ParseError::from_action(self.session.input, token.lexeme.span, error));
        let (lexeme, problem) = (token.lexeme, token.problem);
        self.unread.push_front(token);
        let catcher = self.catcher();
        let repair = if catcher.is_some() || is_stuck { None } else { self.search() };
        let kept = repair.as_ref().map_or(0, |(repair, _)| self.waiting.len() - repair.start);
        self.catch_up(kept)?;
        let error = match &repair {
            Some((repair, tokens)) => message::describe(
                &mut self.session,
                &repair.edits,
                &tokens[repair.start..],
                problem,
            ),
            None => self.session.unexpected(lexeme, problem),
        };
        let (was_quiet, report) =
            (self.quiet > 0, foreign.unwrap_or_else(|| error.clone().widen()));
        while let Some(token) = self.waiting.pop_back() {
            self.unread.push_front(token);
        }
        let end = match (catcher, repair) {
            (Some(height), _) => self.shift_error(height, error, is_stuck),
            (None, Some((repair, _))) => self.apply(&repair.edits).map(|()| None),
            (None, None) => self.panic(is_stuck),
        };
        // An action that was still due when the error showed may have ended the quiet period.
        if !is_stuck && (!was_quiet || core::mem::take(&mut self.session.notes.resumes)) {
            self.errors.push(report);
        }
        self.ahead = self.session.recogniser.clone();
        self.unwinding_steps = self.unwinding_steps.saturating_sub(self.ahead.stack.len() / 16);
        end
    }

    fn search(&mut self) -> Option<(Repair, Vec<Lexeme>)> {
        let most_edits = match self.tables.table.strategy {
            _ if self.repair_steps == 0 => return None,
            Strategy::Repair => usize::MAX,
            Strategy::Phrase => 1,
            Strategy::Panic => return None,
        };
        let mut tokens: Vec<_> =
            self.waiting.iter().chain(&self.unread).map(|token| token.lexeme).collect();
        if tokens.last().is_some_and(|last| last.terminal != Terminal::END) {
            tokens.extend(self.source.ahead(WINDOW));
        }
        let vocabulary = self.session.vocabulary;
        let insertable: Vec<_> =
            vocabulary.terminals().filter(|&it| self.tables.table.sample(it).is_some()).collect();
        let steps = self.repair_steps.min(SEARCH_STEPS + RANKING_STEPS);
        let mut search = Search {
            vocabulary,
            input: self.session.input,
            table: self.session.recogniser.table,
            base: &self.session.recogniser.stack,
            tokens: &tokens,
            insertable: &insertable,
            steps,
            reaches: BTreeMap::new(),
        };
        let repair = search.best(self.waiting.len(), most_edits, SEARCH_STEPS);
        self.repair_steps -= steps - search.steps;
        Some((repair?, tokens))
    }

    fn apply(&mut self, edits: &[Edit]) -> Outcome<(), E> {
        for edit in edits {
            self.ahead = self.session.recogniser.clone();
            match *edit {
                Edit::Insert(terminal) => drop(self.insert(terminal)?),
                Edit::Delete => drop(self.skip()?),
                Edit::Keep => {
                    let token = self.next();
                    // The search cannot foresee every reading of a token.
                    if token.lexeme.terminal == Terminal::END
                        || !self.ahead.allows(token.lexeme.terminal)
                    {
                        self.unread.push_front(token);
                        break;
                    }
                    self.waiting.push_back(token);
                    self.catch_up(0)?;
                }
            }
        }
        Ok(())
    }

    fn insert(&mut self, terminal: Terminal) -> Outcome<bool, E> {
        let value =
            self.tables.table.sample(terminal).and_then(|sample| self.source.made_up(sample));
        let span = self.session.spans.here;
        self.session.consume(
            Lexeme { terminal, span },
            Event::Shift(terminal, span, value),
            self.act,
        )
    }

    /// The next token, which stays unread.
    fn peek(&mut self) -> Lexeme {
        let token = self.next();
        let lexeme = token.lexeme;
        self.unread.push_front(token);
        lexeme
    }

    /// Drops the next token, unless it is the end, and returns its span.
    fn skip(&mut self) -> Outcome<Span, E> {
        let Lexeme { terminal, span } = self.peek();
        if terminal != Terminal::END {
            self.unread.pop_front();
            self.taken += 1;
            self.session.tell(Event::Skip(terminal, span), 0, self.act)?;
        }
        Ok(span)
    }
}
