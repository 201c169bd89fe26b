//! Factoring common prefixes, and giving each precedence level its own copy of an operator loop.
//!
//! A new rule stands for a set of sequences that are still possible, with one production for each
//! first symbol. Where different first symbols can begin with the same token, a rule among them is
//! unfolded into its alternatives. Equal sets are one rule, which closes loops.
//!
//! Unfolding need not end, so each gets a budget. The caller bars those that fail and tries again.

use super::sequences::{Sequence, Sequences};
use super::{Exit, Marked, Role};
use crate::analysis::First;
use crate::collections::{IdVec, Map, components, distinct, propagate};
use crate::diagnostic::Limit;
use crate::limits;
use crate::model::{Grammar, ProductionId, RuleId, Symbol, TerminalSet};

/// A place at which unfolding begins. It is the same in every run on one grammar.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Unfolding(Vec<Sequence>);

/// The result of factoring.
#[derive(Debug)]
pub struct Factored {
    /// The new grammar.
    pub marked: Marked,
    /// For each rule that comes of unfolding, where that began.
    pub unfoldings: Map<RuleId, Unfolding>,
    /// For each production, the alternatives of the original grammar that it is matching.
    pub alternatives: Map<ProductionId, Vec<ProductionId>>,
}

/// Factors `source`, which is `original` with markers. It unfolds only where `may_unfold` agrees.
pub fn left_factor(
    original: &Grammar,
    source: &Marked,
    may_unfold: &dyn Fn(&Unfolding) -> bool,
) -> Result<Factored, Limit> {
    let mut sequences = Sequences::default();
    let mut intern =
        |rule| source.alternatives(rule).map(|symbols| sequences.prepend(symbols, None)).collect();
    let bodies = source.grammar.rules.ids().map(&mut intern).collect();
    let mut factoring = Factoring {
        original,
        source,
        facts: Facts::of(source),
        may_unfold,
        bodies,
        written: sequences.bound(),
        sequences,
        result: Factored {
            marked: Marked::with_markers(original),
            unfoldings: Map::default(),
            alternatives: Map::default(),
        },
        rules: Map::default(),
        pending: Vec::new(),
        spent: Map::default(),
        steps: 0,
    };
    let entries: Vec<_> = source
        .grammar
        .entries
        .iter()
        .map(|entry| factoring.call(entry.rule, Exit::Other))
        .collect();
    while let Some(task) = factoring.pending.pop() {
        factoring.define(task);
        if factoring.result.marked.grammar.productions.len() > limits::REWRITTEN_PRODUCTIONS {
            return Err(Limit::Rewriting);
        }
    }
    entries.into_iter().for_each(|entry| factoring.result.marked.add_entry(entry));
    Ok(factoring.result)
}

/// What is known about the rules of the source.
struct Facts {
    first: First,
    direct_first: IdVec<RuleId, TerminalSet>,
    /// The terminals on which a loop at the rule's very end goes round again.
    loops_on: IdVec<RuleId, TerminalSet>,
    /// A rule ranks above those that it can begin with.
    rank: IdVec<RuleId, usize>,
}

impl Facts {
    fn of(source: &Marked) -> Self {
        let rules = &source.grammar.rules;
        let ends = |pick: fn(&[Symbol]) -> Option<&Symbol>| -> IdVec<RuleId, Vec<RuleId>> {
            rules
                .ids()
                .map(|rule| source.alternatives(rule).filter_map(|it| pick(it)?.rule()).collect())
                .collect()
        };
        let direct_first = source.direct_first();
        let own_loop = |rule| {
            let can_end = source.alternatives(rule).any(<[Symbol]>::is_empty);
            if can_end { direct_first[rule].clone() } else { source.grammar.no_terminals() }
        };
        let mut loops_on = rules.ids().map(own_loop).collect();
        propagate(&ends(<[Symbol]>::last), &mut loops_on);
        let mut rank = IdVec::filled(rules.len(), 0);
        for (index, component) in components(&ends(<[Symbol]>::first)).into_iter().enumerate() {
            component.into_iter().for_each(|rule| rank[rule] = index);
        }
        Self { first: First::of(&source.grammar), direct_first, loops_on, rank }
    }
}

/// A rule whose productions are yet to be made.
struct Task {
    rule: RuleId,
    choices: Vec<Sequence>,
    exit: Exit,
    /// The rule of the source that it is a part of.
    owner: RuleId,
    unfolding: Option<Unfolding>,
}

/// The rests of some sequences, by their ascending first symbols.
type Groups = Vec<(Option<Symbol>, Vec<Sequence>)>;

fn add_to(groups: &mut Groups, sequence: Option<(Symbol, Sequence)>) {
    let (first, rest) = sequence.unzip();
    match groups.binary_search_by_key(&first, |(known, _)| *known) {
        Ok(place) => groups[place].1.push(rest.flatten()),
        Err(place) => groups.insert(place, (first, vec![rest.flatten()])),
    }
}

struct Factoring<'a> {
    original: &'a Grammar,
    source: &'a Marked,
    facts: Facts,
    may_unfold: &'a dyn Fn(&Unfolding) -> bool,
    bodies: IdVec<RuleId, Vec<Sequence>>,
    sequences: Sequences,
    /// Sequences below this are suffixes of the source's productions.
    written: Sequence,
    result: Factored,
    rules: Map<(Vec<Sequence>, Exit), RuleId>,
    pending: Vec<Task>,
    spent: Map<Unfolding, usize>,
    steps: usize,
}

impl Factoring<'_> {
    fn call(&mut self, rule: RuleId, exit: Exit) -> RuleId {
        self.rule_for(self.bodies[rule].clone(), exit, rule, None)
    }

    fn rule_for(
        &mut self,
        mut choices: Vec<Sequence>,
        exit: Exit,
        owner: RuleId,
        unfolding: Option<&Unfolding>,
    ) -> RuleId {
        choices.sort();
        choices.dedup();
        let ends_in_marker = |&it: &Sequence| {
            self.sequences.symbols(it).last().and_then(|last| self.source.marker(last)).is_some()
        };
        let exit = if choices.iter().all(ends_in_marker) { Exit::Other } else { exit };
        let unfolding =
            unfolding.filter(|_| choices.iter().any(|&choice| choice >= self.written)).cloned();
        *self.rules.entry((choices.clone(), exit)).or_insert_with(|| {
            let Role::Part(part_of, _) = self.source.roles[owner] else {
                unreachable!("markers are never called")
            };
            let rule = self
                .result
                .marked
                .add_rule(&self.source.grammar.rules[owner], Role::Part(part_of, exit));
            self.pending.push(Task { rule, choices, exit, owner, unfolding });
            rule
        })
    }

    fn define(&mut self, mut task: Task) {
        let mut groups = self.grouped(&task.choices);
        while let Some(rule) = self.rule_to_unfold(&groups) {
            let unfolding =
                task.unfolding.clone().unwrap_or_else(|| Unfolding(task.choices.clone()));
            if !(self.may_unfold)(&unfolding) {
                break;
            }
            let spent = self.spent.entry(unfolding.clone()).or_default();
            task.unfolding = Some(unfolding);
            if *spent > limits::UNFOLDING_STEPS || self.steps > limits::ALL_UNFOLDING_STEPS {
                break;
            }
            let place = groups.partition_point(|(first, _)| *first < Some(Symbol::Rule(rule)));
            for rest in groups.remove(place).1 {
                for symbols in self.source.alternatives(rule) {
                    let sequence = self.sequences.prepend(symbols, rest);
                    let length = 1 + self.sequences.symbols(sequence).count();
                    (*spent, self.steps) = (*spent + length, self.steps + length);
                    add_to(&mut groups, self.sequences.split(sequence));
                }
            }
        }
        let mut groups: Vec<_> = groups
            .into_iter()
            .map(|(first, rests)| (self.matched(first, &rests), first, rests))
            .collect();
        groups.sort_by_key(|(matched, first, _)| (first.is_none(), matched.first().copied()));
        for (matched, first, rests) in groups {
            let symbols =
                first.map(|first| self.production(first, rests, &task)).unwrap_or_default();
            let production = self.result.marked.add_production(task.rule, symbols);
            self.result.alternatives.insert(production, matched);
        }
        self.result.unfoldings.extend(task.unfolding.map(|unfolding| (task.rule, unfolding)));
    }

    /// `first`, and what follows for as long as all of `rests` agree.
    fn production(
        &mut self,
        mut first: Symbol,
        mut rests: Vec<Sequence>,
        task: &Task,
    ) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        loop {
            symbols.push(match first {
                Symbol::Rule(rule) if self.source.marker(first).is_none() => {
                    Symbol::Rule(self.call(rule, self.exit_of(rule, &rests, task.exit)))
                }
                _ => first,
            });
            let mut groups = self.grouped(&rests);
            if groups.len() > 1 || self.rule_to_unfold(&groups).is_some() {
                symbols.push(Symbol::Rule(self.rule_for(
                    rests,
                    task.exit,
                    task.owner,
                    task.unfolding.as_ref(),
                )));
                return symbols;
            }
            let Some((Some(next), further)) = groups.pop() else { return symbols };
            (first, rests) = (next, further);
        }
    }

    fn grouped(&self, sequences: &[Sequence]) -> Groups {
        let mut groups = Groups::new();
        for &sequence in sequences {
            add_to(&mut groups, self.sequences.split(sequence));
        }
        groups
    }

    /// The highest rule that can begin like another group, or whose loop can take what follows it.
    fn rule_to_unfold(&self, groups: &Groups) -> Option<RuleId> {
        let none = || self.source.grammar.no_terminals();
        let (mut claimed, mut contested) = (none(), none());
        let mut firsts = Vec::new();
        for (first, rests) in groups.iter().filter_map(|(first, rests)| Some(((*first)?, rests))) {
            let mut set = none();
            if self.facts.first.add(&[first], &mut set) {
                for &rest in rests {
                    _ = self
                        .sequences
                        .symbols(rest)
                        .all(|symbol| self.facts.first.add(&[symbol], &mut set));
                }
            }
            contested.union_with(&set.intersection(&claimed));
            claimed.union_with(&set);
            firsts.extend(
                first
                    .rule()
                    .filter(|_| self.source.marker(first).is_none())
                    .map(|rule| (rule, set, rests)),
            );
        }
        let is_unclear = |(rule, set, rests): &(RuleId, TerminalSet, &Vec<Sequence>)| {
            !set.intersection(&contested).is_empty() || self.loop_takes(*rule, rests)
        };
        firsts
            .into_iter()
            .filter(is_unclear)
            .map(|(rule, ..)| rule)
            .max_by_key(|&rule| self.facts.rank[rule])
    }

    /// Whether a loop at the end of `rule` takes a token that one of `rests` would shift.
    fn loop_takes(&self, rule: RuleId, rests: &[Sequence]) -> bool {
        let loops_on = &self.facts.loops_on[rule];
        rests.iter().filter_map(|&rest| self.sequences.split(rest)).any(|(next, _)| match next {
            Symbol::Terminal(terminal) => loops_on.contains(terminal),
            Symbol::Rule(next) => !loops_on.intersection(&self.facts.direct_first[next]).is_empty(),
        })
    }

    fn exit_of(&self, rule: RuleId, rests: &[Sequence], outer: Exit) -> Exit {
        let exits = rests.iter().filter_map(|&rest| match self.sequences.split(rest) {
            None => Some(outer),
            Some((next, _)) => self
                .source
                .marker(next)
                .map(|production| Exit::Reduce(self.first_alike(production))),
        });
        match distinct(exits).as_slice() {
            [only] if !self.loop_takes(rule, rests) => *only,
            _ => Exit::Other,
        }
    }

    /// The first production of the same rule that binds as `id` does. They share a level.
    fn first_alike(&self, id: ProductionId) -> ProductionId {
        let binding = |id: ProductionId| {
            (self.original.precedence_of(id), &self.original.productions[id].shifts)
        };
        let siblings = &self.original.rules[self.original.productions[id].rule].productions;
        siblings.iter().copied().find(|&sibling| binding(sibling) == binding(id)).unwrap_or(id)
    }

    /// The productions that these sequences are in the middle of: each has its marker next.
    fn matched(&self, first: Option<Symbol>, rests: &[Sequence]) -> Vec<ProductionId> {
        let next_marker = |&rest: &Sequence| {
            first
                .into_iter()
                .chain(self.sequences.symbols(rest))
                .find_map(|symbol| self.source.marker(symbol))
        };
        distinct(rests.iter().filter_map(next_marker))
    }
}
