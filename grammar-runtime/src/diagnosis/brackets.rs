//! The brackets that are open, one of which may be behind an error.
//!
//! A bracket is called unclosed only if the rest of the input lacks a closer for it. Even then the
//! one that is open for the parser may be innocent: where an inner block has lost its closer, it
//! takes that of the block around it. Indentation gives this away.

use crate::language::{TerminalName, Vocabulary};
use crate::lexer::{Lexed, Lexeme, Scanner};
use crate::line;
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::OnceCell;
use grammar_tables::Terminal;
use grammar_tables::features::{Bracket, Pair};

#[derive(Clone, Default)]
pub(crate) struct Openers {
    /// Outermost first.
    open: Vec<(Lexeme, Pair)>,
    /// Made at the first error that needs it, and shared by all copies.
    survey: Rc<OnceCell<Survey>>,
}

#[inline]
fn bracket(vocabulary: &Vocabulary, terminal: Terminal) -> Option<(Bracket, Pair)> {
    match vocabulary.name(terminal) {
        TerminalName::Literal(name) => Bracket::of(name),
        _ => None,
    }
}

impl Openers {
    #[inline]
    pub(crate) fn see(&mut self, vocabulary: &Vocabulary, token: Lexeme) {
        match bracket(vocabulary, token.terminal) {
            Some((Bracket::Open, pair)) => self.open.push((token, pair)),
            // Even one of another pair, as in the interval `[0, 1)`.
            Some((Bracket::Close, _)) => drop(self.open.pop()),
            None => {}
        }
    }

    pub(super) fn forget_from(&mut self, offset: usize) {
        self.open.truncate(self.open.partition_point(|(token, _)| token.span.start < offset));
    }

    /// The innermost opener, if `terminal` is its closer.
    pub(super) fn closed_by(&self, vocabulary: &Vocabulary, terminal: Terminal) -> Option<Lexeme> {
        let &(opener, pair) = self.open.last()?;
        (bracket(vocabulary, terminal) == Some((Bracket::Close, pair))).then_some(opener)
    }

    /// The opener that lacks its closer, if that is a likely cause of meeting `found`.
    pub(super) fn to_blame(
        &self,
        vocabulary: &Vocabulary,
        input: &str,
        found: Lexed,
        expected: &[Terminal],
    ) -> Option<Lexeme> {
        let &(opener, pair) = self.open.last()?;
        let is_at_end = found.terminal == Terminal::END;
        let could_close = expected.iter().any(|&it| self.closed_by(vocabulary, it).is_some());
        let is_likely = match (bracket(vocabulary, found.terminal), vocabulary.name(found.terminal))
        {
            (Some((Bracket::Close, other)), _) => other != pair,
            (_, TerminalName::Literal(_)) => could_close,
            (_, TerminalName::Pattern(..)) if found.terminal != Terminal::INVALID => {
                is_at_end || (could_close && line::begins_at(input, found.span.start))
            }
            _ => is_at_end,
        };
        if !is_likely {
            return None;
        }
        if found.mode.is_none() {
            // The user's own lexer cannot be asked what is still to come.
            return is_at_end.then_some(opener);
        }
        let survey = self.survey.get_or_init(|| Survey::of(vocabulary, input));
        let needed = self.open.iter().filter(|&&(_, other)| other == pair).count();
        if survey.spare_closers(found.span.start, pair) >= needed {
            return None;
        }
        let thief = survey.thief_of(opener).filter(|thief| thief.span.start < found.span.start);
        Some(thief.unwrap_or(opener))
    }
}

/// All brackets of an input, in order.
struct Survey(Vec<Surveyed>);

struct Surveyed {
    token: Lexeme,
    side: Bracket,
    pair: Pair,
    /// For each pair, the closers from here on whose openers come earlier.
    spare_closers: [u32; 3],
    /// Of an opener: the one inside it that has taken its closer.
    thief: Option<Lexeme>,
}

impl Survey {
    #[cold]
    fn of(vocabulary: &Vocabulary, input: &str) -> Self {
        let mut scanner = Scanner::new(&vocabulary.lexer, input);
        let mut survey = Self(Vec::new());
        loop {
            let token = scanner.next_blindly(&vocabulary.lexer);
            if token.terminal == Terminal::END {
                break;
            } else if let Some((side, pair)) = bracket(vocabulary, token.terminal) {
                survey.0.push(Surveyed { token, side, pair, spare_closers: [0; 3], thief: None });
            }
        }
        survey.count_spare_closers();
        survey.find_thieves(input);
        survey
    }

    fn count_spare_closers(&mut self) {
        let mut spare = [0_u32; 3];
        for bracket in self.0.iter_mut().rev() {
            let count = &mut spare[bracket.pair as usize];
            *count = match bracket.side {
                Bracket::Open => count.saturating_sub(1),
                Bracket::Close => count.saturating_add(1),
            };
            bracket.spare_closers = spare;
        }
    }

    /// A closer is stolen if it begins a line, and lines up with the next opener out but not with
    /// its own. The robbed opener then steals in turn, so the blame is handed outwards.
    fn find_thieves(&mut self, input: &str) {
        let mut open = [const { Vec::new() }; 3];
        for index in 0..self.0.len() {
            let Surveyed { token, side, pair, .. } = self.0[index];
            let open = &mut open[pair as usize];
            if side == Bracket::Open {
                open.push(index);
            } else if let (Some(inner), Some(&outer)) = (open.pop(), open.last())
                && line::begins_at(input, token.span.start)
            {
                let column = |at: usize| line::indentation_at(input, self.0[at].token.span.start);
                if column(index) == column(outer) && column(index) < column(inner) {
                    let thief = self.0[inner].thief.unwrap_or(self.0[inner].token);
                    self.0[outer].thief.get_or_insert(thief);
                }
            }
        }
    }

    fn first_from(&self, offset: usize) -> Option<&Surveyed> {
        self.0.get(self.0.partition_point(|bracket| bracket.token.span.start < offset))
    }

    fn spare_closers(&self, offset: usize, pair: Pair) -> usize {
        self.first_from(offset).map_or(0, |bracket| bracket.spare_closers[pair as usize] as usize)
    }

    fn thief_of(&self, opener: Lexeme) -> Option<Lexeme> {
        self.first_from(opener.span.start).filter(|it| it.token.span == opener.span)?.thief
    }
}
