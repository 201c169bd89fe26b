//! FIRST and FOLLOW as they are found by hand: go through the productions in order, add what each
//! one shows, and repeat until a round adds nothing. A set is used as soon as it has grown.
//!
//! The core's `analysis` finds the same sets in one pass over a graph, which has no rounds to show.

use super::sheet::Sheet;
use super::{Budget, Worked, symbols};
use crate::grid::Grid;
use grammar_core::analysis::reachable;
use grammar_core::collections::IdVec;
use grammar_core::model::{Grammar, ProductionId, RuleId, RuleKind, Symbol};
use grammar_core::model::{TerminalId, TerminalSet};

/// A line for each time that a set grows.
pub(crate) fn rounds(grammar: &Grammar, budget: &Budget) -> Worked<Grid> {
    let nothing = Members { terminals: grammar.no_terminals(), has_empty: false };
    let mut work = Rounds {
        grammar,
        first: IdVec::filled(grammar.rules.len(), nothing.clone()),
        follow: IdVec::filled(grammar.rules.len(), nothing),
        round: 0,
        has_grown: false,
        sheet: Sheet::new(["round", "set", "gains", "by", "because", "now"], budget),
    };
    let written = grammar.live_productions();
    let written = written.filter(|(_, it)| grammar.rules[it.rule].kind != RuleKind::Accept);
    let mut productions: Vec<_> = written.map(|(id, _)| id).collect();
    productions.sort();
    work.until_settled("FIRST", &productions, Rounds::first_by)?;

    work.round = 0;
    let end = work.first_of(Symbol::Terminal(TerminalId::END));
    for entry in &grammar.entries {
        work.add(Set::Follow(entry.rule), &end, None, || "it is the start".to_owned())?;
    }
    // A production that no sentence uses says nothing about what can follow a rule.
    let reachable = reachable(grammar);
    productions.retain(|&id| reachable.contains(grammar.productions[id].rule));
    work.until_settled("FOLLOW", &productions, Rounds::follow_by)?;
    Ok(work.sheet.finish())
}

#[derive(Clone)]
struct Members {
    terminals: TerminalSet,
    has_empty: bool,
}

#[derive(Clone, Copy)]
enum Set {
    First(RuleId),
    Follow(RuleId),
}

struct Rounds<'a> {
    grammar: &'a Grammar,
    first: IdVec<RuleId, Members>,
    follow: IdVec<RuleId, Members>,
    round: usize,
    has_grown: bool,
    sheet: Sheet<'a>,
}

impl Rounds<'_> {
    fn until_settled(
        &mut self,
        title: &str,
        productions: &[ProductionId],
        apply: fn(&mut Self, ProductionId) -> Worked,
    ) -> Worked {
        self.has_grown = true;
        while std::mem::take(&mut self.has_grown) {
            self.round += 1;
            productions.iter().try_for_each(|&id| apply(self, id))?;
        }
        self.sheet.remark(&format!("{title} is complete: round {} adds nothing.", self.round));
        Ok(())
    }

    /// `A → X Y Z` begins as `X` does. If `X` can be empty, it also begins as `Y` does, and so on.
    fn first_by(&mut self, id: ProductionId) -> Worked {
        let grammar = self.grammar;
        let production = &grammar.productions[id];
        let set = Set::First(production.rule);
        for &symbol in &production.symbols {
            let mut first = self.first_of(symbol);
            let can_be_empty = std::mem::take(&mut first.has_empty);
            self.add(set, &first, Some(id), || {
                format!("it can begin with {}", grammar.name(symbol))
            })?;
            if !can_be_empty {
                return Ok(());
            }
        }
        let empty = Members { terminals: grammar.no_terminals(), has_empty: true };
        self.add(set, &empty, Some(id), || "it can be empty".to_owned())
    }

    /// In `A → α B β`, what begins `β` follows `B`. If `β` can be empty, so does what follows `A`.
    fn follow_by(&mut self, id: ProductionId) -> Worked {
        let grammar = self.grammar;
        let production = &grammar.productions[id];
        'symbols: for (position, symbol) in production.symbols.iter().enumerate() {
            let Some(rule) = symbol.rule() else { continue };
            for &later in &production.symbols[position + 1..] {
                let mut first = self.first_of(later);
                let can_be_empty = std::mem::take(&mut first.has_empty);
                let because = || format!("{} can come next", grammar.name(later));
                self.add(Set::Follow(rule), &first, Some(id), because)?;
                if !can_be_empty {
                    continue 'symbols;
                }
            }
            let inherited = self.follow[production.rule].clone();
            let because = || format!("it can end {}", grammar.rules[production.rule].name);
            self.add(Set::Follow(rule), &inherited, Some(id), because)?;
        }
        Ok(())
    }

    fn first_of(&self, symbol: Symbol) -> Members {
        match symbol {
            Symbol::Rule(rule) => self.first[rule].clone(),
            Symbol::Terminal(terminal) => Members {
                terminals: TerminalSet::of(self.grammar.terminals.len(), [terminal]),
                has_empty: false,
            },
        }
    }

    /// Adds `offered` to `set`, and notes the members that are new.
    fn add(
        &mut self,
        set: Set,
        offered: &Members,
        by: Option<ProductionId>,
        because: impl Fn() -> String,
    ) -> Worked {
        let grammar = self.grammar;
        self.sheet.budget.spend(1 + offered.terminals.len())?;
        let (title, rule, members) = match set {
            Set::First(rule) => ("FIRST", rule, &mut self.first[rule]),
            Set::Follow(rule) => ("FOLLOW", rule, &mut self.follow[rule]),
        };
        let new = offered.terminals.iter().filter(|&terminal| members.terminals.insert(terminal));
        let new = TerminalSet::of(grammar.terminals.len(), new);
        let gains_empty = offered.has_empty && !members.has_empty;
        members.has_empty |= gains_empty;
        if new.is_empty() && !gains_empty {
            return Ok(());
        }
        self.has_grown = true;
        self.sheet.line([
            self.round.to_string(),
            format!("{title}({})", grammar.rules[rule].name),
            symbols::members(grammar, &new, gains_empty).join(" "),
            by.map(|id| grammar.show(id, None)).unwrap_or_default(),
            because(),
            symbols::members(grammar, &members.terminals, members.has_empty).join(" "),
        ])
    }
}
