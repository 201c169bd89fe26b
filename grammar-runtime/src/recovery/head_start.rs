//! `recover` up to its first error, at nearly the speed of `parse`.
//!
//! The driver of `parse` runs ahead and only records its steps, in stretches. Actions get a stretch once
//! the driver is so far past it that no repair can reach it any more, or has accepted the input. If the
//! driver stops instead, a session takes over at the start of a stretch: see `handover`.

use super::scout::{LEAD, STRETCH};
use super::{Recovery, sorted};
use crate::error::ParseError;
use crate::language::Language;
use crate::lexer::{Lexeme, Nesting, Scanner};
use crate::lr::{Driven, Listener, drive};
use crate::recogniser::Frame;
use crate::replay::Halt;
use crate::session::{Act, Event};
use crate::source::TextSource;
use crate::step::{Notes, Recorded, Refusal, Step};
use crate::symbol_spans::SpanStack;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use grammar_tables::lr::LrTable;
use grammar_tables::{Entry, Production};

/// Where a parse stands between two tokens.
#[derive(Clone)]
pub(super) struct Checkpoint<'input> {
    pub(super) stack: Vec<Frame>,
    pub(super) spans: SpanStack,
    pub(super) scanner: Scanner<'input>,
}

/// The steps of some tokens, without the renamings.
pub(super) struct Stretch<'input> {
    pub(super) start: Checkpoint<'input>,
    steps: Vec<Recorded>,
}

/// How far the actions got in a stretch that they could not finish.
pub(super) struct Shortfall<E> {
    pub(super) steps_done: usize,
    /// Why the next step failed, unless it is the reports that were too many.
    pub(super) refusal: Option<Refusal<E>>,
}

/// The stretches that wait for their actions.
pub(super) struct Backlog<'a, 'input, E> {
    pub(super) stretches: VecDeque<Stretch<'input>>,
    /// The most that may wait.
    capacity: usize,
    pub(super) act: &'a mut Act<'a, &'input str, E>,
    pub(super) notes: Notes<E>,
    /// It is about the first stretch.
    pub(super) shortfall: Option<Shortfall<E>>,
}

struct Recorder<'a, 'b, 'input, E> {
    /// Those of the last stretch.
    steps: Vec<Recorded>,
    tokens_left: usize,
    spans: SpanStack,
    backlog: &'a mut Backlog<'b, 'input, E>,
}

impl Recovery {
    /// Parses `input` on the tables of `language`, which are this one's own as constants. Returns
    /// whether the entry rule was completed, and the errors.
    #[inline(always)]
    pub fn run_on_text<'a, 'input, E>(
        &'static self,
        language: &Language<impl Driven>,
        entry: Entry,
        input: &'input str,
        act: &'a mut Act<'a, &'input str, E>,
    ) -> (bool, Vec<ParseError<E>>) {
        let vocabulary = &self.language.vocabulary;
        // The test of a token needs the actions before it.
        if vocabulary.lexer.readings().has_tests() || u32::try_from(input.len()).is_err() {
            return self.run(entry, input, &mut TextSource::new(vocabulary, input), act);
        }
        // With the `error` token, no repair lies before its error.
        let lead = if self.table.has_error_productions { 1 } else { LEAD.div_ceil(STRETCH) };
        let mut backlog = Backlog {
            stretches: VecDeque::new(),
            capacity: lead + 1,
            act,
            notes: Notes::default(),
            shortfall: None,
        };
        let mut recorder = Recorder {
            steps: Vec::new(),
            tokens_left: 0,
            spans: SpanStack::default(),
            backlog: &mut backlog,
        };
        let is_accepted = drive(language, entry, input, &mut recorder).is_ok();
        let last_steps = recorder.steps;
        backlog.close(last_steps);
        if is_accepted && backlog.act_until(0) {
            let reports = backlog.notes.reports.into_iter();
            let errors = reports.map(|(span, error)| ParseError::from_action(input, span, error));
            return (true, sorted(errors.collect()));
        }
        self.take_over(entry, input, backlog)
    }
}

impl<'input, E> Listener<'input, E> for Recorder<'_, '_, 'input, E> {
    #[inline(always)]
    fn shift(&mut self, Lexeme { terminal, span }: Lexeme) -> Result<(), Refusal<E>> {
        self.spans.shift(span);
        // The tokens of a split come all at once, so a stretch may be longer.
        self.tokens_left = self.tokens_left.saturating_sub(1);
        self.steps.push(Step::Shift(terminal, span).into());
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, table: &LrTable<'_>, production: Production) -> Result<(), Refusal<E>> {
        if !table.renames(production) {
            self.spans.reduce(table.length(production));
            self.steps.push(Step::Reduce(production).into());
        }
        Ok(())
    }

    #[inline(always)]
    fn wants_pause(&self) -> bool {
        self.tokens_left == 0
    }

    #[inline(always)]
    fn pause(&mut self, stack: &[Frame], scanner: Scanner<'input>) -> Result<(), Halt<E>> {
        // A checkpoint copies the stacks. The deeper they are the rarer it is, so the total is linear.
        let modes = scanner.nesting().map_or(0, Nesting::depth);
        self.tokens_left = STRETCH.max(stack.len() + modes);
        // The next stretch will be much like this one.
        let room = Vec::with_capacity(self.steps.capacity());
        let steps = core::mem::replace(&mut self.steps, room);
        let start = Checkpoint { stack: stack.to_vec(), spans: self.spans.clone(), scanner };
        self.backlog.begin_stretch(steps, start).then_some(()).ok_or(Halt::Unexpected)
    }
}

impl<'input, E> Backlog<'_, 'input, E> {
    /// Ends the last stretch with its `steps`, and begins one at `start`. Returns false if the actions
    /// have fallen short.
    #[cold]
    fn begin_stretch(&mut self, steps: Vec<Recorded>, start: Checkpoint<'input>) -> bool {
        self.close(steps);
        self.stretches.push_back(Stretch { start, steps: Vec::new() });
        self.act_until(self.capacity)
    }

    fn close(&mut self, steps: Vec<Recorded>) {
        if let Some(last) = self.stretches.back_mut() {
            last.steps = steps;
        }
    }

    /// Acts on the oldest stretches until only `waiting` are left. Returns whether it got that far.
    pub(super) fn act_until(&mut self, waiting: usize) -> bool {
        while self.stretches.len() > waiting && self.shortfall.is_none() {
            let steps = core::mem::take(&mut self.stretches[0].steps);
            let refusal = (self.act)(Event::Recorded(steps), &mut self.notes).err();
            if refusal.is_some() || self.notes.reports.len() >= super::MOST_ERRORS {
                self.shortfall = Some(Shortfall { steps_done: self.notes.steps_done, refusal });
            } else {
                self.stretches.pop_front();
            }
        }
        self.shortfall.is_none()
    }
}
