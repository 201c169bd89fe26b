//! What passes between a driver and the generated actions.
//!
//! Every driver reports the same steps in the same order, so actions do not know which one runs
//! them.

use crate::recovery::MOST_ERRORS;
use crate::{ParseError, Span};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::Range;
use grammar_tables::{Production, Terminal};

/// One step of a parse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// A token was consumed.
    Shift(Terminal, Span),
    /// A production is complete.
    Reduce(Production),
}

/// A step that is kept for later, in an input whose offsets fit 32 bits.
#[derive(Clone, Copy, Debug)]
pub struct Recorded {
    /// Twice its terminal, or one more than twice its production.
    code: u32,
    start: u32,
    end: u32,
}

impl From<Step> for Recorded {
    #[inline(always)]
    fn from(step: Step) -> Self {
        match step {
            Step::Shift(terminal, Span { start, end }) => {
                Self { code: 2 * terminal.0, start: start as u32, end: end as u32 }
            }
            Step::Reduce(production) => Self { code: 2 * production.0 + 1, start: 0, end: 0 },
        }
    }
}

impl From<Recorded> for Step {
    #[inline(always)]
    fn from(Recorded { code, start, end }: Recorded) -> Self {
        match code % 2 {
            0 => Self::Shift(Terminal(code / 2), Span { start: start as usize, end: end as usize }),
            _ => Self::Reduce(Production(code / 2)),
        }
    }
}

/// Acts on `steps` until one fails or too many have reported, and notes how many went well.
#[inline(always)]
pub fn act_on<E>(
    steps: &[Recorded],
    notes: &mut Notes<E>,
    mut act: impl FnMut(Step, &mut Notes<E>) -> Result<(), Refusal<E>>,
) -> Result<(), Refusal<E>> {
    let mut rest = steps.iter();
    while let Some(&step) = rest.next() {
        if let Err(refusal) = act(step.into(), notes) {
            notes.steps_done = steps.len() - rest.len() - 1;
            return Err(refusal);
        }
        if notes.reports.len() >= MOST_ERRORS {
            break;
        }
    }
    notes.steps_done = steps.len() - rest.len();
    Ok(())
}

/// Why the generated code ends the parse.
#[derive(Debug)]
pub enum Refusal<E> {
    /// An action failed. The range picks its symbols out of the production, of which an
    /// `%inline` rule is only a part.
    Action(E, Range<usize>),
    /// An action reported an error.
    Report(Span, E),
    /// A derived tree grew past `%max_depth`.
    TooDeep,
}

impl<E> Refusal<E> {
    /// `locate` gives the span of a part of the step that was refused, or with `None` of all of it.
    pub(crate) fn into_error(
        self,
        input: &str,
        max_depth: usize,
        locate: impl FnOnce(Option<Range<usize>>) -> Span,
    ) -> ParseError<E> {
        match self {
            Self::Action(error, part) => ParseError::from_action(input, locate(Some(part)), error),
            Self::Report(span, error) => ParseError::from_action(input, span, error),
            Self::TooDeep => ParseError::too_deep(input, locate(None), max_depth),
        }
    }
}

/// What actions tell the parser, beside their values.
#[derive(Debug)]
pub struct Notes<E> {
    /// From `$report`.
    pub reports: Vec<(Span, E)>,
    /// From `$resume`.
    pub resumes: bool,
    /// From the test of a refined token.
    pub is_affirmed: bool,
    /// From [`act_on`].
    pub(crate) steps_done: usize,
}

impl<E> Default for Notes<E> {
    #[inline]
    fn default() -> Self {
        Self { reports: Vec::new(), resumes: false, is_affirmed: false, steps_done: 0 }
    }
}

impl Notes<String> {
    /// `$report`, without `%error`.
    pub fn report_message(&mut self, span: Span, error: impl Display) {
        self.reports.push((span, error.to_string()));
    }
}

impl<E> Notes<E> {
    /// `$report`.
    pub fn report(&mut self, span: Span, error: impl Into<E>) {
        self.reports.push((span, error.into()));
    }

    /// `$resume`.
    pub fn resume(&mut self) {
        self.resumes = true;
    }

    /// The first error of a step that ended in `outcome`, where a report ends the parse.
    #[inline]
    pub fn first_refusal(&mut self, outcome: Result<(), Refusal<E>>) -> Result<(), Refusal<E>> {
        if self.reports.is_empty() {
            return outcome;
        }
        let (span, error) = self.reports.remove(0);
        Err(Refusal::Report(span, error))
    }
}

/// What actions return without `%error`: the message of anything that has one.
#[derive(Debug)]
pub struct AnyError(pub String);

impl<E: Display> From<E> for AnyError {
    #[cold]
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}
