//! Regular expressions, once they are read.

/// Ascending, disjoint ranges, each with its first and last character.
pub type CharacterSet = Vec<(char, char)>;

/// A regular expression.
#[derive(Debug)]
pub enum Expression {
    /// Just this text.
    Text(String),
    /// One of these characters.
    Class(CharacterSet),
    /// These, one after another.
    Sequence(Vec<Expression>),
    /// One of these, the first by preference.
    Choice(Vec<Expression>),
    /// This, several times.
    Repeat(Box<Expression>, Repeat),
}

/// How often an expression is repeated.
#[derive(Clone, Copy, Debug)]
pub struct Repeat {
    /// The fewest times.
    pub fewest: u32,
    /// The most, if there is a bound.
    pub most: Option<u32>,
    /// Whether once more is preferred.
    pub is_greedy: bool,
}

impl Expression {
    /// What can end a line.
    pub(crate) const LINE_BREAKS: [&str; 3] = ["\r\n", "\n", "\r"];

    /// `\s`: one character with Unicode's property White_Space.
    pub(crate) fn whitespace() -> Self {
        let singles = |characters: &'static str| characters.chars().map(|it| (it, it));
        let mut ranges = vec![('\t', '\r')];
        ranges.extend(singles(" \u{85}\u{A0}\u{1680}"));
        ranges.extend([('\u{2000}', '\u{200A}'), ('\u{2028}', '\u{2029}')]);
        ranges.extend(singles("\u{202F}\u{205F}\u{3000}"));
        Self::Class(ranges)
    }

    /// `\r\n|\n|\r`.
    pub(crate) fn line_break() -> Self {
        Self::Choice(Self::LINE_BREAKS.map(|text| Self::Text(text.to_owned())).into())
    }

    /// Whether it matches the empty text; `None` if it matches nothing at all.
    pub(crate) fn matches_empty(&self) -> Option<bool> {
        match self {
            Self::Text(text) => Some(text.is_empty()),
            Self::Class(ranges) => (!ranges.is_empty()).then_some(false),
            Self::Sequence(parts) => {
                parts.iter().try_fold(true, |all, part| Some(part.matches_empty()? && all))
            }
            Self::Choice(branches) => branches.iter().filter_map(Self::matches_empty).max(),
            Self::Repeat(_, Repeat { fewest: 0, .. }) => Some(true),
            Self::Repeat(inner, _) => inner.matches_empty(),
        }
    }

    /// The most bytes that it matches, or else the largest number.
    pub(crate) fn longest(&self) -> usize {
        match self {
            Self::Text(text) => text.len(),
            Self::Class(ranges) => ranges.last().map_or(0, |(_, last)| last.len_utf8()),
            Self::Sequence(parts) => parts.iter().map(Self::longest).fold(0, usize::saturating_add),
            Self::Choice(branches) => branches.iter().map(Self::longest).fold(0, usize::max),
            Self::Repeat(inner, repeat) => {
                inner.longest().saturating_mul(repeat.most.map_or(usize::MAX, |most| most as usize))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Expression;

    #[test]
    fn whitespace_is_what_the_library_calls_so() {
        let Expression::Class(ranges) = Expression::whitespace() else { panic!("no class") };
        let ours = ranges.into_iter().flat_map(|(first, last)| first..=last);
        assert!(ours.eq(('\0'..=char::MAX).filter(|it| it.is_whitespace())));
    }
}
