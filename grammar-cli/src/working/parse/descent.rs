//! Predictive recursive descent. Each rule is a function, which picks an alternative by the next
//! token, and then matches its terminals and calls its rules in turn. It never goes back.

use super::calls::Calls;
use super::predictor::Predictor;
use crate::working::Worked;
use grammar_core::model::{RuleId, Symbol};

pub(super) fn parse(predictor: &Predictor, calls: &mut Calls<'_>) -> Worked<bool> {
    Ok(call(predictor, calls, calls.grammar.entries[0].rule)? && calls.is_at_end()?)
}

/// Whether `rule` matched. The first failure ends the parse.
fn call(predictor: &Predictor, calls: &mut Calls<'_>, rule: RuleId) -> Worked<bool> {
    let grammar = calls.grammar;
    let Some(production) = predictor.predict(rule, calls.sentence.at(calls.next)) else {
        let name = &grammar.rules[rule].name;
        calls.note(&format!("fail: {name} has no alternative for {}", calls.token()))?;
        return Ok(false);
    };
    calls.enter("call", production)?;
    for &symbol in &grammar.productions[production].symbols {
        let has_matched = match symbol {
            Symbol::Terminal(terminal) => calls.take(terminal)?,
            Symbol::Rule(inner) => call(predictor, calls, inner)?,
        };
        if !has_matched {
            return Ok(false);
        }
    }
    calls.leave(rule)?;
    Ok(true)
}
