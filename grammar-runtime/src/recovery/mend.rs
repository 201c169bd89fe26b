//! What happens at a syntax error, and the edits of the input that all ways of recovery share.

use super::edit::{Edit, Planned, Repair};
use super::habits::Habits;
use super::ranking::Stop;
use super::repair::Search;
use super::walker::{Evidence, Ground, Walker};
use super::{Outcome, Resumption, Run, indentation, message};
use crate::diagnosis::{Diagnosis, Suspect};
use crate::error::ParseError;
use crate::explore::{Explorer, Guesser};
use crate::lexer::{Lexed, Lexeme};
use crate::line;
use crate::recogniser::Recogniser;
use crate::session::Event;
use crate::source::SourceToken;
use grammar_tables::Terminal;

/// To copy this many frames of the stack, or to count the lines in this many bytes, is a step of
/// unwinding. Errors in a quiet period do both, and only the steps limit their number.
const FRAMES_PER_STEP: usize = 16;
const BYTES_PER_STEP: usize = 128;

impl<'a, V, E> Run<'a, V, E> {
    /// Reports the error at `refused`, and gets the parser to where it can go on.
    pub(super) fn mend(&mut self, mut refused: SourceToken<V, E>) -> Outcome<Resumption, E> {
        // If the last recovery led nowhere, this is the same error again, and a token must go.
        let is_stuck = self.last_error.replace(self.passed).is_some_and(|last| last >= self.passed);
        let diagnosis = self.diagnose(refused.lexed);
        let of_lexer = refused.error.take().map(|error| {
            ParseError::from_action(self.session.diagnoser.input, refused.lexed.span, error)
        });
        self.source.put_back(refused);

        if let Some(Suspect::OpenToken { .. }) = diagnosis.suspect {
            // All the rest is inside that token, and any further error in it would be noise.
            self.errors.push(diagnosis.error().widen());
            return Ok(Resumption::AtEnd);
        }

        let catcher = self.catcher()?;
        // A scout leaves to the session only the errors that it could not repair.
        let may_repair = catcher.is_none() && !is_stuck && self.scout.is_none();
        let repair = if may_repair { self.repair_here() } else { None };
        let mut error = match &repair {
            Some(repair) => {
                let repair = self.with_closed_keyword(repair.clone());
                let last_token_end = self.last_token_end();
                let diagnoser = &mut self.session.diagnoser;
                message::describe(diagnoser, &diagnosis, &repair, self.passed, last_token_end)
            }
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
        let frames = self.session.diagnoser.recogniser.stack.len();
        let steps = counted / BYTES_PER_STEP + frames / FRAMES_PER_STEP;
        self.unwinding_steps = self.unwinding_steps.saturating_sub(steps);
        if self.scout.is_some() {
            self.scout = Some(self.new_scout());
        }
        resumption
    }

    /// Reports and makes the next repair of the plan, which begins here.
    pub(super) fn make_planned_repair(&mut self) -> Outcome<(), E> {
        let repair = self.with_closed_keyword(self.plan[self.next_repair].repair.clone());
        let last_token_end = self.last_token_end();
        let Planned { diagnosis, before_error, .. } = &self.plan[self.next_repair];
        let diagnoser = &mut self.session.diagnoser;
        let error = message::describe(diagnoser, diagnosis, &repair, *before_error, last_token_end);
        self.errors.push(error.widen());
        self.next_repair += 1;
        self.apply(&repair)
    }

    fn last_token_end(&self) -> usize {
        self.session.here().end.max(self.skipped_to)
    }

    /// What `parse` would make of finding `token` now.
    fn diagnose(&mut self, token: Lexed) -> Diagnosis<'a> {
        let diagnoser = &mut self.session.diagnoser;
        match self.guesser.as_mut().and_then(Guesser::take_expected) {
            Some(expected) => diagnoser.diagnose_expecting(token, expected),
            None => diagnoser.diagnose(token),
        }
    }

    /// The best repair that begins at the next token, which cannot come.
    fn repair_here(&mut self) -> Option<Repair> {
        self.source.heed_edits(self.session.diagnoser.recogniser.context());
        let walker = self.walker();
        let mut search = self.search(None);
        let progress = walker.peek(&mut search.ground).progress;
        search.near(&walker, &Stop { place: walker.place.clone(), passed: walker.passed, progress })
    }

    /// A walker that stands where the session does.
    pub(super) fn walker(&mut self) -> Walker {
        self.session.align_stack(&self.tables.language.parser);
        let frames = &self.session.diagnoser.recogniser.stack;
        let spans = &[self.session.symbol_spans(), self.session.waiting_spans()].concat();
        let mut walker =
            Walker::new(self.session.diagnoser.input, frames, spans, self.source.place());
        walker.passed = self.passed;
        walker.repairs_made = self.next_repair;
        walker
    }

    /// A search for repairs of the error that `parser` has met, or else the session.
    pub(super) fn search<'s>(&'s mut self, parser: Option<&'s Recogniser<'_>>) -> Search<'s> {
        let tables = self.tables;
        let vocabulary = &tables.language.vocabulary;
        let input = self.session.diagnoser.input;
        let evidence = self.evidence.get_or_insert_with(|| {
            let mut habits = Habits::new(vocabulary, input);
            // The user's own lexer cannot be run a second time.
            if !self.source.sees_actions() {
                habits.learn(vocabulary);
            }
            Evidence { input, habits, is_indented: indentation::is_telling(input) }
        });
        let parser = parser.unwrap_or(&self.session.diagnoser.recogniser);
        let explorer = Explorer::new(vocabulary, parser, self.source);
        let can_insert = |&terminal: &Terminal| tables.table.sample(terminal).is_some();
        Search {
            ground: Ground { tables, explorer, evidence, plan: &self.plan },
            insertable: vocabulary.terminals().filter(can_insert).collect(),
            budget: &mut self.budget,
        }
    }

    fn with_closed_keyword(&mut self, repair: Repair) -> Repair {
        let closed_keyword = match repair.edits[..] {
            [Edit::Insert(terminal), ..] => self.keyword_closed_by(terminal),
            _ => None,
        };
        Repair { closed_keyword, ..repair }
    }

    /// The keyword that opens what `closer` would end, if both are keywords.
    fn keyword_closed_by(&mut self, closer: Terminal) -> Option<Lexeme> {
        let tables = self.tables;
        let is_keyword = |terminal| {
            let text = tables.language.vocabulary.name(terminal).text();
            text.is_some_and(|text| text.starts_with(char::is_alphabetic))
        };
        if self.session.is_split() {
            return None;
        }
        let recogniser = &mut self.session.diagnoser.recogniser;
        if !(tables.table.closes(closer) && is_keyword(closer) && recogniser.allows(closer)) {
            return None;
        }
        let Recogniser { stack, trial, .. } = &*recogniser;
        let head = trial.height() - tables.construct(trial.top(stack))?.symbols;
        let first = self.session.token_at(head)?;
        // In `"function" name body`, it is `body` that ends with the closer, and it begins with a
        // bracket. Then the keyword is the last one before that on its line.
        let input = self.session.diagnoser.input;
        let tokens = (0..=head).rev().filter_map(|frame| self.session.token_at(frame));
        tokens
            .take_while(|token| !line::ends_between(input, token.span.start, first.span.start))
            .find(|token| is_keyword(token.terminal))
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

    /// Consumes the next token and returns its reading, unless it cannot come.
    fn keep(&mut self, assumed: Option<Terminal>) -> Outcome<Option<Terminal>, E> {
        let token = self.source.next(self.session.diagnoser.recogniser.context());
        let reading = self.reading(token.lexed, assumed)?;
        if !self.session.try_out(reading) {
            self.source.put_back(token);
            return Ok(None);
        }
        self.take(token, reading)?;
        Ok(Some(reading))
    }

    /// Consumes a made-up `terminal`, and returns whether that could come.
    pub(super) fn insert(&mut self, terminal: Terminal) -> Outcome<bool, E> {
        let value =
            self.tables.table.sample(terminal).and_then(|sample| self.source.made_up(sample));
        let span = self.session.here();
        let place = self.source.place();
        self.source.go_on_from(place.after_inserting(&self.tables.language.vocabulary, terminal));
        let event = Event::Shift(terminal, span, value);
        self.session.consume(Lexed::foreign(terminal, span), terminal, event, self.act)
    }

    /// Drops the next token, which is not the end.
    pub(super) fn skip(&mut self) -> Outcome<(), E> {
        let parser = self.session.diagnoser.recogniser.context();
        let place = self.source.place();
        let peeked = self.source.peek(&place, parser);
        let token = self.source.next(parser).lexed;
        self.source.go_on_from(place.after_deleting(&self.tables.language.vocabulary, &peeked));
        self.passed += 1;
        self.skipped_to = token.span.end;
        self.session.skip(self.readings.last(token.terminal), token.span, self.act)
    }

    /// The next token, which stays in the source.
    pub(super) fn peek(&mut self) -> Lexed {
        let parser = self.session.diagnoser.recogniser.context();
        self.source.peek(&self.source.place(), parser).token
    }
}
