//! Which symbols' spans make up the span of a stretch of a production.
//!
//! Only the symbols at its ends count, but an end that may match nothing needs its neighbour too.

use crate::model::Symbol;
use std::ops::Range;

/// How to compute a span. Each list holds positions whose spans are joined.
#[derive(Debug)]
pub enum SpanSource {
    /// From the first of these to the last.
    Joined(Vec<usize>),
    /// From the first of these to the last token consumed.
    UpToHere(Vec<usize>),
    /// An empty span: after `before` if that has any text, else where the production starts.
    Gap {
        /// The symbols that may hold the token before it.
        before: Vec<usize>,
        /// The symbols that may hold the production's first token.
        opening: Vec<usize>,
    },
}

impl SpanSource {
    pub(super) fn of(
        may_be_empty: impl Fn(Symbol) -> bool,
        symbols: &[Symbol],
        positions: Range<usize>,
    ) -> Self {
        let is_solid = |at: &usize| !may_be_empty(symbols[*at]);
        let opening = |range: Range<usize>| {
            range.start..range.clone().find(is_solid).map_or(range.end, |at| at + 1)
        };
        let closing =
            |range: Range<usize>| range.clone().rfind(is_solid).unwrap_or(range.start)..range.end;
        if positions.len() != 1 && positions.end == symbols.len() {
            Self::UpToHere(opening(positions).collect())
        } else if positions.is_empty() {
            let before: Vec<_> = closing(0..positions.start).collect();
            Self::Gap { before, opening: opening(0..symbols.len()).collect() }
        } else {
            let ends = [opening(positions.clone()), closing(positions.clone())];
            Self::Joined(positions.filter(|at| ends.iter().any(|end| end.contains(at))).collect())
        }
    }

    pub(super) fn positions(self) -> Vec<usize> {
        match self {
            Self::Joined(positions) | Self::UpToHere(positions) => positions,
            Self::Gap { before, opening } => [before, opening].concat(),
        }
    }
}
