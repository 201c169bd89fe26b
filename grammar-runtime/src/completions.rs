//! The tokens that can follow a prefix.

use crate::explore::{Explorer, Guesser};
use crate::language::{Language, Vocabulary};
use crate::readings::Choice;
use crate::recogniser::{ParserTable, Recogniser};
use crate::source::{Source, SourceToken, TextSource};
use alloc::vec::Vec;
use core::convert::Infallible;
use grammar_tables::Entry;

impl<T: ParserTable> Language<T> {
    /// The tokens that can follow `prefix`, in any reading of it; none if it has an error.
    pub fn completions(&'static self, entry: Entry, prefix: &str) -> Vec<&'static str> {
        completions(&self.vocabulary, Recogniser::new(&self.parser, entry), prefix)
    }
}

fn completions(
    vocabulary: &'static Vocabulary,
    mut recogniser: Recogniser<'_>,
    prefix: &str,
) -> Vec<&'static str> {
    let readings = vocabulary.lexer.readings();
    let mut source = TextSource::new(vocabulary, prefix);
    let mut guesser = Guesser::new(Some(prefix.len()));
    loop {
        let SourceToken::<_, Infallible> { lexed, .. } = source.next(recogniser.context());
        // What indentation adds at the end has not been typed.
        if lexed.span.start == prefix.len() {
            let expected = guesser.take_expected();
            return vocabulary
                .written(&expected.unwrap_or_else(|| vocabulary.expected(&mut recogniser)));
        }
        let reading = match readings.choose(lexed.terminal, |it| recogniser.allows(it)) {
            Choice::Settled(terminal) => terminal,
            open => guesser.guess(&open, Explorer::new(vocabulary, &recogniser, &mut source)),
        };
        if !recogniser.feed(reading, &mut |_| {}) {
            return Vec::new();
        }
    }
}
