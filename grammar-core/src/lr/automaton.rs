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

    /// The place of `production` among its reductions.
    #[inline(always)]
    pub(super) fn reduction_index(&self, production: ProductionId) -> usize {
        // Nearly always there is just one, and unoptimised even the shortest search is slow.
        match self.reductions.as_slice() {
            [_] => 0,
            several => several.partition_point(|&other| other < production),
        }
    }

    /// The terminals on which it shifts or accepts.
    pub fn shifted(&self, grammar: &Grammar) -> TerminalSet {
        let mut shifted = grammar.no_terminals();
        if self.accepts {
            shifted.insert(TerminalId::END);
        }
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

    /// The states that its transitions lead to, in the same order.
    pub(super) fn successors_mut(&mut self) -> impl Iterator<Item = &mut StateId> {
        let shifts = self.shifts.iter_mut().map(|(_, next)| next);
        shifts.chain(self.gotos.iter_mut().map(|(_, next)| next))
    }
}

/// For each of an automaton's `states`, those that have a transition to it.
pub(crate) fn predecessors<'a>(
    states: impl ExactSizeIterator<Item = &'a State>,
) -> IdVec<StateId, Vec<StateId>> {
    let mut predecessors = IdVec::filled(states.len(), Vec::new());
    for (from, state) in predecessors.ids().zip(states) {
        state.transitions().for_each(|(_, to)| predecessors[to].push(from));
    }
    predecessors
}

/// A binary search that is several times quicker than the library's when unoptimised.
pub(super) fn search<I: Id>(sorted: &[(I, StateId)], key: I) -> Option<usize> {
    let mut low = 0;
    let mut high = sorted.len();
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
        let roots = grammar.entries.iter().map(|entry| entry.accept);
        let roots = BitSet::of(grammar.productions.len(), roots);
        let mut after_terminal = NextKernels::new(grammar.terminals.len());
        let mut after_rule = NextKernels::new(grammar.rules.len());
        // An item adds at most one transition, so this count bounds those as well as the time.
        let mut items_seen = 0;
        let mut finished = 0;
        while finished < kernels.states.len() {
            let current = StateId::new(finished);
            let mut state = std::mem::take(&mut kernels.states[current]);
            let closure = items.closure(&state.kernel);
            items_seen += closure.len();
            for id in closure {
                let item = items.all[id];
                match item.next {
                    Some(Symbol::Terminal(terminal)) => after_terminal.add(terminal, id.advanced()),
                    Some(Symbol::Rule(rule)) => after_rule.add(rule, id.advanced()),
                    None if roots.contains(item.production) => state.accepts = true,
                    None => state.reductions.push(item.production),
                }
            }
            state.reductions.sort();
            state.shifts = after_terminal.take_transitions(&mut kernels);
            state.gotos = after_rule.take_transitions(&mut kernels);
            kernels.states[current] = state;
            finished += 1;
            if kernels.states.len() > limits::PARSER_STATES
                || items_seen > limits::PARSER_TRANSITIONS
            {
                return None;
            }
        }
        Some(Self { states: kernels.states })
    }
}

/// The kernels that one state's transitions lead to, either on terminals or on rules. The vectors
/// serve one state after another, which saves allocating for each transition.
struct NextKernels<I> {
    symbols: BitSet<I>,
    kernels: IdVec<I, Vec<ItemId>>,
}

impl<I: Id> NextKernels<I> {
    fn new(symbols: usize) -> Self {
        Self { symbols: BitSet::new(symbols), kernels: IdVec::filled(symbols, Vec::new()) }
    }

    #[inline(always)]
    fn add(&mut self, symbol: I, item: ItemId) {
        self.symbols.insert(symbol);
        self.kernels[symbol].push(item);
    }

    /// A transition to the state of each kernel. That leaves this empty for the next state.
    fn take_transitions(&mut self, states: &mut Kernels) -> Vec<(I, StateId)> {
        let transition = |symbol| (symbol, states.state(&mut self.kernels[symbol]));
        let transitions = self.symbols.iter().map(transition).collect();
        self.symbols.clear();
        transitions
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
            if let [only] = *kernel.as_slice() {
                self.of_one_item[only] = Some(state);
            } else {
                self.of_several.insert(kernel.clone(), state);
            }
            state
        });
        kernel.clear();
        state
    }
}
