//! A GLR table on a trial stack.

use super::ambiguity;
use crate::forks::{Forks, Leaves};
use crate::lr::{Driven, state_after_reductions};
use crate::recogniser::{Context, Frame, ParserTable, Trial};
use crate::span::Span;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use grammar_tables::glr::{Frames, GlrTable, Outcome, ReadingId, Split, Splitter, Step, Tie};
use grammar_tables::lr::{Action, LrTable, State};
use grammar_tables::{Entry, Production, Terminal};

/// The tables of a GLR parser.
#[derive(Clone, Copy, Debug)]
pub struct Glr {
    pub(super) table: GlrTable<'static>,
    /// The name of each rule, which is empty for a helper.
    pub(super) rules: &'static [&'static str],
}

impl Glr {
    /// Opens the packed `forks` of `lr`.
    pub const fn new(
        lr: LrTable<'static>,
        forks: &'static [u8],
        rules: &'static [&'static str],
    ) -> Self {
        Self { table: GlrTable::read(lr, forks), rules }
    }

    /// The tables as they are packed.
    pub const fn packed(&self) -> GlrTable<'static> {
        self.table
    }

    /// Whether several parses are to take `terminal`, once plain LR has stopped at it.
    pub(super) fn must_split(&self, stack: &Layered<'_>, terminal: Terminal) -> bool {
        let top = State(stack.trial.top(stack.base).0);
        Split::of(stack).is_some() || self.lr().fork(top, terminal).is_some()
    }

    fn advance_plainly(
        &self,
        base: &[Frame],
        trial: &mut Trial,
        terminal: Terminal,
        reduced: &mut dyn FnMut(Production),
    ) -> bool {
        !Split::is_mark(trial.top(base).0) && self.lr().advance(base, trial, terminal, reduced)
    }
}

impl ParserTable for Glr {
    fn first_frame(&self, entry: Entry) -> Frame {
        self.lr().first_frame(entry)
    }

    fn is_bottom_up(&self) -> bool {
        true
    }

    fn symbols(&self, production: Production) -> usize {
        self.lr().length(production)
    }

    fn renames(&self, production: Production) -> bool {
        self.lr().renames(production)
    }

    fn allows_at_a_glance(&self, stack: &[Frame], terminal: Terminal) -> Option<bool> {
        stack.last().filter(|top| !Split::is_mark(top.0))?;
        let state = state_after_reductions(self.lr(), stack, terminal)?;
        match self.table.actions(state, terminal).next() {
            Some(Action::Shift(_) | Action::Accept) => Some(true),
            _ => self.lr().fork(state, terminal).is_none().then_some(false),
        }
    }

    /// `reduced` gets only the reductions before a fork, since only those are certain.
    fn advance(
        &self,
        base: &[Frame],
        trial: &mut Trial,
        terminal: Terminal,
        reduced: &mut dyn FnMut(Production),
    ) -> bool {
        if self.advance_plainly(base, trial, terminal, reduced) {
            return true;
        }
        let stack = &mut Layered { base, trial };
        self.must_split(stack, terminal)
            && matches!(
                Splitter::default().advance(&self.table, stack, terminal),
                Outcome::Split | Outcome::Joined
            )
    }

    fn advance_blindly(&self, base: &[Frame], trial: &mut Trial, reduced: &mut Vec<Production>) {
        if !Split::is_mark(trial.top(base).0) {
            self.lr().advance_blindly(base, trial, reduced);
        }
    }

    fn can_consume_at_once(&self, top: Frame, terminals: u32) -> bool {
        self.lr().can_consume_at_once(top, terminals)
    }

    fn hidden_steps(&self, base: &[Frame], trial: &mut Trial) -> usize {
        Split::of(&Layered { base, trial }).map_or(0, |split| split.last_steps)
    }

    fn states_before(&self, parser: Context<'_>, terminal: Terminal) -> Vec<Frame> {
        let stack = Layered { base: parser.lower, trial: &mut parser.trial() };
        let states = Splitter::default().states_before(&self.table, &stack, terminal);
        states.into_iter().map(|state| Frame(state.0)).collect()
    }

    fn one_parse(&self, base: &[Frame]) -> Trial {
        let mut whole = Trial::over(base);
        let stack = Layered { base, trial: &mut whole };
        let Some(split) = Split::of(&stack) else { return whole };
        let mut parses = Vec::new();
        split.for_each_stack(&stack, |kept, states| {
            parses.push(Trial { kept, added: states.iter().map(|state| Frame(state.0)).collect() });
        });
        parses.into_iter().min_by_key(Trial::height).unwrap_or(whole)
    }

    fn forks(&self) -> Option<Box<dyn Forks>> {
        Some(Box::new(Follower { glr: *self, splitter: Splitter::default() }))
    }
}

/// A trial with its base, as one stack.
pub(super) struct Layered<'a> {
    pub(super) base: &'a [Frame],
    pub(super) trial: &'a mut Trial,
}

impl Frames for Layered<'_> {
    #[inline]
    fn height(&self) -> usize {
        self.trial.height()
    }

    #[inline]
    fn frame(&self, place: usize) -> u32 {
        match place.checked_sub(self.trial.kept) {
            Some(above) => self.trial.added[above].0,
            None => self.base[place].0,
        }
    }

    #[inline]
    fn cut(&mut self, height: usize) {
        self.trial.pop(self.trial.height() - height);
    }

    #[inline]
    fn add(&mut self, frame: u32) {
        self.trial.added.push(Frame(frame));
    }
}

/// Follows the forks of one session.
struct Follower {
    glr: Glr,
    splitter: Splitter,
}

impl Forks for Follower {
    fn advance_plainly(
        &self,
        base: &[Frame],
        trial: &mut Trial,
        terminal: Terminal,
        reduced: &mut dyn FnMut(Production),
    ) -> bool {
        self.glr.advance_plainly(base, trial, terminal, reduced)
    }

    fn follow(&mut self, base: &[Frame], trial: &mut Trial, terminal: Terminal) -> Outcome {
        let stack = &mut Layered { base, trial };
        if !self.glr.must_split(stack, terminal) {
            return Outcome::Refused;
        }
        self.splitter.advance(&self.glr.table, stack, terminal)
    }

    fn join_any(&mut self, base: &[Frame], trial: &mut Trial) {
        let stack = &mut Layered { base, trial };
        if let Some(split) = Split::of(stack) {
            self.splitter.join_any(split, stack);
        }
    }

    fn choose(&mut self, break_tie: &mut dyn FnMut(Tie<'_>) -> ReadingId) -> Vec<Step> {
        let mut steps = Vec::new();
        self.splitter.forest.choose(&self.glr.table, break_tie, |step| steps.push(step));
        steps
    }

    fn describe(&self, tie: Tie<'_>, leaves: &Leaves<'_>) -> (Span, String) {
        ambiguity::describe(&self.glr, &self.splitter.forest, tie, leaves)
    }
}
