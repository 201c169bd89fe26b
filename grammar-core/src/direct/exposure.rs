//! Which states a reduction can uncover. A packed table fills the gotos that never happen with
//! defaults, so the real ones are found by following the parser's moves to a fixed point.

use grammar_tables::lr::{Action, LrTable, State};
use grammar_tables::{Production, Terminal};

/// For each production, the states that can lie under its symbols, ascending.
pub(super) struct Exposure(Vec<Vec<State>>);

impl Exposure {
    pub(super) fn of(table: &LrTable<'_>, terminals: u32) -> Self {
        let states = table.rows() + table.productions();
        let mut predecessors = vec![Vec::new(); states];
        let mut reductions = Vec::new();
        for state in (0..states as u32).map(State) {
            for terminal in (0..terminals).map(Terminal) {
                match table.action(state, terminal) {
                    Action::Shift(next) => {
                        add(&mut predecessors[next.0 as usize], state);
                    }
                    Action::Reduce(production)
                        if reductions.last() != Some(&(state, production)) =>
                    {
                        reductions.push((state, production));
                    }
                    _ => {}
                }
            }
        }
        // Each goto that is found is a new way into its target, along which more may be uncovered.
        let mut exposed = vec![Vec::new(); table.productions()];
        let mut has_grown = true;
        while has_grown {
            has_grown = false;
            for &(state, production) in &reductions {
                // An empty production has a code for a state that only reduces by it, but no such
                // state.
                let found = walk_back(&predecessors, state, table.length(production));
                for under in found.into_iter().filter(|&it| table.only_reduction(it).is_none()) {
                    let next = table.goto(under, table.rule(production));
                    has_grown |= add(&mut predecessors[next.0 as usize], under);
                    add(&mut exposed[production.0 as usize], under);
                }
            }
        }
        Self(exposed)
    }

    pub(super) fn by(&self, production: Production) -> &[State] {
        &self.0[production.0 as usize]
    }
}

/// The states that lie `steps` transitions before `from`.
fn walk_back(predecessors: &[Vec<State>], from: State, steps: usize) -> Vec<State> {
    let mut states = vec![from];
    for _ in 0..steps {
        for state in std::mem::take(&mut states) {
            for &earlier in &predecessors[state.0 as usize] {
                add(&mut states, earlier);
            }
        }
    }
    states
}

/// Adds `state`, and returns whether it is new.
fn add(sorted: &mut Vec<State>, state: State) -> bool {
    let Err(place) = sorted.binary_search_by_key(&state.0, |known| known.0) else { return false };
    sorted.insert(place, state);
    true
}
