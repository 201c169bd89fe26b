//! Completing a parser's stack to a whole sentence, with as few more symbols as can be.
//!
//! To *finish* an item of the top state is to add the symbols after its dot, and reduce. That
//! exposes a lower state, whose goto has items of its own, and so on down to the entry rule.
//! Dijkstra's algorithm finds the cheapest series of items, and the trees are then built along it.
//!
//! An example must go on with the conflict's token. Until some item has brought that token, an item
//! can be finished only if its rest begins with it, or matches nothing.

use super::{Context, ITEMS_PER_STEP};
use crate::collections::{IdVec, Set, id};
use crate::explain::derivation::{Derivation, LARGEST_TREE};
use crate::lr::{Item, StateId};
use crate::model::TerminalId;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The most that the length of a text adds to a cost. Lengths can be exponential, and their sum
/// must not overflow.
const LONGEST_COUNTED: usize = 1 << 20;

/// The stack after some items are finished. Under its top, it is still the one that was given.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Stage {
    /// The number of states under the top.
    height: usize,
    top: StateId,
    /// The terminal that must come next, until it has.
    awaited: Option<TerminalId>,
}

/// An item to finish.
#[derive(Clone, Copy)]
struct Finishing {
    item: Item,
    rest: Rest,
}

/// What to make of the symbols after an item's dot.
#[derive(Clone, Copy)]
enum Rest {
    /// They match nothing, since a terminal is awaited that they cannot bring.
    Empty,
    /// They begin with the awaited terminal.
    StartingWith(TerminalId),
    /// They stay as they are, since nothing is awaited.
    Unexpanded,
}

id! {
    /// An [`Arrival`].
    ArrivalId
}

/// One way to reach a stage.
struct Arrival {
    stage: Stage,
    /// The arrival before it, and the item that was finished there. The given stack has none.
    came_from: Option<(ArrivalId, Finishing)>,
}

impl Context<'_> {
    /// Completes `forest`, which starts in `start`, to a derivation from the entry rule. It goes on
    /// with `first_item`, and with `terminal`, where those are given.
    pub(in crate::explain) fn complete(
        &self,
        start: StateId,
        mut forest: Vec<Derivation>,
        first_item: Option<Item>,
        terminal: Option<TerminalId>,
    ) -> Option<Derivation> {
        let mut top = start;
        let mut stack = vec![start];
        for tree in &forest {
            top = self.table.rows[top].state.successor(tree.root(self.grammar))?;
            stack.push(top);
        }
        let given = Stage { height: forest.len(), top, awaited: terminal };
        for Finishing { item, rest } in self.cheapest_series(&stack, given, first_item)? {
            let symbols = self.rest(item);
            forest.extend(match rest {
                Rest::Empty => self.expander.empty(symbols)?,
                Rest::StartingWith(terminal) => self.expander.starting_with(symbols, terminal)?,
                Rest::Unexpanded => Derivation::unexpanded(symbols),
            });
            Derivation::reduce(&mut forest, self.grammar, item.production);
        }
        forest.pop()
    }

    /// The items to finish, one after another, until only an entry rule is left of `stack`.
    fn cheapest_series(
        &self,
        stack: &[StateId],
        given: Stage,
        first_item: Option<Item>,
    ) -> Option<Vec<Finishing>> {
        let mut arrivals = IdVec::<ArrivalId, _>::default();
        let start = arrivals.push(Arrival { stage: given, came_from: None });
        let mut pending = BinaryHeap::from([Reverse((0, start))]);
        let mut settled = Set::default();
        while let Some(Reverse((cost, id))) = pending.pop() {
            let stage = arrivals[id].stage;
            // The start settles nothing: only `first_item` may leave it, while any item may leave
            // a later stage that looks the same.
            if id != start && !settled.insert(stage) {
                continue;
            }
            let items = match first_item {
                Some(item) if id == start => vec![item],
                _ => self.kernel_items(stage.top),
            };
            if !self.spend(1 + items.len() / ITEMS_PER_STEP) {
                return None;
            }
            for item in items {
                if self.is_root(item) {
                    let input_may_end = matches!(stage.awaited, None | Some(TerminalId::END));
                    if item.dot > 0 && input_may_end {
                        return series_to(id, &arrivals);
                    }
                } else if let Some(finishing) = self.finishing(item, stage.awaited) {
                    let stage = self.stage_after(finishing, stage, stack)?;
                    let next = arrivals.push(Arrival { stage, came_from: Some((id, finishing)) });
                    pending.push(Reverse((cost + self.cost_of_finishing(item), next)));
                }
            }
        }
        None
    }

    fn kernel_items(&self, state: StateId) -> Vec<Item> {
        let kernel = &self.table.rows[state].state.kernel;
        kernel.iter().map(|&item| self.table.items.all[item]).collect()
    }

    /// How to finish `item`, unless it would put another terminal before the `awaited` one.
    fn finishing(&self, item: Item, awaited: Option<TerminalId>) -> Option<Finishing> {
        let symbols = self.rest(item);
        let rest = match awaited {
            None => Rest::Unexpanded,
            Some(terminal) if self.expander.beginner(symbols, terminal).is_some() => {
                Rest::StartingWith(terminal)
            }
            Some(_) if self.expander.first.nullable.all(symbols) => Rest::Empty,
            Some(_) => return None,
        };
        Some(Finishing { item, rest })
    }

    fn stage_after(&self, finishing: Finishing, before: Stage, stack: &[StateId]) -> Option<Stage> {
        let Finishing { item, rest } = finishing;
        let exposed_height = before.height - item.dot;
        let exposed = if item.dot == 0 { before.top } else { stack[exposed_height] };
        let awaited = match rest {
            Rest::Empty => before.awaited,
            Rest::StartingWith(_) | Rest::Unexpanded => None,
        };
        Some(Stage { height: exposed_height + 1, top: self.goto(exposed, item)?, awaited })
    }

    /// An example is shown both as symbols and as text, so both should be short.
    fn cost_of_finishing(&self, item: Item) -> usize {
        let symbols = self.rest(item);
        symbols.len() + self.expander.shortest.length(symbols).min(LONGEST_COUNTED)
    }
}

/// The items that were finished on the way to `id`, unless they would make too large a tree.
fn series_to(mut id: ArrivalId, arrivals: &IdVec<ArrivalId, Arrival>) -> Option<Vec<Finishing>> {
    let mut series = Vec::new();
    while let Some((earlier, finishing)) = arrivals[id].came_from {
        series.push(finishing);
        id = earlier;
    }
    series.reverse();
    (series.len() < LARGEST_TREE).then_some(series)
}
