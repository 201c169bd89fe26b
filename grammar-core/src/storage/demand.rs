//! Which values and spans are read, starting from the entry rules and the actions.

use super::{Slots, Storage};
use crate::collections::Map;
use crate::model::{Build, ProductionId, Symbol, Type};

#[derive(Clone, Copy)]
enum Demand {
    Value,
    Span,
}

impl Storage<'_> {
    pub(super) fn meet_demands(&mut self) {
        let grammar = &self.model.grammar;
        let mut stack_ids = Map::default();
        let mut pending: Vec<_> =
            grammar.entries.iter().map(|entry| (Symbol::Rule(entry.rule), Demand::Value)).collect();
        for &production in &self.productions {
            self.demands_of(production, &mut pending);
        }
        while let Some((symbol, demand)) = pending.pop() {
            let value_type = self.model.values.type_of(symbol);
            let mut slots = self.slots(symbol);
            match demand {
                Demand::Span => slots.has_span = true,
                Demand::Value if slots.stack.is_some() => {}
                Demand::Value
                    if *value_type == Type::UNIT || self.constant_text(symbol).is_some() => {}
                Demand::Value => {
                    let stack = stack_ids
                        .entry(value_type)
                        .or_insert_with(|| self.stacks.push(value_type.clone()));
                    slots.stack = Some(*stack);
                }
            }
            if std::mem::replace(self.slots_mut(symbol), slots) != slots
                && let Symbol::Rule(rule) = symbol
            {
                for &production in &grammar.rules[rule].productions {
                    self.demands_of(production, &mut pending);
                }
            }
        }
        let mut reads = self.productions.iter().flat_map(|&production| self.reads(production));
        self.has_spans = reads.any(|read| matches!(read, Build::Span(_)));
    }

    fn demands_of(&self, id: ProductionId, demands: &mut Vec<(Symbol, Demand)>) {
        let production = &self.model.grammar.productions[id];
        let own_span = self.rules[production.rule]
            .has_span
            .then_some(Build::Span(0..production.symbols.len()));
        for read in self.reads(id).chain(&own_span) {
            match read {
                &(Build::Value(position) | Build::Carried { position, .. }) => {
                    demands.push((production.symbols[position], Demand::Value));
                }
                Build::Span(positions) => {
                    let positions = self.span_source(id, positions.clone()).positions();
                    demands.extend(
                        positions.into_iter().map(|at| (production.symbols[at], Demand::Span)),
                    );
                }
                _ => {}
            }
        }
    }

    fn slots_mut(&mut self, symbol: Symbol) -> &mut Slots {
        match symbol {
            Symbol::Terminal(terminal) => &mut self.terminals[terminal],
            Symbol::Rule(rule) => &mut self.rules[rule],
        }
    }
}
