//! A parse that takes one token at a time, tries each before it acts, and keeps a span for every
//! symbol. It is slower than the drivers but never needs to read the input again, so it serves
//! feedback from actions, the user's own lexer, and recovery.

mod early;
mod event;
mod feedback;
mod push;
mod split;
mod ties;

pub(crate) use event::Act;
pub use event::Event;
pub use feedback::parse;
pub use push::{Actions, PushParser, push_parser};
pub(crate) use ties::AtTie;
pub use ties::Odometer;

use crate::diagnosis::Diagnoser;
use crate::error::ParseError;
use crate::language::Language;
use crate::lexer::{Lexed, Lexeme};
use crate::readings::Choice;
use crate::recogniser::{Frame, ParserTable};
use crate::span::Span;
use crate::step::{Notes, Refusal};
use crate::symbol_spans::SpanStack;
use alloc::string::String;
use alloc::vec::Vec;
use early::{Shortcut, shared_reductions};
use grammar_tables::lr::LrTable;
use grammar_tables::{Entry, Production, Symbol, Terminal};
use split::Splits;

pub(crate) struct Session<'a, V, E> {
    pub(crate) diagnoser: Diagnoser<'a>,
    pub(crate) spans: SpanStack,
    pub(crate) notes: Notes<E>,
    /// Whether an error that an action reports ends the parse.
    pub(crate) stops_at_reports: bool,
    pub(crate) at_tie: AtTie<E>,
    /// The place and the message of each tie that is reported.
    pub(crate) ties: Vec<(Span, String)>,
    /// Present under `glr`.
    splits: Option<Splits<V>>,
    max_depth: usize,
    symbols: Vec<Symbol>,
    /// The reductions that were acted on before the next token came. They show in `symbols` and
    /// `spans`, but the recogniser makes them only with that token.
    early: Vec<Production>,
    /// The reductions of the token in hand. Kept for its allocation.
    reductions: Vec<Production>,
    /// Present if actions run as soon as they are certain to.
    shortcut: Option<Shortcut>,
    /// Whether any token was empty against its nature; see [`Event::Spans`].
    has_empty_tokens: bool,
}

/// What the tests make of a token.
pub(crate) enum Answer {
    Is(Terminal),
    /// Only refined readings can come, and the token is none of them.
    Denied,
}

impl<'a, V, E> Session<'a, V, E> {
    pub(crate) fn new(
        language: &'a Language<impl ParserTable>,
        entry: Entry,
        input: &'a str,
    ) -> Self {
        Self::over(language, &language.parser, entry, input)
    }

    /// The same on another `table` of the language.
    pub(crate) fn over<T>(
        language: &'a Language<T>,
        table: &'a dyn ParserTable,
        entry: Entry,
        input: &'a str,
    ) -> Self {
        Self {
            diagnoser: Diagnoser::new(&language.vocabulary, table, entry, input),
            spans: SpanStack::default(),
            notes: Notes::default(),
            stops_at_reports: true,
            at_tie: AtTie::Refuse,
            ties: Vec::new(),
            splits: table.forks().map(Splits::new),
            max_depth: language.max_depth,
            symbols: Vec::new(),
            reductions: Vec::new(),
            early: Vec::new(),
            shortcut: None,
            has_empty_tokens: false,
        }
    }

    /// Goes on from where another parse has got to, with these `symbols` on its `stack`.
    pub(crate) fn resume(&mut self, stack: Vec<Frame>, symbols: Vec<Symbol>, spans: SpanStack) {
        self.diagnoser.recogniser.stack = stack;
        self.symbols = symbols;
        self.spans = spans;
    }

    /// Takes note that the stack and the spans were moved on without it, and now have these `symbols`.
    pub(crate) fn catch_up(&mut self, symbols: Vec<Symbol>) {
        self.symbols = symbols;
        self.diagnoser.forget_from(usize::MAX);
    }

    /// From now on, each token runs the actions of all that it completes. Otherwise they wait for
    /// the next token, which is quicker and makes no difference to our own lexer.
    pub(crate) fn act_at_once(&mut self) {
        self.shortcut = Some(Shortcut::default());
    }

    /// Consumes `token` in the given `reading`, of which `event` tells. Returns false, having done
    /// nothing, if it cannot come.
    pub(crate) fn consume(
        &mut self,
        token: Lexed,
        reading: Terminal,
        event: Event<V>,
        act: &mut Act<'_, V, E>,
    ) -> Result<bool, ParseError<E>> {
        if !self.try_out(reading) {
            return Ok(false);
        }
        self.commit(token, reading, event, act).map(|()| true)
    }

    /// The first half of [`Self::consume`]: whether `reading` can come.
    #[inline]
    pub(crate) fn try_out(&mut self, reading: Terminal) -> bool {
        self.reductions.clear();
        let recogniser = &mut self.diagnoser.recogniser;
        let reduced = &mut |production| self.reductions.push(production);
        match &mut self.splits {
            None => recogniser.try_out(reading, reduced),
            Some(splits) => splits.try_out(recogniser, reading, reduced),
        }
    }

    /// The second half, for a `reading` that has just been found to be able to come.
    pub(crate) fn commit(
        &mut self,
        token: Lexed,
        reading: Terminal,
        event: Event<V>,
        act: &mut Act<'_, V, E>,
    ) -> Result<(), ParseError<E>> {
        if let Some(outcome) = self.splits.as_ref().and_then(Splits::outcome) {
            return self.commit_at_fork(outcome, token, reading, event, act);
        }
        let recogniser = &mut self.diagnoser.recogniser;
        let before_token = self.reductions.len();
        if self.shortcut.is_some() {
            // What the table does without a look at the next terminal, it does for all of them.
            recogniser.table.advance_blindly(
                &recogniser.stack,
                &mut recogniser.trial,
                &mut self.reductions,
            );
        }
        self.diagnoser.commit(token, reading);

        self.reduce_before(before_token, token.span, act)?;
        if reading == Terminal::END {
            return Ok(());
        }
        self.shift(reading, token.span, event, act)?;
        for index in before_token..self.reductions.len() {
            self.reduce(self.reductions[index], token.span, act)?;
        }
        self.reduce_if_certain(token.span, act)
    }

    /// Acts on the first `count` reductions of the token in hand, less those that came early.
    #[inline]
    fn reduce_before(
        &mut self,
        count: usize,
        token: Span,
        act: &mut Act<'_, V, E>,
    ) -> Result<(), ParseError<E>> {
        for index in self.early.len()..count {
            self.reduce(self.reductions[index], token, act)?;
        }
        self.early.clear();
        Ok(())
    }

    /// If actions run at once, runs those that the token after `token` cannot change.
    #[inline]
    fn reduce_if_certain(
        &mut self,
        token: Span,
        act: &mut Act<'_, V, E>,
    ) -> Result<(), ParseError<E>> {
        let Diagnoser { vocabulary, recogniser, .. } = &mut self.diagnoser;
        if let Some(shortcut) = &mut self.shortcut
            && let Some(certain) = shortcut.certain_reductions(vocabulary, recogniser)
        {
            self.reduce_early(certain, token, act)?;
        }
        Ok(())
    }

    /// Runs the tests of the token at `span`, whose `choice` is open.
    ///
    /// The reductions that do not depend on the answer run first, so a declaration that has just
    /// ended counts.
    pub(crate) fn ask(
        &mut self,
        choice: &Choice,
        span: Span,
        act: &mut Act<'_, V, E>,
    ) -> Result<Answer, ParseError<E>> {
        let candidates = match choice {
            Choice::Settled(terminal) => return Ok(Answer::Is(*terminal)),
            Choice::Open(candidates) => candidates,
        };
        let shared = shared_reductions(&mut self.diagnoser.recogniser, choice.terminals());
        self.reduce_early(shared, span, act)?;
        for &refined in &candidates.refined {
            act(Event::Ask(refined, span), &mut self.notes).map_err(|refusal| {
                refusal.into_error(self.diagnoser.input, self.max_depth, |_| span)
            })?;
            if core::mem::take(&mut self.notes.is_affirmed) {
                return Ok(Answer::Is(refined));
            }
        }
        Ok(candidates.otherwise.map_or(Answer::Denied, Answer::Is))
    }

    /// Acts on `reductions`, with which the next token is certain to begin.
    fn reduce_early(
        &mut self,
        reductions: Vec<Production>,
        token: Span,
        act: &mut Act<'_, V, E>,
    ) -> Result<(), ParseError<E>> {
        for &production in &reductions[self.early.len()..] {
            self.reduce(production, token, act)?;
        }
        self.early = reductions;
        Ok(())
    }

    #[inline]
    fn shift(
        &mut self,
        terminal: Terminal,
        span: Span,
        event: Event<V>,
        act: &mut Act<'_, V, E>,
    ) -> Result<(), ParseError<E>> {
        self.push_symbol(Symbol::Shifted(terminal), span)?;
        self.spans.shift(span);
        if span.is_empty() && !self.diagnoser.vocabulary.name(terminal).may_be_empty() {
            self.has_empty_tokens = true;
        }
        self.tell(event, 1, act)
    }

    /// Acts on a reduction, while the token in hand is at `token`.
    #[inline]
    fn reduce(
        &mut self,
        production: Production,
        token: Span,
        act: &mut Act<'_, V, E>,
    ) -> Result<(), ParseError<E>> {
        let length = self.diagnoser.recogniser.table.symbols(production);
        if self.has_empty_tokens && is_partly_empty(self.spans.newest(length)) {
            self.tell(Event::Spans(self.spans.newest(length).to_vec()), 0, act)?;
            self.tell(Event::Reduce(production), length, act)?;
            self.tell(Event::Spans(Vec::new()), 0, act)?;
        } else {
            self.tell(Event::Reduce(production), length, act)?;
        }
        // Most reductions are of one symbol, which keeps its span and its place on the stack.
        if let (1, Some(only)) = (length, self.symbols.last_mut()) {
            *only = Symbol::Reduced(production);
            return Ok(());
        }
        self.spans.reduce(length);
        self.symbols.truncate(self.symbols.len() - length);
        self.push_symbol(Symbol::Reduced(production), token)
    }

    fn push_symbol(&mut self, symbol: Symbol, token: Span) -> Result<(), ParseError<E>> {
        self.symbols.push(symbol);
        if self.symbols.len() > self.max_depth {
            return Err(ParseError::too_deep(self.diagnoser.input, token, self.max_depth));
        }
        Ok(())
    }

    /// Passes `event` on. If that fails, the error is about the newest `length` symbols.
    #[inline]
    pub(crate) fn tell(
        &mut self,
        event: Event<V>,
        length: usize,
        act: &mut Act<'_, V, E>,
    ) -> Result<(), ParseError<E>> {
        let outcome = act(event, &mut self.notes);
        if outcome.is_ok() && self.notes.reports.is_empty() {
            return Ok(());
        }
        self.settle(outcome, length)
    }

    /// The rare end of [`Self::tell`], where an action has failed or reported.
    #[cold]
    fn settle(
        &mut self,
        mut outcome: Result<(), Refusal<E>>,
        length: usize,
    ) -> Result<(), ParseError<E>> {
        if self.stops_at_reports {
            outcome = self.notes.first_refusal(outcome);
        }
        let Err(refusal) = outcome else { return Ok(()) };
        let locate = |part| self.spans.of(length, part);
        let error = refusal.into_error(self.diagnoser.input, self.max_depth, locate);
        let AtTie::Enumerate { failure, .. } = &mut self.at_tie else { return Err(error) };
        *failure = Some(error);
        Ok(())
    }

    /// Makes the recogniser, whose table is `table`, catch up with the reductions that were acted
    /// on early. Then each frame above the first stands for one of the symbols, unless the stack is
    /// split.
    pub(crate) fn align_stack(&mut self, table: &LrTable<'_>) {
        if self.early.is_empty() {
            return;
        }
        let recogniser = &mut self.diagnoser.recogniser;
        recogniser.trial.reset(recogniser.stack.len());
        for production in self.early.drain(..) {
            recogniser.trial.reduce(table, &recogniser.stack, production);
        }
        recogniser.commit();
        self.diagnoser.forget_from(usize::MAX);
    }

    /// The span of each symbol that has been acted on.
    pub(crate) fn symbol_spans(&self) -> &[Span] {
        self.spans.newest(self.symbols.len())
    }

    /// The token that the frame at `index` of an aligned LR stack stands for, if it does for one.
    pub(crate) fn token_at(&self, index: usize) -> Option<Lexeme> {
        let index = index.checked_sub(1)?;
        let &Symbol::Shifted(terminal) = self.symbols.get(index)? else { return None };
        Some(Lexeme { terminal, span: self.symbol_spans()[index] })
    }

    /// Drops all but `height` frames of an aligned LR stack, and returns the span of what was
    /// dropped.
    pub(crate) fn unwind(
        &mut self,
        height: usize,
        act: &mut Act<'_, V, E>,
    ) -> Result<Span, ParseError<E>> {
        let dropped = self.symbols.split_off(height - 1);
        let span = self.spans.of(dropped.len(), None);
        self.spans.discard(dropped.len());
        for symbol in dropped.into_iter().rev() {
            self.tell(Event::Discard(symbol), 0, act)?;
        }
        self.diagnoser.recogniser.stack.truncate(height);
        self.diagnoser.forget_from(span.start);
        Ok(span)
    }
}

fn is_partly_empty(spans: &[Span]) -> bool {
    spans.iter().any(|span| span.is_empty()) && !spans.iter().all(|span| span.is_empty())
}
