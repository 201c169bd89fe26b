//! The LR parser's hot loop.
//!
//! It is inlined into each generated parser, where the table's shape is constant. It keeps
//! nothing that only an error would need; see [`crate::replay`].

use super::listener::Listener;
use super::stack::States;
use crate::error::ParseError;
use crate::language::Language;
use crate::lexer::{Caller, Lexeme, Scanner};
use crate::recogniser::{Context, Frame, ParserTable};
use crate::replay::{self, Halt};
use crate::span::Span;
use crate::step::{Refusal, Step};
use grammar_tables::lr::{Action, LrTable, State};
use grammar_tables::{Entry, Production, Terminal};

/// Parses `input` as the rule `entry`, and reports each step to `act`.
#[inline(always)]
pub fn parse<E>(
    language: &Language<LrTable<'static>>,
    entry: Entry,
    input: &str,
    mut act: impl FnMut(Step) -> Result<(), Refusal<E>>,
) -> Result<(), ParseError<E>> {
    drive(language, entry, input, &mut act)
        .map_err(|halt| replay::explain(halt, language, entry, input))
}

/// A table that the driver can run.
pub trait Driven: ParserTable + Sized {
    /// What the driver does where the LR table has no action.
    type AtError: AtError<Self> + Default;

    /// The LR table.
    fn lr(&self) -> &LrTable<'static>;
}

impl Driven for LrTable<'static> {
    type AtError = Stop;

    #[inline(always)]
    fn lr(&self) -> &Self {
        self
    }
}

/// What the driver does where its table has no action. To a GLR parser that may be a fork.
pub trait AtError<T> {
    /// Reads on from `token`, and returns the steps up to the last token that it has read.
    fn go_on<'input>(
        &mut self,
        language: &Language<T>,
        stack: &[Frame],
        scanner: Scanner<'input>,
        token: Lexeme,
    ) -> Option<Onward<'_, 'input>>;
}

/// What has been read and decided without the driver.
pub struct Onward<'a, 'input> {
    pub(crate) scanner: Scanner<'input>,
    pub(crate) plan: &'a [Planned],
    pub(crate) skipped: &'a [Span],
}

/// A step that was decided without the driver.
#[derive(Clone, Copy)]
pub(crate) enum Planned {
    Shift(Lexeme, State),
    /// With the span of the token that comes next.
    Reduce(Production, Span),
    Accept,
}

#[derive(Default)]
pub struct Stop;

impl<T> AtError<T> for Stop {
    #[inline(always)]
    fn go_on<'input>(
        &mut self,
        _: &Language<T>,
        _: &[Frame],
        _: Scanner<'input>,
        _: Lexeme,
    ) -> Option<Onward<'_, 'input>> {
        None
    }
}

/// Parses `input` as the rule `entry`, and tells `listener`.
#[inline(always)]
pub(crate) fn drive<'input, T: Driven, E, L: Listener<'input, E>>(
    language: &Language<T>,
    entry: Entry,
    input: &'input str,
    listener: &mut L,
) -> Result<(), Halt<E>> {
    let whole = language.parser.lr();
    let table = &if L::HEARS_RENAMINGS { *whole } else { whole.quickened() };
    let lexer = &language.vocabulary.lexer;
    let mut at_error = T::AtError::default();
    let mut scanner = Scanner::new(lexer, input);
    let state = table.start(entry);
    let states = States::new(state, language.max_depth);
    let mut parser = Parser { state, states, reductions: 0, listener };
    loop {
        if parser.listener.wants_pause() {
            parser.listener.pause(parser.states.frames(), scanner.checkpoint())?;
        }
        let context = || Context {
            table: &language.parser,
            lower: parser.states.frames(),
            upper: &[],
            strands: &[],
        };
        let token =
            scanner.next(lexer, || Caller::Driver(context()), |span| parser.listener.skipped(span));
        // No shortcut is taken before an invalid token.
        let next = if L::HEARS_RENAMINGS {
            Lexeme { terminal: Terminal::INVALID, ..token }
        } else {
            token
        };
        loop {
            match table.action(parser.state, token.terminal) {
                Action::Shift(state) => break parser.shift(token, state)?,
                Action::Reduce(production) => parser.reduce(table, production, next)?,
                Action::Accept => return Ok(()),
                Action::Error => {
                    let onward = at_error.go_on(language, parser.states.frames(), scanner, token);
                    let Some(onward) = onward else { return Err(Halt::Unexpected) };
                    scanner = onward.scanner;
                    onward.skipped.iter().for_each(|&span| parser.listener.skipped(span));
                    for &step in onward.plan {
                        match step {
                            Planned::Shift(token, state) => parser.shift(token, state)?,
                            Planned::Reduce(production, span) => {
                                // The plan has every reduction, so it can take no shortcut either.
                                let next = Lexeme { terminal: Terminal::INVALID, span };
                                parser.reduce(table, production, next)?;
                            }
                            Planned::Accept => return Ok(()),
                        }
                    }
                    break;
                }
            }
        }
    }
}

struct Parser<'a, L> {
    /// The top of `states`.
    state: State,
    states: States,
    /// Those so far, but for renamings.
    reductions: usize,
    listener: &'a mut L,
}

impl<L> Parser<'_, L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shift<'input, E>(&mut self, token: Lexeme, state: State) -> Result<(), Halt<E>>
    where
        L: Listener<'input, E>,
    {
        self.states.replace(0, token.span)?;
        self.state = state;
        self.states.set_top(state);
        match self.listener.shift(token) {
            Ok(()) => Ok(()),
            Err(refusal) => Err(Halt::InShift(refusal, token.span)),
        }
    }

    /// The `next` token is the one to blame if the stack grows too deep.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce<'input, E>(
        &mut self,
        table: &LrTable<'_>,
        production: Production,
        next: Lexeme,
    ) -> Result<(), Halt<E>>
    where
        L: Listener<'input, E>,
    {
        if let Err(refusal) = self.listener.reduce(table, production) {
            return Err(Halt::InReduction(refusal, self.reductions));
        }
        self.reductions += usize::from(!table.renames(production));
        self.states.replace(table.length(production), next.span)?;
        self.state =
            table.goto_before(self.states.exposed(), table.rule(production), next.terminal);
        self.states.set_top(self.state);
        Ok(())
    }
}
