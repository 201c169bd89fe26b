//! Reading single characters and classes of them.
//!
//! flex matches bytes, and our lexer characters. So escapes that spell a character in UTF-8 become
//! that character, and a class with all the bytes above 127 has all the characters above 127.

use super::{Parsed, Reader};
use crate::lex::c::escape_value;
use crate::lex::fault::Problem;
use crate::lex::regex::{Regex, class_of, set_of};
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};

const POSIX_CLASSES: [&str; 12] = [
    "alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space",
    "upper", "xdigit",
];

/// A character as it is written, or an escape for a byte above 127.
#[derive(Clone, Copy)]
enum Unit {
    Character(char),
    Byte(u8),
}

impl<'a, 'file: 'a> Reader<'a, 'file> {
    /// A class, and those that `{-}` and `{+}` join to it.
    pub(super) fn classes(&mut self) -> Parsed<Regex> {
        let mut class = self.class()?;
        loop {
            if self.eat("{-}[") {
                class.difference(&self.class()?);
            } else if self.eat("{+}[") {
                class.union(&self.class()?);
            } else {
                return Ok(Regex::Set(set_of(&class)));
            }
        }
    }

    fn class(&mut self) -> Parsed<ClassUnicode> {
        let is_negated = self.eat("^");
        let mut characters = Vec::new();
        let mut high_bytes = 0_u128;
        // A `]` that comes first is a member.
        loop {
            match self.posix_class()? {
                Some(class) => characters.extend(set_of(&class)),
                None => self.range(&mut characters, &mut high_bytes)?,
            }
            if self.eat("]") {
                break;
            }
        }
        match high_bytes {
            0 => {}
            u128::MAX => characters.push(('\u{80}', char::MAX)),
            _ => self.has_bytes = true,
        }
        let mut class = self.in_cases(&characters);
        if is_negated {
            class.negate();
        }
        Ok(class)
    }

    fn range(&mut self, characters: &mut Vec<(char, char)>, high_bytes: &mut u128) -> Parsed<()> {
        let first = self.unit("class")?;
        let is_range = !self.rest.starts_with("-]") && self.eat("-");
        let last = if is_range { self.unit("class")? } else { first };
        let bytes = match (first, last) {
            (Unit::Character(first), Unit::Character(last)) if first <= last => {
                characters.push((first, last));
                return Ok(());
            }
            (Unit::Character(first), Unit::Byte(last)) if first.is_ascii() => {
                characters.push((first, '\x7F'));
                0x80..=last
            }
            (Unit::Byte(first), Unit::Byte(last)) if first <= last => first..=last,
            _ => return Err(Problem::BackwardRange),
        };
        bytes.for_each(|byte| *high_bytes |= 1 << (byte - 0x80));
        Ok(())
    }

    fn posix_class(&mut self) -> Parsed<Option<ClassUnicode>> {
        let Some(inside) = self.rest.strip_prefix("[:") else { return Ok(None) };
        let length = inside.find(|it: char| !it.is_ascii_alphabetic() && it != '^').unwrap_or(0);
        let Some(rest) = inside[length..].strip_prefix(":]") else { return Ok(None) };
        self.rest = rest;
        let name = inside[..length].to_lowercase();
        let is_known = POSIX_CLASSES.contains(&name.strip_prefix('^').unwrap_or(&name));
        // The `regex` crate has the same classes.
        let class = regex_syntax::parse(&format!("[[:{name}:]]")).ok().filter(|_| is_known);
        match class.map(Hir::into_kind) {
            Some(HirKind::Class(Class::Unicode(class))) => Ok(Some(class)),
            _ => Err(Problem::UnknownClass(name)),
        }
    }

    /// One character, in the `place` that must be closed on its line.
    pub(super) fn character(&mut self, place: &'static str) -> Parsed<Regex> {
        let character = match self.unit(place)? {
            Unit::Character(character) => Some(character),
            Unit::Byte(first) => self.rest_of_character(first),
        };
        self.has_bytes |= character.is_none();
        Ok(Regex::Set(set_of(&self.in_cases(character.map(|it| (it, it)).as_slice()))))
    }

    /// The character that `first` and the next escapes spell in UTF-8.
    fn rest_of_character(&mut self, first: u8) -> Option<char> {
        let start = self.rest;
        let mut bytes = vec![first];
        while bytes.len() < first.leading_ones() as usize
            && let Ok(Unit::Byte(byte)) = self.unit("escape")
        {
            bytes.push(byte);
        }
        let character = str::from_utf8(&bytes).ok().and_then(|text| text.chars().next());
        if character.is_none() {
            self.rest = start;
        }
        character
    }

    fn unit(&mut self, place: &'static str) -> Parsed<Unit> {
        let is_escape = self.eat("\\");
        let first = self.rest.chars().next().filter(|&it| it != '\n');
        let first = first.ok_or(Problem::Unclosed(place))?;
        let (unit, length) = match escape_value(self.rest).filter(|_| is_escape) {
            Some((byte @ 0x80.., length)) => (Unit::Byte(byte), length),
            Some((byte, length)) => (Unit::Character(byte.into()), length),
            None => (Unit::Character(first), first.len_utf8()),
        };
        self.rest = &self.rest[length..];
        Ok(unit)
    }

    /// `set`, with the other case of each ASCII letter if case is ignored.
    fn in_cases(&self, set: &[(char, char)]) -> ClassUnicode {
        let mut class = class_of(set);
        if self.flags.ignores_case {
            let letters = class_of(&[('A', 'Z'), ('a', 'z')]);
            let mut folded = letters.clone();
            folded.intersect(&class);
            folded.case_fold_simple();
            folded.intersect(&letters);
            class.union(&folded);
        }
        class
    }
}
