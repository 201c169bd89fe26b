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
        self.completions_at(entry, prefix, prefix.len())
    }

    /// The same for the text before `offset`. If a token starts there, its line has begun, and so has
    /// begun or ended the blocks that its indentation does.
    pub fn completions_at(
        &'static self,
        entry: Entry,
        text: &str,
        offset: usize,
    ) -> Vec<&'static str> {
        completions(&self.vocabulary, Recogniser::new(&self.parser, entry), text, offset)
    }
}

fn completions(
    vocabulary: &'static Vocabulary,
    mut recogniser: Recogniser<'_>,
    text: &str,
    offset: usize,
) -> Vec<&'static str> {
    let readings = vocabulary.lexer.readings();
    let mut source = TextSource::new(vocabulary, text);
    let mut guesser = Guesser::new(Some(offset));
    loop {
        let SourceToken::<_, Infallible> { lexed, .. } = source.next(recogniser.context());
        // What indentation adds at the end has not been typed.
        let is_indentation = lexed.span.is_empty() && lexed.span.start < text.len();
        if lexed.span.start >= offset && !is_indentation {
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
