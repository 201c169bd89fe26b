//! The LR parser's hot loop.
//!
//! It is inlined into each generated parser, where the table's shape is constant. It keeps
//! nothing that only an error would need; see [`crate::replay`].

use crate::ParseError;
use crate::language::Language;
use crate::lexer::Scanner;
use crate::recogniser::{Context, Frame};
use crate::replay::{self, Halt};
use crate::step::{Refusal, Step};
use alloc::vec::Vec;
use grammar_tables::Entry;
use grammar_tables::lr::{Action, LrTable, State};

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
    let mut scanner = Scanner::new(&language.vocabulary, input);
    let mut state = table.start(entry);
    let mut stack = grown(Vec::new(), language.max_depth);
    stack[0] = Frame(state.0);
    let mut depth = 0;
    let mut reductions = 0;
    loop {
        let token = scanner.next(
            &language.vocabulary,
            || Some(Context { table, frames: &stack[..=depth], top: None }),
            |_| {},
        );
        macro_rules! push {
            ($state:expr) => {
                state = $state;
                depth += 1;
                if depth >= stack.len() {
                    if depth > language.max_depth {
                        return Err(Halt::TooDeep(token.span, language.max_depth));
                    }
                    stack = grown(stack, language.max_depth);
                }
                stack[depth] = Frame(state.0);
            };
        }
        loop {
            match table.action(state, token.terminal) {
                Action::Shift(next) => {
                    push!(next);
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
                    depth -= table.length(production);
                    push!(table.goto(State(stack[depth].0), table.rule(production)));
                }
                Action::Accept => return Ok(()),
                Action::Error => return Err(Halt::Unexpected),
            }
        }
    }
}

/// A longer stack, but never one with room past the limit: so only a full stack needs a check.
#[cold]
fn grown(mut stack: Vec<Frame>, max_depth: usize) -> Vec<Frame> {
    stack.resize((stack.len() * 2).max(64).min(max_depth.saturating_add(1)), Frame(0));
    stack
}
