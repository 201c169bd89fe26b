//! The alternatives as they were written, with their sugar, their names and their marks.
//!
//! A node of a lossless tree knows only its production, and the items of its lists lie side by side.
//! Its *shape* is a regular expression over its children, and matching that tells which term each
//! child is. The terms lie in one array, each before its parts.

use crate::bytes::{Integers, Reader, Writer};
use crate::marks::{self, Kind, Mark};
use crate::{Production, Rule, Terminal};
use alloc::vec::Vec;

/// A term of a shape. The outermost is the alternative itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(pub u32);

/// What a term matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A token.
    Terminal(Terminal),
    /// A node.
    Rule(Rule),
    /// Any one child. A list of these stands for an `%inline` rule that cannot be written out.
    Any,
    /// Its parts in order.
    Sequence,
    /// One of its parts.
    Choice,
    /// Its one part, or nothing.
    Optional,
    /// Its first part several times, with its second part between them if it has one.
    List {
        /// Whether it can have no item.
        may_be_empty: bool,
        /// Whether a separator can follow the last item.
        allows_trailing: bool,
    },
}

impl Form {
    const TAGS: u32 = 8;

    fn code(self) -> u32 {
        let (tag, operand) = match self {
            Self::Terminal(terminal) => (0, terminal.0),
            Self::Rule(rule) => (1, rule.0),
            Self::Any => (2, 0),
            Self::Sequence => (3, 0),
            Self::Choice => (4, 0),
            Self::Optional => (5, 0),
            Self::List { may_be_empty: false, allows_trailing } => (6, allows_trailing.into()),
            Self::List { may_be_empty: true, allows_trailing } => (7, allows_trailing.into()),
        };
        operand * Self::TAGS + tag
    }

    #[inline]
    fn of_code(code: u32) -> Self {
        let operand = code / Self::TAGS;
        match code % Self::TAGS {
            0 => Self::Terminal(Terminal(operand)),
            1 => Self::Rule(Rule(operand)),
            2 => Self::Any,
            3 => Self::Sequence,
            4 => Self::Choice,
            5 => Self::Optional,
            tag => Self::List { may_be_empty: tag == 7, allows_trailing: operand != 0 },
        }
    }

    /// Whether it matches exactly one child.
    #[inline]
    pub fn is_symbol(self) -> bool {
        matches!(self, Self::Terminal(_) | Self::Rule(_) | Self::Any)
    }
}

/// A term that is ready to be written.
#[derive(Clone, Debug)]
pub struct TermParts<Text> {
    /// What it matches.
    pub form: Form,
    /// The term that it is a part of. That of an alternative is itself.
    pub parent: Term,
    /// The term after its last part.
    pub end: Term,
    /// The name of a symbol's child, or of an alternative.
    pub name: Option<Text>,
    /// Its marks.
    pub marks: Vec<Mark<Text>>,
}

/// A table of shapes that is ready to be written.
#[derive(Debug)]
pub struct ShapeParts<'a, Text> {
    /// All terms.
    pub terms: &'a [TermParts<Text>],
    /// The alternative of each production. That of a helper rule has none.
    pub alternatives: &'a [Option<Term>],
    /// The kind of each terminal.
    pub kinds: &'a [Kind],
    /// The level of each terminal's precedence, from 1, or else 0.
    pub levels: &'a [u32],
}

impl<Text: AsRef<str>> ShapeParts<'_, Text> {
    /// The bytes that [`ShapeTable::read`] takes.
    pub fn write(&self) -> Vec<u8> {
        // A term's note is its name and then its marks. The first serves all that have neither.
        let mut notes = Writer::default();
        let mut note = |name: &str, marks: &[Mark<Text>]| {
            let is_blank = name.is_empty() && marks.is_empty();
            if is_blank && !notes.0.is_empty() {
                return 0;
            }
            let start = notes.0.len() as u32;
            notes.bytes(name.as_bytes());
            marks::write(marks, &mut notes);
            start
        };
        note("", &[]);
        let mut columns: [Vec<u32>; 4] = Default::default();
        let [forms, parents, sizes, note_starts] = &mut columns;
        for (index, term) in (0..).zip(self.terms) {
            forms.push(term.form.code());
            parents.push(index - term.parent.0);
            sizes.push(term.end.0 - index);
            note_starts.push(note(term.name.as_ref().map_or("", AsRef::as_ref), &term.marks));
        }
        let alternatives = self.alternatives.iter().map(|it| it.map_or(0, |term| term.0 + 1));

        let mut writer = Writer::default();
        columns.iter().for_each(|column| writer.integers(column));
        writer.bytes(&notes.0);
        writer.integers(&alternatives.collect::<Vec<_>>());
        writer.integers(&self.kinds.iter().map(|&kind| kind as u32).collect::<Vec<_>>());
        writer.integers(self.levels);
        writer.0
    }
}

/// A packed table of shapes.
#[derive(Clone, Copy, Debug)]
pub struct ShapeTable<'a> {
    forms: Integers<'a>,
    /// How far back each term's parent lies.
    parents: Integers<'a>,
    sizes: Integers<'a>,
    note_starts: Integers<'a>,
    notes: &'a [u8],
    alternatives: Integers<'a>,
    kinds: Integers<'a>,
    levels: Integers<'a>,
}

impl<'a> ShapeTable<'a> {
    /// Opens what [`ShapeParts::write`] wrote.
    pub const fn read(bytes: &'a [u8]) -> Self {
        let mut reader = Reader(bytes);
        Self {
            forms: reader.integers(),
            parents: reader.integers(),
            sizes: reader.integers(),
            note_starts: reader.integers(),
            notes: reader.bytes(),
            alternatives: reader.integers(),
            kinds: reader.integers(),
            levels: reader.integers(),
        }
    }

    /// The alternative that `production` comes from, unless it is that of a helper rule.
    #[inline]
    pub fn alternative(&self, production: Production) -> Option<Term> {
        self.alternatives.get(production.0 as usize).checked_sub(1).map(Term)
    }

    /// Every term.
    pub fn terms(&self) -> impl Iterator<Item = Term> + use<> {
        (0..self.forms.len() as u32).map(Term)
    }

    /// What `term` matches.
    #[inline]
    pub fn form(&self, term: Term) -> Form {
        Form::of_code(self.forms.get(term.0 as usize))
    }

    /// The term that `term` is a part of, unless it is an alternative.
    #[inline]
    pub fn parent(&self, term: Term) -> Option<Term> {
        let distance = self.parents.get(term.0 as usize);
        (distance > 0).then(|| Term(term.0 - distance))
    }

    /// The term after the last one inside `term`.
    #[inline]
    pub fn end(&self, term: Term) -> Term {
        Term(term.0 + self.sizes.get(term.0 as usize))
    }

    /// The terms directly inside `term`.
    #[inline]
    pub fn parts(&self, term: Term) -> impl Iterator<Item = Term> {
        let end = self.end(term);
        let inside = move |part: Term| (part < end).then_some(part);
        core::iter::successors(inside(Term(term.0 + 1)), move |&part| inside(self.end(part)))
    }

    #[inline]
    fn note(&self, term: Term) -> Reader<'a> {
        Reader(&self.notes[self.note_starts.get(term.0 as usize) as usize..])
    }

    /// The name of a symbol's child, or of an alternative.
    pub fn name(&self, term: Term) -> Option<&'a str> {
        Some(self.note(term).text()).filter(|name| !name.is_empty())
    }

    /// The marks before `term`.
    #[inline]
    pub fn marks(&self, term: Term) -> impl Iterator<Item = Mark<&'a str>> + use<'a> {
        let mut note = self.note(term);
        note.bytes();
        core::iter::from_fn(move || marks::read(&mut note))
    }

    /// A number that `terminal` shares with the terminals of the same precedence.
    pub fn level(&self, terminal: Terminal) -> u32 {
        self.levels.get(terminal.0 as usize)
    }

    /// What a token of `terminal` is, where no mark says otherwise.
    #[inline]
    pub fn kind(&self, terminal: Terminal) -> Kind {
        Kind::of_number(self.kinds.get(terminal.0 as usize))
    }
}
