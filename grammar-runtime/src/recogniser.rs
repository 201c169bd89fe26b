//! A parser that takes one terminal at a time, runs no action, and can try a terminal out first.
//!
//! Merged states and default moves let a parser reduce before it notices an error, but never
//! consume a token. So a terminal is expected exactly when a trial run consumes it (Denny and
//! Malloy call this lookahead correction).

use crate::forks::Forks;
use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use grammar_tables::glr::Outcome;
use grammar_tables::{Entry, Production, Terminal};

/// An entry of a parser's stack: an LR state, or an address in an LL program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Frame(pub(crate) u32);

/// A parser's table, as the paths off the hot loop use it.
pub trait ParserTable {
    /// The only frame on the stack when a parse of `entry` begins.
    fn first_frame(&self, entry: Entry) -> Frame;

    /// Whether its frames are LR states.
    fn is_bottom_up(&self) -> bool;

    /// The number of symbols in `production`.
    fn symbols(&self, production: Production) -> usize;

    /// Whether the fast driver may leave out a reduction by `production`, which has no work.
    fn renames(&self, _production: Production) -> bool {
        false
    }

    /// Whether `terminal` can come, if that can be told without a trial.
    fn allows_at_a_glance(&self, _stack: &[Frame], _terminal: Terminal) -> Option<bool> {
        None
    }

    /// Runs until `terminal` is consumed, and returns whether it was. Either way, `reduced` gets
    /// the reductions that the parser makes with it as the lookahead.
    fn advance(
        &self,
        base: &[Frame],
        trial: &mut Trial,
        terminal: Terminal,
        reduced: &mut dyn FnMut(Production),
    ) -> bool;

    /// The same on an LR stack, for whoever needs only the sum of the reductions.
    fn advance_counting(&self, base: &[Frame], trial: &mut Trial, terminal: Terminal) -> Advance {
        let mut steps = self.hidden_steps(base, trial);
        let mut height = trial.height();
        let mut untouched = height;
        let is_consumed = self.advance(base, trial, terminal, &mut |production| {
            let left = height - self.symbols(production);
            untouched = untouched.min(left);
            height = left + 1;
            steps += 1;
        });
        Advance { is_consumed, steps, untouched }
    }

    /// Runs for as long as the table does not look at the next terminal.
    fn advance_blindly(&self, base: &[Frame], trial: &mut Trial, reduced: &mut Vec<Production>);

    /// Whether one of the first `terminals` is consumed with no reduction before it, whatever lies
    /// under the frame `top`.
    fn can_consume_at_once(&self, top: Frame, terminals: u32) -> bool;

    /// The steps that a terminal may take on this stack, beyond the reductions that it reports.
    fn hidden_steps(&self, _base: &[Frame], _trial: &mut Trial) -> usize {
        0
    }

    /// The states of an LR parser in which all that `terminal` begins is still to come: what ends
    /// before it is reduced, but no empty rule after that. There is one for each parse that can take
    /// it.
    fn states_before(&self, parser: Context<'_>, terminal: Terminal) -> Vec<Frame> {
        parser.frame_before(terminal).into_iter().collect()
    }

    /// A plain stack over `base`. If that is split, it is the parse with the least that is unfinished.
    fn one_parse(&self, base: &[Frame]) -> Trial {
        Trial::over(base)
    }

    /// What follows the table's forks, if it has any.
    fn forks(&self) -> Option<Box<dyn Forks>> {
        None
    }
}

/// What a terminal has done to a stack.
#[derive(Clone, Copy, Debug)]
pub struct Advance {
    pub(crate) is_consumed: bool,
    /// The reductions, and the hidden steps.
    pub(crate) steps: usize,
    /// The frames at the bottom that no reduction took off.
    pub(crate) untouched: usize,
}

/// A stack that is described by how it differs from another, its base.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Trial {
    /// How many frames of the base are still there.
    pub(crate) kept: usize,
    pub(crate) added: Vec<Frame>,
}

impl Trial {
    pub(crate) fn over(base: &[Frame]) -> Self {
        Self { kept: base.len(), added: Vec::new() }
    }

    /// Goes back to the first `kept` frames of the base.
    pub(crate) fn reset(&mut self, kept: usize) {
        self.kept = kept;
        self.added.clear();
    }

    /// Gives equal stacks equal descriptions.
    pub(crate) fn simplify(&mut self, base: &[Frame]) {
        let same =
            self.added.iter().zip(&base[self.kept..]).take_while(|(own, old)| own == old).count();
        self.added.drain(..same);
        self.kept += same;
    }

    pub(crate) fn height(&self) -> usize {
        self.kept + self.added.len()
    }

    pub(crate) fn top(&self, base: &[Frame]) -> Frame {
        self.added.last().copied().unwrap_or_else(|| base[self.kept - 1])
    }

    pub(crate) fn pop(&mut self, count: usize) {
        if let Some(left) = self.added.len().checked_sub(count) {
            self.added.truncate(left);
        } else {
            self.kept -= count - self.added.len();
            self.added.clear();
        }
    }

    /// This stack, for whoever asks what can come.
    pub(crate) fn context<'a>(
        &'a self,
        table: &'a dyn ParserTable,
        base: &'a [Frame],
    ) -> Context<'a> {
        Context { table, lower: &base[..self.kept], upper: &self.added, strands: &[] }
    }
}

/// A parser's stack, borrowed in two parts, for a lexer that asks what can come.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub(crate) table: &'a dyn ParserTable,
    pub(crate) lower: &'a [Frame],
    pub(crate) upper: &'a [Frame],
    /// If there are any, the parser has these stacks instead, each a trial over `lower`. Only a
    /// driver has them, and its lexer only asks [`Self::allows`].
    pub(crate) strands: &'a [Trial],
}

impl Context<'_> {
    /// Whether `terminal` can come next.
    pub(crate) fn allows(self, terminal: Terminal) -> bool {
        match self.strands {
            [] if self.upper.is_empty() => (self.table.allows_at_a_glance(self.lower, terminal))
                .unwrap_or_else(|| self.after(terminal).is_some()),
            [] => self.after(terminal).is_some(),
            strands => strands.iter().any(|it| it.context(self.table, self.lower).allows(terminal)),
        }
    }

    /// Those of `terminals` that can come next, on a stack without strands.
    pub(crate) fn allowed(self, terminals: impl Iterator<Item = Terminal>) -> Vec<Terminal> {
        // One trial serves for all, since to allocate it costs more than to run it.
        let mut trial = Trial::default();
        let can_come = |&terminal: &Terminal| {
            trial.reset(self.lower.len());
            trial.added.extend_from_slice(self.upper);
            self.table.advance(self.lower, &mut trial, terminal, &mut |_| {})
        };
        terminals.filter(can_come).collect()
    }

    /// This stack, as a trial over its lower part.
    pub(crate) fn trial(self) -> Trial {
        Trial { kept: self.lower.len(), added: self.upper.to_vec() }
    }

    /// The same once `terminal` is consumed, if it can come next.
    pub(crate) fn after(self, terminal: Terminal) -> Option<Trial> {
        let mut trial = self.trial();
        self.table.advance(self.lower, &mut trial, terminal, &mut |_| {}).then_some(trial)
    }

    /// [`ParserTable::states_before`] for a parser that never has a choice.
    fn frame_before(self, terminal: Terminal) -> Option<Frame> {
        let mut trial = self.trial();
        let mut height = trial.height();
        // The frames above this height are those of empty rules.
        let mut height_of_text = height;
        let is_allowed = self.table.advance(self.lower, &mut trial, terminal, &mut |production| {
            let kept = height - self.table.symbols(production);
            height = kept + 1;
            if kept < height_of_text {
                height_of_text = height;
            }
        });
        is_allowed.then(|| {
            trial.pop(trial.height() - height_of_text);
            trial.top(self.lower)
        })
    }
}

#[derive(Clone)]
pub(crate) struct Recogniser<'table> {
    pub(crate) table: &'table dyn ParserTable,
    pub(crate) stack: Vec<Frame>,
    /// The stack after the last terminal that was tried out.
    pub(crate) trial: Trial,
}

impl<'table> Recogniser<'table> {
    pub(crate) fn new(table: &'table dyn ParserTable, entry: Entry) -> Self {
        Self { table, stack: vec![table.first_frame(entry)], trial: Trial::default() }
    }

    pub(crate) fn context(&self) -> Context<'_> {
        Context { table: self.table, lower: &self.stack, upper: &[], strands: &[] }
    }

    /// Whether `terminal` can come next.
    pub(crate) fn allows(&mut self, terminal: Terminal) -> bool {
        self.try_out(terminal, &mut |_| {})
    }

    /// Like [`ParserTable::advance`], but the stack stays as it is.
    #[inline]
    pub(crate) fn try_out(
        &mut self,
        terminal: Terminal,
        reduced: &mut dyn FnMut(Production),
    ) -> bool {
        self.trial.reset(self.stack.len());
        self.table.advance(&self.stack, &mut self.trial, terminal, reduced)
    }

    /// Whether `terminal` is refused only because it has too many readings to follow.
    pub(crate) fn is_overwhelmed_by(&mut self, terminal: Terminal) -> bool {
        let Some(mut forks) = self.table.forks() else { return false };
        let Self { stack, trial, .. } = self;
        trial.reset(stack.len());
        !forks.advance_plainly(stack, trial, terminal, &mut |_| {})
            && forks.follow(stack, trial, terminal) == Outcome::TooManySteps
    }

    /// Makes the stack plain, if it is split.
    pub(crate) fn keep_one_parse(&mut self) {
        self.trial = self.table.one_parse(&self.stack);
        self.commit();
    }

    /// Makes the last trial the stack.
    #[inline]
    pub(crate) fn commit(&mut self) {
        self.stack.truncate(self.trial.kept);
        // They are one or two as a rule, too few for a call to copy them.
        for &frame in &self.trial.added {
            self.stack.push(frame);
        }
        self.trial.added.clear();
    }

    /// Like [`ParserTable::advance`], but the stack stays as it is if `terminal` cannot come.
    #[inline]
    pub(crate) fn feed(&mut self, terminal: Terminal, reduced: &mut dyn FnMut(Production)) -> bool {
        let is_allowed = self.try_out(terminal, reduced);
        if is_allowed {
            self.commit();
        }
        is_allowed
    }
}
