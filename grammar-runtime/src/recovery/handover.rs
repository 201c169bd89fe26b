//! A session takes over where the head start has stopped.
//!
//! It is several times slower, so it begins as late as it can. Most repairs lie close to their error,
//! and a rehearsal without actions finds out whether any would look further back.

use super::head_start::{Backlog, Checkpoint, Shortfall};
use super::{Outcome, Recovery, Run};
use crate::error::ParseError;
use crate::lexer::{Lexeme, Scanner};
use crate::lr::MemoTable;
use crate::recogniser::ParserTable;
use crate::session::{Act, Event};
use crate::source::{Source, TextSource};
use crate::step::Notes;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;
use grammar_tables::{Entry, Symbol, Terminal};

/// The stretches that a session needs: that of the error, and one for the tokens just before it.
const NEAR_STRETCHES: usize = 2;

impl Recovery {
    /// Finishes the parse that has left this `backlog`.
    #[cold]
    pub(super) fn take_over<'input, E>(
        &'static self,
        entry: Entry,
        input: &'input str,
        mut backlog: Backlog<'_, 'input, E>,
    ) -> (bool, Vec<ParseError<E>>) {
        let vocabulary = &self.language.vocabulary;
        let memo = MemoTable::new(&self.language.parser);
        let parser = self.parser_with(&memo);
        let stretches = &backlog.stretches;
        let mut evidence = None;
        if stretches.len() > NEAR_STRETCHES && backlog.shortfall.is_none() {
            let near = stretches[stretches.len() - NEAR_STRETCHES].start.clone();
            let mut source = TextSource::from_scanner(vocabulary, input, near.scanner.clone());
            let idle: &mut Act<'_, _, String> = &mut |_, _| Ok(());
            let mut rehearsal = Run::resumed(self, parser, entry, input, near, &mut source, idle);
            rehearsal.look_ahead();
            let reach = rehearsal.budget.reach;
            evidence = rehearsal.evidence.map(|it| it.for_input(input));
            // A token that begins at the reach must be in the session's first stretch.
            let earlier =
                stretches.iter().take_while(|it| it.start.scanner.cursor.position <= reach);
            let waiting = stretches.len() - earlier.count().saturating_sub(1);
            backlog.act_until(waiting.max(NEAR_STRETCHES));
        }

        let Backlog { mut stretches, act, notes, shortfall, .. } = backlog;
        let start = stretches.pop_front().expect("the driver pauses before its first token").start;
        let mut source = TextSource::from_scanner(vocabulary, input, start.scanner.clone());
        let mut run = Run::resumed(self, parser, entry, input, start, &mut source, act);
        run.session.notes = Notes { resumes: false, ..notes };
        run.evidence = evidence;
        let outcome = shortfall.map_or(Ok(()), |it| run.catch_up(it)).and_then(|()| run.parse());
        run.conclude(outcome)
    }
}

impl<'a, V, E> Run<'a, V, E> {
    /// A run that stands at `start`, which is also where `source` does.
    fn resumed(
        tables: &'a Recovery,
        parser: &'a dyn ParserTable,
        entry: Entry,
        input: &'a str,
        start: Checkpoint<'_>,
        source: &'a mut dyn Source<V, E>,
        act: &'a mut Act<'a, V, E>,
    ) -> Self {
        let mut run = Self::new(tables, parser, entry, input, source, act);
        let symbols = tables.symbols_of(&start.stack);
        let diagnoser = &mut run.session.diagnoser;
        if tables.table.is_balanced {
            // No rule that is finished has left a bracket open, so the stack has all that matter.
            for (&symbol, &span) in symbols.iter().zip(start.spans.newest(symbols.len())) {
                if let Symbol::Shifted(terminal) = symbol {
                    diagnoser.inherit(Lexeme { terminal, span });
                }
            }
        } else {
            let lexer = &tables.language.vocabulary.lexer;
            let mut scanner = Scanner::new(lexer, input);
            while scanner.cursor.position < start.scanner.cursor.position {
                diagnoser.inherit(scanner.next_blindly(lexer));
            }
        }
        run.session.resume(start.stack, symbols, start.spans);
        run.scout = run.scout.is_some().then(|| run.new_scout());
        run
    }

    /// Repeats the steps whose actions have run already, and fails where they did. So the session
    /// gives that error its span.
    fn catch_up(&mut self, Shortfall { steps_done, mut refusal }: Shortfall<E>) -> Outcome<(), E> {
        let table = &self.tables.language.parser;
        let repeated = Cell::new(steps_done + usize::from(refusal.is_some()));
        let mut muted = |event, notes: &mut _| {
            let was_recorded = match event {
                Event::Reduce(production) => !table.renames(production),
                Event::Shift(..) => true,
                _ => false,
            };
            if !was_recorded || repeated.get() == 0 {
                return (self.act)(event, notes);
            }
            repeated.set(repeated.get() - 1);
            refusal.take_if(|_| repeated.get() == 0).map_or(Ok(()), Err)
        };
        while repeated.get() > 0 {
            let recogniser = &mut self.session.diagnoser.recogniser;
            let token = self.source.next(recogniser.context());
            let choice = self.readings.choose(token.lexed.terminal, |it| recogniser.allows(it));
            let reading = choice.best();
            let event = Event::Shift(reading, token.lexed.span, token.value);
            let is_taken = self.session.consume(token.lexed, reading, event, &mut muted)?;
            if reading == Terminal::END || !is_taken {
                self.is_accepted = is_taken;
                break;
            }
            self.passed += 1;
        }
        self.scout = self.scout.is_some().then(|| self.new_scout());
        Ok(())
    }
}
