//! The values of Rust's literals, from their spelling.

/// A literal of one of the kinds that a grammar can hold.
#[derive(Debug, PartialEq)]
pub(super) enum Value {
    /// With its suffix.
    String(String, String),
    Character(char, String),
    /// One that is too large is the largest.
    Integer(usize),
    Other,
}

impl Value {
    pub(super) fn of(spelling: &str) -> Self {
        let value = match spelling.as_bytes() {
            [b'"' | b'\'' | b'r', ..] => quoted(spelling),
            _ => integer(spelling).map(Self::Integer),
        };
        value.unwrap_or(Self::Other)
    }
}

fn quoted(spelling: &str) -> Option<Value> {
    let (open, close) = (spelling.find(['"', '\''])?, spelling.rfind(['"', '\''])?);
    let inside = spelling.get(open + 1..close)?;
    let suffix = spelling[close + 1..].trim_start_matches('#').to_owned();
    match spelling.as_bytes()[0] {
        b'r' => Some(Value::String(inside.to_owned(), suffix)),
        b'"' => Some(Value::String(unescaped(inside)?, suffix)),
        _ => Some(Value::Character(unescaped(inside)?.parse().ok()?, suffix)),
    }
}

fn unescaped(mut rest: &str) -> Option<String> {
    let mut text = String::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        text += plain;
        let (letter, after) = escape.split_at_checked(1)?;
        let digits;
        (digits, rest) = match letter {
            "x" => after.split_at_checked(2)?,
            "u" => after.strip_prefix('{')?.split_once('}')?,
            "\n" | "\r" => ("", after.trim_start_matches([' ', '\t', '\n', '\r'])),
            _ => ("", after),
        };
        text.push(match letter {
            "x" | "u" => char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?)?,
            "\n" | "\r" => continue,
            _ => char::from(b"\n\r\t\0\\'\""["nrt0\\'\"".find(letter)?]),
        });
    }
    Some(text + rest)
}

fn integer(spelling: &str) -> Option<usize> {
    let (radix, number) = match spelling.split_at_checked(2) {
        Some(("0x", rest)) => (16, rest),
        Some(("0o", rest)) => (8, rest),
        Some(("0b", rest)) => (2, rest),
        _ => (10, spelling),
    };
    let mut value = None;
    for character in number.chars() {
        match (character, character.to_digit(radix)) {
            (_, Some(digit)) => {
                let shifted = value.unwrap_or(0_usize).saturating_mul(radix as usize);
                value = Some(shifted.saturating_add(digit as usize));
            }
            ('_', _) => {}
            ('u' | 'i', _) => break,
            _ => return None,
        }
    }
    value
}

#[cfg(test)]
mod tests {
    use super::Value;

    /// Rust itself gives each literal's value.
    macro_rules! assert_read {
        ($make:expr, $($literal:literal)*) => {
            $(assert_eq!(Value::of(stringify!($literal)), $make($literal));)*
        };
    }

    #[test]
    fn literals_mean_what_they_mean_to_rust() {
        let string = |text: &str| Value::String(text.to_owned(), String::new());
        assert_read!(string, "" "é'" "\n\r\t\0\\\'\"" "\x41\u{1F_600}" r"\d'" r##"a"#b"## "a\
            b");
        assert_read!(|it| Value::Character(it, String::new()), 'é' '"' '\'' '\u{7f}' '\x20');
        assert_read!(Value::Integer, 0 1_000 0xFF 0o17 0b10 7usize);
        assert_read!(|_| Value::Other, 1.5 1e3 2f32 b"a" b'a' c"a" br"a");
    }

    #[test]
    fn suffixes_are_kept_and_faulty_escapes_are_refused() {
        assert_eq!(Value::of("r#\"a\"#i"), Value::String("a".into(), "i".into()));
        assert_eq!(Value::of(&"9".repeat(40)), Value::Integer(usize::MAX));
        for faulty in [r#""\q""#, r#""\é""#, r#""\u{D800}""#, r#""\x4""#, "'ab'", "''", "\""] {
            assert_eq!(Value::of(faulty), Value::Other, "{faulty}");
        }
    }
}
