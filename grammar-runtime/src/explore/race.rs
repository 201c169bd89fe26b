//! Several trial parses in step with one another, until it is clear which gets furthest.
//!
//! Different parses of one text soon come to equal stacks, and from there on they share their fate.
//! So of equal ones only the first stays in the race, which keeps it small and mostly short.

use super::Explorer;
use crate::readings::Choice;
use crate::recogniser::Trial;
use crate::source::{Peeked, Place};
use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use grammar_tables::Terminal;

/// One parse in a race.
#[derive(Clone)]
pub(crate) struct Runner {
    /// Says to the holder of the race which parse this is.
    pub(crate) tag: usize,
    pub(crate) stack: Trial,
    /// The token that it must take next.
    pub(crate) next: Peeked,
}

/// The parses that are still going, in order of preference.
#[derive(Default)]
pub(crate) struct Race {
    pub(crate) runners: Vec<Runner>,
}

/// How a round has ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Round {
    /// Some runners are left.
    Continued,
    /// The input is complete for one runner, which is now the only one.
    Accepted,
    /// No runner can take its token. They all stay as they were.
    Stuck,
}

impl Race {
    /// Adds a parse that stands at `place`, and that all those before it are preferred to.
    pub(crate) fn enter(
        &mut self,
        explorer: &mut Explorer<'_>,
        tag: usize,
        stack: Trial,
        place: &Place,
    ) {
        let next = explorer.peek(&stack, place);
        self.runners.push(Runner { tag, stack, next });
    }

    /// Moves the runners that are furthest behind over one token. Where tests would decide what
    /// that is, a runner splits into one for each reading, and `retag` gives their tags.
    pub(crate) fn run_round(
        &mut self,
        explorer: &mut Explorer<'_>,
        mut retag: impl FnMut(usize, Terminal) -> usize,
    ) -> Round {
        let rear = self.runners.iter().map(|runner| runner.next.progress).min();
        let mut after = Self::default();
        for runner in &self.runners {
            // A contextual token has carried this one ahead. It waits for the others.
            if Some(runner.next.progress) != rear {
                explorer.steps += 1;
                after.runners.push(runner.clone());
                continue;
            }
            let choice = explorer.choose(&runner.stack, runner.next.token.terminal);
            for reading in choice.terminals() {
                let Some(stack) = explorer.advance(&runner.stack, reading) else { continue };
                if reading == Terminal::END {
                    self.runners = Vec::from([runner.clone()]);
                    return Round::Accepted;
                }
                let tag = match choice {
                    Choice::Settled(_) => runner.tag,
                    Choice::Open(_) => retag(runner.tag, reading),
                };
                after.enter(explorer, tag, stack, &runner.next.after);
            }
        }
        if after.runners.is_empty() {
            return Round::Stuck;
        }
        if after.runners.len() > 1 {
            after.drop_duplicates();
        }
        *self = after;
        Round::Continued
    }

    /// Drops each runner that has the same future as an earlier one.
    fn drop_duplicates(&mut self) {
        let mut seen = BTreeSet::new();
        let is_new = self.runners.iter().map(|Runner { stack, next, .. }| {
            seen.insert((stack, next.token.terminal, &next.after))
        });
        let mut is_new = is_new.collect::<Vec<_>>().into_iter();
        self.runners.retain(|_| is_new.next() == Some(true));
    }
}
