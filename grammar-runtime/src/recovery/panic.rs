//! Panic mode, and bringing a parse to its end whatever is missing.

use super::{Outcome, Run};
use crate::Span;
use crate::lexer::Lexeme;
use crate::recogniser::{Frame, ParserTable, Trial};
use crate::session::Event;
use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::lr::{Action, State};
use grammar_tables::recovery::Hint;

/// The steps that closing a parse may take, for each frame of its stack and once more in all.
const CLOSING_STEPS: usize = 64;

impl<V, E> Run<'_, V, E> {
    /// Skips to a synchronising token, or to the one after it, that can come once unfinished
    /// symbols are dropped, or else completed.
    /// If it reaches the end of the input, returns where that is.
    pub(super) fn panic(&mut self, must_skip: bool) -> Outcome<Option<usize>, E> {
        let (mut may_stop, mut is_after_stop) = (!must_skip, false);
        loop {
            let Lexeme { terminal, span } = self.peek();
            if terminal == Terminal::END {
                return Ok(Some(span.start));
            }
            let synchronises = self.tables.table.synchronises(terminal);
            if may_stop && (synchronises || is_after_stop) {
                if let Some(height) = self.height_for(terminal) {
                    return self.session.unwind(height, self.act).map(|_| None);
                } else if synchronises && self.close_for(terminal)? {
                    return Ok(None);
                }
            }
            if self.unwinding_steps == 0 {
                return Ok(None);
            }
            self.skip()?;
            (may_stop, is_after_stop) = (true, synchronises);
        }
    }

    /// The most frames that can stay on the stack if `terminal` is to come.
    fn height_for(&mut self, terminal: Terminal) -> Option<usize> {
        let (stack, parser, steps) = (
            &self.session.recogniser.stack,
            &self.tables.language.parser,
            &mut self.unwinding_steps,
        );
        let mut trial = Trial::default();
        for height in (1..=stack.len()).rev() {
            *steps = steps.checked_sub(1)?;
            trial.kept = height;
            trial.added.clear();
            if parser
                .advance(stack, &mut trial, terminal, &mut |_| *steps = steps.saturating_sub(1))
            {
                return Some(height);
            }
        }
        None
    }

    /// Completes the entry rule by inserting what is missing, or else by dropping what is
    /// unfinished.
    pub(super) fn finish(&mut self, end: usize) -> Outcome<bool, E> {
        self.unwinding_steps = super::ALL_UNWINDING_STEPS;
        if !self.close_for(Terminal::END)? {
            let Some(height) = self.height_for(Terminal::END) else { return Ok(false) };
            self.session.unwind(height, self.act)?;
        }
        let span = Span::at(end);
        self.session.consume(
            Lexeme { terminal: Terminal::END, span },
            Event::Shift(Terminal::END, span, None),
            self.act,
        )
    }

    /// Inserts the shortest ending of the input for as long as `next` cannot come, if then it can.
    fn close_for(&mut self, next: Terminal) -> Outcome<bool, E> {
        let Some(missing) = self.missing_before(next) else { return Ok(false) };
        missing.into_iter().try_fold(true, |_, terminal| self.insert(terminal))
    }

    /// Follows the hints. Each looks at one state only, so they can mislead or go round in circles.
    fn missing_before(&mut self, next: Terminal) -> Option<Vec<Terminal>> {
        let (parser, table) = (&self.tables.language.parser, &self.tables.table);
        let mut recogniser = self.session.recogniser.clone();
        let (mut missing, mut trial) = (Vec::new(), Trial::over(&recogniser.stack));
        for _ in 0..CLOSING_STEPS * (recogniser.stack.len() + CLOSING_STEPS) {
            self.unwinding_steps = self.unwinding_steps.checked_sub(1)?;
            let top = State(trial.top(&recogniser.stack).0);
            let only_reduction = || {
                if let Action::Reduce(it) = parser.action(top, Terminal::END) {
                    Some(Hint::Reduce(it))
                } else {
                    None
                }
            };
            match table.hint(top).or_else(only_reduction)? {
                Hint::Reduce(production) => {
                    trial.pop(parser.length(production));
                    trial.added.push(Frame(
                        parser
                            .goto(State(trial.top(&recogniser.stack).0), parser.rule(production))
                            .0,
                    ));
                }
                Hint::Insert(_)
                    if recogniser.try_out(next, &mut |_| {
                        self.unwinding_steps = self.unwinding_steps.saturating_sub(1)
                    }) =>
                {
                    return Some(missing);
                }
                Hint::Insert(terminal) => {
                    table.sample(terminal).filter(|_| recogniser.feed(terminal, &mut |_| {}))?;
                    missing.push(terminal);
                    trial = Trial::over(&recogniser.stack);
                }
            }
        }
        None
    }
}
