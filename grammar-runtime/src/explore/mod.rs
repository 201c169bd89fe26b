//! Trying out several parses of the tokens ahead, without taking a token or running an action.
//!
//! An [`Explorer`] moves one trial stack, and counts the work. A [`Race`] moves many side by side,
//! to find the one that gets furthest. The [`Guesser`] holds one among a token's readings where no
//! test can be run.

mod guess;
mod race;

pub(crate) use guess::Guesser;
use race::{Race, Round};

use crate::language::Vocabulary;
use crate::readings::Choice;
use crate::recogniser::{Advance, Frame, ParserTable, Recogniser, Trial};
use crate::source::{Lookahead, Peeked, Place};
use grammar_tables::Terminal;

/// To copy this many frames of a stack, or to match this many bytes of text, is a step.
const FRAMES_PER_STEP: usize = 128;
const BYTES_PER_STEP: usize = 16;

/// Moves trial stacks over the stack of a real parser.
pub(crate) struct Explorer<'a> {
    pub(crate) vocabulary: &'a Vocabulary,
    table: &'a dyn ParserTable,
    base: &'a [Frame],
    tokens: &'a mut dyn Lookahead,
    /// Most terminals that are tried cannot come, and so need no stack of their own.
    scratch: Trial,
    /// The steps that it has taken. A shift or a reduction is one.
    pub(crate) steps: usize,
}

impl<'a> Explorer<'a> {
    pub(crate) fn new(
        vocabulary: &'a Vocabulary,
        parser: &'a Recogniser<'_>,
        tokens: &'a mut dyn Lookahead,
    ) -> Self {
        Self {
            vocabulary,
            table: parser.table,
            base: &parser.stack,
            tokens,
            scratch: Trial::default(),
            steps: 0,
        }
    }

    /// The stack and the place of the real parser.
    pub(crate) fn start(&self) -> (Trial, Place) {
        (Trial::over(self.base), self.tokens.place())
    }

    /// The token at `place`, for a parser with this `stack`.
    #[inline(always)]
    pub(crate) fn peek(&mut self, stack: &Trial, place: &Place) -> Peeked {
        let mut peeked = self.tokens.peek(place, stack.context(self.table, self.base));
        // No parse gets further than the end, however often it accepts.
        if peeked.token.terminal == Terminal::END {
            peeked.after = place.clone();
        }
        // This is nothing where places count tokens, and those are matched only once.
        self.steps += (peeked.after.index - place.index) / BYTES_PER_STEP;
        peeked
    }

    /// What the token that was matched as `matched` can be, for a parser with this `stack`.
    #[inline]
    pub(crate) fn choose(&mut self, stack: &Trial, matched: Terminal) -> Choice {
        let readings = self.vocabulary.lexer.readings();
        readings.choose(matched, |terminal| self.allows(stack, terminal))
    }

    /// The stack after `terminal`, if that can come. Equal stacks come out as equal trials.
    pub(crate) fn advance(&mut self, stack: &Trial, terminal: Terminal) -> Option<Trial> {
        self.allows(stack, terminal).then(|| {
            self.scratch.simplify(self.base);
            self.scratch.clone()
        })
    }

    /// Whether `terminal` can come. The stack after it is left in `scratch`.
    pub(crate) fn allows(&mut self, stack: &Trial, terminal: Terminal) -> bool {
        self.count_copy(stack);
        let next = &mut self.scratch;
        next.reset(stack.kept);
        next.added.extend_from_slice(&stack.added);
        self.steps += self.table.hidden_steps(self.base, next);
        self.table.advance(self.base, next, terminal, &mut |_| self.steps += 1)
    }

    /// Moves the LR `stack` itself over `terminal`, and spoils it if that cannot come.
    #[inline]
    pub(crate) fn advance_in_place(&mut self, stack: &mut Trial, terminal: Terminal) -> Advance {
        let advance = self.table.advance_counting(self.base, stack, terminal);
        self.steps += 1 + advance.steps;
        advance
    }

    /// Counts the work of copying or comparing `stack`.
    pub(crate) fn count_copy(&mut self, stack: &Trial) {
        self.steps += 1 + stack.added.len() / FRAMES_PER_STEP;
    }
}
