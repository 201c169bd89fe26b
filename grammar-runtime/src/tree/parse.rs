//! `syntax_tree`: the driver of `parse` for valid input, and a recovering parse for any other.

use super::SyntaxTree;
use super::builder::Builder;
use super::nodes::{Codes, Nodes};
use crate::error::ParseError;
use crate::language::{Language, Vocabulary};
use crate::lr::{Driven, drive};
use crate::recovery::{Pace, Recovery};
use crate::session::Event;
use crate::source::TextSource;
use crate::span::{Span, text_start};
use crate::step::{Recorded, Step};
use alloc::borrow::ToOwned;
use alloc::vec;
use alloc::vec::Vec;
use grammar_tables::shapes::ShapeTable;
use grammar_tables::{Entry, Production, Rule, Terminal};

impl Recovery {
    /// The tree of `input` as the first entry rule, which is `root`. The tables of `language` are
    /// this one's own, as constants.
    #[inline(always)]
    pub fn syntax_tree<'input, K>(
        &'static self,
        language: &'static Language<impl Driven>,
        root: Rule,
        input: &'input str,
        kinds: &'static [K],
        shapes: &'static ShapeTable<'static>,
    ) -> SyntaxTree<'input, K> {
        self.syntax_tree_from(language, (Entry(0), root), input, kinds, shapes)
    }

    /// The same for any entry, given with its rule.
    #[inline(always)]
    pub fn syntax_tree_from<'input, K>(
        &'static self,
        language: &'static Language<impl Driven>,
        (entry, root): (Entry, Rule),
        input: &'input str,
        kinds: &'static [K],
        shapes: &'static ShapeTable<'static>,
    ) -> SyntaxTree<'input, K> {
        let terminals = language.vocabulary.names.len();
        let codes = Codes { terminals, parser: language.parser.lr(), table: &self.table };
        let fits = u32::try_from(input.len()).is_ok();
        let mut builder = Builder::new(codes, input);
        builder.skipped.extend(byte_order_mark(input));
        // What a token with a test is, only the recovering parse can guess.
        let is_valid = fits
            && !language.vocabulary.lexer.readings().has_tests()
            && drive(language, entry, input, &mut builder).is_ok();
        let built = if is_valid {
            builder.finish(root, true).map(|nodes| (nodes, Vec::new()))
        } else {
            drop(builder);
            fits.then(|| self.recovered_nodes(codes, entry, root, input)).flatten()
        };
        let (nodes, errors) = built.unwrap_or_else(|| too_large(codes, root, input));
        SyntaxTree { input, kinds, shapes, codes, nodes, errors }
    }

    fn recovered_nodes(
        &'static self,
        codes: Codes,
        entry: Entry,
        root: Rule,
        input: &str,
    ) -> Option<(Nodes, Vec<ParseError>)> {
        let vocabulary = &self.language.vocabulary;
        let mut source = TextSource::noting_skipped(vocabulary, input);
        // What was skipped is certain only at the end, since a repair can change it.
        let mut deeds = Vec::new();
        let mut sprints = Vec::new();
        let observe = &mut |event: Event<&str>| {
            deeds.extend(Deed::of(vocabulary, &event));
            if let Event::Recorded(steps) = event {
                sprints.push(steps);
            }
        };
        let (is_complete, errors) =
            self.run_observed(entry, input, &mut source, Pace::Sprinting, observe);

        let mut builder = Builder::new(codes, input);
        builder.skipped.extend(byte_order_mark(input).into_iter().chain(source.into_skipped()));
        let mut sprints = sprints.into_iter();
        for deed in deeds {
            match deed {
                Deed::Token(terminal, span) => builder.token(terminal, span.into(), false),
                Deed::Missing(terminal, span) => builder.token(terminal, span.into(), true),
                Deed::Reduce(production) => builder.branch(codes.parser, production),
                Deed::Error(span) => builder.error_token(span.into()),
                Deed::Sprint => replay(&mut builder, codes, vocabulary, &sprints.next()?),
                Deed::Discard => builder.discard(),
                Deed::Skip(terminal, span) => builder.skip(terminal, span.into()),
            }
        }
        Some((builder.finish(root, is_complete)?, errors))
    }
}

fn replay(builder: &mut Builder<'_>, codes: Codes, vocabulary: &Vocabulary, steps: &[Recorded]) {
    for &step in steps {
        match step.into() {
            Step::Shift(terminal, span) => {
                let is_missing = span.is_empty() && !vocabulary.name(terminal).may_be_empty();
                builder.token(terminal, span, is_missing);
            }
            Step::Reduce(production) => builder.branch(codes.parser, production),
        }
    }
}

/// What the builder needs of an event. All of an input's are kept, so it is small.
enum Deed {
    Token(Terminal, ShortSpan),
    Missing(Terminal, ShortSpan),
    Reduce(Production),
    Error(ShortSpan),
    /// The steps of the next sprint.
    Sprint,
    Discard,
    Skip(Terminal, ShortSpan),
}

impl Deed {
    #[inline]
    fn of(vocabulary: &Vocabulary, event: &Event<&str>) -> Option<Self> {
        let short = |span: Span| ShortSpan { start: span.start as u32, end: span.end as u32 };
        Some(match *event {
            Event::Shift(terminal, span, text) => {
                let is_layout = || vocabulary.name(terminal).may_be_empty() && text.is_some();
                if span.is_empty() && !is_layout() {
                    Self::Missing(terminal, short(span))
                } else {
                    Self::Token(terminal, short(span))
                }
            }
            Event::Reduce(production) => Self::Reduce(production),
            Event::Error(span, _) => Self::Error(short(span)),
            Event::Discard(_) => Self::Discard,
            Event::Skip(terminal, span) => Self::Skip(terminal, short(span)),
            Event::Recorded(_) => Self::Sprint,
            Event::Ask(..) | Event::Spans(_) => return None,
        })
    }
}

/// A span in an input that is small enough for a tree.
struct ShortSpan {
    start: u32,
    end: u32,
}

impl From<ShortSpan> for Span {
    fn from(span: ShortSpan) -> Self {
        Self { start: span.start as usize, end: span.end as usize }
    }
}

fn byte_order_mark(input: &str) -> Option<Span> {
    Some(Span { start: 0, end: text_start(input) }).filter(|span| !span.is_empty())
}

#[cold]
fn too_large(codes: Codes, root: Rule, input: &str) -> (Nodes, Vec<ParseError>) {
    let message = "the input is too large for a syntax tree: the limit is 4 GiB, and as many nodes";
    let error = ParseError::plain(input, Span::at(0), message.to_owned());
    (Builder::new(codes, "").give_up(root), vec![error])
}
