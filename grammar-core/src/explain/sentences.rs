//! Short sentences of the grammar as it is written, with no regard to precedence, to try a fix on.

use crate::collections::{BitSet, Id, IdVec};
use crate::explain::convention::Shapes;
use crate::explain::derivation::Derivation;
use crate::explain::expander::Expander;
use crate::explain::group::Sorter;
use crate::lr::StateId;
use crate::model::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

/// The most tokens of a sentence. A longer one is left out.
const LONGEST: usize = 100;

/// A whole input.
#[derive(Clone, Debug)]
pub(super) struct Sentence {
    /// The state of its entry rule.
    pub(super) start: StateId,
    pub(super) tokens: Vec<TerminalId>,
    /// The tokens that it was made for. The others only complete it.
    pub(super) focus: Range<usize>,
}

/// How a rule is reached from an entry rule with the fewest other tokens.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    Entry(StateId),
    Within { production: ProductionId, position: usize },
}

pub(super) struct Sentences<'a> {
    grammar: &'a Grammar,
    expander: &'a Expander<'a>,
    shapes: &'a Shapes<'a>,
    reaches: IdVec<RuleId, Option<Reach>>,
    /// For a rule that can be just a name or a number, that token. It reads better than `true`.
    values: IdVec<RuleId, Option<TerminalId>>,
}

impl<'a> Sentences<'a> {
    pub(super) fn new(sorter: &'a Sorter<'a>) -> Self {
        let Sorter { grammar, expander, shapes, .. } = *sorter;
        let value = |rule: RuleId| {
            let rules = shapes.descendants[rule].iter();
            let mut productions = rules.flat_map(|rule| &grammar.rules[rule].productions);
            productions.find_map(|&id| match grammar.productions[id].symbols[..] {
                [Symbol::Terminal(only)] if shapes.is_value(only) => Some(only),
                _ => None,
            })
        };
        let values = grammar.rules.ids().map(value).collect();
        Self { grammar, expander, shapes, reaches: reaches(sorter), values }
    }

    /// A short text of `symbols`.
    pub(super) fn text(&self, symbols: &[Symbol]) -> Option<Vec<TerminalId>> {
        let shortest = &self.expander.shortest;
        if shortest.length(symbols) > LONGEST {
            return None;
        }
        let mut tokens = Vec::new();
        let mut pending: Vec<_> = symbols.iter().rev().copied().collect();
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => tokens.push(terminal),
                Symbol::Rule(rule) => match self.values[rule] {
                    _ if shortest.length(&[symbol]) == 0 => {}
                    Some(value) => tokens.push(value),
                    None => pending.extend(self.symbols(shortest.production(rule)?).iter().rev()),
                },
            }
        }
        Some(tokens)
    }

    /// A sentence in which `rule` stands for `symbols`.
    pub(super) fn around(&self, mut rule: RuleId, symbols: &[Symbol]) -> Option<Sentence> {
        let mut before = Vec::new();
        let mut after = Vec::new();
        let start = loop {
            match self.reaches[rule]? {
                Reach::Entry(start) => break start,
                Reach::Within { production, position } => {
                    let outer = self.symbols(production);
                    before.extend(outer[..position].iter().rev());
                    after.extend(&outer[position + 1..]);
                    rule = self.grammar.productions[production].rule;
                }
            }
        };
        before.reverse();
        let mut tokens = self.text(&before)?;
        let first = tokens.len();
        tokens.extend(self.text(symbols)?);
        let focus = first..tokens.len();
        tokens.extend(self.text(&after)?);
        Some(Sentence { start, tokens, focus })
    }

    /// The sentence of a `derivation` from an entry rule.
    pub(super) fn of(&self, derivation: &Derivation) -> Option<Sentence> {
        let root = derivation.root(self.grammar).rule()?;
        let is_root = |rule| rule == root;
        let entry = self.grammar.entries.iter().position(|entry| {
            is_root(entry.rule) || is_root(self.grammar.productions[entry.accept].rule)
        })?;
        let tokens = self.text(&derivation.leaves())?;
        Some(Sentence { start: StateId::new(entry), focus: 0..tokens.len(), tokens })
    }

    /// One sentence for each production. A list thus comes with one item and with two.
    pub(super) fn covering(&self) -> impl Iterator<Item = Sentence> {
        self.grammar.live_productions().filter_map(|(_, it)| self.around(it.rule, &it.symbols))
    }

    /// A sentence for each production within each other. Of more than `most`, an even selection.
    pub(super) fn nested(&self, most: usize) -> Vec<Sentence> {
        let grammar = self.grammar;
        let forms_of = |rule: RuleId| {
            let rules = self.shapes.descendants[rule].iter();
            let productions = rules.flat_map(|rule| &grammar.rules[rule].productions).copied();
            productions.filter(|&id| !matches!(self.symbols(id), [Symbol::Rule(_)])).collect()
        };
        let forms: IdVec<RuleId, Vec<ProductionId>> = grammar.rules.ids().map(forms_of).collect();
        let mut places = Vec::new();
        for (_, outer) in grammar.live_productions().filter(|(_, it)| it.symbols.len() > 1) {
            for (position, symbol) in outer.symbols.iter().enumerate() {
                places.extend(symbol.rule().map(|rule| (outer, position, &forms[rule])));
            }
        }
        let pairs: usize = places.iter().map(|(_, _, inner)| inner.len()).sum();
        let stride = pairs.div_ceil(most).max(1);

        let mut sentences = Vec::new();
        for (index, (outer, position, inner)) in places.into_iter().enumerate() {
            // Each place starts at another offset, so that no form is always passed over.
            for &inner in inner.iter().skip(index % stride).step_by(stride) {
                let mut symbols = outer.symbols.clone();
                symbols.splice(position..=position, self.symbols(inner).iter().copied());
                sentences.extend(self.around(outer.rule, &symbols));
            }
        }
        sentences
    }

    fn symbols(&self, production: ProductionId) -> &'a [Symbol] {
        &self.grammar.productions[production].symbols
    }
}

/// Dijkstra's algorithm, downwards from the entry rules.
///
/// A place before the token of a conflict comes last. A fix may rightly refuse a construct there,
/// as it does a struct literal before a block, and that says nothing of the construct elsewhere.
fn reaches(sorter: &Sorter<'_>) -> IdVec<RuleId, Option<Reach>> {
    let Sorter { grammar, table, expander, .. } = *sorter;
    let contested =
        BitSet::of(grammar.terminals.len(), table.conflicts().map(|(_, it)| it.terminal));
    let is_contested = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(terminal) => contested.contains(terminal),
        Symbol::Rule(rule) => !expander.first.sets[rule].intersection(&contested).is_empty(),
    };
    let mut reaches = IdVec::filled(grammar.rules.len(), None);
    let mut pending = BinaryHeap::new();
    for (index, entry) in grammar.entries.iter().enumerate() {
        pending.push(Reverse((0, entry.rule, Reach::Entry(StateId::new(index)))));
    }
    while let Some(Reverse((outer_cost, rule, reach))) = pending.pop() {
        if reaches[rule].is_some() {
            continue;
        }
        reaches[rule] = Some(reach);
        for &production in &grammar.rules[rule].productions {
            let symbols = &grammar.productions[production].symbols;
            let length = expander.shortest.length(symbols).saturating_add(outer_cost);
            for (position, &symbol) in symbols.iter().enumerate() {
                if let Some(inner) = symbol.rule().filter(|&inner| reaches[inner].is_none()) {
                    let others = length - expander.shortest.length(&[symbol]);
                    let is_before_conflict = symbols.get(position + 1).is_some_and(is_contested);
                    let cost = others.saturating_add(if is_before_conflict { LONGEST } else { 0 });
                    pending.push(Reverse((cost, inner, Reach::Within { production, position })));
                }
            }
        }
    }
    reaches
}
