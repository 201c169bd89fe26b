//! A guess at the end of a token that Rust code finishes, from the shape of its opening.

use super::regex::Regex;
use crate::editor::conventions::{QUOTES, mirrored};
use grammar_core::syntax::Expression;

/// A back-reference has one digit.
const MOST_CAPTURES: usize = 9;

pub(super) struct Closer {
    /// The opening, with a group around each part that the closer repeats. Empty if there is none.
    pub(super) captures: Regex,
    pub(super) end: Regex,
    /// Whether a backslash takes the character after it.
    pub(super) has_escapes: bool,
}

/// A piece of an opening.
#[derive(Clone, Copy)]
enum Part<'a> {
    Fixed(char),
    Varying(&'a Expression),
}

impl Closer {
    pub(super) fn guess(opening: &Expression) -> Option<Self> {
        let mut parts = Vec::new();
        flatten(opening, &mut parts);
        Self::of_comment(&parts)
            .or_else(|| Self::of_here_document(&parts))
            .or_else(|| Self::of_mirror(&parts))
    }

    /// The comments whose closer no bracket shows.
    fn of_comment(parts: &[Part<'_>]) -> Option<Self> {
        let known = [("/*", "*/"), ("/+", "+/"), ("<!--", "-->"), ("#|", "|#"), ("#=", "=#")];
        let (_, closer) = known.into_iter().find(|(opener, _)| starts_with(parts, opener))?;
        Some(Self { captures: Regex::empty(), end: Regex::literal(closer), has_escapes: false })
    }

    /// `<<WORD` ends with a line that starts with that word.
    fn of_here_document(parts: &[Part<'_>]) -> Option<Self> {
        let has_word = parts.iter().any(|part| part.consists_of(&is_word));
        (starts_with(parts, "<<") && has_word).then(|| Self {
            captures: Regex::verbatim(r"\W+(\w+)"),
            end: Regex::verbatim(r"^\s*\1\b"),
            has_escapes: false,
        })
    }

    /// From its first bracket or quote on, the opening is read backwards: `--[==[` gives `]==]`.
    fn of_mirror(parts: &[Part<'_>]) -> Option<Self> {
        let is_quote = |part: &Part<'_>| part.consists_of(&|it| QUOTES.contains(&it));
        let is_bracket = |part: &Part<'_>| matches!(part, Part::Fixed('(' | '[' | '{' | '<'));
        let mut first = parts.iter().position(|part| is_quote(part) || is_bracket(part))?;
        // The fence of `r##"` comes before the quote.
        if let [.., fence @ Part::Varying(_)] = &parts[..first]
            && fence.consists_of(&|it| it == '#')
        {
            first -= 1;
        }
        let mut captures = Regex::empty();
        let mut end = Regex::empty();
        let mut groups = 0;
        for (index, part) in parts.iter().enumerate() {
            let mut own = match *part {
                Part::Fixed(character) => Regex::literal(&character.to_string()),
                Part::Varying(expression) => Regex::of(expression),
            };
            match *part {
                _ if index < first => {}
                Part::Fixed(it) => end = Regex::literal(&mirrored(it).to_string()).then(&end),
                Part::Varying(_) => {
                    groups += 1;
                    own = own.captured();
                    end = Regex::verbatim(&format!("\\{groups}")).then(&end);
                }
            }
            captures = captures.then(&own);
        }
        (groups <= MOST_CAPTURES).then(|| Self {
            captures: if groups == 0 { Regex::empty() } else { captures },
            end,
            has_escapes: parts[first..].iter().all(is_quote),
        })
    }
}

impl Part<'_> {
    fn consists_of(self, test: &dyn Fn(char) -> bool) -> bool {
        match self {
            Self::Fixed(character) => test(character),
            Self::Varying(Expression::Text(text)) => text.chars().all(test),
            Self::Varying(Expression::Class(ranges)) => {
                ranges.iter().all(|&(first, last)| test(first) && test(last))
            }
            Self::Varying(Expression::Sequence(parts) | Expression::Choice(parts)) => {
                parts.iter().all(|part| Part::Varying(part).consists_of(test))
            }
            Self::Varying(Expression::Repeat(inner, _)) => Part::Varying(inner).consists_of(test),
        }
    }
}

fn flatten<'a>(expression: &'a Expression, parts: &mut Vec<Part<'a>>) {
    match expression {
        Expression::Text(text) => parts.extend(text.chars().map(Part::Fixed)),
        Expression::Sequence(inner) => inner.iter().for_each(|part| flatten(part, parts)),
        _ => parts.push(Part::Varying(expression)),
    }
}

fn starts_with(parts: &[Part<'_>], text: &str) -> bool {
    let mut parts = parts.iter();
    text.chars().all(|wanted| matches!(parts.next(), Some(&Part::Fixed(own)) if own == wanted))
}

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
