//! Rewriting a grammar for top-down parsing, without changing what it computes.
//!
//! Each production gets a marker at its end, which stands for "reduce by this production". A marker
//! is an empty rule, and the rewritings move it like any other symbol. So a parse of the rewritten
//! grammar meets tokens and markers in just the order in which an LR parser shifts and reduces.

mod left_factor;
mod left_recursion;

pub use left_factor::{Factored, Unfolding, left_factor};
pub use left_recursion::remove_left_recursion;

use crate::analysis::reachable_productions;
use crate::collections::{Id, IdVec, propagate};
use crate::model::{
    Entry, Grammar, Production, ProductionId, Rule, RuleId, RuleKind, Symbol, TerminalSet,
};
use crate::syntax::Preference;

/// A grammar with markers. Its first rules are the markers, in the order of their productions.
#[derive(Clone, Debug)]
pub struct Marked {
    /// The rules.
    pub grammar: Grammar,
    /// What each rule is for.
    pub roles: IdVec<RuleId, Role>,
}

/// What a rule of a [`Marked`] grammar is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Reduce by this production.
    Marker(ProductionId),
    /// Match this rule of the original grammar, or a part of it.
    Part(RuleId, Exit),
}

/// What comes first after a rule that can end without a marker, as an operator's loop can.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Exit {
    /// A reduction by this production, or one of its rule that binds alike. To go on or to end is
    /// then LR's choice between shifting and reducing, and precedence settles it in the same way.
    Reduce(ProductionId),
    /// Anything else.
    Other,
}

impl Marked {
    /// `original` with a marker at the end of each production, and without unreachable rules.
    pub fn new(original: &Grammar) -> Self {
        let mut marked = Self::with_markers(original);
        let markers = marked.grammar.rules.len();
        let moved = |rule: RuleId| RuleId::new(markers + rule.index());
        for (id, rule) in original.rules.entries() {
            marked.add_rule(rule, Role::Part(id, Exit::Other));
        }
        for (id, production) in reachable_productions(original) {
            if original.rules[production.rule].kind == RuleKind::Accept {
                continue;
            }
            let symbols = production.symbols.iter().map(|&symbol| match symbol {
                Symbol::Rule(rule) => Symbol::Rule(moved(rule)),
                terminal => terminal,
            });
            let marker = Symbol::Rule(RuleId::new(id.index()));
            marked.add_production(moved(production.rule), symbols.chain([marker]).collect());
        }
        for entry in &original.entries {
            marked.add_entry(moved(entry.rule));
        }
        marked
    }

    /// A grammar that has the markers of `original`, and no other rule yet.
    fn with_markers(original: &Grammar) -> Self {
        let grammar = Grammar {
            terminals: original.terminals.clone(),
            origin: original.origin,
            notation: original.notation,
            ..Grammar::default()
        };
        let mut marked = Self { grammar, roles: IdVec::default() };
        for (id, production) in original.productions.entries() {
            let marker = Rule { origin: production.origin, ..Rule::unnamed(RuleKind::Written) };
            let marker = marked.add_rule(&marker, Role::Marker(id));
            marked.add_production(marker, Vec::new());
        }
        marked
    }

    /// The grammar without its markers. The parts of one rule still share its name.
    #[cfg(feature = "tools")]
    pub fn without_markers(&self) -> Grammar {
        let mut grammar = self.grammar.clone();
        for production in grammar.productions.iter_mut() {
            production.symbols.retain(|&symbol| self.marker(symbol).is_none());
        }
        grammar
    }

    /// The production that `symbol` is the marker of.
    pub fn marker(&self, symbol: Symbol) -> Option<ProductionId> {
        match self.roles[symbol.rule()?] {
            Role::Marker(production) => Some(production),
            Role::Part(..) => None,
        }
    }

    /// The rule that `symbol` is, unless it is a terminal or a marker.
    pub(crate) fn part(&self, symbol: Symbol) -> Option<RuleId> {
        match symbol {
            Symbol::Rule(rule) if matches!(self.roles[rule], Role::Part(..)) => Some(rule),
            _ => None,
        }
    }

    /// The symbols of each of `rule`'s productions.
    pub fn alternatives(&self, rule: RuleId) -> impl Iterator<Item = &[Symbol]> {
        let productions = self.grammar.rules[rule].productions.iter();
        productions.map(|&id| self.grammar.productions[id].symbols.as_slice())
    }

    /// For each rule, the terminals that it can begin with before any marker.
    pub(crate) fn direct_first(&self) -> IdVec<RuleId, TerminalSet> {
        let mut sets = IdVec::filled(self.grammar.rules.len(), self.grammar.no_terminals());
        let mut edges = IdVec::filled(self.grammar.rules.len(), Vec::new());
        for (_, production) in self.grammar.live_productions() {
            match production.symbols.first() {
                Some(&Symbol::Terminal(terminal)) => {
                    sets[production.rule].insert(terminal);
                }
                Some(&Symbol::Rule(rule)) => edges[production.rule].push(rule),
                None => {}
            }
        }
        propagate(&edges, &mut sets);
        sets
    }

    /// Adds a rule that is named like `model`, and has no productions.
    fn add_rule(&mut self, model: &Rule, role: Role) -> RuleId {
        self.roles.push(role);
        self.grammar.rules.push(Rule {
            name: model.name.clone(),
            label: model.label.clone(),
            kind: model.kind,
            origin: model.origin,
            productions: Vec::new(),
        })
    }

    fn add_production(&mut self, rule: RuleId, symbols: Vec<Symbol>) -> ProductionId {
        let origin = self.grammar.rules[rule].origin;
        let id = self.grammar.productions.push(Production {
            rule,
            symbols,
            precedence: None,
            shifts: Vec::new(),
            inlined: Vec::new(),
            reduces: Vec::new(),
            preference: Preference::default(),
            origin,
        });
        self.grammar.rules[rule].productions.push(id);
        id
    }

    fn add_entry(&mut self, rule: RuleId) {
        let root = self.add_rule(&Rule::unnamed(RuleKind::Accept), self.roles[rule]);
        let accept = self.add_production(root, vec![Symbol::Rule(rule)]);
        self.grammar.entries.push(Entry { rule, accept });
    }
}
