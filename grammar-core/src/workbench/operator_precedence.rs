//! Operator-precedence relations (Floyd, "Syntactic Analysis and Operator Precedence", 1963).

use crate::analysis::reachable_productions;
use crate::collections::{IdVec, propagate};
use crate::model::{
    Grammar, ProductionId, RuleId, RuleKind, Symbol, TerminalId, TerminalSet, Verdict,
};
use std::collections::{BTreeMap, BTreeSet};

/// How a terminal stands to the next one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relation {
    /// The next one begins a phrase.
    Yields,
    /// They are in one phrase.
    Equals,
    /// This one ends a phrase.
    Takes,
}

impl Relation {
    /// Its usual sign.
    pub fn sign(self) -> &'static str {
        ["⋖", "≐", "⋗"][self as usize]
    }
}

/// The relations of each pair of terminals. Several for one pair are a conflict.
#[derive(Debug, Default)]
pub struct Relations(pub BTreeMap<[TerminalId; 2], BTreeSet<Relation>>);

impl Relations {
    /// The relations, or a production that is empty or has two rules side by side. Declared
    /// precedence settles a pair that both yields and takes.
    pub fn of(grammar: &Grammar) -> Result<Self, ProductionId> {
        let (leading, trailing) = (edge_terminals(grammar, false), edge_terminals(grammar, true));
        let mut relations = Self::default();
        let mut relate = |left, relation, right| {
            _ = relations.0.entry([left, right]).or_default().insert(relation)
        };
        for (id, production) in reachable_productions(grammar) {
            let end = (grammar.rules[production.rule].kind == RuleKind::Accept)
                .then_some(Symbol::Terminal(TerminalId::END));
            let symbols: Vec<_> =
                end.into_iter().chain(production.symbols.iter().copied()).chain(end).collect();
            for at in 0..symbols.len().max(1) {
                match symbols[at..] {
                    [] | [Symbol::Rule(_), Symbol::Rule(_), ..] => return Err(id),
                    [Symbol::Terminal(left), Symbol::Terminal(right), ..] => {
                        relate(left, Relation::Equals, right)
                    }
                    [Symbol::Rule(rule), Symbol::Terminal(right), ..] => {
                        trailing[rule].iter().for_each(|left| relate(left, Relation::Takes, right))
                    }
                    [Symbol::Terminal(left), Symbol::Rule(rule), ref rest @ ..] => {
                        leading[rule]
                            .iter()
                            .for_each(|right| relate(left, Relation::Yields, right));
                        let right =
                            rest.first().and_then(|it| it.terminal()).filter(|_| end.is_none());
                        right.into_iter().for_each(|right| relate(left, Relation::Equals, right));
                    }
                    [_] => {}
                }
            }
        }
        for (&[left, right], set) in relations
            .0
            .iter_mut()
            .filter(|(_, set)| set.contains(&Relation::Yields) && set.contains(&Relation::Takes))
        {
            let ends_with_operand = |symbols: &[Symbol]| matches!(symbols, [.., Symbol::Terminal(own), Symbol::Rule(_)] if *own == left);
            let productions =
                grammar.live_productions().filter(|(_, it)| ends_with_operand(&it.symbols));
            let verdicts: Vec<_> = productions.map(|(id, _)| grammar.verdict(id, right)).collect();
            // An operator that is both unary and binary may have two, and then the conflict stays.
            if let Some(&Some(verdict)) =
                verdicts.first().filter(|&first| verdicts.iter().all(|it| it == first))
            {
                set.retain(|&it| {
                    it == Relation::Equals
                        || (it, verdict) == (Relation::Yields, Verdict::Shift)
                        || (it, verdict) == (Relation::Takes, Verdict::Reduce)
                });
            }
        }
        Ok(relations)
    }
}

/// LEADING of each rule, or from the other end TRAILING.
fn edge_terminals(grammar: &Grammar, from_end: bool) -> IdVec<RuleId, TerminalSet> {
    let mut sets = IdVec::filled(grammar.rules.len(), grammar.no_terminals());
    let mut edges = IdVec::filled(grammar.rules.len(), Vec::new());
    for (_, production) in grammar.live_productions() {
        let mut symbols = production.symbols.clone();
        if from_end {
            symbols.reverse();
        }
        edges[production.rule].extend(symbols.first().and_then(|it| it.rule()));
        symbols
            .iter()
            .filter_map(|it| it.terminal())
            .take(1)
            .for_each(|it| _ = sets[production.rule].insert(it));
    }
    propagate(&edges, &mut sets);
    sets
}
