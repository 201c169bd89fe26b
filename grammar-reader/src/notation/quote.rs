//! Terminals in quotes, and the primes that look like quotes.

use super::token::{is_blank, plain};

/// The text of the quoted terminal that `line` starts with, and its length with the quotes.
pub(super) fn quoted(line: &str) -> Option<(String, usize)> {
    let opener = line.chars().next()?;
    let closers: &[char] = match opener {
        '\'' => &['\''],
        '"' => &['"'],
        '‘' | '’' => &['’', '‘', '\''],
        '“' | '”' | '„' => &['”', '“'],
        '`' => &['`', '\''],
        _ => return None,
    };
    let rest = &line[opener.len_utf8()..];
    // `'''` and `'\''` are the quote itself, but `'\'` is a backslash.
    for own in [format!("{opener}{opener}"), format!("\\{opener}{opener}")] {
        if rest.starts_with(&own) {
            return Some((opener.into(), opener.len_utf8() + own.len()));
        }
    }
    let (inner, after) = rest.split_once(closers)?;
    // In `string → " letters "` the quotes are themselves the terminals.
    let is_padded = inner.starts_with(is_blank) && inner.ends_with(is_blank);
    let is_terminal = !is_padded || inner.trim().is_empty();
    is_terminal.then(|| (unescaped(inner), line.len() - after.len()))
}

fn unescaped(text: &str) -> String {
    let plain = |part: &str| part.replace(r"\n", "\n").replace(r"\t", "\t").replace(r"\r", "\r");
    text.split(r"\\").map(plain).collect::<Vec<_>>().join(r"\")
}

/// The length of the primes that `text` starts with, where a name stands before it.
pub(super) fn primes_length(text: &str) -> usize {
    /// The longest operator that is expected in quotes.
    const LONGEST_SIGN: usize = 3;
    let is_prime = |it: char| plain(it) == '\'' || it == '″';
    let length = text.find(|it| !is_prime(it)).unwrap_or(text.len());
    // `E'+'T` has a quoted sign and no prime, but `E'->'+'` has both.
    let after = text[length..].chars().take(LONGEST_SIGN + 1).map(plain).collect::<String>();
    let is_sign = |sign: &str| {
        sign.chars().all(|it| it.is_ascii_punctuation()) && !matches!(sign, "->" | "-->" | "::=")
    };
    let opens_quote = after.split_once('\'').is_some_and(|(sign, _)| is_sign(sign));
    let last = text[..length].chars().next_back().filter(|_| opens_quote);
    length - last.map_or(0, char::len_utf8)
}
