//! Whom the LR driver tells what it does.

use crate::lexer::{Lexeme, Scanner};
use crate::recogniser::Frame;
use crate::replay::Halt;
use crate::span::Span;
use crate::step::{Refusal, Step};
use grammar_tables::Production;
use grammar_tables::lr::LrTable;

/// The actions of `parse`, the head start of `recover`, or the builder of a lossless tree.
pub(crate) trait Listener<'input, E> {
    /// Whether it must hear of the reductions that only rename a symbol.
    const HEARS_RENAMINGS: bool = false;

    fn shift(&mut self, token: Lexeme) -> Result<(), Refusal<E>>;

    /// Unlike a `table` of its own, the optimiser sees this one as a constant.
    fn reduce(&mut self, table: &LrTable<'_>, production: Production) -> Result<(), Refusal<E>>;

    /// Text that the lexer skips. It may be told before the steps of earlier tokens.
    #[inline(always)]
    fn skipped(&mut self, _span: Span) {}

    /// Whether it wants [`Self::pause`] before the next token is read.
    #[inline(always)]
    fn wants_pause(&self) -> bool {
        false
    }

    /// Shows it all that the parse would need to go on from here.
    fn pause(&mut self, _stack: &[Frame], _scanner: Scanner<'input>) -> Result<(), Halt<E>> {
        Ok(())
    }
}

impl<E, Act: FnMut(Step) -> Result<(), Refusal<E>>> Listener<'_, E> for Act {
    #[inline(always)]
    fn shift(&mut self, token: Lexeme) -> Result<(), Refusal<E>> {
        self(Step::Shift(token.terminal, token.span))
    }

    #[inline(always)]
    fn reduce(&mut self, _: &LrTable<'_>, production: Production) -> Result<(), Refusal<E>> {
        self(Step::Reduce(production))
    }
}
