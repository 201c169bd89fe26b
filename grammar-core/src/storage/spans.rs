//! Which symbols' spans must be kept, if the span of a part of a production is read.
//!
//! The runtime's `span_of` defines that span. It looks for the first and the last text in the part,
//! and never gets past a symbol that has some. So the symbols behind those need not be kept.

use super::Storage;
use crate::model::Symbol;
use std::ops::Range;

impl Storage<'_> {
    /// The positions among `symbols` that the span of those in `part` depends on.
    pub(super) fn spans_needed(&self, symbols: &[Symbol], part: Range<usize>) -> Vec<usize> {
        let always_has_text = |&position: &usize| match symbols[position] {
            Symbol::Terminal(terminal) => !self.model.lexicon.may_be_empty(terminal),
            Symbol::Rule(rule) => !self.textless_rules.contains(rule),
        };
        // The symbols of a range that can hold its first text, and those that can hold its last.
        let opening = |range: Range<usize>| {
            range.start..range.clone().find(always_has_text).map_or(range.end, |last| last + 1)
        };
        let closing = |range: Range<usize>| {
            range.clone().rfind(always_has_text).unwrap_or(range.start)..range.end
        };

        if part.end == symbols.len() {
            // It ends where the last token does, which the parser knows anyway.
            opening(part).collect()
        } else if part.is_empty() {
            // It lies after the text before it, or else at the start of the production's text.
            closing(0..part.start).chain(opening(0..symbols.len())).collect()
        } else {
            opening(part.clone()).chain(closing(part)).collect()
        }
    }
}
