//! Ordered choice, as in a parsing expression grammar (Ford, 2004).
//!
//! A rule tries its alternatives in order, and returns with the first that matches. That choice is
//! final: if the caller fails later, the rule is not asked for another. So `S → a | a b` never
//! matches `a b`, though `backtracking` finds that parse.

use super::calls::Calls;
use crate::working::Worked;
use grammar_core::model::{RuleId, Symbol};

pub(super) fn parse(calls: &mut Calls<'_>) -> Worked<bool> {
    Ok(call(calls, calls.grammar.entries[0].rule)? && calls.is_at_end()?)
}

/// Whether `rule` matched. If not, it has taken no token.
fn call(calls: &mut Calls<'_>, rule: RuleId) -> Worked<bool> {
    let grammar = calls.grammar;
    let start = calls.next;
    for (index, &production) in grammar.rules[rule].productions.iter().enumerate() {
        calls.enter(if index == 0 { "call" } else { "retry" }, production)?;
        if sequence(calls, &grammar.productions[production].symbols)? {
            calls.leave(rule)?;
            return Ok(true);
        }
        calls.stack.pop();
        calls.next = start;
    }
    calls.note(&format!("fail: {} has no alternative left", grammar.rules[rule].name))?;
    Ok(false)
}

fn sequence(calls: &mut Calls<'_>, symbols: &[Symbol]) -> Worked<bool> {
    for &symbol in symbols {
        let has_matched = match symbol {
            Symbol::Terminal(terminal) => calls.take(terminal)?,
            Symbol::Rule(rule) => call(calls, rule)?,
        };
        if !has_matched {
            return Ok(false);
        }
    }
    Ok(true)
}
