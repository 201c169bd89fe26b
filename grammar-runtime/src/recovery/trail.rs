//! The parse that follows the plan from the session to an error, and what it notes on the way.
//!
//! The search for a far cause needs the misfits of all that text, and a ranking and each further
//! error go over it again. With milestones, they walk only where something is different.

use super::indentation::Misfit;
use super::walker::{Ground, Walker};
use crate::diagnosis::{Diagnoser, LOOK_BACK, Openers};
use crate::language::Vocabulary;
use crate::lexer::{Lexed, Lexeme};
use alloc::vec::Vec;
use core::ops::RangeInclusive;
use grammar_tables::Terminal;

/// The tokens from one milestone to the next, while the stack is low.
const MILESTONE_TOKENS: usize = 128;

/// A parse that knows all that a repair and its message need.
pub(super) struct Trail<'a> {
    /// The session's, as it set out.
    first_diagnoser: Diagnoser<'a>,
    pub(super) head: Milestone,
    /// Where the head has been. The first is where it set out.
    pub(super) milestones: Vec<Milestone>,
    pub(super) misplaced: Vec<MisplacedLine>,
}

/// A trail as it stands between two tokens.
#[derive(Clone)]
pub(super) struct Milestone {
    pub(super) walker: Walker,
    taken: Taken,
    /// The steps that it took to get here. A search counts them as if it had walked itself.
    pub(super) steps: usize,
    /// The offset of the last token that began a line.
    line_start: usize,
    /// The number of misplaced lines so far.
    misplaced: usize,
}

/// What a diagnosis needs of all tokens that were taken, the inserted ones too.
#[derive(Clone)]
struct Taken {
    count: usize,
    openers: Openers,
}

impl Taken {
    fn add(&mut self, vocabulary: &Vocabulary, token: Lexed, reading: Terminal) {
        self.count += 1;
        self.openers.see(vocabulary, Lexeme { terminal: reading, span: token.span });
    }
}

pub(super) struct MisplacedLine {
    /// The offsets from the first token of the line before it to its own.
    pub(super) text: RangeInclusive<usize>,
    pub(super) misfit: Misfit,
}

impl<'a> Trail<'a> {
    pub(super) fn new(walker: Walker, diagnoser: Diagnoser<'a>) -> Self {
        let taken = Taken { count: 0, openers: diagnoser.openers.clone() };
        let head = Milestone { walker, taken, steps: 0, line_start: 0, misplaced: 0 };
        let milestones = Vec::from([head.clone()]);
        Self { first_diagnoser: diagnoser, head, milestones, misplaced: Vec::new() }
    }

    /// The tokens of the input before the place where it set out.
    pub(super) fn origin(&self) -> usize {
        self.milestones[0].walker.passed
    }

    /// Follows the plan for as long as `goes_on` says, which the scout has found to be possible.
    pub(super) fn walk(&mut self, ground: &mut Ground<'_>, goes_on: impl Fn(&Walker) -> bool) {
        let vocabulary = ground.explorer.vocabulary;
        let Milestone { walker, taken, steps, .. } = &mut self.head;
        ground.explorer.steps = *steps;
        let observe = &mut |token, reading| taken.add(vocabulary, token, reading);
        let mut outcome = walker.follow_plan(ground, observe);
        *steps = ground.explorer.steps;
        while outcome.is_some() && goes_on(&self.head.walker) {
            outcome = self.step(ground);
        }
        debug_assert!(outcome.is_some(), "a plan holds only repairs that were tried");
    }

    fn step(&mut self, ground: &mut Ground<'_>) -> Option<()> {
        let vocabulary = ground.explorer.vocabulary;
        let Milestone { walker, taken, steps, line_start, misplaced } = &mut self.head;
        let token = walker.peek(ground).token;
        let begins_line = walker.is_between_lines(ground.evidence.input, token);
        walker.step(ground, &mut |token, reading| taken.add(vocabulary, token, reading))?;
        *steps = ground.explorer.steps;
        if let Some(misfit) = walker.misfit {
            self.misplaced.push(MisplacedLine { text: *line_start..=token.span.start, misfit });
            *misplaced += 1;
        }
        if begins_line {
            *line_start = token.span.start;
        }
        // A milestone copies the stacks. The deeper they are the rarer it is, so the total is linear.
        let distance = MILESTONE_TOKENS.max(walker.stack.height());
        if self.milestones.last().is_some_and(|it| it.walker.passed + distance <= walker.passed) {
            self.milestones.push(self.head.clone());
        }
        Some(())
    }

    /// A diagnoser that stands where the head does.
    pub(super) fn diagnoser(&self, ground: &mut Ground<'_>) -> Diagnoser<'a> {
        // It need only take the tokens that it can look back on.
        let is_early = |it: &&Milestone| it.taken.count + LOOK_BACK <= self.head.taken.count;
        let mut diagnoser = self.first_diagnoser.clone();
        let mut walker = match self.milestones.iter().rfind(is_early) {
            Some(Milestone { walker, taken, .. }) => {
                diagnoser.go_to(&walker.stack.added, taken.openers.clone());
                walker.clone()
            }
            None => self.milestones[0].walker.clone(),
        };
        let observe = &mut |token, reading| _ = diagnoser.feed(token, reading, &mut |_| {});
        let mut outcome = walker.follow_plan(ground, observe);
        while outcome.is_some() && walker.passed < self.head.walker.passed {
            outcome = walker.step(ground, observe);
        }
        diagnoser
    }

    /// Goes back to where a repair after `passed` tokens is still to come.
    pub(super) fn return_before(&mut self, passed: usize) {
        let earlier = self.milestones.partition_point(|it| it.walker.passed < passed);
        // Where it set out, it had made no repair yet.
        self.milestones.truncate(earlier.max(1));
        self.head = self.milestones[self.milestones.len() - 1].clone();
        self.misplaced.truncate(self.head.misplaced);
    }
}
