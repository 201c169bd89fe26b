//! What happens at a syntax error, and the edits of the input that all ways of recovery share.

use super::edit::{Edit, Repair};
use super::repair::Search;
use super::{Outcome, Resumption, Run, Waiting, message};
use crate::diagnosis::{Diagnosis, Suspect};
use crate::error::ParseError;
use crate::explore::{Explorer, Guesser};
use crate::lexer::Lexed;
use crate::session::Event;
use crate::source::SourceToken;
use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::recovery::Strategy;

/// To copy this many frames of the stack, or to count the lines in this many bytes, is a step of
/// unwinding. Errors in a quiet period do both, and only the steps limit their number.
const FRAMES_PER_STEP: usize = 16;
const BYTES_PER_STEP: usize = 128;

impl<'a, V, E> Run<'a, V, E> {
    /// Reports the error at `refused`, and gets the parser to where it can go on.
    pub(super) fn mend(&mut self, mut refused: SourceToken<V, E>) -> Outcome<Resumption, E> {
        // If the last recovery led nowhere, this is the same error again, and a token must go.
        let position = self.passed + self.waiting.len();
        let is_stuck = self.last_error.replace(position).is_some_and(|last| last >= position);
        let diagnosis = self.diagnose(refused.lexed);
        let of_lexer = refused.error.take().map(|error| {
            ParseError::from_action(self.session.diagnoser.input, refused.lexed.span, error)
        });
        let waited = self.go_back(refused);

        if let Some(Suspect::OpenToken { distance, .. }) = diagnosis.suspect {
            // All the rest is inside that token, and any further error in it would be noise.
            self.keep_tokens(waited.saturating_sub(distance))?;
            self.errors.push(diagnosis.error().widen());
            return Ok(Resumption::AtEnd);
        }

        let catcher = self.catcher();
        let repair = if catcher.is_some() || is_stuck { None } else { self.search(waited) };
        self.keep_tokens(repair.as_ref().map_or(waited, |repair| repair.start))?;
        let last_token_end = self.session.spans.here().end.max(self.skipped_to);
        let mut error = match &repair {
            Some(repair) => message::describe(
                &mut self.session.diagnoser,
                &diagnosis,
                repair,
                waited,
                last_token_end,
            ),
            None => diagnosis.error(),
        };
        if self.guesser.as_mut().is_some_and(Guesser::take_doubt) {
            error = error.amended("; the tokens before it have too many readings to try them all");
        }

        let was_quiet = self.quiet > 0;
        let resumption = match (catcher, repair) {
            (Some(height), _) => self.shift_error(height, error.clone(), is_stuck),
            (None, Some(repair)) => self.apply(&repair).map(|()| Resumption::AtNextToken),
            (None, None) => self.panic(is_stuck),
        };
        // An action that was still due when the error showed may have ended the quiet period.
        if !is_stuck && (!was_quiet || core::mem::take(&mut self.session.notes.resumes)) {
            self.errors.push(of_lexer.unwrap_or_else(|| error.widen()));
        }
        let counted = diagnosis.found.span.start.min(self.session.diagnoser.input.len());
        self.unwinding_steps = self.unwinding_steps.saturating_sub(counted / BYTES_PER_STEP);
        self.bring_back_ahead();
        resumption
    }

    /// What `parse` would make of finding `token` after the waiting ones.
    fn diagnose(&mut self, token: Lexed) -> Diagnosis<'a> {
        let mut diagnoser = self.session.diagnoser.clone();
        for waiting in &self.waiting {
            diagnoser.feed(waiting.token.lexed, waiting.reading, &mut |_| {});
        }
        match self.guesser.as_mut().and_then(Guesser::take_expected) {
            Some(expected) => diagnoser.diagnose_expecting(token, expected),
            None => diagnoser.diagnose(token),
        }
    }

    /// Gives `refused` and the waiting tokens back to the source, and returns how many waited.
    fn go_back(&mut self, refused: SourceToken<V, E>) -> usize {
        let waited = self.waiting.len();
        self.source.put_back(refused);
        while let Some(waiting) = self.waiting.pop_back() {
            self.source.put_back(waiting.token);
        }
        if waited > 0 {
            self.bring_back_ahead();
        }
        waited
    }

    /// Puts `ahead` where the session is.
    fn bring_back_ahead(&mut self) {
        self.ahead.stack.clone_from(&self.session.diagnoser.recogniser.stack);
        let steps = self.ahead.stack.len() / FRAMES_PER_STEP;
        self.unwinding_steps = self.unwinding_steps.saturating_sub(steps);
    }

    /// The best repair of the error that shows after `before_error` more tokens.
    fn search(&mut self, before_error: usize) -> Option<Repair> {
        let most_edits = match self.tables.table.strategy {
            _ if self.repair_steps == 0 => return None,
            Strategy::Repair => usize::MAX,
            Strategy::Phrase => 1,
            Strategy::Panic => return None,
        };
        let vocabulary = &self.tables.language.vocabulary;
        let can_insert = |&terminal: &Terminal| self.tables.table.sample(terminal).is_some();
        let insertable: Vec<_> = vocabulary.terminals().filter(can_insert).collect();
        let mut search = Search {
            explorer: Explorer::new(vocabulary, &self.ahead, self.source),
            input: self.session.diagnoser.input,
            insertable: &insertable,
            steps_left: self.repair_steps,
        };
        let repair = search.best(before_error, most_edits);
        self.repair_steps = self.repair_steps.saturating_sub(search.explorer.steps);
        repair
    }

    fn apply(&mut self, repair: &Repair) -> Outcome<(), E> {
        for &edit in &repair.edits {
            let went_as_planned = match edit {
                Edit::Insert(terminal) => self.insert(terminal)?,
                Edit::Delete => self.skip().map(|()| true)?,
                Edit::Keep(assumed) => self.keep(Some(assumed))? == Some(assumed),
            };
            // The search runs no test, so it may have assumed the wrong reading of a token.
            if !went_as_planned {
                break;
            }
        }
        Ok(())
    }

    /// Consumes `count` tokens that the parser is known to take.
    fn keep_tokens(&mut self, count: usize) -> Outcome<(), E> {
        (0..count).try_for_each(|_| self.keep(None).map(drop))
    }

    /// Consumes the next token and returns its reading, unless it cannot come.
    fn keep(&mut self, assumed: Option<Terminal>) -> Outcome<Option<Terminal>, E> {
        let token = self.source.next(self.ahead.context());
        let reading = self.reading(token.lexed, assumed)?;
        if !self.ahead.feed(reading, &mut |_| {}) {
            self.source.put_back(token);
            return Ok(None);
        }
        self.waiting.push_back(Waiting { token, reading });
        self.catch_up(0)?;
        Ok(Some(reading))
    }

    /// Consumes a made-up `terminal`, and returns whether that could come.
    pub(super) fn insert(&mut self, terminal: Terminal) -> Outcome<bool, E> {
        let value =
            self.tables.table.sample(terminal).and_then(|sample| self.source.made_up(sample));
        let span = self.session.spans.here();
        self.ahead.feed(terminal, &mut |_| {});
        let event = Event::Shift(terminal, span, value);
        self.session.consume(Lexed::foreign(terminal, span), terminal, event, self.act)
    }

    /// Drops the next token, which is not the end.
    pub(super) fn skip(&mut self) -> Outcome<(), E> {
        let token = self.source.next(self.ahead.context()).lexed;
        self.passed += 1;
        self.skipped_to = token.span.end;
        self.session.tell(Event::Skip(self.readings.last(token.terminal), token.span), 0, self.act)
    }

    /// The next token, which stays in the source.
    pub(super) fn peek(&mut self) -> Lexed {
        self.source.peek(&self.source.place(), self.ahead.context()).token
    }
}
