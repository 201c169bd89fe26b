//! From text to tokens. Each token knows the space before it, since that tells `a* b` from `a * b`.

use super::guess::{Guesses, Question};
use super::head::ARROWS;
use super::token::{Gap, Kind, Token, is_among, is_blank, plain};
use super::{Read, class, declaration, quote, refuse};
use grammar_core::collections::Set;
use grammar_core::diagnostic::{Fault, Limit, Origin};
use grammar_core::limits;

/// The most bytes that are looked at to tell what a quote, a bracket or a comment sign opens.
const LOOKAHEAD: usize = 512;
/// Signs of several characters that are one token even with no space around them.
const LONG_SIGNS: &str =
    "::= ---> --> ==> ... -> => := == != <= >= <> && || ++ -- ** << >> :: .. $$";
/// Any run of these with space around it is one token.
const SIGN_CHARACTERS: &str = "!#$%&*+-./:<=>?@^~";
const LATEX: [(&str, &str); 6] = [
    (r"\rightarrow", "→"),
    (r"\to", "→"),
    (r"\mid", "|"),
    (r"\epsilon", "ε"),
    (r"\varepsilon", "ε"),
    (r"\lambda", "λ"),
];

pub(super) fn scan(source: &str, guesses: &mut Guesses) -> Read<Vec<Token>> {
    let mut scanner = Scanner {
        source,
        offset: 0,
        line_end: 0,
        gap: Gap::Line { indent: 0 },
        tokens: Vec::new(),
        size: 0,
        defined: source.lines().filter_map(name_before_arrow).collect(),
        last_closers: ["*/", "*)"].map(|closer| source.rfind(closer)),
    };
    while let Some(character) = source[scanner.offset..].chars().next() {
        if scanner.line_end <= scanner.offset {
            let rest = &source[scanner.offset..];
            scanner.line_end = scanner.offset + rest.find('\n').unwrap_or(rest.len());
        }
        if is_blank(character) {
            scanner.blank(character);
        } else if !scanner.comment(guesses)? {
            scanner.token(character)?;
        }
    }
    Ok(scanner.tokens)
}

/// A first look at the names of the rules, before comments and titles are known.
fn name_before_arrow(line: &str) -> Option<String> {
    let line: String = line.chars().map(plain).collect();
    let arrow = ARROWS.iter().filter_map(|(arrow, _)| line.find(arrow)).min()?;
    let before = line[..arrow].trim_end();
    match before.rfind('<') {
        Some(opener) => bracketed(&before[opener..]).map(|(name, _)| name),
        None => before.split(is_blank).next_back().map(str::to_owned),
    }
}

/// The `<name>` that `text` starts with, with single spaces inside and none around, and its length.
fn bracketed(text: &str) -> Option<(String, usize)> {
    let is_inside = |it: char| it.is_alphanumeric() || is_blank(it) || "_-'./".contains(plain(it));
    let inner = text.strip_prefix(|it| plain(it) == '<')?;
    let (name, rest) = inner.split_at(inner.find(|it| !is_inside(it))?);
    let rest = rest.strip_prefix(|it| plain(it) == '>')?;
    let name: String = name.chars().map(plain).collect();
    let name = name.split_whitespace().collect::<Vec<_>>().join(" ");
    name.starts_with(char::is_alphanumeric).then(|| (format!("<{name}>"), text.len() - rest.len()))
}

struct Scanner<'a> {
    source: &'a str,
    offset: usize,
    line_end: usize,
    gap: Gap,
    tokens: Vec<Token>,
    /// The bytes of all those.
    size: usize,
    defined: Set<String>,
    /// Where the last `*/` and the last `*)` are.
    last_closers: [Option<usize>; 2],
}

impl<'a> Scanner<'a> {
    /// The rest of the line, or enough of it.
    fn ahead(&self) -> &'a str {
        let mut end = self.line_end.min(self.offset + LOOKAHEAD);
        while !self.source.is_char_boundary(end) {
            end -= 1;
        }
        &self.source[self.offset..end]
    }

    fn origin(&self, length: usize) -> Origin {
        Origin::of_bytes(self.offset..self.offset + length)
    }

    fn follows(&self, marks: &str) -> bool {
        self.tokens.last().is_some_and(|last| last.is(marks))
    }

    fn blank(&mut self, character: char) {
        const TAB_WIDTH: usize = 8;
        self.offset += character.len_utf8();
        self.gap = match (self.gap, character) {
            (_, '\n') => Gap::Line { indent: 0 },
            (Gap::Line { indent }, '\t') => Gap::Line { indent: indent + TAB_WIDTH },
            (Gap::Line { indent }, _) => Gap::Line { indent: indent + 1 },
            (Gap::None, _) if character != '\t' => Gap::Space,
            _ => Gap::Wide,
        };
    }

    /// Skips a comment, if one is next. Inside a rule its sign could also be a terminal.
    fn comment(&mut self, guesses: &mut Guesses) -> Read<bool> {
        let rest = &self.source[self.offset..];
        let signs = ["/*", "(*", "//", "#", "-- ", "% ", "```"];
        let Some(sign) = signs.into_iter().find(|sign| rest.starts_with(sign)) else {
            return Ok(false);
        };
        let starts_line = matches!(self.gap, Gap::Line { .. });
        let is_outside = starts_line || self.follows("; .");
        let after = &self.ahead()[sign.len()..];
        let is_closed = |index: usize| self.last_closers[index] >= Some(self.offset + sign.len());
        let is_indented = matches!(self.gap, Gap::Line { indent: 1.. }) && !self.tokens.is_empty();
        let has_operand = self.defined.contains(after.split('|').next().unwrap_or(after).trim());
        let is_comment = match sign {
            "/*" => is_outside || is_closed(0),
            // Not the group in `(* F)*`, nor the choice in `(*|/)`.
            "(*" => is_outside || (after.contains("*)") && !after.trim().starts_with([')', '|'])),
            "#" if class::code_point(rest).is_some() => false,
            "//" | "#" if !is_outside => self.is_remark(sign, after),
            "//" | "#" => starts_line || !(after.trim().is_empty() || has_operand),
            "-- " | "% " if is_indented => !has_operand,
            _ => starts_line,
        };
        if !is_comment {
            return Ok(false);
        }
        let may_be_alternative = is_indented && matches!(sign, "#" | "-- " | "% ");
        if may_be_alternative || (!is_outside && sign != "/*") {
            guesses.add(Question::Comment, self.origin(sign.len()), sign);
        }
        let closed_by = |closer| rest[sign.len()..].find(closer).map(|at| at + 2 * sign.len());
        let length = match sign {
            "/*" => closed_by("*/"),
            "(*" => closed_by("*)"),
            _ => rest.find('\n').or(Some(rest.len())),
        };
        let Some(length) = length else {
            return refuse(self.origin(sign.len()), Fault::Unclosed { what: "comment" });
        };
        self.offset += length;
        if self.gap == Gap::None {
            self.gap = Gap::Space;
        }
        Ok(true)
    }

    /// Whether the text `after` a `sign` is prose, and not the operand in `term // factor`.
    fn is_remark(&self, sign: &str, after: &str) -> bool {
        let operand = after.split('|').next().unwrap_or_default().trim();
        let has_long_word = operand.split(|it: char| !it.is_lowercase()).any(|it| it.len() >= 3);
        let is_prose = sign == "//" || (has_long_word && self.gap != Gap::None);
        is_prose && !operand.is_empty() && !self.defined.contains(operand)
    }

    fn token(&mut self, first: char) -> Read<()> {
        let ahead = self.ahead();
        let written = |kind, length: usize| (kind, ahead[..length].to_owned(), length);
        let (kind, text, length) = if let Some((text, length)) = quote::quoted(ahead) {
            written(Kind::Quoted(text), length)
        } else if let Some((character, length)) = class::code_point(ahead) {
            written(Kind::Quoted(character.into()), length)
        } else if let Some(length) = class::length(ahead) {
            written(Kind::Class, length)
        } else if let Some(length) = self.special_sequence(ahead) {
            written(Kind::Bracketed, length)
        } else if let Some(length) = declaration::keyword_length(ahead) {
            written(Kind::Keyword(Vec::new()), length)
        } else if let Some((name, length)) = self.bracketed_name(ahead) {
            (Kind::Bracketed, name, length)
        } else if let Some((command, sign)) = LATEX.iter().find(|it| ahead.starts_with(it.0)) {
            let is_letter = sign.starts_with(char::is_alphabetic);
            (if is_letter { Kind::Word } else { Kind::Mark }, (*sign).to_owned(), command.len())
        } else if first.is_alphanumeric() || "_∈∊".contains(first) {
            let length = word_length(&self.source[self.offset..]);
            let word = self.source[self.offset..][..length].chars().map(plain);
            (Kind::Word, word.collect::<String>().replace('″', "''"), length)
        } else {
            let length = self.sign_length(ahead);
            (Kind::Mark, ahead[..length].chars().map(plain).collect(), length)
        };
        let origin = self.origin(length);
        // Each letter may prove to be a symbol.
        self.size += length;
        if self.size > limits::SYMBOLS {
            return refuse(origin, Fault::PastLimit(Limit::Expansion));
        }
        self.tokens.push(Token { kind, text, origin, gap: self.gap });
        self.offset += length;
        self.gap = Gap::None;
        Ok(())
    }

    /// ISO's `? any text ?`, where the first `?` has nothing before it to make optional.
    fn special_sequence(&self, ahead: &str) -> Option<usize> {
        let (inner, _) = ahead.strip_prefix('?')?.split_once('?')?;
        let is_text = inner.contains(char::is_alphabetic) && !inner.contains('|');
        (is_text && self.follows("= , | ( [ {")).then_some(inner.len() + 2)
    }

    /// In `S → <S>` and `a < b > c` the brackets are terminals.
    fn bracketed_name(&self, ahead: &str) -> Option<(String, usize)> {
        let (name, length) = bracketed(ahead)?;
        let is_tight = ahead[..length].chars().count() == name.chars().count();
        let is_name = self.defined.contains(&name) || (is_tight && name.chars().count() > 3);
        let primes = quote::primes_length(&ahead[length..]);
        let name = name + &"'".repeat(ahead[length..][..primes].chars().count());
        is_name.then_some((name, length + primes))
    }

    fn sign_length(&self, ahead: &str) -> usize {
        let start: String = ahead.chars().take(4).map(plain).collect();
        let long = LONG_SIGNS.split(' ').find(|sign| start.starts_with(sign));
        let starts_with_arrow = long.is_some_and(|sign| is_among(sign, "::= ---> --> ->"));
        if self.gap != Gap::None && !starts_with_arrow {
            let run = ahead.split(is_blank).next().unwrap_or_default();
            if run.chars().all(|it| SIGN_CHARACTERS.contains(plain(it))) {
                return run.len();
            }
        }
        // In `<a><<b>` the second bracket opens a name.
        let opens_name = ahead.strip_prefix('<').and_then(|it| self.bracketed_name(it)).is_some();
        let characters = long.filter(|_| !opens_name).map_or(1, str::len);
        ahead.chars().take(characters).map(char::len_utf8).sum()
    }
}

fn word_length(text: &str) -> usize {
    let mut length = 0;
    while let Some(character) = text[length..].chars().next() {
        let rest = &text[length + character.len_utf8()..];
        // A sign of the empty string stands alone, as in `λx`, unless it is a letter of Greek.
        let is_greek = rest.starts_with(|it: char| it.is_alphabetic() && !it.is_ascii());
        if "ελ∈∊".contains(plain(character)) && text[..length].is_ascii() && !is_greek {
            return if length == 0 { character.len_utf8() } else { length };
        }
        if !(character.is_alphanumeric() || character == '_') {
            break;
        }
        length += character.len_utf8() + quote::primes_length(rest);
    }
    // `∈` before a letter of Greek.
    if length == 0 { text.chars().next().map_or(0, char::len_utf8) } else { length }
}
