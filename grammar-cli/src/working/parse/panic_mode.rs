//! A predictive parser that recovers in panic mode.
//!
//! When the table has no production for the rule on top, the parser skips tokens. It stops at one
//! that has an entry, or at one that can follow the rule: there the table says `sync`, and the rule
//! is given up. Each error pops the stack or skips a token, so the parse ends.

use super::predictor::Predictor;
use super::{Attempt, Sentence, Verdict};
use crate::trace::stack_of;
use crate::working::sheet::Sheet;
use crate::working::{Budget, Worked};
use grammar_core::model::{ProductionId, Symbol, TerminalId};

const BOTTOM: Symbol = Symbol::Terminal(TerminalId::END);

enum Action {
    Match,
    Predict(ProductionId),
    /// Go on as if the terminal on top had been there.
    PopMissing,
    Synchronise,
    Skip,
}

pub(super) fn parse(
    predictor: &Predictor,
    sentence: &Sentence,
    budget: &Budget,
) -> Worked<Attempt> {
    let grammar = &predictor.grammar;
    let mut sheet = Sheet::new(["stack", "input", "action"], budget);
    let mut stack = vec![BOTTOM, Symbol::Rule(grammar.entries[0].rule)];
    let mut next = 0;
    let mut errors = 0;
    while stack.len() > 1 || !sentence.is_over(next) {
        let top = grammar.name(stack[stack.len() - 1]);
        let token = sentence.name(grammar, next);
        let action = choose(predictor, &stack, sentence, next);
        let text = match action {
            Action::Match => format!("match {top}"),
            Action::Predict(id) => format!("predict {}", grammar.show(id, None)),
            Action::PopMissing => format!("error: {top} is missing, pop it"),
            Action::Synchronise if sentence.is_over(next) => {
                format!("error: the input ends, sync: pop {top}")
            }
            Action::Synchronise => format!("error: M[{top}, {token}] is sync, pop {top}"),
            Action::Skip => format!("error: skip {token}"),
        };
        sheet.line([stack_of(grammar, &stack), sentence.rest(grammar, next), text])?;
        if !matches!(action, Action::Skip) {
            stack.pop();
        }
        match action {
            Action::Match | Action::Skip => next = sentence.after(next),
            Action::Predict(id) => stack.extend(grammar.productions[id].symbols.iter().rev()),
            Action::PopMissing | Action::Synchronise => {}
        }
        errors += usize::from(!matches!(action, Action::Match | Action::Predict(_)));
    }
    let end = if errors == 0 { "accept".to_owned() } else { format!("end; errors: {errors}") };
    sheet.line([stack_of(grammar, &stack), sentence.rest(grammar, next), end])?;
    Ok(Attempt { grid: sheet.finish(), verdict: Verdict::accepted_if(errors == 0) })
}

fn choose(predictor: &Predictor, stack: &[Symbol], sentence: &Sentence, next: usize) -> Action {
    let token = sentence.at(next);
    match stack[stack.len() - 1] {
        _ if stack.len() == 1 => Action::Skip,
        Symbol::Terminal(terminal) if token.contains(&terminal) => Action::Match,
        Symbol::Terminal(_) => Action::PopMissing,
        Symbol::Rule(rule) => match predictor.predict(rule, token) {
            Some(production) => Action::Predict(production),
            None if sentence.is_over(next) => Action::Synchronise,
            // To pop the last rule would leave all the rest of the input unchecked.
            None if predictor.is_sync(rule, token) && stack.len() > 2 => Action::Synchronise,
            None => Action::Skip,
        },
    }
}
