//! The calls and returns of a recursive parser, indented by their depth.

use super::predictor::left_recursion;
use super::{Attempt, Sentence, Verdict};
use crate::working::sheet::Sheet;
use crate::working::{Budget, Worked, WorkingFault};
use grammar_core::model::{Grammar, ProductionId, RuleId, TerminalId};

/// The most calls in progress.
const DEEPEST: usize = 10_000;
/// Deeper calls get a number in place of more indentation.
const DEEPEST_INDENTED: usize = 40;

/// A call in progress.
#[derive(Clone, Copy)]
pub(super) struct Call {
    /// The alternative that it is matching.
    production: ProductionId,
    /// The index of its first token.
    start: usize,
}

pub(super) struct Calls<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) sentence: &'a Sentence,
    /// The index of the next token.
    pub(super) next: usize,
    pub(super) stack: Vec<Call>,
    pub(super) sheet: Sheet<'a>,
}

impl<'a> Calls<'a> {
    /// Runs `parse`, which says whether it accepts the input.
    pub(super) fn record(
        grammar: &'a Grammar,
        sentence: &'a Sentence,
        budget: &'a Budget,
        parse: impl FnOnce(&mut Self) -> Worked<bool>,
    ) -> Worked<Attempt> {
        let sheet = Sheet::new(["action", "input"], budget);
        let mut calls = Self { grammar, sentence, next: 0, stack: Vec::new(), sheet };
        let verdict = match parse(&mut calls) {
            Ok(is_accepted) => {
                calls.stack.clear();
                calls.note(if is_accepted { "accept" } else { "reject" })?;
                Verdict::accepted_if(is_accepted)
            }
            Err(fault @ WorkingFault::LeftRecursion { .. }) => Verdict::Stopped(fault),
            Err(fault) => return Err(fault),
        };
        Ok(Attempt { grid: calls.sheet.finish(), verdict })
    }

    /// Begins to match `production`. `verb` says why.
    pub(super) fn enter(&mut self, verb: &str, production: ProductionId) -> Worked {
        let grammar = self.grammar;
        self.note(&format!("{verb} {}", grammar.show(production, None)))?;
        // Whatever led from this alternative back to itself can do so again, without end.
        let mut at_this_token = self.stack.iter().rev().take_while(|call| call.start == self.next);
        if at_this_token.any(|call| call.production == production) {
            self.note("stop: left recursion")?;
            return Err(left_recursion(grammar, production));
        }
        if self.stack.len() == DEEPEST {
            return Err(WorkingFault::TooDeep { most: DEEPEST });
        }
        self.stack.push(Call { production, start: self.next });
        Ok(())
    }

    /// Ends the innermost call, which has matched `rule`.
    pub(super) fn leave(&mut self, rule: RuleId) -> Worked {
        self.stack.pop();
        self.note(&format!("return from {}", self.grammar.rules[rule].name))
    }

    /// Takes the next token if it is `terminal`, and says whether it was.
    pub(super) fn take(&mut self, terminal: TerminalId) -> Worked<bool> {
        let wanted = &self.grammar.terminals[terminal].name;
        if !self.sentence.at(self.next).contains(&terminal) {
            self.note(&format!("fail: expected {wanted}, found {}", self.token()))?;
            return Ok(false);
        }
        self.note(&format!("match {wanted}"))?;
        self.next = self.sentence.after(self.next);
        Ok(true)
    }

    /// Whether the input is used up, as it must be once the start rule has returned.
    pub(super) fn is_at_end(&mut self) -> Worked<bool> {
        Ok(self.sentence.is_over(self.next) || self.take(TerminalId::END)?)
    }

    /// The name of the next token.
    pub(super) fn token(&self) -> &'a str {
        self.sentence.name(self.grammar, self.next)
    }

    pub(super) fn note(&mut self, action: &str) -> Worked {
        let depth = self.stack.len();
        let indent = "  ".repeat(depth.min(DEEPEST_INDENTED));
        let number = if depth > DEEPEST_INDENTED { format!("({depth}) ") } else { String::new() };
        let input = self.sentence.rest(self.grammar, self.next);
        self.sheet.line([format!("{indent}{number}{action}"), input])
    }
}
