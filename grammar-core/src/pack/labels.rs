//! Packing the labels of rules.
//!
//! Every item of an LR state is valid for every stack that has the state on top, however states
//! were merged. So the rules that can begin at a place are those that its state predicts. An
//! `%inline` rule is in no item, but each production knows which of its symbols came from one.

use super::number;
use crate::analysis::{First, Nullable};
use crate::collections::{BitSet, IdVec, Map, id, propagate};
use crate::lr::{StateId, Table};
use crate::model::{Grammar, ProductionId, RuleId, RuleKind, Symbol, TerminalSet};
use grammar_tables::labels::{LabelParts, LabelledRule};
use std::cmp::Reverse;
use std::ops::Range;

id! {
    /// A labelled rule, in the order in which they are met.
    LabelId
}

/// A labelled rule, inline or not.
struct Labelled<'a> {
    text: &'a str,
    /// Its alternatives, as stretches of productions. Those of an inline rule are there for each use.
    stretches: Vec<(ProductionId, Range<usize>)>,
}

/// The labels that go with `table`, whose states with a row are `rows`, unless no rule has one.
pub fn pack_labels(grammar: &Grammar, table: &Table, rows: &[StateId]) -> Option<Vec<u8>> {
    let labelled = labelled_rules(grammar);
    if labelled.is_empty() {
        return None;
    }
    let first = First::of(grammar);
    let openings = Openings::of(grammar, &first.nullable, &labelled);
    let single = single_tokens(grammar, &first.nullable);

    let mut ranked = Vec::new();
    for (id, Labelled { text, stretches }) in labelled.entries() {
        let mut begins_with = grammar.no_terminals();
        let mut whole = grammar.no_terminals();
        let mut inner = BitSet::new(labelled.len());
        let mut is_mere_list = false;
        for (production, range) in stretches {
            let symbols = &grammar.productions[*production].symbols[range.clone()];
            is_mere_list |= first.add(symbols, &mut begins_with);
            is_mere_list |= is_list_of_whole_input(grammar, *production, symbols);
            for symbol in sole_symbols(symbols, &first.nullable) {
                match symbol {
                    Symbol::Terminal(terminal) => whole.insert(terminal),
                    Symbol::Rule(rule) => whole.union_with(&single[rule]),
                };
            }
            openings.add_within(*production, range.clone(), &mut inner);
        }
        // The rule that covers most tokens is named. Of two alike that is the outer one, as in
        // "an expression" for "a term", unless it only gathers the other, as "a program" does.
        let rank = (Reverse(begins_with.len()), is_mere_list, Reverse(inner.len()));
        let numbers = |set: &TerminalSet| set.iter().map(number).collect();
        let rule = LabelledRule { text, first: numbers(&begins_with), whole: numbers(&whole) };
        ranked.push((rank, id, rule));
    }
    ranked.sort_by_key(|&(rank, ..)| rank);

    let mut sets = Map::default();
    let mut set_of_row = Vec::new();
    for &state in rows {
        let mut beginning = BitSet::new(labelled.len());
        for &item in &table.rows[state].state.kernel {
            let item = table.items.all[item];
            let length = grammar.productions[item.production].symbols.len();
            openings.add_within(item.production, item.dot..length, &mut beginning);
        }
        let unused_index = sets.keys().len() as u32;
        set_of_row.push(*sets.entry(beginning).or_insert(unused_index));
    }
    let renumbered = |set: &BitSet<LabelId>| {
        let members = (0..).zip(&ranked).filter(|(_, (_, id, _))| set.contains(*id));
        members.map(|(label, _)| label).collect()
    };
    let sets = sets.keys().map(renumbered).collect();
    let rules = ranked.into_iter().map(|(.., rule)| rule).collect();
    Some(LabelParts { rules, sets, set_of_row }.write())
}

fn labelled_rules(grammar: &Grammar) -> IdVec<LabelId, Labelled<'_>> {
    let mut labelled = IdVec::<LabelId, Labelled<'_>>::default();
    let mut by_name = Map::default();
    for (id, production) in grammar.live_productions() {
        let rule = &grammar.rules[production.rule];
        let all_symbols = 0..production.symbols.len();
        let own = rule.label.as_deref().map(|text| (rule.name.as_str(), text, all_symbols));
        let inlined =
            production.inlined.iter().map(|it| (&*it.name, &*it.label, it.symbols.clone()));
        for (name, text, symbols) in own.into_iter().chain(inlined) {
            let new = || labelled.push(Labelled { text, stretches: Vec::new() });
            let label = *by_name.entry(name).or_insert_with(new);
            labelled[label].stretches.push((id, symbols));
        }
    }
    labelled
}

/// Which labelled rules can begin where.
struct Openings<'a> {
    grammar: &'a Grammar,
    nullable: &'a Nullable,
    /// The stretches of each production that are a labelled rule.
    stretches: IdVec<ProductionId, Vec<(LabelId, Range<usize>)>>,
    /// The labelled rules that can begin where each rule does, itself included.
    of_rule: IdVec<RuleId, BitSet<LabelId>>,
}

impl<'a> Openings<'a> {
    fn of(
        grammar: &'a Grammar,
        nullable: &'a Nullable,
        labelled: &IdVec<LabelId, Labelled<'_>>,
    ) -> Self {
        let mut stretches = IdVec::filled(grammar.productions.len(), Vec::new());
        for (label, rule) in labelled.entries() {
            for (production, symbols) in &rule.stretches {
                stretches[*production].push((label, symbols.clone()));
            }
        }
        let mut own = IdVec::filled(grammar.rules.len(), BitSet::new(labelled.len()));
        let mut openings = Self { grammar, nullable, stretches, of_rule: own.clone() };
        // With `of_rule` still empty, this finds the labels in each rule's own productions.
        let mut begins_with = IdVec::filled(grammar.rules.len(), Vec::new());
        for (id, production) in grammar.live_productions() {
            openings.add_within(id, 0..production.symbols.len(), &mut own[production.rule]);
            let opening = nullable.opening(&production.symbols).iter();
            begins_with[production.rule].extend(opening.filter_map(|symbol| symbol.rule()));
        }
        propagate(&begins_with, &mut own);
        openings.of_rule = own;
        openings
    }

    /// Adds the labelled rules that lie within these `symbols` of `production`, and can hold their
    /// first token.
    fn add_within(
        &self,
        production: ProductionId,
        symbols: Range<usize>,
        labels: &mut BitSet<LabelId>,
    ) {
        let all = &self.grammar.productions[production].symbols;
        let opening = self.nullable.opening(&all[symbols.clone()]);
        for rule in opening.iter().filter_map(|symbol| symbol.rule()) {
            labels.union_with(&self.of_rule[rule]);
        }
        let starts = symbols.start..symbols.start + opening.len();
        for (label, stretch) in &self.stretches[production] {
            if starts.contains(&stretch.start) && stretch.end <= symbols.end && !stretch.is_empty()
            {
                labels.insert(*label);
            }
        }
    }
}

/// Whether `symbols` are a repetition, and all of a `production` of an entry rule.
fn is_list_of_whole_input(grammar: &Grammar, production: ProductionId, symbols: &[Symbol]) -> bool {
    let rule = grammar.productions[production].rule;
    matches!(symbols, &[Symbol::Rule(only)] if grammar.rules[only].kind == RuleKind::Repetition)
        && grammar.entries.iter().any(|entry| entry.rule == rule)
}

/// For each rule, the terminals that are all of it by themselves.
fn single_tokens(grammar: &Grammar, nullable: &Nullable) -> IdVec<RuleId, TerminalSet> {
    let mut sets = IdVec::filled(grammar.rules.len(), grammar.no_terminals());
    let mut can_be = IdVec::filled(grammar.rules.len(), Vec::new());
    for (_, production) in grammar.live_productions() {
        for symbol in sole_symbols(&production.symbols, nullable) {
            match symbol {
                Symbol::Terminal(terminal) => drop(sets[production.rule].insert(terminal)),
                Symbol::Rule(rule) => can_be[production.rule].push(rule),
            }
        }
    }
    propagate(&can_be, &mut sets);
    sets
}

/// Those of `symbols` beside which all the others can match nothing.
fn sole_symbols(symbols: &[Symbol], nullable: &Nullable) -> impl Iterator<Item = Symbol> {
    let opening = nullable.opening(symbols).iter().enumerate();
    opening.filter(|(place, _)| nullable.all(&symbols[place + 1..])).map(|(_, &symbol)| symbol)
}
