//! The marks of a grammar, such as `@scope`: what its symbols mean to an editor. No parser reads them.

use crate::bytes::{Reader, Writer};

/// What a token is, or what a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A word of the language.
    Keyword,
    /// A sign such as `+`.
    Operator,
    /// A bracket or a separator.
    Punctuation,
    /// A string, or a part of one.
    String,
    /// A number.
    Number,
    /// A regular expression.
    Regex,
    /// A comment.
    Comment,
    /// A name of which no more is known.
    Name,
    /// A variable.
    Variable,
    /// A constant.
    Constant,
    /// A parameter.
    Parameter,
    /// A function.
    Function,
    /// A method.
    Method,
    /// A class.
    Class,
    /// A struct or a record.
    Struct,
    /// An enum.
    Enum,
    /// A variant of an enum.
    Variant,
    /// An interface or a trait.
    Interface,
    /// Any other type.
    Type,
    /// A module or a package.
    Module,
    /// A field or a property.
    Field,
    /// The target of a jump.
    Label,
    /// A macro.
    Macro,
}

impl Kind {
    /// Each kind with its word in a grammar, in the order of the enum.
    #[doc(hidden)]
    pub const ALL: [(Self, &'static str); 23] = [
        (Self::Keyword, "keyword"),
        (Self::Operator, "operator"),
        (Self::Punctuation, "punctuation"),
        (Self::String, "string"),
        (Self::Number, "number"),
        (Self::Regex, "regex"),
        (Self::Comment, "comment"),
        (Self::Name, "name"),
        (Self::Variable, "variable"),
        (Self::Constant, "constant"),
        (Self::Parameter, "parameter"),
        (Self::Function, "function"),
        (Self::Method, "method"),
        (Self::Class, "class"),
        (Self::Struct, "struct"),
        (Self::Enum, "enum"),
        (Self::Variant, "variant"),
        (Self::Interface, "interface"),
        (Self::Type, "type"),
        (Self::Module, "module"),
        (Self::Field, "field"),
        (Self::Label, "label"),
        (Self::Macro, "macro"),
    ];

    /// Its word in a grammar, such as `function`.
    #[must_use]
    pub fn as_str(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    /// Whether a token of this kind is a name.
    #[must_use]
    pub fn is_name(self) -> bool {
        self as usize >= Self::Name as usize
    }

    pub(crate) fn of_number(number: u32) -> Self {
        Self::ALL[number as usize].0
    }
}

/// A mark before a symbol. `Text` is how it holds its words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark<Text> {
    /// `@scope`, which runs to the end of the alternative or the group.
    Scope {
        /// Whether every definition in it is visible in all of it.
        hoists: bool,
    },
    /// `@define`.
    Define {
        /// What the names stand for.
        kind: Kind,
        /// Where they can be used.
        visibility: Visibility,
        /// Which names it is about.
        names: Names<Text>,
        /// A name that is defined without being written, as `self` is.
        implicit: Option<Text>,
    },
    /// `@reference`.
    Reference(Names<Text>),
    /// `@outline`.
    Outline(Kind),
    /// `@highlight`.
    Highlight(Kind),
    /// A hint for the formatter.
    Hint(Hint),
}

/// A hint for the formatter. Of the three line breaks, a later one is stronger.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Hint {
    /// There is no space before the symbol.
    Tight,
    /// There is one.
    Space,
    /// The line breaks before it if its alternative does not fit.
    Break,
    /// It begins a line.
    Newline,
    /// It has a blank line before it.
    Blank,
    /// The lines that begin in it are indented.
    Indent,
    /// It is a block.
    Lines,
    /// It is no block.
    Inline,
}

impl Hint {
    /// Each hint with its word in a grammar, in the order of the enum.
    pub const ALL: [(Self, &'static str); 8] = [
        (Self::Tight, "tight"),
        (Self::Space, "space"),
        (Self::Break, "break"),
        (Self::Newline, "newline"),
        (Self::Blank, "blank"),
        (Self::Indent, "indent"),
        (Self::Lines, "lines"),
        (Self::Inline, "inline"),
    ];
}

/// Which of a symbol's names a mark is about, and where they are looked up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Names<Text> {
    /// The word after `in`, or else nothing.
    pub namespace: Text,
    /// `first`.
    pub only_first: bool,
    /// `any_case`, which holds for all of the namespace.
    pub ignores_case: bool,
}

/// Where a definition can be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visibility {
    /// From its name to the end of its scope.
    AfterName,
    /// `later`: from the end of its alternative to the end of its scope.
    AfterAlternative,
    /// `hoisted`: in all of its scope.
    WholeScope,
    /// `inner`: in the next scope of its alternative.
    NextScope,
}

impl Visibility {
    const ALL: [Self; 4] =
        [Self::AfterName, Self::AfterAlternative, Self::WholeScope, Self::NextScope];
}

// A mark is written as one of these numbers, and then its fields.
const NO_MORE: u32 = 0;
const SCOPE: u32 = 1;
const DEFINE: u32 = 2;
const REFERENCE: u32 = 3;
const OUTLINE: u32 = 4;
const HIGHLIGHT: u32 = 5;
const HINT: u32 = 6;

pub(crate) fn write(marks: &[Mark<impl AsRef<str>>], writer: &mut Writer) {
    for mark in marks {
        match mark {
            Mark::Scope { hoists } => writer.numbers([SCOPE, u32::from(*hoists)]),
            Mark::Define { kind, visibility, names, implicit } => {
                writer.numbers([DEFINE, *kind as u32, *visibility as u32]);
                names.write(writer);
                writer.bytes(implicit.as_ref().map_or("", AsRef::as_ref).as_bytes());
            }
            Mark::Reference(names) => {
                writer.number(REFERENCE);
                names.write(writer);
            }
            Mark::Outline(kind) => writer.numbers([OUTLINE, *kind as u32]),
            Mark::Highlight(kind) => writer.numbers([HIGHLIGHT, *kind as u32]),
            Mark::Hint(hint) => writer.numbers([HINT, *hint as u32]),
        }
    }
    writer.number(NO_MORE);
}

/// The next of the marks that [`write`] wrote.
#[inline]
pub(crate) fn read<'a>(reader: &mut Reader<'a>) -> Option<Mark<&'a str>> {
    Some(match reader.number() {
        SCOPE => Mark::Scope { hoists: reader.number() != 0 },
        DEFINE => Mark::Define {
            kind: Kind::of_number(reader.number()),
            visibility: Visibility::ALL[reader.number() as usize],
            names: Names::read(reader),
            implicit: Some(reader.text()).filter(|name| !name.is_empty()),
        },
        REFERENCE => Mark::Reference(Names::read(reader)),
        OUTLINE => Mark::Outline(Kind::of_number(reader.number())),
        HIGHLIGHT => Mark::Highlight(Kind::of_number(reader.number())),
        HINT => Mark::Hint(Hint::ALL[reader.number() as usize].0),
        _ => return None,
    })
}

impl<Text: AsRef<str>> Names<Text> {
    fn write(&self, writer: &mut Writer) {
        writer.bytes(self.namespace.as_ref().as_bytes());
        writer.numbers([self.only_first.into(), self.ignores_case.into()]);
    }
}

impl<'a> Names<&'a str> {
    fn read(reader: &mut Reader<'a>) -> Self {
        Self {
            namespace: reader.text(),
            only_first: reader.number() != 0,
            ignores_case: reader.number() != 0,
        }
    }
}
