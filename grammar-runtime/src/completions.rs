//! The tokens that can follow a prefix.

use crate::language::{Language, Vocabulary};
use crate::lexer::Scanner;
use crate::recogniser::{ParserTable, Recogniser};
use alloc::vec::Vec;
use grammar_tables::Entry;

impl<T: ParserTable> Language<T> {
    /// The tokens that can follow `prefix`; none if it has an error.
    pub fn completions(&self, entry: Entry, prefix: &str) -> Vec<&'static str> {
        completions(&self.vocabulary, Recogniser::new(&self.parser, entry), prefix)
    }
}

fn completions(
    vocabulary: &Vocabulary,
    mut recogniser: Recogniser<'_>,
    prefix: &str,
) -> Vec<&'static str> {
    let mut scanner = Scanner::new(vocabulary, prefix);
    loop {
        let token = scanner.next_for(vocabulary, &recogniser);
        // What indentation adds at the end has not been typed.
        if token.span.start == prefix.len() {
            return recogniser
                .expected(vocabulary)
                .into_iter()
                .map(|it| vocabulary.name(it).written())
                .collect();
        }
        if !vocabulary.readings(token.terminal).any(|reading| recogniser.feed(reading, &mut |_| {}))
        {
            return Vec::new();
        }
    }
}
