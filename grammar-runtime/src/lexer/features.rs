//! The careful path of a lexer with modes, contexts, finishers or indentation.

use super::lexeme::Problem;
use super::longest_match::{no_match, plain_acceptance};
use super::memory::{Found, Memory, Piece};
use crate::readings::Readings;
use crate::recogniser::Context;
use crate::span::Span;
use alloc::boxed::Box;
use core::cell::LazyCell;
use grammar_tables::Terminal;
use grammar_tables::features::{Acceptance, FeatureTable, Finish, Layout, ModeChange};
use grammar_tables::lexer::{LexerTable, Move, State};

/// The user's function after `then`: from a token's opening and the input after that, the number of
/// further bytes in the token.
pub type Finisher = fn(&str, &str) -> Option<usize>;

type CarefulPath =
    fn(&Features, &LexerTable<'_>, &str, Attempt, Option<Box<Memory>>, Caller<'_>) -> Piece;

/// What a lexer needs beyond its DFA.
#[derive(Debug)]
pub struct Features {
    pub(crate) table: FeatureTable<'static>,
    finishers: &'static [Finisher],
    /// A pointer, so that only a program that makes a `Features` links this file.
    pub(super) next: CarefulPath,
}

/// How far the hot loop got with a piece.
#[derive(Clone, Copy)]
pub(super) struct Attempt {
    pub(super) span: Span,
    /// The state in which the DFA stopped. It is the first if the hot loop did not try.
    pub(super) state: State,
}

/// Who wants the next token.
#[derive(Clone, Copy)]
pub(crate) enum Caller<'a> {
    /// No parser that could be asked. Contextual tokens match, and soft keywords stay keywords.
    Blind,
    /// A driver, which takes the terminal as it comes. The lexer chooses the reading for it.
    Driver(Context<'a>),
    /// A parser that wants the terminal as it was matched, and chooses the reading itself.
    Chooser(Context<'a>),
}

impl Features {
    /// Opens a packed feature table.
    pub const fn new(bytes: &'static [u8], finishers: &'static [Finisher]) -> Self {
        Self { table: FeatureTable::read(bytes), finishers, next: Self::next }
    }

    fn next(
        &self,
        dfa: &LexerTable<'_>,
        input: &str,
        attempt: Attempt,
        memory: Option<Box<Memory>>,
        caller: Caller<'_>,
    ) -> Piece {
        let mut memory = memory.unwrap_or_default();
        memory.problem = Problem::NoToken;
        memory.last_piece = (attempt.span.start, memory.nesting.mode());
        let mut scan = Scan {
            features: self,
            dfa,
            input,
            attempt,
            start: attempt.span.start,
            memory: &mut memory,
        };
        let layout = self.table.layout();
        let parser = match caller {
            Caller::Blind => None,
            Caller::Driver(parser) | Caller::Chooser(parser) => Some(parser),
        };
        let Found { mut terminal, end } = scan.piece(layout, parser);
        if let (Caller::Driver(parser), Some(matched)) = (caller, terminal) {
            terminal = Some(self.readings().choose(matched, |it| parser.allows(it)).best());
        }
        let next_needs_care = memory.failures.lie_past(end) || memory.nesting.lines.owes_dedent();
        Piece { found: Found { terminal, end }, next_needs_care, memory: Some(memory) }
    }

    fn readings(&self) -> Readings<'_> {
        Readings::new(Some(&self.table))
    }
}

/// The reading of one piece, which begins at `start`.
struct Scan<'a> {
    features: &'a Features,
    dfa: &'a LexerTable<'a>,
    input: &'a str,
    attempt: Attempt,
    start: usize,
    memory: &'a mut Memory,
}

/// How some text was matched, and where it ends.
type Match = (Acceptance<'static>, usize);

impl Scan<'_> {
    fn piece(&mut self, layout: Option<Layout>, parser: Option<Context<'_>>) -> Found {
        let lines = &mut self.memory.nesting.lines;
        if let Some(dedent) = layout.and_then(|tokens| lines.take_owed_dedent(tokens)) {
            return Found { terminal: Some(dedent), end: self.start };
        }

        let opening = self.best_match(parser);
        let (Acceptance { terminal, mode, .. }, end) = self.finish(opening);

        let span = Span { start: self.start, end };
        let laid_out = layout.zip(terminal);
        if let Some((tokens, terminal)) = laid_out
            && let Some(instead) = self.memory.lay_out(tokens, self.input, terminal, span)
        {
            return instead;
        }

        let nesting = &mut self.memory.nesting;
        if terminal == Some(Terminal::END)
            && let Some(own) = self.features.table.end().filter(|_| !nesting.has_ended)
            && parser.is_some_and(|parser| parser.allows(own))
        {
            nesting.has_ended = true;
            return Found { terminal: Some(own), end };
        }

        // A pushed mode joins lines by itself, so a bracket that changes the mode is not counted.
        match (mode, laid_out) {
            (Some(ModeChange::Push(mode)), _) => nesting.modes.push(mode),
            (Some(ModeChange::Pop), _) if nesting.modes.pop().is_some() => {}
            (_, Some((_, terminal))) => {
                nesting.lines.count(self.features.table.depth_change(terminal))
            }
            (_, None) => {}
        }
        Found { terminal, end }
    }

    fn best_match(&mut self, parser: Option<Context<'_>>) -> Match {
        let mut found = self.longest_match(parser);
        if found.is_none() && parser.is_some() {
            // A contextual token that cannot come is still the best thing to complain about.
            found = self.longest_match(None);
        }
        found.unwrap_or_else(|| {
            let (terminal, end) = no_match(self.input, self.start);
            (Acceptance::plain(Some(terminal)), end)
        })
    }

    /// The longest match whose conditions hold: its trailing context follows, and if it is
    /// contextual, the parser can take it.
    fn longest_match(&mut self, parser: Option<Context<'_>>) -> Option<Match> {
        let Self { features, dfa, input, start, .. } = *self;
        let table = &features.table;
        let can_come = |terminal| {
            parser.is_none_or(|parser| features.readings().any(terminal, |it| parser.allows(it)))
        };
        let holds = |acceptance: &Acceptance<'_>, end: usize| {
            let context_fits = acceptance.context.is_none_or(|(state, is_wanted)| {
                starts_with_match(dfa, state, &input[end..]) == is_wanted
            });
            let contextual =
                acceptance.terminal.filter(|&own| table.contextual().any(|it| it == own));
            context_fits && contextual.is_none_or(can_come)
        };
        let accept = |state, end| match plain_acceptance(dfa, state) {
            Some(terminal) => Some(Acceptance::plain(terminal)),
            None => table.acceptances(state).find(|acceptance| holds(acceptance, end)),
        };
        // No match is longer than what the DFA has read, so usually nothing is read again.
        let Attempt { span, state } = self.attempt;
        if let Some(acceptance) = accept(state, span.end).filter(|_| !span.is_empty()) {
            return Some((acceptance, span.end));
        }
        // Only a long failure needs this, and each bit costs a trial of the parser.
        let allowed = LazyCell::new(|| {
            table.contextual().fold(0, |bits, terminal| bits << 1 | u64::from(can_come(terminal)))
        });
        let first = self.memory.nesting.mode().start();
        self.memory.failures.longest_match(dfa, input, first, start, || *allowed, accept)
    }

    /// Extends the opening of a `nested` or `then` token to all of it. One that is never closed
    /// becomes an invalid token that takes the rest of the input.
    fn finish(&mut self, (acceptance, end): Match) -> Match {
        let Some(finish) = acceptance.finish else { return (acceptance, end) };
        let opening = &self.input[self.start..end];
        let rest = &self.input[end..];
        let length = match finish {
            Finish::Nested(closer) => nested(opening, closer, rest),
            Finish::Code(number) => match self.features.finishers.get(number) {
                Some(finisher) => finisher(opening, rest),
                // The `grammar` command has no Rust code to call.
                None => Some(0),
            },
        };
        if let Some(length) = length.filter(|&length| rest.is_char_boundary(length)) {
            return (acceptance, end + length);
        }
        self.memory.problem =
            Problem::Unclosed { terminal: acceptance.terminal, opening_length: opening.len() };
        (Acceptance::plain(Some(Terminal::INVALID)), self.input.len())
    }
}

/// Whether the DFA from `state` accepts some beginning of `text`. Contexts have a bounded length.
fn starts_with_match(dfa: &LexerTable<'_>, mut state: State, text: &str) -> bool {
    for character in text.chars() {
        let Move::Go(next) = dfa.next(state, dfa.class_of(character)) else { break };
        if plain_acceptance(dfa, next).is_some() {
            return true;
        }
        state = next;
    }
    false
}

/// The length of `rest` up to the closer that matches an opener just before it.
fn nested(opener: &str, closer: &str, rest: &str) -> Option<usize> {
    let mut depth = 1_usize;
    let mut remaining = rest.as_bytes();
    while depth > 0 {
        if let Some(after) = remaining.strip_prefix(closer.as_bytes()) {
            depth -= 1;
            remaining = after;
        } else if let Some(after) = remaining.strip_prefix(opener.as_bytes()) {
            depth += 1;
            remaining = after;
        } else {
            remaining = remaining.get(1..)?;
        }
    }
    Some(rest.len() - remaining.len())
}
