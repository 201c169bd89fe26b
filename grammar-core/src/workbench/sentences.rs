//! Seeded random sentences of a grammar. To cover a production we embed it in its shortest
//! context, as Purdom does ("A sentence generator for testing parsers", 1972).

use crate::analysis::Shortest;
use crate::collections::IdVec;
use crate::model::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The most tokens of a sentence.
const LONGEST: usize = 50_000;

/// A source of sentences of a grammar's first entry rule. It knows nothing of precedence.
#[derive(Debug)]
pub struct Sentences<'a> {
    grammar: &'a Grammar,
    shortest: Shortest,
    /// For each rule, the production and the position at which its shortest context uses it.
    contexts: IdVec<RuleId, Option<(ProductionId, usize)>>,
    random: u64,
}

impl<'a> Sentences<'a> {
    /// The same seed gives the same sentences.
    pub fn new(grammar: &'a Grammar, seed: u64) -> Self {
        let shortest = Shortest::of(grammar);
        let mut contexts = IdVec::filled(grammar.rules.len(), None);
        let mut pending: BinaryHeap<_> = grammar
            .entries
            .iter()
            .take(1)
            .map(|entry| Reverse((0_usize, entry.rule, (entry.accept, 0))))
            .collect();
        while let Some(Reverse((length, rule, place))) = pending.pop() {
            if *contexts[rule].get_or_insert(place) != place {
                continue;
            }
            for &id in &grammar.rules[rule].productions {
                let symbols = &grammar.productions[id].symbols;
                for (position, inner) in
                    symbols.iter().enumerate().filter_map(|(at, it)| Some((at, it.rule()?)))
                {
                    let around = shortest
                        .length(&symbols[..position])
                        .saturating_add(shortest.length(&symbols[position + 1..]));
                    pending.push(Reverse((length.saturating_add(around), inner, (id, position))));
                }
            }
        }
        Self { grammar, shortest, contexts, random: seed }
    }

    /// A sentence with at most `extra` tokens more than the shortest, unless it is too long.
    pub fn random(&mut self, extra: usize) -> Option<Vec<TerminalId>> {
        self.expand(vec![Symbol::Rule(self.grammar.entries.first()?.rule)], extra)
    }

    /// A sentence that uses `production`, unless there is none or it is too long.
    pub fn using(&mut self, production: ProductionId, extra: usize) -> Option<Vec<TerminalId>> {
        let productions = &self.grammar.productions;
        let (mut form, mut rule) =
            (productions[production].symbols.clone(), productions[production].rule);
        self.contexts[rule]?;
        while let Some((outer, position)) = self.contexts[rule] {
            let symbols = &productions[outer].symbols;
            (form, rule) = (
                [&symbols[..position], &form, &symbols[position + 1..]].concat(),
                productions[outer].rule,
            );
        }
        self.expand(form, extra)
    }

    /// Each symbol gets a random share of the spare tokens, and hands on what it does not use.
    fn expand(&mut self, form: Vec<Symbol>, extra: usize) -> Option<Vec<TerminalId>> {
        if self.shortest.length(&form).saturating_add(extra) > LONGEST {
            return None;
        }
        let (mut pending, mut sentence) = (Vec::new(), Vec::new());
        self.share(&form, extra, &mut pending);
        // Choices that add no token could go on for ever.
        let (mut spare, mut choices) = (0, 50 * extra);
        while let Some((symbol, share)) = pending.pop() {
            spare += share;
            let Symbol::Rule(rule) = symbol else {
                sentence.extend(symbol.terminal());
                continue;
            };
            if choices == 0 {
                sentence.extend(self.shortest.text(self.grammar, &[symbol]));
                continue;
            }
            choices -= 1;
            let grammar = self.grammar;
            let bodies =
                grammar.rules[rule].productions.iter().map(|&id| &grammar.productions[id].symbols);
            let excess =
                |body: &[Symbol]| self.shortest.length(body) - self.shortest.length(&[symbol]);
            let mut fitting: Vec<_> = bodies
                .map(|body| (body, excess(body)))
                .filter(|&(_, excess)| excess <= spare)
                .collect();
            let can_grow =
                |(body, _): &(&Vec<Symbol>, usize)| body.iter().any(|inner| inner.rule().is_some());
            if fitting.iter().any(can_grow) && self.below(spare + 1) > 2 {
                fitting.retain(can_grow);
            }
            let (body, excess) = fitting[self.below(fitting.len())];
            if !body.is_empty() {
                self.share(body, std::mem::take(&mut spare) - excess, &mut pending);
            }
        }
        Some(sentence)
    }

    fn share(&mut self, symbols: &[Symbol], mut spare: usize, pending: &mut Vec<(Symbol, usize)>) {
        let mut rules = symbols.iter().filter(|symbol| symbol.rule().is_some()).count();
        for (position, &symbol) in symbols.iter().enumerate().rev() {
            let share = match (symbol, rules) {
                _ if position == 0 => spare,
                (Symbol::Terminal(_), _) => 0,
                (Symbol::Rule(_), 1) => spare,
                (Symbol::Rule(_), _) => self.below(2 * spare / rules + 1),
            };
            rules -= usize::from(symbol.rule().is_some());
            spare -= share;
            pending.push((symbol, share));
        }
    }

    /// A number below `bound`, from a linear congruential generator with Knuth's constants, of
    /// which the high bits are good.
    pub fn below(&mut self, bound: usize) -> usize {
        self.random = self
            .random
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (((self.random >> 32) * bound as u64) >> 32) as usize
    }
}
