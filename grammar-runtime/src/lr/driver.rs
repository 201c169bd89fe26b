//! The LR parser's hot loop.
//!
//! It is inlined into each generated parser, where the table's shape is constant. It keeps
//! nothing that only an error would need; see [`crate::replay`].

use super::stack::States;
use crate::error::ParseError;
use crate::language::Language;
use crate::lexer::{Caller, Lexeme, Scanner};
use crate::recogniser::{Context, Frame, ParserTable};
use crate::replay::{self, Halt};
use crate::span::Span;
use crate::step::{Refusal, Step};
use alloc::vec::Vec;
use grammar_tables::lr::{Action, LrTable, State};
use grammar_tables::{Entry, Production};

/// Parses `input` as the rule `entry`, and reports each step to `act`.
#[inline(always)]
pub fn parse<E>(
    language: &Language<LrTable<'static>>,
    entry: Entry,
    input: &str,
    act: impl FnMut(Step) -> Result<(), Refusal<E>>,
) -> Result<(), ParseError<E>> {
    drive(language, &language.parser, entry, input, act, &mut Stop)
        .map_err(|halt| replay::explain(halt, language, entry, input))
}

/// What the driver does where its table has no action. To a GLR parser that may be a fork.
pub(crate) trait AtError<T> {
    /// Reads on from `token`, and returns the steps up to the last token that it has read.
    fn go_on<'input>(
        &mut self,
        language: &Language<T>,
        stack: &[Frame],
        scanner: Scanner<'input>,
        token: Lexeme,
    ) -> Option<(Scanner<'input>, &[Planned])>;
}

/// A step that was decided without the driver.
#[derive(Clone, Copy)]
pub(crate) enum Planned {
    Shift(Lexeme, State),
    /// With the span of the token that comes next.
    Reduce(Production, Span),
    Accept,
}

struct Stop;

impl<T> AtError<T> for Stop {
    #[inline(always)]
    fn go_on<'input>(
        &mut self,
        _: &Language<T>,
        _: &[Frame],
        _: Scanner<'input>,
        _: Lexeme,
    ) -> Option<(Scanner<'input>, &[Planned])> {
        None
    }
}

/// Runs `table`, which is that of `language` or a part of it.
#[inline(always)]
pub(crate) fn drive<T: ParserTable, E>(
    language: &Language<T>,
    table: &LrTable<'static>,
    entry: Entry,
    input: &str,
    act: impl FnMut(Step) -> Result<(), Refusal<E>>,
    at_error: &mut impl AtError<T>,
) -> Result<(), Halt<E>> {
    let mut scanner = Scanner::new(&language.vocabulary.lexer, input);
    let mut frames = Vec::new();
    let states = States::new(&mut frames, language.max_depth);
    let mut parser = Parser { state: table.start(entry), states, reductions: 0, act };
    parser.states.set_top(parser.state);
    loop {
        let context = || Context {
            table: &language.parser,
            lower: parser.states.frames(),
            upper: &[],
            strands: &[],
        };
        let token = scanner.next(&language.vocabulary.lexer, || Caller::Driver(context()), |_| {});
        loop {
            match table.action(parser.state, token.terminal) {
                Action::Shift(next) => break parser.shift(token, next)?,
                Action::Reduce(production) => parser.reduce(table, production, token.span)?,
                Action::Accept => return Ok(()),
                Action::Error => {
                    let going_on = at_error.go_on(language, parser.states.frames(), scanner, token);
                    let Some((further, plan)) = going_on else { return Err(Halt::Unexpected) };
                    scanner = further;
                    for &step in plan {
                        match step {
                            Planned::Shift(token, next) => parser.shift(token, next)?,
                            Planned::Reduce(done, next) => parser.reduce(table, done, next)?,
                            Planned::Accept => return Ok(()),
                        }
                    }
                    break;
                }
            }
        }
    }
}

struct Parser<'a, A> {
    /// The top of `states`.
    state: State,
    states: States<'a>,
    reductions: usize,
    act: A,
}

impl<E, A: FnMut(Step) -> Result<(), Refusal<E>>> Parser<'_, A> {
    #[inline(always)]
    fn shift(&mut self, token: Lexeme, next: State) -> Result<(), Halt<E>> {
        self.states.deepen(token.span)?;
        self.state = next;
        self.states.set_top(next);
        match (self.act)(Step::Shift(token.terminal, token.span)) {
            Ok(()) => Ok(()),
            Err(refusal) => Err(Halt::InShift(refusal, token.span)),
        }
    }

    /// The token at `next` is the one to blame if the stack grows too deep.
    #[inline(always)]
    fn reduce(
        &mut self,
        table: &LrTable<'_>,
        production: Production,
        next: Span,
    ) -> Result<(), Halt<E>> {
        if let Err(refusal) = (self.act)(Step::Reduce(production)) {
            return Err(Halt::InReduction(refusal, self.reductions));
        }
        self.reductions += 1;
        self.states.pop(table.length(production));
        self.states.deepen(next)?;
        self.state = table.goto(self.states.exposed(), table.rule(production));
        self.states.set_top(self.state);
        Ok(())
    }
}
