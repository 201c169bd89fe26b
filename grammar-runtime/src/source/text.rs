//! The tokens of a text, from our own lexer.

use super::queue::Queue;
use super::{Lookahead, Peeked, Place, Source, SourceToken};
use crate::language::Vocabulary;
use crate::lexer::{InvalidText, Lexed, Lexer, Problem, Scanner};
use crate::recogniser::Context;
use crate::span::Span;
use alloc::rc::Rc;
use alloc::vec::Vec;
use grammar_tables::Terminal;

/// The tokens of a text.
#[derive(Debug)]
pub struct TextSource<'input> {
    reader: Reader<'input>,
    tokens: Sequence,
    /// The scanner before the first token.
    first: Scanner<'input>,
}

#[derive(Debug)]
enum Sequence {
    /// The tokens are the same for every parser.
    Fixed(Queue<Lexed>),
    /// They are matched anew whenever they are wanted.
    Contextual {
        /// The place before the next token to be taken.
        next: Place,
        /// Where the scanner happens to be.
        scanned: Place,
    },
}

impl Sequence {
    /// The contextual tokens from where `scanner` stands.
    fn contextual(scanner: &Scanner<'_>) -> Self {
        let nesting = Rc::new(scanner.nesting().cloned().unwrap_or_default());
        let next = Place { index: scanner.cursor.position, nesting: Some(nesting) };
        Self::Contextual { scanned: next.clone(), next }
    }
}

#[derive(Debug)]
struct Reader<'input> {
    lexer: &'static Lexer,
    input: &'input str,
    scanner: Scanner<'input>,
    /// The skipped pieces in order, if they are wanted.
    skipped: Option<Vec<Span>>,
}

impl<'input> TextSource<'input> {
    /// The tokens of `input`.
    pub fn new(vocabulary: &'static Vocabulary, input: &'input str) -> Self {
        Self::from_scanner(vocabulary, input, Scanner::new(&vocabulary.lexer, input))
    }

    /// Those from where `scanner` stands.
    pub(crate) fn from_scanner(
        vocabulary: &'static Vocabulary,
        input: &'input str,
        scanner: Scanner<'input>,
    ) -> Self {
        let lexer = &vocabulary.lexer;
        let tokens = if lexer.feature_table().is_some_and(|it| it.contextual().next().is_some()) {
            Sequence::contextual(&scanner)
        } else {
            Sequence::Fixed(Queue::new())
        };
        let reader = Reader { lexer, input, scanner: scanner.clone(), skipped: None };
        Self { reader, tokens, first: scanner }
    }

    /// The same, for [`Self::into_skipped`].
    pub(crate) fn noting_skipped(vocabulary: &'static Vocabulary, input: &'input str) -> Self {
        let mut source = Self::new(vocabulary, input);
        source.reader.skipped = Some(Vec::new());
        source
    }

    /// The pieces of text that the lexer has skipped, in order.
    pub(crate) fn into_skipped(self) -> Vec<Span> {
        self.reader.skipped.unwrap_or_default()
    }
}

impl Reader<'_> {
    fn read(&mut self, parser: Context<'_>) -> Lexed {
        let note = |span| self.skipped.iter_mut().for_each(|all| all.push(span));
        let mut token = self.scanner.next_for(self.lexer, parser, note);
        // Invalid text takes in all that began like a token, so a broken string is one error.
        if let (Terminal::INVALID, Problem::NoToken, Some(mode)) =
            (token.terminal, token.problem, token.mode)
        {
            let text = InvalidText::at(&self.lexer.table, self.input, token.span.start, mode);
            token.span.end = token.span.end.max(text.prefix.end);
            self.scanner.cursor.position = token.span.end;
        }
        token
    }

    /// Reads the token at `place`. The scanner is at `scanned`, before and after.
    fn read_at(&mut self, place: &Place, scanned: &mut Place, parser: Context<'_>) -> Lexed {
        if place != scanned {
            self.scanner.go_to(place.index, place.nesting.as_deref().cloned().unwrap_or_default());
        }
        let token = self.read(parser);
        // Few tokens change the nesting, so most places share it with the one before.
        let nesting = match self.scanner.nesting() {
            Some(now) if Some(now) != place.nesting.as_deref() => Some(Rc::new(now.clone())),
            _ => place.nesting.clone(),
        };
        *scanned = Place { index: token.span.end, nesting };
        token
    }

    /// Forgets the skipped pieces after `place`, which is one of bytes.
    fn forget_skipped(&mut self, place: &Place) {
        if let Some(all) = &mut self.skipped {
            all.truncate(all.partition_point(|piece| piece.start < place.index));
        }
    }
}

impl Lookahead for TextSource<'_> {
    fn place(&self) -> Place {
        match &self.tokens {
            Sequence::Fixed(queue) => queue.place(),
            Sequence::Contextual { next, .. } => next.clone(),
        }
    }

    fn peek(&mut self, place: &Place, parser: Context<'_>) -> Peeked {
        match &mut self.tokens {
            Sequence::Fixed(queue) => {
                queue.peek(place, || self.reader.read(parser), |&token| token)
            }
            Sequence::Contextual { scanned, .. } => {
                // What is skipped for this parser may be part of a token for the real one.
                let skipped = self.reader.skipped.take();
                let token = self.reader.read_at(place, scanned, parser);
                self.reader.skipped = skipped;
                Peeked { token, progress: token.span.start, after: scanned.clone() }
            }
        }
    }
}

impl<'input, E> Source<&'input str, E> for TextSource<'input> {
    fn next(&mut self, parser: Context<'_>) -> SourceToken<&'input str, E> {
        let (lexed, before) = match &mut self.tokens {
            Sequence::Fixed(queue) => (queue.next(|| self.reader.read(parser)), None),
            Sequence::Contextual { next, scanned } => {
                let lexed = self.reader.read_at(next, scanned, parser);
                (lexed, Some(core::mem::replace(next, scanned.clone())))
            }
        };
        SourceToken { lexed, value: Some(&self.reader.input[lexed.span]), error: None, before }
    }

    fn put_back(&mut self, token: SourceToken<&'input str, E>) {
        match &mut self.tokens {
            Sequence::Fixed(queue) => queue.put_back(token.lexed),
            Sequence::Contextual { next, .. } => {
                *next = token.before.expect("a contextual source gives each token its place");
                self.reader.forget_skipped(next);
            }
        }
    }

    fn heed_edits(&mut self, parser: Context<'_>) {
        let lexer = self.reader.lexer;
        let Sequence::Fixed(queue) = &self.tokens else { return };
        if lexer.feature_table().is_none_or(|table| table.layout().is_none()) {
            return;
        }
        // The lexer has read ahead, and only a fresh start can tell what its state was here.
        self.reader.scanner = self.first.clone();
        self.reader.forget_skipped(&Place { index: self.first.cursor.position, nesting: None });
        for _ in 0..queue.place().index {
            self.reader.read(parser);
        }
        self.tokens = Sequence::contextual(&self.reader.scanner);
    }

    fn go_on_from(&mut self, place: Place) {
        if let Sequence::Contextual { next, .. } = &mut self.tokens {
            *next = place;
        }
    }

    fn made_up(&self, sample: &'static str) -> Option<&'input str> {
        Some(sample)
    }

    fn sees_actions(&self) -> bool {
        false
    }
}
