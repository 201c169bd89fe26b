//! The table-driven LL parser.
//!
//! It counts depth as the LR parser does, in symbols that wait for their reduction, so that
//! `%max_depth` means the same under both. That count also bounds its stack of calls.

use crate::ParseError;
use crate::language::Language;
use crate::lexer::{Caller, Scanner};
use crate::recogniser::{Context, Frame};
use crate::replay::{self, Halt};
use crate::step::{Refusal, Step};
use alloc::vec::Vec;
use grammar_tables::ll::{Address, Instruction, LlTable};
use grammar_tables::{Entry, Terminal};

/// Parses `input` as the rule `entry`, and reports each step to `act`.
#[inline(always)]
pub fn parse<E>(
    language: &Language<LlTable<'static>>,
    entry: Entry,
    input: &str,
    act: impl FnMut(Step) -> Result<(), Refusal<E>>,
) -> Result<(), ParseError<E>> {
    drive(language, entry, input, act).map_err(|halt| replay::explain(halt, language, entry, input))
}

#[inline(always)]
fn drive<E>(
    language: &Language<LlTable<'static>>,
    entry: Entry,
    input: &str,
    mut act: impl FnMut(Step) -> Result<(), Refusal<E>>,
) -> Result<(), Halt<E>> {
    let table = &language.parser;
    let mut scanner = Scanner::new(&language.vocabulary.lexer, input);
    let mut address = table.start(entry);
    let mut calls = Vec::new();
    let mut depth = 0;
    let mut reductions = 0;
    loop {
        let top = [Frame(address.0)];
        let token = scanner.next(
            &language.vocabulary.lexer,
            || Caller::Driver(Context { table, lower: &calls, upper: &top, strands: &[] }),
            |_| {},
        );
        let too_deep = Halt::TooDeep(token.span, language.max_depth);
        loop {
            let instruction = table.instruction(address);
            address = address.next();
            match instruction {
                Instruction::Match(wanted) if wanted == token.terminal => break,
                Instruction::Reduce(production) => {
                    if let Err(refusal) = act(Step::Reduce(production)) {
                        return Err(Halt::InReduction(refusal, reductions));
                    }
                    reductions += 1;
                    depth = depth + 1 - table.length(production);
                    if depth > language.max_depth {
                        return Err(too_deep);
                    }
                }
                Instruction::Call(rule) => {
                    calls.push(Frame(address.0));
                    address = table.predict(rule, token.terminal);
                }
                Instruction::Jump(rule) => address = table.predict(rule, token.terminal),
                Instruction::Return => {
                    address = calls.pop().map_or(Address::ERROR, |frame| Address(frame.0))
                }
                Instruction::Accept if token.terminal == Terminal::END => return Ok(()),
                _ => return Err(Halt::Unexpected),
            }
        }
        depth += 1;
        if depth > language.max_depth {
            return Err(too_deep);
        }
        if let Err(refusal) = act(Step::Shift(token.terminal, token.span)) {
            return Err(Halt::InShift(refusal, token.span));
        }
    }
}
