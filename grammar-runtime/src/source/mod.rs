//! The tokens of an input, for a parser that looks ahead and may go back: from our lexer, or from
//! the user's.
//!
//! Mostly the tokens are a fixed sequence, and those that were read ahead wait in a queue. With
//! `%contextual` they are not, since where a token ends depends on the parser's stack. Then every
//! stack that is tried has the text matched for itself. Under `%indent` the same holds from the first
//! repair on, since an edit of a bracket or a block changes which lines end.

mod external;
mod queue;
mod text;

pub use external::ExternalSource;
pub use text::TextSource;

use crate::language::Vocabulary;
use crate::lexer::{Lexed, Nesting};
use crate::recogniser::Context;
use alloc::rc::Rc;
use grammar_tables::Terminal;
use grammar_tables::features::{Bracket, Layout};

/// A place between two tokens. Two parsers with equal stacks and places have the same future.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// The number of tokens before it, or with `%contextual` of bytes.
    pub(crate) index: usize,
    /// With `%contextual`, the lexer's modes and blocks there.
    nesting: Option<Rc<Nesting>>,
}

impl Place {
    /// Whether the tokens are a fixed sequence, whatever parser asks for them.
    pub(crate) fn counts_tokens(&self) -> bool {
        self.nesting.is_none()
    }

    /// This place, once a repair has inserted `terminal` here.
    pub(crate) fn after_inserting(&self, vocabulary: &Vocabulary, terminal: Terminal) -> Self {
        self.with_layout(vocabulary, |nesting, layout| {
            let bracket = vocabulary.name(terminal).text().and_then(Bracket::of);
            nesting.assume(layout, terminal, bracket.map(|(side, _)| side));
        })
    }

    /// The place after `next`, the token at this one, once a repair has deleted that.
    pub(crate) fn after_deleting(&self, vocabulary: &Vocabulary, next: &Peeked) -> Self {
        next.after.with_layout(vocabulary, |nesting, layout| {
            if let Some(before) = &self.nesting {
                nesting.disregard(layout, next.token.terminal, before);
            }
        })
    }

    fn with_layout(
        &self,
        vocabulary: &Vocabulary,
        edit: impl FnOnce(&mut Nesting, Layout),
    ) -> Self {
        let mut place = self.clone();
        if let Some(nesting) = &mut place.nesting
            && let Some(layout) = vocabulary.lexer.feature_table().and_then(|it| it.layout())
        {
            edit(Rc::make_mut(nesting), layout);
        }
        place
    }
}

/// A token that has only been looked at.
#[derive(Clone, Debug)]
pub struct Peeked {
    pub(crate) token: Lexed,
    /// How far into the input the token begins, in the unit of [`Place::index`].
    pub(crate) progress: usize,
    pub(crate) after: Place,
}

/// A token that has been taken from a source, and all that comes with it.
#[derive(Debug)]
pub struct SourceToken<V, E> {
    pub(crate) lexed: Lexed,
    pub(crate) value: Option<V>,
    /// What the user's lexer gave instead of a token.
    pub(crate) error: Option<E>,
    /// The place before it, if it is to be matched again when it is put back.
    before: Option<Place>,
}

/// The tokens that have not been taken yet.
pub trait Lookahead {
    /// The place before the first of them.
    fn place(&self) -> Place;

    /// The token at `place`, as `parser` would get it.
    fn peek(&mut self, place: &Place, parser: Context<'_>) -> Peeked;
}

/// Tokens with values of type `V`. After the last comes `END`, again and again.
pub trait Source<V, E>: Lookahead {
    /// Takes the next token for `parser`.
    fn next(&mut self, parser: Context<'_>) -> SourceToken<V, E>;

    /// Gives back the last token that was taken.
    fn put_back(&mut self, token: SourceToken<V, E>);

    /// From now on, makes the tokens depend on the edits before them, if they can. This may void
    /// all places.
    fn heed_edits(&mut self, _parser: Context<'_>) {}

    /// Takes `place`, which is the present one after an edit, for the present one.
    fn go_on_from(&mut self, _place: Place) {}

    /// The value of an inserted token.
    fn made_up(&self, sample: &'static str) -> Option<V>;

    /// Whether the tokens may depend on what actions have done by the time that they are read.
    fn sees_actions(&self) -> bool;
}
