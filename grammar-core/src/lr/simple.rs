//! The lookaheads that do not depend on the state: every terminal for LR(0), and FOLLOW for SLR(1)
//! (DeRemer, 1971).

use super::lalr::Lookaheads;
use super::{Automaton, State};
use crate::analysis::{First, follow};
use crate::model::{Grammar, ProductionId, TerminalId, TerminalSet};

pub(super) fn lr0_lookaheads(grammar: &Grammar, automaton: &Automaton) -> Lookaheads {
    // "Every terminal" leaves out those that no sentence holds, such as an unused `error`.
    let shifted =
        automaton.states.iter().flat_map(|state| &state.shifts).map(|&(terminal, _)| terminal);
    let all = TerminalSet::of(grammar.terminals.len(), shifted.chain([TerminalId::END]));
    by_production(automaton, |_| all.clone())
}

pub(super) fn slr_lookaheads(grammar: &Grammar, automaton: &Automaton) -> Lookaheads {
    let follow = follow(grammar, &First::of(grammar));
    by_production(automaton, |production| follow[grammar.productions[production].rule].clone())
}

fn by_production(
    automaton: &Automaton,
    lookahead: impl Fn(ProductionId) -> TerminalSet,
) -> Lookaheads {
    let of_state = |state: &State| state.reductions.iter().copied().map(&lookahead).collect();
    automaton.states.iter().map(of_state).collect()
}
