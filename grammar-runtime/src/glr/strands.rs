//! A short cut for the usual fork, which the next few tokens settle.
//!
//! Each action of the fork begins a *strand*: a plain LR parse on a trial stack, which notes its steps.
//! While no strand forks again and no two meet, a graph would share nothing and a forest would have
//! nothing to choose. So if one strand is left by then, its steps are the plan, at a fraction of the
//! cost. Otherwise the splitter starts over with the same tokens.

use super::table::Glr;
use crate::lexer::Lexeme;
use crate::lr::{Driven, Planned};
use crate::recogniser::{Context, Frame, Trial};
use alloc::vec::Vec;
use grammar_tables::lr::{Action, LrTable, State};

/// The most steps that a strand may note. It bounds the work that is lost to starting over, and stops
/// a parse that would reduce empty rules for ever.
const MOST_STEPS: usize = 1_000;

/// How the strands stand after a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    /// None could take it.
    AllLost,
    /// Just one could.
    Won,
    /// Several could. Their states differ, so the splitter would not join here either.
    Open,
    /// It is a case for the splitter.
    Tangled,
}

/// What one strand made of a token.
enum Fate {
    Took,
    Lost,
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
        let state = State(base[base.len() - 1].0);
        for terminal in glr.table.readings(token.terminal) {
            for action in glr.table.actions(state, terminal) {
                if self.alive == self.trials.len() {
                    self.trials.push(Trial::default());
                    self.plans.push(Vec::new());
                }
                self.trials[self.alive].reset(base.len());
                self.plans[self.alive].clear();
                match self.run(self.alive, glr.lr(), base, Lexeme { terminal, ..token }, action) {
                    Fate::Took => self.alive += 1,
                    Fate::Lost => {}
                    Fate::Tangled => return Standing::Tangled,
                }
            }
        }
        self.standing(base)
    }

    /// Lets every strand take the next `token`.
    pub(super) fn advance(&mut self, glr: &Glr, base: &[Frame], token: Lexeme) -> Standing {
        // From the last, so that a loser's place goes to one that has had its turn.
        for strand in (0..self.alive).rev() {
            let action = glr.lr().action(State(self.trials[strand].top(base).0), token.terminal);
            match self.run(strand, glr.lr(), base, token, action) {
                Fate::Took => {}
                Fate::Lost => {
                    self.alive -= 1;
                    self.trials.swap(strand, self.alive);
                    self.plans.swap(strand, self.alive);
                }
                Fate::Tangled => return Standing::Tangled,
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

    /// Runs one strand, from this `action` until it has taken `token`.
    #[inline(always)]
    fn run(
        &mut self,
        strand: usize,
        table: &LrTable<'_>,
        base: &[Frame],
        token: Lexeme,
        mut action: Action,
    ) -> Fate {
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
                    return Fate::Took;
                }
                Action::Accept => {
                    plan.push(Planned::Accept);
                    return Fate::Took;
                }
                Action::Error => {
                    let fork = table.fork(State(trial.top(base).0), token.terminal);
                    return if fork.is_some() { Fate::Tangled } else { Fate::Lost };
                }
            }
        }
        Fate::Tangled
    }

    #[inline]
    fn standing(&self, base: &[Frame]) -> Standing {
        let trials = &self.trials[..self.alive];
        // Two strands in one state may be two readings of one text. So are two that accept.
        let meets_earlier = |strand: usize| {
            trials[..strand].iter().any(|other| other.top(base) == trials[strand].top(base))
        };
        match self.alive {
            0 => Standing::AllLost,
            1 => Standing::Won,
            _ if (1..self.alive).any(meets_earlier) => Standing::Tangled,
            _ => Standing::Open,
        }
    }
}
