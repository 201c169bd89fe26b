//! Which values and spans are read: a liveness analysis, as for the variables of a program.
//!
//! The caller reads the values of the entry rules, and actions read their arguments. Once a rule's
//! value or span is known to be read, so is all that its productions make it from. That is followed
//! until nothing new turns up.

use super::{Slots, StackId, Storage};
use crate::collections::Map;
use crate::model::{Build, ProductionId, RuleKind, Symbol, Type};

/// Something that is read, and so must be kept.
#[derive(Clone, Copy)]
enum Demand {
    Value(Symbol),
    Span(Symbol),
}

impl<'a> Storage<'a> {
    /// Gives each symbol the slots for all that is read of it.
    pub(super) fn meet_demands(&mut self) {
        let grammar = &self.model.grammar;
        let mut pending = Vec::new();
        for entry in &grammar.entries {
            pending.push(Demand::Value(Symbol::Rule(entry.rule)));
        }
        // No rule is kept yet, so this finds only what the actions read.
        for &production in &self.productions {
            self.add_demands_of(production, &mut pending);
        }

        let mut stack_of_type = Map::default();
        while let Some(demand) = pending.pop() {
            let (Demand::Value(symbol) | Demand::Span(symbol)) = demand;
            let before = self.slots(symbol);
            let after = match demand {
                Demand::Span(_) => Slots { has_span: true, ..before },
                Demand::Value(_) if before.stack.is_some() => before,
                Demand::Value(_) => Slots {
                    stack: self.stack_for(symbol, &mut stack_of_type),
                    holds_items: self.item_type(symbol).is_some(),
                    ..before
                },
            };
            if after == before {
                continue;
            }
            *self.slots_mut(symbol) = after;
            if let Symbol::Rule(rule) = symbol {
                for &production in &grammar.rules[rule].productions {
                    self.add_demands_of(production, &mut pending);
                }
            }
        }
        self.has_spans = self.productions.iter().any(|&production| self.reads_span(production));
    }

    /// The stack for the value of `symbol`. A value that is always the same needs none.
    fn stack_for(&mut self, symbol: Symbol, known: &mut Map<Type, StackId>) -> Option<StackId> {
        let value_type = self.model.values.type_of(symbol);
        if *value_type == Type::UNIT || self.constant_text(symbol).is_some() {
            return None;
        }
        let value_type = self.item_type(symbol).unwrap_or(value_type);
        let add_stack = |value_type: &Type| self.stacks.push(value_type.clone());
        Some(*known.entry(value_type.clone()).or_insert_with_key(add_stack))
    }

    /// The type of the items of `symbol`, if it is a list that only ever grows by one.
    fn item_type(&self, symbol: Symbol) -> Option<&'a Type> {
        let Type::List(item) = self.model.values.type_of(symbol) else { return None };
        let rule = &self.model.grammar.rules[symbol.rule()?];
        let only_grows = rule.productions.iter().all(|&id| self.added_item(id).is_some());
        (rule.kind == RuleKind::Repetition && only_grows).then_some(item)
    }

    /// Adds what reducing by `id` reads, given what is kept of its rule so far.
    fn add_demands_of(&self, id: ProductionId, demands: &mut Vec<Demand>) {
        let production = &self.model.grammar.productions[id];
        let symbols = &production.symbols;
        let own_span =
            self.rules[production.rule].has_span.then_some(Build::Span(0..symbols.len()));
        for read in self.reads(id).chain(&own_span) {
            match read {
                &(Build::Value(position) | Build::Carried { position, .. }) => {
                    demands.push(Demand::Value(symbols[position]));
                }
                Build::Span(positions) => {
                    for position in self.spans_needed(symbols, positions.clone()) {
                        demands.push(Demand::Span(symbols[position]));
                    }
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
