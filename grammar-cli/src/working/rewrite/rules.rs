//! A grammar that is being rewritten, with a record of the steps.

use super::naming::{Namer, name_helpers};
use crate::escape::printable;
use crate::working::{Budget, Worked, symbols};
use grammar_core::analysis::reachable;
use grammar_core::collections::IdVec;
use grammar_core::model::{Grammar, Production, Rule, RuleId, RuleKind, Symbol};
use grammar_core::syntax::Notation;
use std::collections::HashSet;

/// A symbol that is written out also takes memory, so it counts for several steps.
const STEPS_PER_SYMBOL: usize = 8;

pub(super) type Alternative = Vec<Symbol>;

#[derive(Clone)]
pub(crate) struct Rules<'a> {
    /// It has the names and the start rules. Its productions are those before any step.
    base: Grammar,
    alternatives: IdVec<RuleId, Vec<Alternative>>,
    namer: Namer,
    /// The rules that have changed since the last step.
    changed: Vec<RuleId>,
    /// What each step did, and the rules that it changed.
    steps: Vec<(String, Vec<String>)>,
    pub(super) budget: &'a Budget,
}

impl<'a> Rules<'a> {
    pub(crate) fn of(grammar: &Grammar, budget: &'a Budget) -> Self {
        let mut alternatives = IdVec::filled(grammar.rules.len(), Vec::new());
        for rule in in_order(grammar) {
            alternatives[rule] = bodies(grammar, rule);
        }
        let mut base = grammar.without_precedence();
        if grammar.notation != Notation::Yacc {
            name_helpers(&mut base);
        }
        let namer = Namer::of(&base);
        Self { base, alternatives, namer, changed: Vec::new(), steps: Vec::new(), budget }
    }

    /// The rules as they are now, for the analyses and the parsers.
    pub(crate) fn grammar(&self) -> Grammar {
        let mut grammar = Grammar { productions: IdVec::default(), ..self.base.clone() };
        let mut alternatives = self.alternatives.clone();
        let root_of = |accept| self.base.productions[accept].rule;
        for entry in &self.base.entries {
            alternatives[root_of(entry.accept)] = vec![vec![Symbol::Rule(entry.rule)]];
        }
        // This production has no precedence, nor anything else that a new one should lack.
        let blank = &self.base.productions[self.base.entries[0].accept];
        for (rule, bodies) in grammar.rules.ids().zip(alternatives) {
            let origin = grammar.rules[rule].origin;
            let add = |symbols| {
                grammar.productions.push(Production { rule, symbols, origin, ..blank.clone() })
            };
            grammar.rules[rule].productions = bodies.into_iter().map(add).collect();
        }
        for entry in &mut grammar.entries {
            entry.accept = grammar.rules[root_of(entry.accept)].productions[0];
        }
        grammar
    }

    /// The steps, numbered, each with the rules that it changed under it.
    pub(crate) fn working(&self) -> String {
        let mut text = String::new();
        for (number, (title, rules)) in (1..).zip(&self.steps) {
            text += &format!("{number}. {}\n", printable(title));
            rules.iter().for_each(|rule| text += &format!("     {}\n", printable(rule)));
        }
        if text.is_empty() { "No rule needs rewriting.\n".to_owned() } else { text }
    }

    /// The rules that have alternatives, as they stand in the file. A new one follows its source.
    pub(super) fn ids(&self) -> Vec<RuleId> {
        let ids = self.alternatives.ids().filter(|&id| !self.alternatives[id].is_empty());
        let mut ids: Vec<_> = ids.collect();
        ids.sort_by_key(|&id| self.base.rules[id].origin);
        ids
    }

    pub(super) fn get(&self, rule: RuleId) -> &[Alternative] {
        &self.alternatives[rule]
    }

    /// Gives `rule` these alternatives, each once.
    pub(super) fn set(&mut self, rule: RuleId, mut alternatives: Vec<Alternative>) {
        let mut seen = HashSet::new();
        alternatives.retain(|alternative| seen.insert(alternative.clone()));
        if alternatives != self.alternatives[rule] {
            self.alternatives[rule] = alternatives;
            self.changed.push(rule);
        }
    }

    /// `head` followed by `tail`. Whatever makes the grammar grow goes through here.
    pub(super) fn join(&self, head: &[Symbol], tail: &[Symbol]) -> Worked<Alternative> {
        self.budget.spend((1 + head.len() + tail.len()) * STEPS_PER_SYMBOL)?;
        Ok([head, tail].concat())
    }

    /// Adds the rule `A'` for the rule `A`.
    pub(super) fn add_primed(&mut self, source: RuleId) -> RuleId {
        let name = self.namer.primed(&self.base.rules[source].name);
        self.add(name, source)
    }

    /// Adds a rule such as `X1`, to stand after `source`.
    pub(super) fn add_numbered(&mut self, stem: &str, source: RuleId) -> RuleId {
        let name = self.namer.numbered(stem, 1);
        self.add(name, source)
    }

    /// Adds `S0 → S` for the start rule `S`, and starts there.
    pub(super) fn add_start(&mut self, old: RuleId) {
        let name = self.namer.numbered(&self.base.rules[old].name, 0);
        let new = self.add(name, old);
        self.set(new, vec![vec![Symbol::Rule(old)]]);
        self.base.entries.iter_mut().filter(|it| it.rule == old).for_each(|it| it.rule = new);
    }

    fn add(&mut self, name: String, source: RuleId) -> RuleId {
        self.alternatives.push(Vec::new());
        self.base.rules.push(Rule { name, ..self.base.rules[source].clone() })
    }

    pub(super) fn starts(&self) -> Vec<RuleId> {
        self.base.entries.iter().map(|entry| entry.rule).collect()
    }

    pub(super) fn name(&self, rule: RuleId) -> &str {
        &self.base.rules[rule].name
    }

    pub(super) fn string(&self, symbols: &[Symbol]) -> String {
        symbols::string(&self.base, symbols)
    }

    /// Records the changes since the last step as one step, if there are any.
    pub(super) fn step(&mut self, title: String) -> Worked {
        let mut changed = std::mem::take(&mut self.changed);
        if changed.is_empty() {
            return Ok(());
        }
        changed.sort_by_key(|&rule| (self.base.rules[rule].origin, rule));
        changed.dedup();
        let line = |rule| match self.get(rule) {
            [] => format!("{} is gone", self.name(rule)),
            alternatives => line(&self.base, rule, alternatives),
        };
        let lines: Vec<_> = changed.into_iter().map(line).collect();
        self.budget.spend(lines.iter().map(String::len).sum())?;
        self.steps.push((title, lines));
        Ok(())
    }
}

/// The rules to print, as they stand in the file. A course's grammar starts with its first rule,
/// and keeps those that are unreachable.
pub(crate) fn in_order(grammar: &Grammar) -> Vec<RuleId> {
    let is_course = grammar.notation != Notation::Yacc;
    let reachable = reachable(grammar);
    let is_shown = |&id: &RuleId| {
        let rule = &grammar.rules[id];
        let is_kept = is_course && !rule.productions.is_empty();
        rule.kind != RuleKind::Accept && (is_kept || reachable.contains(id))
    };
    let mut rules: Vec<_> = grammar.rules.ids().filter(is_shown).collect();
    rules.sort_by_key(|&id| (is_course && id != grammar.entries[0].rule, grammar.rules[id].origin));
    rules
}

/// `A → α | β`.
pub(crate) fn show_rule(grammar: &Grammar, rule: RuleId) -> String {
    line(grammar, rule, &bodies(grammar, rule))
}

fn line(grammar: &Grammar, rule: RuleId, alternatives: &[Alternative]) -> String {
    let bodies: Vec<_> = alternatives.iter().map(|it| symbols::string(grammar, it)).collect();
    format!("{} {} {}", grammar.rules[rule].name, grammar.notation.arrow(), bodies.join(" | "))
}

fn bodies(grammar: &Grammar, rule: RuleId) -> Vec<Alternative> {
    grammar.rules[rule]
        .productions
        .iter()
        .map(|&id| grammar.productions[id].symbols.clone())
        .collect()
}
