//! A short cut for the usual fork, which the next few tokens settle.
//!
//! Each action of the fork begins a *strand*: a plain LR parse on a trial stack, which notes its steps.
//! While they are few and no two come to the same stack, a graph would share little and a forest would have
//! nothing to choose. So if one strand is left by then, its steps are the plan, at a fraction of the
//! cost. Otherwise the splitter starts over with the same tokens.

use super::table::Glr;
use crate::lexer::Lexeme;
use crate::lr::{Driven, Planned};
use crate::recogniser::{Context, Frame, Trial};
use alloc::vec::Vec;
use grammar_tables::lr::{Action, State};

/// The most steps that a strand may note. It bounds the work that is lost to starting over, and stops
/// a parse that would reduce empty rules for ever.
const MOST_STEPS: usize = 1_000;
/// The most strands at once.
const MOST_STRANDS: usize = 8;

/// How the strands stand after a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    /// None could take it.
    AllLost,
    /// Just one could.
    Won,
    /// Several could. Their stacks differ, so the splitter would not join here either.
    Open,
    /// It is a case for the splitter.
    Tangled,
}

/// What one strand made of a token.
#[derive(PartialEq, Eq)]
enum Fate {
    /// It took it, or is lost, or has become several.
    Followed,
    Tangled,
}

/// The stack and the steps of each strand. Those past `alive` are kept for their allocations.
#[derive(Default)]
pub(super) struct Strands {
    trials: Vec<Trial>,
    plans: Vec<Vec<Planned>>,
    alive: usize,
}

impl Strands {
    /// Begins a strand for each thing that `base` can do with `token`, and lets it take that.
    pub(super) fn begin(&mut self, glr: &Glr, base: &[Frame], token: Lexeme) -> Standing {
        self.alive = 0;
        let first = self.add();
        self.trials[first].reset(base.len());
        self.plans[first].clear();
        self.advance(glr, base, token)
    }

    /// Lets every strand take the next `token`.
    pub(super) fn advance(&mut self, glr: &Glr, base: &[Frame], token: Lexeme) -> Standing {
        // From the last, so that a loser's place goes to one that has had its turn.
        for strand in (0..self.alive).rev() {
            let action = glr.lr().action(State(self.trials[strand].top(base).0), token.terminal);
            if self.run(strand, glr, base, token, action) == Fate::Tangled {
                return Standing::Tangled;
            }
        }
        self.standing(base)
    }

    /// The stacks of all strands, for a lexer that asks what can come.
    pub(super) fn context<'a>(&'a self, glr: &'a Glr, base: &'a [Frame]) -> Context<'a> {
        Context { table: glr, lower: base, upper: &[], strands: &self.trials[..self.alive] }
    }

    /// The steps of the strand that has won.
    pub(super) fn plan(&self) -> &[Planned] {
        &self.plans[0]
    }

    /// Runs one strand, from this `action` until it has taken `token` or is gone.
    fn run(
        &mut self,
        strand: usize,
        glr: &Glr,
        base: &[Frame],
        token: Lexeme,
        mut action: Action,
    ) -> Fate {
        let table = glr.lr();
        let trial = &mut self.trials[strand];
        let plan = &mut self.plans[strand];
        while plan.len() < MOST_STEPS {
            match action {
                Action::Reduce(production) => {
                    trial.reduce(table, base, production);
                    plan.push(Planned::Reduce(production, token.span));
                    action = table.action(State(trial.top(base).0), token.terminal);
                }
                Action::Shift(state) => {
                    trial.added.push(Frame(state.0));
                    plan.push(Planned::Shift(token, state));
                    return Fate::Followed;
                }
                Action::Accept => {
                    plan.push(Planned::Accept);
                    return Fate::Followed;
                }
                Action::Error => return self.replace_by_branches(strand, glr, base, token),
            }
        }
        Fate::Tangled
    }

    /// Ends `strand`, for which the LR table has no action. If that is a fork, a copy of the strand
    /// takes each branch.
    fn replace_by_branches(
        &mut self,
        strand: usize,
        glr: &Glr,
        base: &[Frame],
        token: Lexeme,
    ) -> Fate {
        let state = State(self.trials[strand].top(base).0);
        let is_fork = glr.lr().fork(state, token.terminal).is_some();
        for terminal in glr.table.readings(token.terminal).filter(|_| is_fork) {
            for action in glr.table.actions(state, terminal) {
                if self.alive == MOST_STRANDS {
                    return Fate::Tangled;
                }
                let branch = self.add_copy_of(strand);
                if self.run(branch, glr, base, Lexeme { terminal, ..token }, action)
                    == Fate::Tangled
                {
                    return Fate::Tangled;
                }
            }
        }
        self.alive -= 1;
        self.trials.swap(strand, self.alive);
        self.plans.swap(strand, self.alive);
        Fate::Followed
    }

    /// The index of a new strand, which still has the contents of an old one.
    fn add(&mut self) -> usize {
        if self.alive == self.trials.len() {
            self.trials.push(Trial::default());
            self.plans.push(Vec::new());
        }
        self.alive += 1;
        self.alive - 1
    }

    fn add_copy_of(&mut self, strand: usize) -> usize {
        let copy = self.add();
        let (trials, own) = self.trials.split_at_mut(copy);
        own[0].kept = trials[strand].kept;
        own[0].added.clone_from(&trials[strand].added);
        let (plans, own) = self.plans.split_at_mut(copy);
        own[0].clone_from(&plans[strand]);
        copy
    }

    #[inline]
    fn standing(&self, base: &[Frame]) -> Standing {
        let trials = &self.trials[..self.alive];
        // Two strands with one stack may be two readings of one text. So are two that accept.
        let meets_earlier = |strand: usize| {
            trials[..strand].iter().any(|other| are_alike(other, &trials[strand], base))
        };
        match self.alive {
            0 => Standing::AllLost,
            1 => Standing::Won,
            _ if (1..self.alive).any(meets_earlier) => Standing::Tangled,
            _ => Standing::Open,
        }
    }
}

/// Whether two trials over `base` stand for the same stack.
fn are_alike(one: &Trial, other: &Trial, base: &[Frame]) -> bool {
    let shared = one.kept.min(other.kept);
    let [first, second] =
        [one, other].map(|it| base[shared..it.kept].iter().chain(&it.added).rev());
    one.height() == other.height() && first.eq(second)
}
