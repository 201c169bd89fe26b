//! What the functions of a recursive-descent parser call.
//!
//! They return a plain `bool` and hold no values, and nothing here is inlined in a debug build.
//! That keeps their frames small, which is what makes the depth limit safe.

use crate::ParseError;
use crate::language::{Language, Vocabulary};
use crate::lexer::{Caller, Lexeme, Scanner};
use crate::replay::{self, Halt};
use crate::step::{Refusal, Step};
use grammar_tables::ll::LlTable;
use grammar_tables::{Entry, Production, Terminal};

/// A parse in progress. After a false, it stopped at its token unless it recorded another cause.
pub struct Descent<'input, E, A> {
    scanner: Scanner<'input>,
    token: Lexeme,
    act: A,
    calls: usize,
    max_calls: usize,
    reductions: usize,
    halt: Option<Halt<E>>,
}

/// Parses `input` with `rule`, the function of `entry`. The table serves only to explain errors.
#[inline(always)]
pub fn descend<'input, E, A: FnMut(Step) -> Result<(), Refusal<E>>>(
    language: &Language<LlTable<'static>>,
    entry: Entry,
    input: &'input str,
    max_calls: usize,
    act: A,
    rule: impl FnOnce(&mut Descent<'input, E, A>) -> bool,
) -> Result<(), ParseError<E>> {
    let mut scanner = Scanner::new(&language.vocabulary.lexer, input);
    let token = scanner.next(&language.vocabulary.lexer, || Caller::Blind, |_| {});
    let mut parser =
        Descent { scanner, token, act, calls: 0, max_calls, reductions: 0, halt: None };
    if rule(&mut parser) && parser.token.terminal == Terminal::END {
        return Ok(());
    }
    Err(replay::explain(parser.halt.unwrap_or(Halt::Unexpected), language, entry, input))
}

impl<E, A: FnMut(Step) -> Result<(), Refusal<E>>> Descent<'_, E, A> {
    /// The terminal that comes next.
    #[inline(always)]
    pub fn next(&self) -> Terminal {
        self.token.terminal
    }

    /// Acts on the next token, if it is `wanted`. Then [`Self::advance`] must be called.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift(&mut self, wanted: Terminal) -> bool {
        self.token.terminal == wanted
            && match (self.act)(Step::Shift(wanted, self.token.span)) {
                Ok(()) => true,
                Err(refusal) => self.stop(Halt::InShift(refusal, self.token.span)),
            }
    }

    /// Reads a token.
    #[inline(always)]
    pub fn advance(&mut self, vocabulary: &Vocabulary) -> bool {
        self.token = self.scanner.next(&vocabulary.lexer, || Caller::Blind, |_| {});
        true
    }

    /// Acts on a complete production.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce(&mut self, production: Production) -> bool {
        if let Err(refusal) = (self.act)(Step::Reduce(production)) {
            return self.stop(Halt::InReduction(refusal, self.reductions));
        }
        self.reductions += 1;
        true
    }

    /// Counts a call, which [`Self::leave`] ends.
    #[inline]
    pub fn enter(&mut self) -> bool {
        self.calls += 1;
        self.calls <= self.max_calls || self.stop(Halt::TooDeep(self.token.span, self.max_calls))
    }

    /// Counts a return.
    #[inline]
    pub fn leave(&mut self) -> bool {
        self.calls -= 1;
        true
    }

    #[cold]
    fn stop(&mut self, halt: Halt<E>) -> bool {
        self.halt = Some(halt);
        false
    }
}
