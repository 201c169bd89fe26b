//! `parse` under `glr`: the LR driver, which hands over at a fork and is handed back the steps.

use super::strands::{Standing, Strands};
use super::table::{Glr, Layered};
use crate::error::ParseError;
use crate::language::Language;
use crate::lexer::{Caller, Lexeme, Scanner};
use crate::lr::{self, AtError, Driven, Onward, Planned};
use crate::recogniser::{Frame, ParserTable, Trial};
use crate::replay::{self, Halt};
use crate::session::{self, Event};
use crate::span::Span;
use crate::step::{Refusal, Step};
use alloc::vec::Vec;
use grammar_tables::glr::{self, Outcome, Splitter};
use grammar_tables::lr::{LrTable, State};
use grammar_tables::{Entry, Terminal};

/// Parses `input` as the rule `entry`, and reports each step of the best reading to `act`.
#[inline(always)]
pub fn parse<E>(
    language: &Language<Glr>,
    entry: Entry,
    input: &str,
    mut act: impl FnMut(Step) -> Result<(), Refusal<E>>,
) -> Result<(), ParseError<E>> {
    lr::drive(language, entry, input, &mut act)
        .map_err(|halt| explain(halt, language, entry, input))
}

impl Driven for Glr {
    type AtError = Splits;

    #[inline(always)]
    fn lr(&self) -> &LrTable<'static> {
        &self.table.lr
    }
}

/// What the splits of one parse share, for the sake of the allocations.
#[derive(Default)]
pub struct Splits {
    strands: Strands,
    splitter: Splitter,
    trial: Trial,
    /// Those since the fork.
    tokens: Vec<Lexeme>,
    skipped: Vec<Span>,
    plan: Vec<Planned>,
}

impl AtError<Glr> for Splits {
    /// The scanner goes by value, since a reference would force it out of the driver's registers.
    #[inline(never)]
    fn go_on<'input>(
        &mut self,
        language: &Language<Glr>,
        base: &[Frame],
        mut scanner: Scanner<'input>,
        token: Lexeme,
    ) -> Option<Onward<'_, 'input>> {
        let glr = &language.parser;
        glr.lr().fork(State(base[base.len() - 1].0), token.terminal)?;
        self.skipped.clear();
        self.tokens.clear();
        self.tokens.push(token);
        let mut standing = self.strands.begin(glr, base, token);
        while standing == Standing::Open {
            let caller = || Caller::Driver(self.strands.context(glr, base));
            let token =
                scanner.next(&language.vocabulary.lexer, caller, |span| self.skipped.push(span));
            self.tokens.push(token);
            standing = self.strands.advance(glr, base, token);
        }
        match standing {
            Standing::Won => {
                Some(Onward { scanner, plan: self.strands.plan(), skipped: &self.skipped })
            }
            Standing::Tangled => self.split(language, base, scanner),
            Standing::AllLost | Standing::Open => None,
        }
    }
}

impl Splits {
    /// Follows the fork in a graph: over the tokens that the strands have read, and on until it joins.
    #[inline(never)]
    fn split<'input>(
        &mut self,
        language: &Language<Glr>,
        base: &[Frame],
        mut scanner: Scanner<'input>,
    ) -> Option<Onward<'_, 'input>> {
        let glr = &language.parser;
        self.trial.reset(base.len());
        let stack = &mut Layered { base, trial: &mut self.trial };
        let mut next = 0;
        loop {
            match self.splitter.advance(&glr.table, stack, self.tokens[next].terminal) {
                Outcome::Refused | Outcome::TooManySteps => return None,
                Outcome::Joined => break,
                Outcome::Split => next += 1,
            }
            if next == self.tokens.len() {
                let caller = || Caller::Driver(stack.trial.context(glr, base));
                self.tokens.push(
                    scanner
                        .next(&language.vocabulary.lexer, caller, |span| self.skipped.push(span)),
                );
            }
        }
        debug_assert_eq!(next + 1, self.tokens.len(), "the strands stop no later than the join");
        let is_tied = self.make_plan(glr);
        if self.tokens[next].terminal == Terminal::END {
            self.plan.push(Planned::Accept);
        }
        (!is_tied).then_some(Onward { scanner, plan: &self.plan, skipped: &self.skipped })
    }

    /// Returns whether the best reading has a tie.
    fn make_plan(&mut self, glr: &Glr) -> bool {
        self.plan.clear();
        let mut is_tied = false;
        let note_tie = &mut |tie: glr::Tie<'_>| {
            is_tied = true;
            tie[0]
        };
        // The index of the token that the parser would be looking at.
        let mut next = 0;
        self.splitter.forest.choose(&glr.table, note_tie, |step| {
            let span = self.tokens[next].span;
            self.plan.push(match step {
                glr::Step::Reduce(production) => Planned::Reduce(production, span),
                glr::Step::Shift(terminal, state) => {
                    next += 1;
                    Planned::Shift(Lexeme { terminal, span }, state)
                }
            });
        });
        is_tied
    }
}

/// The driver keeps no spans, so a session repeats its steps without the actions. It meets the same
/// syntax error, tie or limit, or else is stopped at the reduction whose action failed.
#[cold]
#[inline(never)]
fn explain<E>(halt: Halt<E>, language: &Language<Glr>, entry: Entry, input: &str) -> ParseError<E> {
    let (mut refusal, mut earlier) = match halt {
        Halt::InReduction(refusal, earlier) => (Some(refusal), earlier),
        Halt::Unexpected => (None, usize::MAX),
        halt => return replay::explain(halt, language, entry, input),
    };
    let outcome = session::parse(language, entry, input, &mut |event, _| match event {
        Event::Reduce(production) if language.parser.renames(production) => Ok(()),
        Event::Reduce(_) if earlier == 0 => refusal.take().map_or(Ok(()), Err),
        Event::Reduce(_) => {
            earlier -= 1;
            Ok(())
        }
        _ => Ok(()),
    });
    // Only a `then` function that changes its mind can let the second parse pass.
    outcome.err().unwrap_or_else(|| replay::explain(Halt::Unexpected, language, entry, input))
}
