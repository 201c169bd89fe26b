//! The careful path of a lexer with modes, contexts, finishers or indentation.

use super::Problem;
use super::fallback::{no_match, plain_acceptance};
use super::scanner::{Notes, Piece};
use crate::Span;
use crate::language::Vocabulary;
use crate::recogniser::Context;
use alloc::boxed::Box;
use core::cell::LazyCell;
use grammar_tables::Terminal;
use grammar_tables::features::{Acceptance, FeatureTable, Finish, ModeChange};
use grammar_tables::lexer::{LexerTable, Move, State};

/// The user's function after `then`: from a token's opening and the input after that, the number of
/// further bytes in the token.
pub type Finisher = fn(&str, &str) -> Option<usize>;

type Careful =
    fn(&Features, &Vocabulary, &str, usize, Option<Box<Notes>>, Option<Context<'_>>) -> Piece;

/// What a lexer needs beyond its DFA.
#[derive(Debug)]
pub struct Features {
    pub(crate) table: FeatureTable<'static>,
    finishers: &'static [Finisher],
    /// A pointer, so that only a program that makes a `Features` links this file.
    pub(super) next: Careful,
}

impl Features {
    /// Opens a packed feature table.
    pub const fn new(bytes: &'static [u8], finishers: &'static [Finisher]) -> Self {
        Self { table: FeatureTable::read(bytes), finishers, next: Self::next }
    }

    fn next(
        &self,
        vocabulary: &Vocabulary,
        input: &str,
        start: usize,
        notes: Option<Box<Notes>>,
        context: Option<Context<'_>>,
    ) -> Piece {
        let mut notes = notes.unwrap_or_default();
        let layout = self.table.layout();
        notes.problem = Problem::NoToken(notes.mode());
        let (terminal, end) = match layout.and_then(|tokens| notes.lines.owed(tokens)) {
            Some(owed) => (Some(owed), start),
            None => self.read(vocabulary, input, start, &mut notes, context),
        };
        let is_hindered =
            notes.failures.lie_past(end) || (layout.is_some() && notes.lines.needs_next_token());
        Piece { terminal, end, is_hindered, notes: Some(notes) }
    }

    fn read(
        &self,
        vocabulary: &Vocabulary,
        input: &str,
        start: usize,
        notes: &mut Notes,
        context: Option<Context<'_>>,
    ) -> (Option<Terminal>, usize) {
        // A token that cannot come is still the best thing to complain about.
        let matched = (self.longest_match(&vocabulary.lexer, input, start, notes, context))
            .or_else(|| {
                context
                    .and_then(|_| self.longest_match(&vocabulary.lexer, input, start, notes, None))
            });
        let (mut acceptance, mut end) = matched.unwrap_or_else(|| {
            let (terminal, end) = no_match(input, start);
            (Acceptance { terminal: Some(terminal), ..Acceptance::default() }, end)
        });
        if let Some(finish) = acceptance.finish {
            let (opening, rest) = (&input[start..end], &input[end..]);
            let length = match finish {
                Finish::Nested(closer) => nested(opening, closer, rest),
                // The `grammar` command has no Rust code to call.
                Finish::Code(number) => {
                    self.finishers.get(number).map_or(Some(0), |finisher| finisher(opening, rest))
                }
            };
            end += length.filter(|&length| rest.is_char_boundary(length)).unwrap_or_else(|| {
                notes.problem = Problem::Unclosed(acceptance.terminal, opening.len());
                acceptance =
                    Acceptance { terminal: Some(Terminal::INVALID), ..Acceptance::default() };
                rest.len()
            });
        }
        if let Some(tokens) = self.table.layout()
            && let Some(instead) = notes.lines.before(
                tokens,
                input,
                acceptance.terminal,
                Span { start, end },
                !notes.modes.is_empty(),
            )
        {
            return instead.unwrap_or_else(|problem| {
                notes.problem = problem;
                (Some(Terminal::INVALID), start)
            });
        }
        match acceptance.mode {
            Some(ModeChange::Push(mode)) => notes.modes.push(mode),
            Some(ModeChange::Pop) if notes.modes.pop().is_some() => {}
            _ => notes.lines.count(acceptance.bracket),
        }
        let softened = |keyword| {
            self.table.softened(keyword).filter(|_| context.is_some_and(|it| !it.allows(keyword)))
        };
        (acceptance.terminal.map(|terminal| softened(terminal).unwrap_or(terminal)), end)
    }

    fn longest_match(
        &self,
        table: &LexerTable<'_>,
        input: &str,
        start: usize,
        notes: &mut Notes,
        context: Option<Context<'_>>,
    ) -> Option<(Acceptance<'static>, usize)> {
        let allows = |terminal| context.is_none_or(|context| context.allows(terminal));
        let allowed = LazyCell::new(|| {
            self.table.contextual().fold(0, |bits, it| bits << 1 | u64::from(allows(it)))
        });
        let holds = |acceptance: &Acceptance<'_>, end: usize| {
            acceptance.context.is_none_or(|(state, wanted)| {
                starts_with_match(table, state, &input[end..]) == wanted
            }) && acceptance
                .terminal
                .is_none_or(|own| self.table.contextual().all(|it| it != own) || allows(own))
        };
        let accept = |state, end| match plain_acceptance(table, state) {
            Some(terminal) => Some(Acceptance { terminal, ..Acceptance::default() }),
            None => self.table.acceptances(state).find(|acceptance| holds(acceptance, end)),
        };
        let first = (notes.mode().start(), start);
        notes.failures.longest_match(table, input, first, || *allowed, accept)
    }
}

/// Whether the DFA from `state` accepts some beginning of `text`. Contexts have a bounded length.
fn starts_with_match(table: &LexerTable<'_>, mut state: State, text: &str) -> bool {
    for character in text.chars() {
        let Move::Go(next) = table.next(state, table.class_of(character)) else { break };
        if plain_acceptance(table, next).is_some() {
            return true;
        }
        state = next;
    }
    false
}

/// The length of `rest` up to the closer that matches an opener just before it.
fn nested(opener: &str, closer: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut remaining) = (1_usize, rest.as_bytes());
    while depth > 0 {
        if let Some(after) = remaining.strip_prefix(closer.as_bytes()) {
            (depth, remaining) = (depth - 1, after);
        } else if let Some(after) = remaining.strip_prefix(opener.as_bytes()) {
            (depth, remaining) = (depth + 1, after);
        } else {
            remaining = remaining.get(1..)?;
        }
    }
    Some(rest.len() - remaining.len())
}
