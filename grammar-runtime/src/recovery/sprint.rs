//! Passing quickly over text in which the scout has found nothing to repair.
//!
//! A session is ready for an error or a failing action at every token, and tells of each step by
//! itself. A lossless tree has no actions, so between errors its steps are only recorded, as those of
//! a head start are. Unlike those, they include the renamings.

use super::{Outcome, Run};
use crate::lexer::Lexeme;
use crate::lr::MemoTable;
use crate::session::Event;
use crate::step::Step;
use alloc::vec::Vec;

/// A guess, which saves moving the steps as they grow.
const STEPS_PER_TOKEN: usize = 4;

impl<V, E> Run<'_, V, E> {
    /// Takes the tokens that are clear of all errors, on the table `memo`. At least one is left.
    pub(super) fn sprint(&mut self, memo: &MemoTable<'_>) -> Outcome<(), E> {
        let end = self.clear_until();
        // The symbols are read off the whole stack afterwards, which a short sprint does not repay.
        if end <= self.passed + self.session.diagnoser.recogniser.stack.len() {
            return Ok(());
        }
        let max_depth = self.tables.language.max_depth;
        let mut steps = Vec::with_capacity(STEPS_PER_TOKEN * (end - self.passed));
        let mut lengths = Vec::new();
        while self.passed < end {
            let token = self.source.next(self.session.diagnoser.recogniser.context());
            let terminal = self.reading(token.lexed, None)?;
            let recogniser = &mut self.session.diagnoser.recogniser;
            let earlier_steps = steps.len();
            let mut depth = 0;
            let trial = &mut recogniser.trial;
            trial.reset(recogniser.stack.len());
            let fits = memo.run(&recogniser.stack, trial, terminal, |reduction| {
                steps.push(Step::Reduce(reduction.production).into());
                lengths.push(reduction.length);
                depth = depth.max(reduction.frames_below);
            });
            // The scout knows no limit on the depth, so that error is left to the session.
            if !fits || depth.max(trial.height() - 1) > max_depth {
                steps.truncate(earlier_steps);
                self.source.put_back(token);
                break;
            }
            recogniser.commit();
            let span = token.lexed.span;
            for &length in &lengths {
                self.session.spans.reduce(length);
            }
            lengths.clear();
            self.session.spans.shift(span);
            self.session.diagnoser.inherit(Lexeme { terminal, span });
            steps.push(Step::Shift(terminal, span).into());
            self.passed += 1;
            self.quiet = self.quiet.saturating_sub(1);
        }
        let symbols = self.tables.symbols_of(&self.session.diagnoser.recogniser.stack);
        self.session.catch_up(symbols);
        self.session.tell(Event::Recorded(steps), 0, self.act)
    }
}
