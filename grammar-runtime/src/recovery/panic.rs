//! Panic mode, and bringing a parse to its end whatever is missing.

use super::{ALL_UNWINDING_STEPS, Outcome, Resumption, Run};
use crate::lexer::Lexed;
use crate::recogniser::Trial;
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
    pub(super) fn panic(&mut self, mut must_skip: bool) -> Outcome<Resumption, E> {
        let mut follows_synchronising = false;
        loop {
            let matched = self.peek().terminal;
            if matched == Terminal::END {
                return Ok(Resumption::AtEnd);
            }
            let synchronises = self.readings.any(matched, |it| self.tables.table.synchronises(it));
            if !must_skip && (synchronises || follows_synchronising) {
                if let Some(height) = self.height_for(matched)? {
                    self.session.unwind(height, self.act)?;
                    return Ok(Resumption::AtNextToken);
                } else if synchronises && self.close_for(matched)? {
                    return Ok(Resumption::AtNextToken);
                }
            }
            // The main loop gives up when it sees this.
            if self.unwinding_steps == 0 {
                return Ok(Resumption::AtNextToken);
            }
            self.skip()?;
            must_skip = false;
            follows_synchronising = synchronises;
        }
    }

    /// The most frames that can stay on the stack if a token matched as `next` is to come.
    fn height_for(&mut self, next: Terminal) -> Outcome<Option<usize>, E> {
        self.session.join_any(self.act)?;
        self.session.align_stack(&self.tables.language.parser);
        let parser = self.tables.parser();
        let stack = &self.session.diagnoser.recogniser.stack;
        let steps = &mut self.unwinding_steps;
        let mut trial = Trial::default();
        for height in (1..=stack.len()).rev() {
            let Some(left) = steps.checked_sub(1) else { break };
            *steps = left;
            let can_take = |terminal| {
                trial.reset(height);
                parser
                    .advance(stack, &mut trial, terminal, &mut |_| *steps = steps.saturating_sub(1))
            };
            if self.readings.any(next, can_take) {
                return Ok(Some(height));
            }
        }
        Ok(None)
    }

    /// Completes the entry rule by inserting what is missing, or else by dropping what is
    /// unfinished. Returns whether either could be done.
    pub(super) fn finish(&mut self) -> Outcome<bool, E> {
        self.unwinding_steps = ALL_UNWINDING_STEPS;
        if !self.close_for(Terminal::END)? {
            let Some(height) = self.height_for(Terminal::END)? else { return Ok(false) };
            self.session.unwind(height, self.act)?;
        }
        let end = Lexed::foreign(Terminal::END, self.session.here());
        self.session.consume(
            end,
            Terminal::END,
            Event::Shift(Terminal::END, end.span, None),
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
        let Self { tables, readings, unwinding_steps: steps, .. } = self;
        let parser = &tables.language.parser;
        let mut recogniser = self.session.diagnoser.recogniser.clone();
        recogniser.keep_one_parse();
        let mut missing = Vec::new();
        // The hinted reductions are made on a trial, only to find the next terminal to insert.
        let mut trial = Trial::over(&recogniser.stack);
        for _ in 0..CLOSING_STEPS * (recogniser.stack.len() + CLOSING_STEPS) {
            *steps = steps.checked_sub(1)?;
            let top = State(trial.top(&recogniser.stack).0);
            // A state without a hint has no row, and reduces whatever comes.
            let hint = match (tables.table.hint(top), parser.action(top, Terminal::END)) {
                (Some(hint), _) => hint,
                (None, Action::Reduce(production)) => Hint::Reduce(production),
                (None, _) => return None,
            };
            match hint {
                Hint::Reduce(production) => trial.reduce(parser, &recogniser.stack, production),
                Hint::Insert(terminal) => {
                    let mut count = |_| *steps = steps.saturating_sub(1);
                    if readings.any(next, |it| recogniser.try_out(it, &mut count)) {
                        return Some(missing);
                    }
                    let has_value = tables.table.sample(terminal).is_some();
                    if !(has_value && recogniser.feed(terminal, &mut |_| {})) {
                        return None;
                    }
                    missing.push(terminal);
                    recogniser.keep_one_parse();
                    trial.reset(recogniser.stack.len());
                }
            }
        }
        None
    }
}
