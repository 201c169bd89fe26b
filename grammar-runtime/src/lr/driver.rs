//! The LR parser's hot loop.
//!
//! It is inlined into each generated parser, where the table's shape is constant. It keeps
//! nothing that only an error would need; see [`crate::replay`].

use super::stack::States;
use crate::ParseError;
use crate::language::Language;
use crate::lexer::{Caller, Scanner};
use crate::recogniser::Context;
use crate::replay::{self, Halt};
use crate::step::{Refusal, Step};
use alloc::vec::Vec;
use grammar_tables::Entry;
use grammar_tables::lr::{Action, LrTable};

/// Parses `input` as the rule `entry`, and reports each step to `act`.
#[inline(always)]
pub fn parse<E>(
    language: &Language<LrTable<'static>>,
    entry: Entry,
    input: &str,
    act: impl FnMut(Step) -> Result<(), Refusal<E>>,
) -> Result<(), ParseError<E>> {
    drive(language, entry, input, act).map_err(|halt| replay::explain(halt, language, entry, input))
}

#[inline(always)]
fn drive<E>(
    language: &Language<LrTable<'static>>,
    entry: Entry,
    input: &str,
    mut act: impl FnMut(Step) -> Result<(), Refusal<E>>,
) -> Result<(), Halt<E>> {
    let table = &language.parser;
    let mut scanner = Scanner::new(&language.vocabulary.lexer, input);
    let mut state = table.start(entry);
    let mut frames = Vec::new();
    let mut states = States::new(&mut frames, language.max_depth);
    states.set_top(state);
    let mut reductions = 0;
    loop {
        let token = scanner.next(
            &language.vocabulary.lexer,
            || Caller::Driver(Context { table, lower: states.frames(), upper: &[] }),
            |_| {},
        );
        loop {
            match table.action(state, token.terminal) {
                Action::Shift(next) => {
                    states.deepen(token.span)?;
                    state = next;
                    states.set_top(state);
                    match act(Step::Shift(token.terminal, token.span)) {
                        Ok(()) => break,
                        Err(refusal) => return Err(Halt::InShift(refusal, token.span)),
                    }
                }
                Action::Reduce(production) => {
                    if let Err(refusal) = act(Step::Reduce(production)) {
                        return Err(Halt::InReduction(refusal, reductions));
                    }
                    reductions += 1;
                    states.pop(table.length(production));
                    states.deepen(token.span)?;
                    state = table.goto(states.exposed(), table.rule(production));
                    states.set_top(state);
                }
                Action::Accept => return Ok(()),
                Action::Error => return Err(Halt::Unexpected),
            }
        }
    }
}
