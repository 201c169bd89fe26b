//! Choosing among the repairs that have the fewest edits.
//!
//! The one after which the parser gets furthest wins. Of those that get equally far, the one that a
//! person is likeliest to have meant does.

use super::edit::Candidate;
use crate::explore::{Explorer, Race, Round};
use crate::language::{TerminalName, Vocabulary};
use alloc::vec::Vec;
use core::cmp::Reverse;

/// The tokens after an error by which repairs are ranked.
const RANKING_TOKENS: usize = 4_000;

/// How unlikely a repair is. The first field in which two differ decides, and the lower wins.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Implausibility {
    /// A slip of the finger is the commonest mistake.
    mends_no_slip: bool,
    /// The nearer to the error, the better.
    start: Reverse<usize>,
    /// Names and numbers that are made up.
    invented_values: usize,
    deletions: usize,
    insertions: usize,
    /// The lower the stack, the more constructs are closed.
    height: usize,
    /// Separators and closers are what people forget.
    inserts_more_than_punctuation: bool,
}

impl Implausibility {
    fn of(vocabulary: &Vocabulary, Candidate { repair, stack, .. }: &Candidate) -> Self {
        let inserted = || repair.insertions().map(|terminal| vocabulary.name(terminal));
        let is_punctuation =
            |name: TerminalName| name.text().is_some_and(|text| ",;)]}".contains(text));
        Self {
            mends_no_slip: !repair.mends_slip,
            start: Reverse(repair.start),
            invented_values: inserted()
                .filter(|name| matches!(name, TerminalName::Pattern(..)))
                .count(),
            deletions: repair.deletions(),
            insertions: inserted().count(),
            height: stack.height(),
            inserts_more_than_punctuation: !inserted().all(is_punctuation),
        }
    }
}

/// The best of `candidates`, as far as can be told before `explorer` has taken `most_steps`.
pub(super) fn best(
    explorer: &mut Explorer<'_>,
    mut candidates: Vec<Candidate>,
    most_steps: usize,
) -> Option<Candidate> {
    // A race keeps its runners in order, and of two that come to the same stack it keeps the first.
    candidates.sort_by_cached_key(|candidate| Implausibility::of(explorer.vocabulary, candidate));
    let mut race = Race::default();
    for (index, candidate) in candidates.iter().enumerate() {
        race.enter(explorer, index, candidate.stack.clone(), &candidate.place);
    }
    // One repair can have several runners, if tokens have several readings.
    let is_decided = |race: &Race| race.runners.iter().all(|it| it.tag == race.runners[0].tag);
    run(&mut race, explorer, most_steps, is_decided);
    Some(candidates.swap_remove(race.runners.first()?.tag))
}

/// Whether no further error follows `candidate`, so that no other repair can get further.
pub(super) fn is_flawless(
    explorer: &mut Explorer<'_>,
    candidate: &Candidate,
    most_steps: usize,
) -> bool {
    let mut race = Race::default();
    race.enter(explorer, 0, candidate.stack.clone(), &candidate.place);
    run(&mut race, explorer, most_steps, |_| false) != Round::Stuck
}

/// Runs `race` until it `is_decided` or ends, or a limit is reached.
fn run(
    race: &mut Race,
    explorer: &mut Explorer<'_>,
    most_steps: usize,
    is_decided: impl Fn(&Race) -> bool,
) -> Round {
    let mut round = Round::Continued;
    for _ in 0..RANKING_TOKENS {
        if round != Round::Continued || is_decided(race) || explorer.steps >= most_steps {
            break;
        }
        round = race.run_round(explorer, |tag, _| tag);
    }
    round
}
