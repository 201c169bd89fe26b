//! Moving many walkers over some tokens for the price of one.
//!
//! The rivals for a lost `end` differ only deep in their stacks, and may stay apart up to the end of
//! the input. While a parse reads no frame but those that all have on top, each makes the same moves
//! and pays the same. So one *guide* makes them, and the others then copy its top.
//!
//! ```text
//! unedited   block if test then block | function name (
//! a rival    block                    | function name (      alike until that function ends
//! ```
//!
//! The steps are counted as if each had walked, so a ranking ends just as it would without this.

use super::walker::{Ground, Walker};
use crate::readings::Choice;
use crate::source::Peeked;
use grammar_tables::Terminal;

/// Below this height, to compare a stack is one step.
const TALLEST_STACK: usize = 128;

/// A walker that has gone ahead for several.
pub(super) struct Convoy {
    guide: Walker,
    /// The guide as it set out.
    start: Walker,
    /// The frames that all had on top then.
    shared: usize,
}

impl Convoy {
    /// Walks for `first` and all `others`, if they are alike, for as long as `goes_on` says of the
    /// next token, the tokens before it and the steps so far. Each token adds `steps_per_token` to
    /// those of the walkers.
    pub(super) fn lead<'w>(
        ground: &mut Ground<'_>,
        first: &Walker,
        others: impl Iterator<Item = &'w Walker>,
        steps_per_token: usize,
        goes_on: impl Fn(&Peeked, usize, usize) -> bool,
    ) -> Option<Self> {
        // A split stack is read anywhere, and a contextual lexer asks about all of a stack.
        if ground.tables.glr.is_some() || !first.place.counts_tokens() || first.is_near_edit() {
            return None;
        }
        let height = first.stack.height();
        let mut shared = height - 1;
        let mut tallest = height;
        let mut members = 1;
        for other in others {
            shared = shared.min(first.frames_shared_with(other)?);
            tallest = tallest.max(other.stack.height());
            members += 1;
        }
        if shared == 0 || tallest >= TALLEST_STACK {
            return None;
        }
        let floor = height - shared;
        let ceiling = TALLEST_STACK - (tallest - height);
        let next_repair = ground.plan.get(first.repairs_made).map(|it| it.repair.start);

        let mut guide = first.clone();
        // A token is tried on a copy, since only then does it show how deep it reads.
        let mut trial = first.clone();
        while next_repair.is_none_or(|start| guide.passed + 1 < start) {
            let steps_before = ground.explorer.steps;
            let next = guide.peek(ground);
            let Some(reading) = plain_reading(ground, &next) else { break };
            if !goes_on(&next, guide.passed, steps_before) {
                break;
            }
            trial.lowest_read = trial.stack.height() - 1;
            let is_taken = trial.keep(ground, &next, reading).is_some();
            let own_steps = ground.explorer.steps - steps_before;
            ground.explorer.steps = steps_before;
            if !is_taken || trial.lowest_read < floor || trial.stack.height() >= ceiling {
                break;
            }
            ground.explorer.steps += members * own_steps + steps_per_token;
            guide.take_top(&trial, trial.lowest_read, trial.lowest_read);
            guide.cost = trial.cost;
        }
        (guide.passed > first.passed).then(|| Self { guide, start: first.clone(), shared })
    }

    /// Moves one of those for which the guide has walked.
    pub(super) fn bring_up(&self, member: &mut Walker) {
        let Self { guide, start, shared } = self;
        member.take_top(guide, start.stack.height() - shared, member.stack.height() - shared);
        member.cost += guide.cost - start.cost;
    }

    pub(super) fn tokens(&self) -> usize {
        self.guide.passed - self.start.passed
    }
}

/// What `next` is for every stack, if it is the same for all and not the end.
fn plain_reading(ground: &Ground<'_>, next: &Peeked) -> Option<Terminal> {
    let mut depends_on_stack = false;
    let choice = ground.explorer.vocabulary.lexer.readings().choose(next.token.terminal, |_| {
        depends_on_stack = true;
        false
    });
    match choice {
        Choice::Settled(reading) if !depends_on_stack && reading != Terminal::END => Some(reading),
        _ => None,
    }
}
