//! The search for one sentence with two derivations: a *unifying* counterexample (Isradisaikul and
//! Myers, "Finding Counterexamples from Parsing Conflicts", 2015).
//!
//! Two parsers start at the conflict, each with one of its actions, and read the same symbols until
//! their stacks are equal. What lies under them is unknown, and is filled in as they pop it. For
//! `e : e '+' e | 'n'`, in the state of `e : e '+' e •` with `'+'` next:
//!
//! ```text
//!                       first stack     second stack
//! at the conflict       …               …
//! the first reduces     … e             … e '+' e           so `e '+' e` lay on both
//! both shift '+'        … e '+'         … e '+' e '+'       the second's action in the conflict
//! both shift e          … e '+' e       … e '+' e '+' e     a rule is shifted whole
//! the first reduces     … e             … e '+' e '+' e
//! the second reduces    … e             … e '+' e
//! the second reduces    … e             … e                 equal: `e '+' e • '+' e` is ambiguous
//! ```
//!
//! Each line is a `configuration`. `successor` finds those that can come next, the cheapest is
//! taken up first, and `sentence` turns the way to equal stacks into two trees. Ambiguity is
//! undecidable, so the search may only run out of steps, and that proves nothing.
//!
//! The paper's parsers move between items. Ours move between states, as a GLR parser does, so a
//! closure costs no steps. And where the paper guesses one predecessor at a time, our `bottom` is a
//! set of states, which is split only where a goto tells its members apart.

mod bottom;
mod configuration;
mod sentence;
mod successor;

use super::context::Context;
use super::derivation::Derivation;
use crate::collections::{IdVec, Map, Set, id};
use crate::lr::{Conflict, StateId};
use crate::model::{ProductionId, Symbol};
use bottom::{BottomId, Bottoms};
use configuration::{Configuration, Side};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;
use successor::LookaheadSets;

/// What each earlier configuration with the same [`Outline`] adds to the cost of a new one. Without
/// this, the search drowns in the many ways to wrap one expression in others.
const REPEAT_COST: usize = 8;
/// The estimate of the cost still to come, for each symbol on the stacks: all that they differ in
/// has yet to be reduced.
const ESTIMATE_PER_SYMBOL: usize = 6;
/// Stacks can grow with every move, so copying or walking this many symbols counts as a step.
const SYMBOLS_PER_STEP: usize = 16;

/// One sentence with two derivations.
pub(super) struct Ambiguity {
    /// The derivations, from the entry rule down.
    pub(super) sentences: [Derivation; 2],
    /// The number of leaves before the conflict.
    pub(super) dot: usize,
}

/// Searches from `conflict` in `state`, for at most `steps` of the context's steps.
pub(super) fn unify(
    context: &Context<'_>,
    state: StateId,
    conflict: &Conflict,
    steps: usize,
) -> Option<Ambiguity> {
    let mut search = Search::new(context, state, conflict);
    let steps_left_for_others = context.steps.get().saturating_sub(steps);
    while context.steps.get() > steps_left_for_others {
        let Reverse((_, id)) = search.pending.pop()?;
        if !search.reached[id].configuration.has_equal_stacks() {
            search.add_successors(id);
        } else if let Some(ambiguity) = search.ambiguity(id) {
            return Some(ambiguity);
        }
    }
    None
}

id! {
    /// A configuration that has been [`Reached`].
    ReachedId
}

/// A configuration, and the first way to it that was found.
struct Reached {
    configuration: Rc<Configuration>,
    /// The configuration before it, and what the parsers did there. The start has none.
    came_from: Option<(ReachedId, Edge)>,
    cost: usize,
}

/// What takes the parsers from one configuration to the next.
#[derive(Clone, Copy)]
enum Edge {
    /// One of them reduces.
    Reduce {
        side: Side,
        production: ProductionId,
        /// How many of the production's symbols it finds under all that was known of the stacks.
        discovered: usize,
    },
    /// Both shift.
    Shift(Symbol),
}

/// What a configuration looks like from outside, whatever lies between its tops and its bottom.
#[derive(PartialEq, Eq, Hash)]
struct Outline {
    tops: [StateId; 2],
    bottom: BottomId,
    has_shifted: bool,
}

struct Search<'a> {
    context: &'a Context<'a>,
    conflict_state: StateId,
    conflict: &'a Conflict,
    bottoms: Bottoms<'a>,
    lookaheads: LookaheadSets,
    reached: IdVec<ReachedId, Reached>,
    seen: Set<Rc<Configuration>>,
    /// How many of the reached configurations have each outline.
    repeats: Map<Outline, usize>,
    /// Those not yet taken up, by their cost so far plus the estimate. The older wins a tie.
    pending: BinaryHeap<Reverse<(usize, ReachedId)>>,
}

impl<'a> Search<'a> {
    /// A search in which both parsers stand at the conflict, with its terminal next.
    fn new(context: &'a Context<'a>, conflict_state: StateId, conflict: &'a Conflict) -> Self {
        let mut search = Self {
            context,
            conflict_state,
            conflict,
            bottoms: Bottoms::new(context),
            lookaheads: LookaheadSets::default(),
            reached: IdVec::default(),
            seen: Set::default(),
            repeats: Map::default(),
            pending: BinaryHeap::new(),
        };
        let bottom = search.bottoms.only(conflict_state);
        let lookahead = search.lookaheads.only(context.grammar, conflict.terminal);
        search.add(Configuration::start(bottom, lookahead), None, 0);
        search
    }

    /// Queues `configuration`, unless it has been reached before.
    fn add(
        &mut self,
        configuration: Configuration,
        came_from: Option<(ReachedId, Edge)>,
        edge_cost: usize,
    ) {
        let size = configuration.size();
        self.context.spend(1 + size / SYMBOLS_PER_STEP);
        let configuration = Rc::new(configuration);
        if !self.seen.insert(configuration.clone()) {
            return;
        }
        let outline = Outline {
            tops: [self.top(&configuration, Side::First), self.top(&configuration, Side::Second)],
            bottom: configuration.bottom,
            has_shifted: configuration.has_shifted,
        };
        let repeats = self.repeats.entry(outline).or_default();
        let earlier_cost = came_from.map_or(0, |(earlier, _)| self.reached[earlier].cost);
        let cost = earlier_cost + edge_cost + REPEAT_COST * *repeats;
        *repeats += 1;
        let id = self.reached.push(Reached { configuration, came_from, cost });
        self.pending.push(Reverse((cost + ESTIMATE_PER_SYMBOL * size, id)));
    }

    /// The state that one parser is in.
    fn top(&self, configuration: &Configuration, side: Side) -> StateId {
        configuration.stack(side).pushed.last().copied().unwrap_or(self.conflict_state)
    }
}
