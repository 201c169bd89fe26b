//! Names for new rules, in the grammar's notation.

use grammar_core::analysis::reachable;
use grammar_core::collections::BitSet;
use grammar_core::model::{Grammar, RuleId, RuleKind};
use grammar_core::syntax::Notation;
use grammar_core::transform::Marked;
use std::collections::{HashMap, HashSet};

/// More primes than these cannot be counted at a glance.
const MOST_PRIMES: usize = 3;

#[derive(Clone)]
pub(super) struct Namer {
    notation: Notation,
    /// Whether rules are written as `<name>`.
    has_brackets: bool,
    taken: HashSet<String>,
    /// For each stem, the number to try next.
    numbers: HashMap<String, usize>,
}

impl Namer {
    pub(super) fn of(grammar: &Grammar) -> Self {
        let rules = grammar.rules.iter().filter(|rule| rule.kind != RuleKind::Accept);
        let names = rules.map(|it| &it.name).chain(grammar.terminals.iter().map(|it| &it.name));
        Self {
            notation: grammar.notation,
            has_brackets: grammar.rules[grammar.entries[0].rule].name.starts_with('<'),
            taken: names.cloned().collect(),
            numbers: HashMap::new(),
        }
    }

    /// `E'` for `E`, or `E_2` where a name can have no prime.
    pub(super) fn primed(&mut self, name: &str) -> String {
        if self.notation == Notation::Yacc {
            return self.numbered(&format!("{name}_"), 2);
        }
        for primes in 1..=MOST_PRIMES {
            if let Some(name) = self.take(stem(name).to_owned() + &"'".repeat(primes)) {
                return name;
            }
        }
        self.numbered(name, MOST_PRIMES + 1)
    }

    /// `name` with the first free number from `least` on.
    pub(super) fn numbered(&mut self, name: &str, least: usize) -> String {
        loop {
            let number = self.numbers.entry(name.to_owned()).or_insert(least);
            let candidate = format!("{}{number}", stem(name));
            *number += 1;
            if let Some(name) = self.take(candidate) {
                return name;
            }
        }
    }

    fn take(&mut self, bare: String) -> Option<String> {
        let name = if self.has_brackets { format!("<{bare}>") } else { bare };
        self.taken.insert(name.clone()).then_some(name)
    }
}

fn stem(name: &str) -> &str {
    name.trim_start_matches('<').trim_end_matches(['>', '\''])
}

/// Names each rule that the user did not write, such as that of a repetition, after the first rule
/// that uses it. From then on it counts as written.
pub(crate) fn name_helpers(grammar: &mut Grammar) {
    let mut namer = Namer::of(grammar);
    // A class of characters is a rule that is named as it is spelled.
    let is_class = |id: RuleId| grammar.rules[id].name.starts_with(['[', '"', '\'', '#']);
    let is_written = |&id: &RuleId| grammar.rules[id].kind == RuleKind::Written && !is_class(id);
    let mut hosts: Vec<_> = grammar.rules.ids().filter(is_written).collect();
    let mut named = BitSet::of(grammar.rules.len(), hosts.iter().copied());
    hosts.reverse();
    while let Some(host) = hosts.pop() {
        let productions = grammar.rules[host].productions.iter();
        let used = productions.flat_map(|&id| &grammar.productions[id].symbols);
        let helpers = used.filter_map(|symbol| symbol.rule()).filter(|&rule| named.insert(rule));
        for helper in helpers.collect::<Vec<_>>() {
            grammar.rules[helper].name = namer.primed(&grammar.rules[host].name);
            grammar.rules[helper].kind = RuleKind::Written;
            hosts.push(helper);
        }
    }
}

/// The grammar without its markers. Of the rules that share a name, all but the first reachable one
/// get a new one.
pub(crate) fn plain(marked: &Marked) -> Grammar {
    let mut grammar = marked.without_markers();
    let mut namer = Namer::of(&grammar);
    let mut named = HashSet::new();
    for id in reachable(&grammar).iter() {
        let rule = &mut grammar.rules[id];
        if !named.insert(rule.name.clone()) {
            rule.name = namer.primed(&rule.name);
        }
    }
    grammar
}
