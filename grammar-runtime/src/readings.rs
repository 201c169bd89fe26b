//! Which terminal a token is. Every part of the runtime asks here.
//!
//! The lexer matches a token as one terminal, but the parser may read it as another. A token's
//! *readings* are, best first:
//!
//! 1. the refinements of the matched terminal, as `TYPE` in `%token TYPE = NAME if { test }`;
//! 2. the matched terminal itself;
//! 3. for a `%soft` keyword, the refinements of the token that it falls back on;
//! 4. that token itself.
//!
//! The token is the first of them that the parser can take, and whose test holds if it has one.
//!
//! Under `glr`, a soft keyword that can come both as itself and as the other token is neither yet. It
//! is a terminal beyond the grammar's, which the parser follows both ways.

use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::features::FeatureTable;

/// The readings of a grammar's tokens. Without a table, each token has just one.
#[derive(Clone, Copy)]
pub(crate) struct Readings<'a>(Option<&'a FeatureTable<'a>>);

/// What is left of a token's readings once the parser has had its say.
pub(crate) enum Choice {
    /// No test matters. If the parser can take no reading, this is the one to complain about.
    Settled(Terminal),
    /// The tests decide.
    Open(Candidates),
}

/// The readings of a token that the parser can take.
pub(crate) struct Candidates {
    /// Those with a test, in the order in which they are asked. There is at least one.
    pub(crate) refined: Vec<Terminal>,
    /// What the token is if no test holds.
    pub(crate) otherwise: Option<Terminal>,
}

impl<'a> Readings<'a> {
    #[inline]
    pub(crate) fn new(table: Option<&'a FeatureTable<'a>>) -> Self {
        Self(table.filter(|table| table.has_refinements() || table.has_soft_keywords()))
    }

    /// Whether any token has a test.
    pub(crate) fn has_tests(self) -> bool {
        self.0.is_some_and(FeatureTable::has_refinements)
    }

    /// What the token that was matched as `matched` is, for a parser that `can_take` some terminals.
    #[inline]
    pub(crate) fn choose(
        self,
        matched: Terminal,
        can_take: impl FnMut(Terminal) -> bool,
    ) -> Choice {
        match self.0 {
            Some(table) => choose(table, matched, can_take),
            None => Choice::Settled(matched),
        }
    }

    /// Whether the token has any reading that is `wanted`.
    pub(crate) fn any(self, matched: Terminal, mut wanted: impl FnMut(Terminal) -> bool) -> bool {
        let Some(table) = self.0 else { return wanted(matched) };
        let mut unrefined = [matched].into_iter().chain(table.softened(matched));
        unrefined.any(|plain| wanted(plain) || table.refinements(plain).any(&mut wanted))
    }

    /// The keyword, if `reading` stands for both readings of one, and otherwise `reading`.
    pub(crate) fn first(self, reading: Terminal) -> Terminal {
        self.0.and_then(|table| table.keyword_of(reading)).unwrap_or(reading)
    }

    /// The last reading, which is what a token that fits nowhere is called.
    pub(crate) fn last(self, matched: Terminal) -> Terminal {
        self.0.and_then(|table| table.softened(matched)).unwrap_or(matched)
    }
}

#[inline]
fn choose(
    table: &FeatureTable<'_>,
    matched: Terminal,
    mut can_take: impl FnMut(Terminal) -> bool,
) -> Choice {
    let mut refined = Vec::new();
    refined.extend(table.refinements(matched).filter(|&terminal| can_take(terminal)));
    // A soft keyword that can come wins, so the later readings never get their turn.
    let mut plain = matched;
    if let Some(softened) = table.softened(matched).filter(|_| !can_take(matched)) {
        refined.extend(table.refinements(softened).filter(|&terminal| can_take(terminal)));
        plain = softened;
    } else if let Some(both_ways) = table.both_ways(matched)
        && table.softened(matched).is_some_and(&mut can_take)
    {
        plain = both_ways;
    }
    if refined.is_empty() {
        Choice::Settled(plain)
    } else {
        Choice::Open(Candidates { refined, otherwise: can_take(plain).then_some(plain) })
    }
}

impl Choice {
    /// What the token is if every test holds.
    pub(crate) fn best(&self) -> Terminal {
        match self {
            Self::Settled(terminal) => *terminal,
            Self::Open(candidates) => candidates.refined[0],
        }
    }

    /// `wanted` if the token can be that, and else the best reading.
    pub(crate) fn preferring(&self, wanted: Terminal) -> Terminal {
        if self.terminals().any(|terminal| terminal == wanted) { wanted } else { self.best() }
    }

    /// All that the token can be, best first.
    pub(crate) fn terminals(&self) -> impl Iterator<Item = Terminal> {
        let (refined, last) = match self {
            Self::Settled(terminal) => (&[][..], Some(*terminal)),
            Self::Open(candidates) => (candidates.refined.as_slice(), candidates.otherwise),
        };
        refined.iter().copied().chain(last)
    }
}
