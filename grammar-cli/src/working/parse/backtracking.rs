//! Recursive descent with full backtracking: a depth-first search of the leftmost derivations.
//!
//! After a failure the parser goes back to the latest call that has an alternative left, even if
//! that call has returned. A function cannot be entered again like that, so what is left to do is
//! kept as a list of goals, and each choice saves a copy.

use super::calls::{Call, Calls};
use crate::working::Worked;
use grammar_core::model::{RuleId, Symbol};

#[derive(Clone, Copy)]
enum Goal {
    Match(Symbol),
    Return(RuleId),
    End,
}

/// An alternative that has not been tried, and the parser as it was when its rule was called.
struct Choice {
    rule: RuleId,
    alternative: usize,
    goals: Vec<Goal>,
    stack: Vec<Call>,
    next: usize,
}

struct Search<'c, 'a> {
    calls: &'c mut Calls<'a>,
    /// What is left to do, the first last.
    goals: Vec<Goal>,
    choices: Vec<Choice>,
}

pub(super) fn parse(calls: &mut Calls<'_>) -> Worked<bool> {
    let start = Symbol::Rule(calls.grammar.entries[0].rule);
    let mut search =
        Search { calls, goals: vec![Goal::End, Goal::Match(start)], choices: Vec::new() };
    while let Some(goal) = search.goals.pop() {
        let is_met = match goal {
            Goal::Match(Symbol::Terminal(terminal)) => search.calls.take(terminal)?,
            Goal::Match(Symbol::Rule(rule)) => search.expand(rule, 0).map(|()| true)?,
            Goal::Return(rule) => search.calls.leave(rule).map(|()| true)?,
            Goal::End => search.calls.is_at_end()?,
        };
        if !is_met {
            let Some(choice) = search.choices.pop() else { return Ok(false) };
            search.resume(choice)?;
        }
    }
    Ok(true)
}

impl Search<'_, '_> {
    /// Makes the symbols of one alternative the next goals.
    fn expand(&mut self, rule: RuleId, alternative: usize) -> Worked {
        let grammar = self.calls.grammar;
        let productions = &grammar.rules[rule].productions;
        if alternative + 1 < productions.len() {
            self.calls.sheet.budget.spend(self.goals.len())?;
            self.choices.push(Choice {
                rule,
                alternative: alternative + 1,
                goals: self.goals.clone(),
                stack: self.calls.stack.clone(),
                next: self.calls.next,
            });
        }
        let production = productions[alternative];
        self.calls.enter(if alternative == 0 { "call" } else { "retry" }, production)?;
        self.goals.push(Goal::Return(rule));
        let symbols = &grammar.productions[production].symbols;
        self.goals.extend(symbols.iter().rev().copied().map(Goal::Match));
        Ok(())
    }

    fn resume(&mut self, choice: Choice) -> Worked {
        self.goals = choice.goals;
        self.calls.stack = choice.stack;
        self.calls.next = choice.next;
        self.expand(choice.rule, choice.alternative)
    }
}
