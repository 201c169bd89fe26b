//! Telling the operators among the expected tokens from those that end a construct.
//!
//! No declaration says what an operator is, and grammars write them in many ways. So they are known
//! by what can come after them, which is also the same under every algorithm.

use crate::language::{TerminalName, Vocabulary};
use crate::recogniser::{Context, Trial};
use alloc::vec::Vec;
use grammar_tables::Terminal;

/// With fewer operators than this, a message lists them where they are.
const MANY: usize = 8;

/// What a token after an operand is for, by the conventions of its spelling.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Purpose {
    /// It ends a construct, or an item of a list.
    Ends,
    Unknown,
    /// It makes the operand longer, as a call or a field does.
    Extends,
}

impl Purpose {
    pub(crate) fn of(vocabulary: &Vocabulary, terminal: Terminal) -> Self {
        let name = vocabulary.name(terminal);
        match name.text() {
            Some(";" | "," | ")" | "]" | "}") => Self::Ends,
            Some("(" | "[" | "." | "?." | "?" | "::" | "++" | "--") => Self::Extends,
            None if terminal != Terminal::END && name.may_be_empty() => Self::Ends,
            _ => Self::Unknown,
        }
    }
}

/// The infix operators that can come at one place, if there are many.
#[derive(Default)]
pub(super) struct Operators {
    pub(super) terminals: Vec<Terminal>,
    /// What can come after one of them and its operand.
    pub(super) later: Vec<Terminal>,
}

/// A token that may be an operator.
struct Candidate {
    terminal: Terminal,
    /// What can come after it.
    next: Vec<Terminal>,
    /// What can come after it and an operand.
    later: Vec<Terminal>,
}

impl Operators {
    /// Those among `expected` for `parser`, whose stack was `start` before the first token.
    pub(super) fn among(
        vocabulary: &Vocabulary,
        parser: Context<'_>,
        start: Context<'_>,
        expected: impl Iterator<Item = Terminal>,
    ) -> Self {
        let is_sign = |terminal: Terminal| vocabulary.name(terminal).is_sign();
        // `and` is an operator. But `print`, which also has an operand, can begin the input.
        let is_infix_word = |terminal: Terminal| {
            vocabulary.name(terminal).text().is_some() && !start.allows(terminal)
        };
        let possible: Vec<_> = expected
            .filter(|&it| Purpose::of(vocabulary, it) == Purpose::Unknown)
            .filter(|&it| is_sign(it) || is_infix_word(it))
            .collect();
        if possible.len() < MANY {
            return Self::default();
        }

        let tried = possible.iter().filter_map(|&it| Candidate::of(vocabulary, parser, it));
        let candidates: Vec<_> = tried.collect();
        // Most operators are signs that behave alike, so the commonest kind of sign is the model.
        let signs = || candidates.iter().filter(|it| is_sign(it.terminal));
        let commonness = |sign: &&Candidate| signs().filter(|it| it.later == sign.later).count();
        let Some(model) = signs().max_by_key(commonness) else { return Self::default() };
        // Prefix operators can all follow one another.
        if signs().all(|sign| model.next.contains(&sign.terminal)) {
            return Self::default();
        }

        // After an operator and its operand the construct ends as it would have, while `then` and
        // `=>` lead on to another part of it. So an operator may differ from the model only where
        // precedence can: in which infix signs can follow.
        let is_infix_sign = |terminal: &Terminal| {
            is_sign(*terminal) && Purpose::of(vocabulary, *terminal) == Purpose::Unknown
        };
        let mut operators = Self::default();
        for Candidate { terminal, later, .. } in &candidates {
            let gained = later.iter().filter(|it| !model.later.contains(it));
            let lost = model.later.iter().filter(|it| !later.contains(it));
            if gained.chain(lost).all(is_infix_sign) {
                operators.terminals.push(*terminal);
                operators.later.extend(later);
            }
        }
        if operators.terminals.len() < MANY { Self::default() } else { operators }
    }
}

impl Candidate {
    /// `terminal`, if a name, a number or the like can follow it, and the two finish nothing.
    fn of(vocabulary: &Vocabulary, parser: Context<'_>, terminal: Terminal) -> Option<Self> {
        let allowed = |stack: &Trial| vocabulary.allowed(stack.context(parser.table, parser.lower));
        let after = |stack: &Trial, next| stack.context(parser.table, parser.lower).after(next);
        let stack = parser.after(terminal)?;
        let next = allowed(&stack);
        let is_operand = |it: &Terminal| matches!(vocabulary.name(*it), TerminalName::Pattern(..));
        let operand = next.iter().copied().find(is_operand)?;
        let once = after(&stack, operand)?;
        // The `else` of an inner `if` can come again too, but each time one construct fewer is open.
        let goes_on = match after(&once, terminal).and_then(|stack| after(&stack, operand)) {
            Some(twice) => twice.height() >= once.height(),
            None => vocabulary.name(terminal).is_sign(),
        };
        goes_on.then(|| Self { terminal, next, later: allowed(&once) })
    }
}
