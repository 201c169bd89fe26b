//! The least k for which a grammar is LL(k) (Rosenkrantz and Stearns, 1970).
//!
//! A parser that is about to expand `A` knows what it has left to match after it. The first k
//! tokens of that are `A`'s *context*. The grammar is LL(k) if, in every context that can arise, no
//! k tokens fit two alternatives of `A`. Taking all of FOLLOW for the context would test for
//! *strong* LL(k), which from k = 2 on is less:
//!
//! ```text
//! S → a A a a | b A b a      After `a`, the tokens `b a` mean A → b. After `b`, they mean A → ε.
//! A → b | ε
//! ```

use super::rewrite::left_recursion::culprit;
use super::{Budget, Worked, symbols};
use grammar_core::analysis::reachable_productions;
use grammar_core::collections::IdVec;
use grammar_core::model::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

pub(crate) const LARGEST_K: usize = 4;

/// Making a string of terminals and filing it takes about as long as this many plain steps.
const STEPS_PER_STRING: usize = 8;

/// Strings of at most k terminals. One that is shorter is whole.
type Strings = BTreeSet<Vec<TerminalId>>;

pub(crate) enum LeastK {
    Is(usize),
    /// No k will do, because of this production.
    LeftRecursive(ProductionId),
    /// No k up to the largest will do.
    Larger,
    /// The budget ran out while this k was tried.
    Unknown(usize),
}

/// The answer, and why each k before it fails, from 1 on.
pub(crate) fn least_k(grammar: &Grammar, budget: &Budget) -> (LeastK, Vec<String>) {
    let mut clashes = Vec::new();
    match culprit(grammar, budget) {
        Ok(None) => {}
        Ok(Some(production)) => return (LeastK::LeftRecursive(production), clashes),
        Err(_) => return (LeastK::Unknown(1), clashes),
    }
    for k in 1..=LARGEST_K {
        match Lookahead::of(grammar, k, budget).and_then(|lookahead| lookahead.clash()) {
            Ok(Some(clash)) => clashes.push(clash),
            Ok(None) => return (LeastK::Is(k), clashes),
            Err(_) => return (LeastK::Unknown(k), clashes),
        }
    }
    (LeastK::Larger, clashes)
}

struct Lookahead<'a> {
    grammar: &'a Grammar,
    k: usize,
    /// FIRST with k tokens in place of one.
    first: IdVec<RuleId, Strings>,
    budget: &'a Budget,
}

impl<'a> Lookahead<'a> {
    fn of(grammar: &'a Grammar, k: usize, budget: &'a Budget) -> Worked<Self> {
        let first = IdVec::filled(grammar.rules.len(), Strings::new());
        let mut this = Self { grammar, k, first, budget };
        let productions = reachable_productions(grammar);
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            // Rules mostly use later ones, so going backwards takes fewer rounds.
            for (_, production) in productions.iter().rev() {
                for string in this.first_of(&production.symbols, &only_empty())? {
                    has_grown |= this.first[production.rule].insert(string);
                }
            }
        }
        Ok(this)
    }

    /// Visits each rule in each of its contexts, until some tokens fit two alternatives.
    fn clash(&self) -> Worked<Option<String>> {
        let grammar = self.grammar;
        let starts = grammar.entries.iter().map(|entry| (entry.rule, only_empty()));
        let mut seen: BTreeSet<_> = starts.collect();
        let mut pending: VecDeque<_> = seen.iter().cloned().collect();
        while let Some((rule, context)) = pending.pop_front() {
            let mut chosen = BTreeMap::new();
            for &id in &grammar.rules[rule].productions {
                let symbols = &grammar.productions[id].symbols;
                for string in self.first_of(symbols, &context)? {
                    if let Some(rival) = chosen.insert(string.clone(), id) {
                        let [rival, own] = [rival, id].map(|id| grammar.show(id, None));
                        let ahead = self.shown(string);
                        return Ok(Some(format!("`{ahead}` fits both `{rival}` and `{own}`")));
                    }
                }
                for (position, symbol) in symbols.iter().enumerate() {
                    let Some(inner) = symbol.rule() else { continue };
                    let visit = (inner, self.first_of(&symbols[position + 1..], &context)?);
                    if seen.insert(visit.clone()) {
                        pending.push_back(visit);
                    }
                }
            }
        }
        Ok(None)
    }

    /// The first k tokens of `symbols` followed by one of `context`.
    fn first_of(&self, symbols: &[Symbol], context: &Strings) -> Worked<Strings> {
        let mut strings = only_empty();
        for &symbol in symbols {
            strings = match symbol {
                Symbol::Terminal(terminal) => self.joined(strings, &[vec![terminal]].into())?,
                Symbol::Rule(rule) => self.joined(strings, &self.first[rule])?,
            };
        }
        self.joined(strings, context)
    }

    /// Each of `heads` followed by each of `tails`, cut off after k tokens.
    fn joined(&self, heads: Strings, tails: &Strings) -> Worked<Strings> {
        self.budget.spend(heads.len())?;
        let (mut strings, short): (Strings, _) =
            heads.into_iter().partition(|it| it.len() == self.k);
        self.budget.spend(short.len().saturating_mul(tails.len() * STEPS_PER_STRING))?;
        for head in short {
            let join = |tail: &Vec<_>| head.iter().chain(tail).copied().take(self.k).collect();
            strings.extend(tails.iter().map(join));
        }
        Ok(strings)
    }

    fn shown(&self, mut string: Vec<TerminalId>) -> String {
        if string.len() < self.k {
            string.push(TerminalId::END);
        }
        let string: Vec<_> = string.into_iter().map(Symbol::Terminal).collect();
        symbols::string(self.grammar, &string)
    }
}

fn only_empty() -> Strings {
    [Vec::new()].into()
}
