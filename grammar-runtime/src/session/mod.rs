//! A parse that takes one token at a time, tries each before it acts, and keeps a span for every
//! symbol. It is slower than the drivers but never needs to read the input again, so it serves
//! feedback from actions, the user's own lexer, and recovery.

mod external;
mod source;
mod spans;

pub use external::{Actions, PushParser, push_parser};
pub use source::{ExternalSource, Read, Source, TextSource};
pub(crate) use spans::SpanStack;

use crate::error::{Openers, misspelt_keyword};
use crate::language::{Language, Vocabulary};
use crate::lexer::{Lexeme, Problem, Scanner};
use crate::recogniser::{ParserTable, Recogniser};
use crate::step::{Notes, Refusal};
use crate::{ParseError, Span};
use alloc::vec::Vec;
use grammar_tables::{Entry, Production, Terminal};

/// What a session tells the generated code. `V` is a token's text, or the user's own token.
#[derive(Debug)]
pub enum Event<V> {
    /// A token was consumed. One that recovery made up may have no value.
    Shift(Terminal, Span, Option<V>),
    /// A production is complete.
    Reduce(Production),
    /// Is the token here this refined one? The reply goes in the notes.
    Ask(Terminal, Span),
    /// The `error` token was consumed.
    Error(Span, ParseError),
    /// Recovery drops the newest symbol.
    Discard(Symbol),
    /// Recovery drops a token of the input.
    Skip(Terminal, Span),
}

/// A symbol on the parser's stack.
#[derive(Clone, Copy, Debug)]
pub enum Symbol {
    /// A token.
    Shifted(Terminal),
    /// The rule of this production.
    Reduced(Production),
}

/// The generated code's side of a session.
pub(crate) type Act<'a, V, E> = dyn FnMut(Event<V>, &mut Notes<E>) -> Result<(), Refusal<E>> + 'a;

pub(crate) struct Session<'a, E> {
    pub(crate) vocabulary: &'a Vocabulary,
    pub(crate) input: &'a str,
    pub(crate) recogniser: Recogniser<'a>,
    pub(crate) spans: SpanStack,
    pub(crate) openers: Openers,
    pub(crate) notes: Notes<E>,
    /// Whether an error that an action reports ends the parse.
    pub(crate) stops_at_reports: bool,
    max_depth: usize,
    symbols: Vec<Symbol>,
    reductions: Vec<Production>,
    /// How many of the next token's reductions have been acted on already.
    done: usize,
}

impl<'a, E> Session<'a, E> {
    pub(crate) fn new(
        language: &'a Language<impl ParserTable>,
        entry: Entry,
        input: &'a str,
    ) -> Self {
        Self {
            vocabulary: &language.vocabulary,
            input,
            recogniser: Recogniser::new(&language.parser, entry),
            spans: SpanStack::default(),
            openers: Openers::default(),
            notes: Notes::default(),
            stops_at_reports: true,
            max_depth: language.max_depth,
            symbols: Vec::new(),
            reductions: Vec::new(),
            done: 0,
        }
    }

    /// Consumes `token`, of which `event` tells. Returns false, having done nothing, if it cannot
    /// come.
    pub(crate) fn consume<V>(
        &mut self,
        token: Lexeme,
        event: Event<V>,
        act: &mut Act<'_, V, E>,
    ) -> Result<bool, ParseError<E>> {
        self.reductions.clear();
        if !self.recogniser.feed(token.terminal, &mut |production| self.reductions.push(production))
        {
            return Ok(false);
        }
        for index in core::mem::take(&mut self.done)..self.reductions.len() {
            self.reduce(self.reductions[index], act)?;
        }
        if token.terminal != Terminal::END {
            self.symbols.push(Symbol::Shifted(token.terminal));
            self.spans.shift(token.span);
            self.openers.see(self.vocabulary, token);
            if self.symbols.len() > self.max_depth {
                return Err(ParseError::too_deep(self.input, token.span, self.max_depth));
            }
            self.tell(event, 1, act)?;
        }
        Ok(true)
    }

    fn reduce<V>(
        &mut self,
        production: Production,
        act: &mut Act<'_, V, E>,
    ) -> Result<(), ParseError<E>> {
        let length = self.recogniser.table.symbols(production);
        self.tell(Event::Reduce(production), length, act)?;
        self.spans.reduce(length);
        self.symbols.truncate(self.symbols.len() - length);
        self.symbols.push(Symbol::Reduced(production));
        Ok(())
    }

    /// An error is about the newest `length` symbols.
    pub(crate) fn tell<V>(
        &mut self,
        event: Event<V>,
        length: usize,
        act: &mut Act<'_, V, E>,
    ) -> Result<(), ParseError<E>> {
        let outcome = act(event, &mut self.notes);
        let outcome =
            if self.stops_at_reports { self.notes.first_refusal(outcome) } else { outcome };
        outcome.map_err(|refusal| {
            refusal.into_error(self.input, self.max_depth, |symbols| {
                self.spans.joined(length, symbols)
            })
        })
    }

    /// Drops all but `kept` frames of an LR stack, and returns the span of what was dropped.
    pub(crate) fn unwind<V>(
        &mut self,
        kept: usize,
        act: &mut Act<'_, V, E>,
    ) -> Result<Span, ParseError<E>> {
        let span = self.spans.joined(self.symbols.len() + 1 - kept, 0..usize::MAX);
        for symbol in self.symbols.split_off(kept - 1).into_iter().rev() {
            self.spans.pop();
            self.tell(Event::Discard(symbol), 0, act)?;
        }
        self.recogniser.stack.truncate(kept);
        self.openers.forget(span.start);
        Ok(span)
    }

    /// The terminal that `token` is, after asking the actions about each refinement that can come.
    /// If only a refinement can come and they deny it, that is returned with the error.
    ///
    /// The reductions that do not depend on the answer run first, so a declaration that has just
    /// ended counts.
    pub(crate) fn classify<V>(
        &mut self,
        token: Lexeme,
        act: &mut Act<'_, V, E>,
    ) -> Result<(Terminal, Option<ParseError>), ParseError<E>> {
        if self.vocabulary.readings(token.terminal).nth(1).is_none() {
            return Ok((token.terminal, None));
        }
        let (mut viable, mut common) = (Vec::new(), None::<Vec<Production>>);
        for reading in self.vocabulary.readings(token.terminal) {
            let mut own = Vec::new();
            if self.recogniser.try_out(reading, &mut |production| own.push(production)) {
                viable.push(reading);
                let shared = common.as_ref().map(|common| {
                    common.iter().zip(&own).take_while(|(left, right)| left == right).count()
                });
                own.truncate(shared.unwrap_or(usize::MAX));
                common = Some(own);
            }
        }
        for production in common.unwrap_or_default() {
            self.reduce(production, act)?;
            self.done += 1;
        }
        for &refined in viable.iter().filter(|&&reading| reading != token.terminal) {
            let answer = act(Event::Ask(refined, token.span), &mut self.notes);
            answer.map_err(|refusal| {
                refusal.into_error(self.input, self.max_depth, |_| token.span)
            })?;
            if core::mem::take(&mut self.notes.is_affirmed) {
                return Ok((refined, None));
            }
        }
        Ok(match viable.first() {
            Some(&refined) if refined != token.terminal => {
                (refined, Some(self.unexpected(token, Problem::default())))
            }
            _ => (token.terminal, None),
        })
    }

    /// The error of finding `token` now.
    pub(crate) fn unexpected(&mut self, token: Lexeme, problem: Problem) -> ParseError {
        let expected = self.recogniser.expected(self.vocabulary);
        let error =
            ParseError::unexpected(self.vocabulary, self.input, token, problem, Some(&expected));
        match misspelt_keyword(self.vocabulary, self.input, self.recogniser.clone(), &[token]) {
            Some((word, keyword)) => error.suggesting(self.input, word, keyword),
            None => {
                self.openers.note(error, self.vocabulary, self.input, token.terminal, &expected)
            }
        }
    }
}

/// Parses `input` with a grammar whose actions have a say in what a token is.
pub fn parse<'input, E>(
    language: &Language<impl ParserTable>,
    entry: Entry,
    input: &'input str,
    act: &mut Act<'_, &'input str, E>,
) -> Result<(), ParseError<E>> {
    let mut session = Session::new(language, entry, input);
    let mut scanner = Scanner::new(&language.vocabulary, input);
    loop {
        let found = scanner.next_for(&language.vocabulary, &session.recogniser);
        let (terminal, error) = session.classify(found, act)?;
        error.map_or(Ok(()), |error| Err(error.widen()))?;
        if !session.consume(
            Lexeme { terminal, ..found },
            Event::Shift(terminal, found.span, Some(&input[found.span])),
            act,
        )? {
            return Err(session.unexpected(found, scanner.problem()).widen());
        }
        if terminal == Terminal::END {
            return Ok(());
        }
    }
}
