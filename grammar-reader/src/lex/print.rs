//! Writing a regular expression in the syntax of the `regex` crate.

use super::regex::{Regex, class_of, set_of};
use std::fmt::{self, Display, Formatter};

impl Regex {
    /// As a Rust string.
    pub(super) fn quoted(&self) -> String {
        // A quote before a `#` would end even a raw string.
        let text = self.to_string().replace("\"#", r"\x22#");
        match (text.contains('"'), text.contains('\\')) {
            (true, _) => format!("r#\"{text}\"#"),
            (false, true) => format!("r\"{text}\""),
            (false, false) => format!("\"{text}\""),
        }
    }
}

impl Display for Regex {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Set(set) => out.write_str(&one_of(set)),
            Self::Named(fragment) => write!(out, "{{{}}}", fragment.name),
            Self::Choice(branches) => {
                let branches: Vec<_> = branches.iter().map(Self::to_string).collect();
                out.write_str(&branches.join("|"))
            }
            Self::Sequence(parts) => match word_in_any_case(parts) {
                // Without `-u`, `s` would match `ſ` too.
                Some(word) => write!(out, "(?i-u:{word})"),
                None => parts.iter().try_for_each(|part| match part {
                    Self::Choice(_) => write!(out, "({part})"),
                    _ => write!(out, "{part}"),
                }),
            },
            Self::Repeat(inner, fewest, most) => {
                match **inner {
                    Self::Set(_) | Self::Named(_) => write!(out, "{inner}")?,
                    _ => write!(out, "({inner})")?,
                }
                match (fewest, most) {
                    (0, None) => write!(out, "*"),
                    (1, None) => write!(out, "+"),
                    (0, Some(1)) => write!(out, "?"),
                    (_, None) => write!(out, "{{{fewest},}}"),
                    (_, Some(most)) if most == fewest => write!(out, "{{{most}}}"),
                    (_, Some(most)) => write!(out, "{{{fewest},{most}}}"),
                }
            }
        }
    }
}

/// `if`, for `[Ii][Ff]`.
fn word_in_any_case(parts: &[Regex]) -> Option<String> {
    let letter = |part: &Regex| match part {
        Regex::Set(set) => match set[..] {
            [(upper @ 'A'..='Z', last), lower] => {
                let letter = upper.to_ascii_lowercase();
                (upper == last && lower == (letter, letter)).then_some(letter)
            }
            [(only, last)] => {
                (only == last && only.is_ascii() && !only.is_alphabetic()).then_some(only)
            }
            _ => None,
        },
        _ => None,
    };
    let letters: Vec<char> = parts.iter().map(letter).collect::<Option<_>>()?;
    let has_case = letters.iter().any(char::is_ascii_alphabetic);
    has_case.then(|| letters.iter().map(|&it| one_of(&[(it, it)])).collect())
}

fn one_of(set: &[(char, char)]) -> String {
    match *set {
        [(first, last)] if first == last => escaped(first, r"\.+*?()|[]{}^$"),
        [('\0', char::MAX)] => "(?s:.)".to_owned(),
        [('\0', '\t'), ('\u{B}', char::MAX)] => ".".to_owned(),
        [.., (_, char::MAX)] => {
            let mut others = class_of(set);
            others.negate();
            format!("[^{}]", members(&set_of(&others)))
        }
        _ => format!("[{}]", members(set)),
    }
}

fn members(set: &[(char, char)]) -> String {
    let member = |character| escaped(character, r"\[]^-&~");
    let range = |&(first, last): &(char, char)| match last as u32 - first as u32 {
        0 => member(first),
        1 => member(first) + &member(last),
        _ => format!("{}-{}", member(first), member(last)),
    };
    set.iter().map(range).collect()
}

fn escaped(character: char, special: &str) -> String {
    match character {
        '\t' | '\n' | '\r' => character.escape_default().to_string(),
        _ if special.contains(character) => format!("\\{character}"),
        ' '..='~' => character.into(),
        _ if character.is_alphanumeric() => character.into(),
        _ if character.is_ascii() => format!("\\x{:02X}", character as u32),
        _ => format!("\\x{{{:X}}}", character as u32),
    }
}
