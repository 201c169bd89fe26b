//! Bison's `error` token: unwind to a state that takes it, then skip tokens until one can follow.

use super::{Outcome, Resumption, Run};
use crate::diagnosis::QUIET_PERIOD;
use crate::error::ParseError;
use crate::lexer::Lexed;
use crate::recogniser::{Context, Recogniser};
use crate::session::Event;
use crate::span::Span;
use grammar_tables::Terminal;
use grammar_tables::lr::{Action, State};

impl<V, E> Run<'_, V, E> {
    /// The height of the stack at which `error` can come. Only the top may reduce first, since
    /// Bison would have made those reductions before it noticed the error.
    pub(super) fn catcher(&mut self) -> Outcome<Option<usize>, E> {
        if !self.tables.table.has_error_productions {
            return Ok(None);
        }
        self.session.join_any(self.act)?;
        let parser = &self.tables.language.parser;
        self.session.align_stack(parser);
        let recogniser = &mut self.session.diagnoser.recogniser;
        if recogniser.allows(Terminal::ERROR) {
            return Ok(Some(recogniser.stack.len()));
        }
        let Recogniser { table, stack, .. } = &*recogniser;
        let found = (0..stack.len()).rposition(|index| {
            let state = State(stack[index].0);
            let parser_there =
                Context { table: *table, lower: &stack[..=index], upper: &[], strands: &[] };
            match parser.action(state, Terminal::ERROR) {
                Action::Shift(_) => true,
                Action::Error if parser.fork(state, Terminal::ERROR).is_some() => {
                    parser_there.allows(Terminal::ERROR)
                }
                _ => false,
            }
        });
        let searched = recogniser.stack.len() - found.unwrap_or(0);
        self.unwinding_steps = self.unwinding_steps.saturating_sub(searched);
        Ok(found.map(|frame| frame + 1))
    }

    /// Consumes `error` on the first `height` frames of the stack.
    pub(super) fn shift_error(
        &mut self,
        height: usize,
        error: ParseError,
        mut must_skip: bool,
    ) -> Outcome<Resumption, E> {
        // The session waits until the skipping is over, since the token's span covers that too.
        let mut ahead = self.session.diagnoser.recogniser.clone();
        ahead.stack.truncate(height);
        ahead.feed(Terminal::ERROR, &mut |_| {});
        let mut skipped = Span::default();
        let next = loop {
            let next = self.source.peek(&self.source.place(), ahead.context()).token;
            if !must_skip && self.readings.any(next.terminal, |it| ahead.allows(it)) {
                break next;
            } else if next.terminal == Terminal::END {
                // Bison would give up. What was read before the error can still make a value.
                return Ok(Resumption::AtEnd);
            }
            self.source.next(ahead.context());
            self.passed += 1;
            skipped = skipped.to(next.span);
            must_skip = false;
        };

        let mut span = self.session.unwind(height, self.act)?.to(skipped);
        if span.is_empty() {
            span = Span::at(self.session.here().end.min(next.span.start));
        }
        let token = Lexed::foreign(Terminal::ERROR, span);
        self.session.consume(token, Terminal::ERROR, Event::Error(span, error), self.act)?;
        self.quiet = QUIET_PERIOD;
        Ok(Resumption::AtNextToken)
    }
}
