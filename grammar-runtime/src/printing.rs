//! What `%print` generates code against: a typed tree as plain values, for the printer of `grammar-ide`.

use crate::reflection::Reflection;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{Display, Write};
use core::ops::Range;
use grammar_tables::glr::GlrTable;
use grammar_tables::print::{Constructor, Step};
use grammar_tables::{Entry, Terminal};

/// The type of an entry rule of the parser `P`, whose grammar has `%print`. `grammar-ide` turns its
/// values into text.
#[diagnostic::on_unimplemented(
    message = "`{P}` cannot print `{Self}`",
    note = "the grammar needs `%print;`, and an entry rule of this type: `%start` can list several"
)]
pub trait Printable<P> {
    #[doc(hidden)]
    fn __printer() -> Printer;

    #[doc(hidden)]
    fn __view<'tree>(&'tree self, values: &mut Values<'tree>) -> ValueId;
}

/// What it takes to print one entry rule.
#[derive(Clone, Copy, Debug)]
pub struct Printer {
    /// The grammar, with trees of that rule.
    pub grammar: Reflection,
    /// The rule.
    pub entry: Entry,
    /// The table of a GLR parser.
    pub forks: Option<GlrTable<'static>>,
    /// The packed `PrintTable`.
    pub table: &'static [u8],
    /// Whether the value that a token's action makes of this text prints as the same text.
    pub reads_back: fn(Terminal, &str) -> bool,
}

/// A value among [`Values`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ValueId(pub usize);

/// What a value is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueKind {
    /// Something that the printer cannot look into.
    Opaque,
    /// A list, whose parts are its items.
    List,
    /// A tuple, an `Option`, a `bool` or a variant.
    Built(Constructor),
}

/// A value without its type.
#[derive(Clone, Debug)]
pub struct Value {
    /// What it is.
    pub kind: ValueKind,
    /// Where its parts are in [`Values::parts`].
    pub parts: Range<usize>,
}

type Speller<'tree> = Box<dyn Fn(Step) -> Option<String> + 'tree>;
type Viewer<'tree> = Box<dyn FnOnce(&mut Values<'tree>) -> ValueId + 'tree>;

/// All the values of a tree, side by side.
#[derive(Default)]
pub struct Values<'tree> {
    /// The values.
    pub all: Vec<Value>,
    /// The parts of each, one after another.
    pub parts: Vec<ValueId>,
    spellers: Vec<Option<Speller<'tree>>>,
    /// The nodes that have a place, but have not been looked into yet.
    waiting: Vec<(ValueId, Viewer<'tree>)>,
}

impl<'tree> Values<'tree> {
    /// Adds a value.
    pub fn add(&mut self, kind: ValueKind, parts: &[ValueId]) -> ValueId {
        let start = self.parts.len();
        self.parts.extend_from_slice(parts);
        self.all.push(Value { kind, parts: start..self.parts.len() });
        ValueId(self.all.len() - 1)
    }

    /// Adds a list, each of whose items `view` adds.
    pub fn list<T>(
        &mut self,
        items: &'tree [T],
        view: impl Fn(&'tree T, &mut Self) -> ValueId,
    ) -> ValueId {
        let items: Vec<_> = items.iter().map(|item| view(item, self)).collect();
        self.add(ValueKind::List, &items)
    }

    /// Makes a place for `node`, which [`Self::finish`] fills by `view`. So nothing recurses.
    pub fn node<T>(&mut self, node: &'tree T, view: fn(&'tree T, &mut Self) -> ValueId) -> ValueId {
        let id = self.add(ValueKind::Opaque, &[]);
        self.waiting.push((id, Box::new(move |values| view(node, values))));
        id
    }

    /// Lets `spell` give the text of the value `id` as each token or rule that can have made it.
    pub fn spelled(
        &mut self,
        id: ValueId,
        spell: impl Fn(Step) -> Option<String> + 'tree,
    ) -> ValueId {
        if self.spellers.len() <= id.0 {
            self.spellers.resize_with(id.0 + 1, || None);
        }
        // A pointer shares its place with what it points to, and each may have a text.
        self.spellers[id.0] = Some(match self.spellers[id.0].take() {
            Some(inner) => Box::new(move |step| spell(step).or_else(|| inner(step))),
            None => Box::new(spell),
        });
        id
    }

    /// Looks into all the nodes.
    pub fn finish(&mut self) {
        while let Some((place, view)) = self.waiting.pop() {
            // A node is added after its fields, so it is the last value, and can move to its place.
            view(self);
            self.all.swap_remove(place.0);
        }
    }

    /// The text of a value as the symbol of `step`.
    pub fn text(&self, id: ValueId, step: Step) -> Option<String> {
        self.spellers.get(id.0)?.as_ref()?(step)
    }
}

/// The text of a token's value.
pub fn spell<T: Spell + ?Sized>(value: &T) -> Option<String> {
    value.spell()
}

/// `Display`, with a message of its own where it is lacking.
#[diagnostic::on_unimplemented(
    message = "`%print` needs `{Self}` to implement `Display`",
    note = "a token can also name a function that gives its text: `%print TOKEN = function;`"
)]
pub trait Spell {
    /// The text, unless `Display` fails.
    fn spell(&self) -> Option<String>;
}

#[diagnostic::do_not_recommend]
impl<T: Display + ?Sized> Spell for T {
    fn spell(&self) -> Option<String> {
        let mut text = String::new();
        write!(text, "{self}").ok()?;
        Some(text)
    }
}
