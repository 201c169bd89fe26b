//! Choosing among a token's readings where no test can be run, as in `syntax_tree`.
//!
//! The right reading may show only much later, and further tokens on the way have readings of their
//! own. So all of them are followed in a race, until one parse is left. Its choices become the plan
//! for the real parser, and no token is raced twice.

use super::{Explorer, Race, Round};
use crate::readings::Choice;
use crate::source::Peeked;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use grammar_tables::Terminal;

/// The most parses that are followed at once.
const MOST_RUNNERS: usize = 1_024;
/// The steps for all races of one input, and those that each token in a race adds to them.
const FIRST_STEPS: usize = 2_000_000;
const STEPS_PER_TOKEN: usize = 64;

pub(crate) struct Guesser {
    /// The readings of the next tokens whose choice is open.
    plan: VecDeque<Terminal>,
    /// If the plan ends at an error: all that could come there, in any of the parses that got so far.
    expected_at_end: Option<Vec<Terminal>>,
    /// The offset at which every parse stops, if the input is only a prefix.
    end_of_prefix: Option<usize>,
    steps_left: usize,
    has_dropped_runners: bool,
}

/// The reading that a parse gave to one token. A runner's tag is the index of its last decision.
struct Decision {
    reading: Terminal,
    /// The index of that parse's decision before this one. The first has its own.
    previous: usize,
}

impl Guesser {
    pub(crate) fn new(end_of_prefix: Option<usize>) -> Self {
        Self {
            plan: VecDeque::new(),
            expected_at_end: None,
            end_of_prefix,
            steps_left: FIRST_STEPS,
            has_dropped_runners: false,
        }
    }

    /// The reading of a token whose choice is open. `explorer` has the stack before that token, and
    /// the place after it.
    pub(crate) fn guess(&mut self, choice: &Choice, mut explorer: Explorer<'_>) -> Terminal {
        if self.plan.is_empty() {
            self.make_plan(choice, &mut explorer);
        }
        self.plan.pop_front().unwrap_or_else(|| choice.best())
    }

    /// What can come where the real parser has stopped, if other parses stopped there too.
    pub(crate) fn take_expected(&mut self) -> Option<Vec<Terminal>> {
        self.expected_at_end.take()
    }

    /// Whether a limit has cut off any parse since the last call, so that an error may be none.
    pub(crate) fn take_doubt(&mut self) -> bool {
        core::mem::take(&mut self.has_dropped_runners)
    }

    fn make_plan(&mut self, choice: &Choice, explorer: &mut Explorer<'_>) {
        let (start, place) = explorer.start();
        let mut decisions = Vec::new();
        let mut race = Race::default();
        for reading in choice.terminals() {
            let Some(stack) = explorer.advance(&start, reading) else { continue };
            race.enter(explorer, decisions.len(), stack, &place);
            decisions.push(Decision { reading, previous: decisions.len() });
        }

        while race.runners.len() > 1 {
            let steps_before = explorer.steps;
            let round = if race.runners.iter().all(|runner| self.is_past_prefix(&runner.next)) {
                Round::Stuck
            } else {
                race.run_round(explorer, |previous, reading| {
                    decisions.push(Decision { reading, previous });
                    decisions.len() - 1
                })
            };
            if round == Round::Stuck {
                self.expected_at_end = Some(expected_by_any(&race, explorer));
                break;
            }
            self.keep_within_limits(&mut race, explorer.steps - steps_before);
        }

        // The winner's decisions are linked from the last to the first.
        let last = race.runners.first().map(|winner| winner.tag);
        let before = |&index: &usize| Some(decisions[index].previous).filter(|&it| it != index);
        for index in core::iter::successors(last, before) {
            self.plan.push_front(decisions[index].reading);
        }
    }

    fn is_past_prefix(&self, next: &Peeked) -> bool {
        self.end_of_prefix == Some(next.token.span.start)
    }

    /// Pays for a round that took `steps`, and drops the runners that the next cannot afford.
    fn keep_within_limits(&mut self, race: &mut Race, steps: usize) {
        self.steps_left = self.steps_left.saturating_sub(steps).saturating_add(STEPS_PER_TOKEN);
        let count = race.runners.len();
        let affordable = self.steps_left / steps.div_ceil(count).max(1);
        let kept = affordable.clamp(1, MOST_RUNNERS);
        if count > kept {
            // The runners are sorted by their oldest decisions. Those at the two ends take all the
            // old tokens for refined, or all for plain, and still differ in every recent one.
            race.runners.drain(kept.div_ceil(2)..count - kept / 2);
            self.has_dropped_runners = true;
        }
    }
}

fn expected_by_any(race: &Race, explorer: &mut Explorer<'_>) -> Vec<Terminal> {
    let terminals = explorer.vocabulary.terminals();
    let can_come = |&terminal: &Terminal| {
        race.runners.iter().any(|runner| explorer.advance(&runner.stack, terminal).is_some())
    };
    terminals.filter(can_come).collect()
}
