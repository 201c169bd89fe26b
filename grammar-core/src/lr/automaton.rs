//! The LR(0) automaton (Knuth, 1965), and the shape that every LR automaton has.
//!
//! There is no state after the end of the input: the parser accepts when it sees that end.

use super::{ItemId, Items};
use crate::collections::{BitSet, Id, IdVec, Map, id};
use crate::limits;
use crate::model::{Grammar, ProductionId, RuleId, Symbol, TerminalId, TerminalSet};

id! {
    /// A state of an LR automaton. The first are those of the entry rules, in order.
    pub StateId
}

/// An LR automaton, before lookaheads.
#[derive(Clone, Debug, Default)]
pub struct Automaton {
    /// The states.
    pub states: IdVec<StateId, State>,
}

/// A state. Its lists are sorted.
#[derive(Clone, Debug, Default)]
pub struct State {
    /// The items that it is entered with.
    pub kernel: Vec<ItemId>,
    /// Its transitions on terminals.
    pub shifts: Vec<(TerminalId, StateId)>,
    /// Its transitions on rules.
    pub gotos: Vec<(RuleId, StateId)>,
    /// The productions that are complete in it.
    pub reductions: Vec<ProductionId>,
    /// Whether an entry rule is complete in it.
    pub accepts: bool,
}

impl State {
    /// Where `symbol` leads.
    #[inline(always)]
    pub fn successor(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Terminal(terminal) => {
                search(&self.shifts, terminal).map(|at| self.shifts[at].1)
            }
            Symbol::Rule(rule) => search(&self.gotos, rule).map(|at| self.gotos[at].1),
        }
    }

    /// The terminals on which it shifts or accepts.
    pub fn shifted(&self, grammar: &Grammar) -> TerminalSet {
        let mut shifted =
            TerminalSet::of(grammar.terminals.len(), self.accepts.then_some(TerminalId::END));
        for &(terminal, _) in &self.shifts {
            shifted.insert(terminal);
        }
        shifted
    }

    /// All its transitions.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> {
        let shifts = self.shifts.iter().map(|&(terminal, next)| (Symbol::Terminal(terminal), next));
        shifts.chain(self.gotos.iter().map(|&(rule, next)| (Symbol::Rule(rule), next)))
    }
}

/// A binary search that is several times quicker than the library's when unoptimised.
pub(super) fn search<I: Id>(sorted: &[(I, StateId)], key: I) -> Option<usize> {
    let (mut low, mut high) = (0, sorted.len());
    while low < high {
        let middle = (low + high) / 2;
        if sorted[middle].0.index() < key.index() {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    (low < sorted.len() && sorted[low].0.index() == key.index()).then_some(low)
}

impl Automaton {
    /// The LR(0) automaton, unless it outgrows the limits.
    pub fn lr0(grammar: &Grammar, items: &Items) -> Option<Self> {
        let mut kernels = Kernels {
            states: IdVec::default(),
            of_one_item: IdVec::filled(items.all.len(), None),
            of_several: Map::default(),
        };
        for entry in &grammar.entries {
            kernels.state(&mut vec![items.first[entry.accept]]);
        }
        let roots =
            BitSet::of(grammar.productions.len(), grammar.entries.iter().map(|entry| entry.accept));
        let mut by_terminal =
            IdVec::<TerminalId, Vec<ItemId>>::filled(grammar.terminals.len(), Vec::new());
        let mut by_rule = IdVec::<RuleId, Vec<ItemId>>::filled(grammar.rules.len(), Vec::new());
        let (mut terminals, mut rules) = (grammar.no_terminals(), BitSet::new(grammar.rules.len()));
        let (mut current, mut work) = (StateId(0), 0);
        while (current.0 as usize) < kernels.states.len() {
            let mut state = std::mem::take(&mut kernels.states[current]);
            for id in items.closure(&state.kernel) {
                let item = items.all[id];
                match item.next {
                    Some(Symbol::Terminal(terminal)) => {
                        terminals.insert(terminal);
                        by_terminal[terminal].push(id.advanced());
                    }
                    Some(Symbol::Rule(rule)) => {
                        rules.insert(rule);
                        by_rule[rule].push(id.advanced());
                    }
                    None if roots.contains(item.production) => state.accepts = true,
                    None => state.reductions.push(item.production),
                }
                work += 1;
            }
            state.reductions.sort();
            state.shifts =
                terminals.iter().map(|on| (on, kernels.state(&mut by_terminal[on]))).collect();
            state.gotos = rules.iter().map(|on| (on, kernels.state(&mut by_rule[on]))).collect();
            terminals.clear();
            rules.clear();
            kernels.states[current] = state;
            current.0 += 1;
            if kernels.states.len() > limits::PARSER_STATES || work > limits::PARSER_TRANSITIONS {
                return None;
            }
        }
        Some(Self { states: kernels.states })
    }
}

/// The states by their kernels. Most kernels are one item, and those need no hashing.
struct Kernels {
    states: IdVec<StateId, State>,
    of_one_item: IdVec<ItemId, Option<StateId>>,
    of_several: Map<Vec<ItemId>, StateId>,
}

impl Kernels {
    /// The state of `kernel`, which is left empty for reuse.
    fn state(&mut self, kernel: &mut Vec<ItemId>) -> StateId {
        let known = if let [only] = *kernel.as_slice() {
            self.of_one_item[only]
        } else {
            kernel.sort();
            self.of_several.get(kernel).copied()
        };
        let state = known.unwrap_or_else(|| {
            let state = self.states.push(State { kernel: kernel.clone(), ..State::default() });
            match *kernel.as_slice() {
                [only] => self.of_one_item[only] = Some(state),
                _ => drop(self.of_several.insert(kernel.clone(), state)),
            }
            state
        });
        kernel.clear();
        state
    }
}
