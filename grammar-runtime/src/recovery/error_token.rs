//! Bison's `error` token: unwind to a state that takes it, then skip tokens until one can follow.

use super::{Outcome, Run};
use crate::ParseError;
use crate::lexer::Lexeme;
use crate::session::Event;
use grammar_tables::Terminal;
use grammar_tables::lr::{Action, State};

/// The tokens that must be consumed after an error before the next one is reported.
const QUIET_PERIOD: usize = 3;

impl<V, E> Run<'_, V, E> {
    /// The height of the stack at which `error` can come. Only the top may reduce first, since
    /// Bison would have made those reductions before it noticed the error.
    pub(super) fn catcher(&mut self) -> Option<usize> {
        let recogniser = &mut self.session.recogniser;
        if !self.tables.table.has_error_productions {
            return None;
        } else if recogniser.allows(Terminal::ERROR) {
            return Some(recogniser.stack.len());
        }
        let parser = &self.tables.language.parser;
        let found = recogniser.stack.iter().rposition(|frame| {
            matches!(parser.action(State(frame.0), Terminal::ERROR), Action::Shift(_))
        });
        self.unwinding_steps =
            self.unwinding_steps.saturating_sub(recogniser.stack.len() - found.unwrap_or(0));
        Some(found? + 1)
    }

    pub(super) fn shift_error(
        &mut self,
        height: usize,
        error: ParseError,
        must_skip: bool,
    ) -> Outcome<Option<usize>, E> {
        self.ahead.stack = self.session.recogniser.stack[..height].to_vec();
        self.ahead.feed(Terminal::ERROR, &mut |_| {});
        let mut skipped = alloc::vec::Vec::new();
        let next = loop {
            let next = self.peek();
            if (!must_skip || !skipped.is_empty()) && self.ahead.allows(next.terminal) {
                break next;
            } else if next.terminal == Terminal::END {
                // Bison would give up. What was read before the error can still make a value.
                return Ok(Some(next.span.start));
            }
            skipped.extend(self.unread.pop_front().map(|token| token.lexeme));
            self.taken += 1;
            // Only the two ends matter.
            if skipped.len() > 2 {
                skipped.remove(1);
            }
        };
        let unwound = self.session.unwind(height, self.act)?;
        let span = skipped.iter().fold(unwound, |span, token| span.to(token.span));
        let span = if span.is_empty() {
            crate::Span::at(self.session.spans.here.end.min(next.span.start))
        } else {
            span
        };
        self.session.consume(
            Lexeme { terminal: Terminal::ERROR, span },
            Event::Error(span, error),
            self.act,
        )?;
        self.quiet = QUIET_PERIOD;
        Ok(None)
    }
}
