//! A grammar's recipes turned round, for the printer: from a value to the productions that build it.
//!
//! It is read once for each tree that is printed, so it is decoded whole and not used in place.

use crate::bytes::{Reader, Writer};
use crate::features::ModeChange;
use crate::lexer::Mode;
use crate::{Production, Rule, Terminal};
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

/// A rule, together with the way in which its value lies in a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Goal(pub u32);

/// The values that a production builds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// Any value, which comes from the symbol at this position.
    Hole(u32),
    /// Any value. It leaves no trace in the text, as a span does not.
    Any,
    /// This text.
    Text(String),
    /// A value of this kind, whose parts match these.
    Built(Constructor, Box<[Pattern]>),
}

/// A way to make a value of others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constructor {
    /// A list without items.
    EmptyList,
    /// A list and one more item after it.
    Append,
    /// An item and the list after it.
    Prepend,
    /// A tuple. An `Option` counts as one with no part or with one.
    Tuple,
    /// `true` or `false`.
    Bool(bool),
    /// The variant with this number.
    Variant(u32),
}

/// How one symbol of a production is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// A token that is always written the same.
    Fixed(Terminal),
    /// A token whose text comes from its value.
    Token(Terminal),
    /// A rule whose text comes from a function of the user's.
    Written(Rule),
    /// A rule that is printed by one of the forms of this goal.
    Goal(Goal),
}

/// What a form does to a value that it passes on whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    /// Nothing that could be done again and again.
    None,
    /// It encloses the value, and the tree does not show that.
    Transparent,
    /// It encloses the value, which then parses with a further node around it.
    Wrapping,
}

/// One way to print the values of a goal.
#[derive(Clone, Debug)]
pub struct Form {
    /// The production.
    pub production: Production,
    /// The values that it suits.
    pub pattern: Pattern,
    /// One for each symbol.
    pub steps: Vec<Step>,
    /// Whether it only adds brackets.
    pub bracket: Bracket,
}

/// What the printer knows of a mode of the lexer.
#[derive(Clone, Debug)]
pub struct ModeFacts {
    /// White space that the mode skips, or nothing.
    pub blank: String,
    /// The tokens that leave it.
    pub changes: Vec<(Terminal, ModeChange)>,
}

/// All that the printer needs beside the parser's own tables.
#[derive(Clone, Debug, Default)]
pub struct PrintTable {
    /// How each entry rule is printed.
    pub entries: Vec<Step>,
    /// The forms of each goal.
    pub goals: Vec<Vec<Form>>,
    /// The rule of each goal.
    pub rules: Vec<Rule>,
    /// The text of each terminal as a [`Step::Fixed`].
    pub texts: Vec<String>,
    /// The name of each variant, and then those of its fields.
    pub variants: Vec<Vec<String>>,
    /// The modes.
    pub modes: Vec<ModeFacts>,
}

impl PrintTable {
    /// The bytes that [`Self::read`] takes.
    pub fn write(&self) -> Vec<u8> {
        let mut writer = Writer::default();
        write_all(&mut writer, &self.entries, Step::write);
        write_all(&mut writer, &self.goals, |forms, writer| write_all(writer, forms, Form::write));
        write_all(&mut writer, &self.rules, |rule, writer| writer.number(rule.0));
        write_texts(&mut writer, &self.texts);
        write_all(&mut writer, &self.variants, |names, writer| write_texts(writer, names));
        write_all(&mut writer, &self.modes, ModeFacts::write);
        writer.0
    }

    /// Decodes what [`Self::write`] wrote.
    pub fn read(bytes: &[u8]) -> Self {
        let reader = &mut Reader(bytes);
        Self {
            entries: read_all(reader, Step::read),
            goals: read_all(reader, |reader| read_all(reader, Form::read)),
            rules: read_all(reader, |reader| Rule(reader.number())),
            texts: read_texts(reader),
            variants: read_all(reader, read_texts),
            modes: read_all(reader, ModeFacts::read),
        }
    }
}

impl Form {
    fn write(&self, writer: &mut Writer) {
        writer.number(self.production.0);
        self.pattern.write(writer);
        write_all(writer, &self.steps, Step::write);
        writer.number(self.bracket as u32);
    }

    fn read(reader: &mut Reader<'_>) -> Self {
        Self {
            production: Production(reader.number()),
            pattern: Pattern::read(reader),
            steps: read_all(reader, Step::read),
            bracket: match reader.number() {
                0 => Bracket::None,
                1 => Bracket::Transparent,
                _ => Bracket::Wrapping,
            },
        }
    }
}

impl Pattern {
    fn write(&self, writer: &mut Writer) {
        match self {
            Self::Hole(position) => writer.numbers([0, *position]),
            Self::Any => writer.number(1),
            Self::Text(text) => {
                writer.number(2);
                writer.bytes(text.as_bytes());
            }
            Self::Built(constructor, parts) => {
                writer.number(match *constructor {
                    Constructor::EmptyList => 3,
                    Constructor::Append => 4,
                    Constructor::Prepend => 5,
                    Constructor::Tuple => 6,
                    Constructor::Bool(false) => 7,
                    Constructor::Bool(true) => 8,
                    Constructor::Variant(number) => 9 + number,
                });
                write_all(writer, parts, Self::write);
            }
        }
    }

    fn read(reader: &mut Reader<'_>) -> Self {
        let constructor = match reader.number() {
            0 => return Self::Hole(reader.number()),
            1 => return Self::Any,
            2 => return Self::Text(reader.text().into()),
            3 => Constructor::EmptyList,
            4 => Constructor::Append,
            5 => Constructor::Prepend,
            6 => Constructor::Tuple,
            7 => Constructor::Bool(false),
            8 => Constructor::Bool(true),
            code => Constructor::Variant(code - 9),
        };
        Self::Built(constructor, read_all(reader, Self::read).into())
    }
}

impl Step {
    fn write(&self, writer: &mut Writer) {
        writer.number(match *self {
            Self::Fixed(terminal) => 4 * terminal.0,
            Self::Token(terminal) => 4 * terminal.0 + 1,
            Self::Written(rule) => 4 * rule.0 + 2,
            Self::Goal(goal) => 4 * goal.0 + 3,
        });
    }

    fn read(reader: &mut Reader<'_>) -> Self {
        let code = reader.number();
        match code % 4 {
            0 => Self::Fixed(Terminal(code / 4)),
            1 => Self::Token(Terminal(code / 4)),
            2 => Self::Written(Rule(code / 4)),
            _ => Self::Goal(Goal(code / 4)),
        }
    }
}

impl ModeFacts {
    fn write(&self, writer: &mut Writer) {
        writer.bytes(self.blank.as_bytes());
        write_all(writer, &self.changes, |&(terminal, change), writer| match change {
            ModeChange::Pop => writer.numbers([terminal.0, 0]),
            ModeChange::Push(mode) => writer.numbers([terminal.0, mode.0 + 1]),
        });
    }

    fn read(reader: &mut Reader<'_>) -> Self {
        let blank = reader.text().into();
        let changes = read_all(reader, |reader| {
            let terminal = Terminal(reader.number());
            let entered = reader.number().checked_sub(1);
            (terminal, entered.map_or(ModeChange::Pop, |mode| ModeChange::Push(Mode(mode))))
        });
        Self { blank, changes }
    }
}

fn write_all<T>(writer: &mut Writer, items: &[T], write: impl Fn(&T, &mut Writer)) {
    writer.number(items.len() as u32);
    items.iter().for_each(|item| write(item, writer));
}

fn read_all<T>(reader: &mut Reader<'_>, read: impl Fn(&mut Reader<'_>) -> T) -> Vec<T> {
    (0..reader.number()).map(|_| read(reader)).collect()
}

fn write_texts(writer: &mut Writer, texts: &[String]) {
    write_all(writer, texts, |text, writer| writer.bytes(text.as_bytes()));
}

fn read_texts(reader: &mut Reader<'_>) -> Vec<String> {
    read_all(reader, |reader| reader.text().into())
}
