//! Regular expressions in Oniguruma's syntax.

use grammar_core::syntax::{CharacterSet, Expression};

/// A regular expression without capturing groups, unless [`Regex::captured`] adds one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Regex {
    pub(super) text: String,
    /// How deeply its groups nest.
    pub(super) depth: usize,
    form: Form,
}

/// The outermost operator, from the one that binds most tightly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Form {
    Atom,
    #[default]
    Sequence,
    Choice,
}

impl Regex {
    pub(super) fn empty() -> Self {
        Self::default()
    }

    /// `text` must have no `|` outside a group.
    pub(super) fn verbatim(text: &str) -> Self {
        Self { text: text.to_owned(), ..Self::default() }
    }

    pub(super) fn literal(text: &str) -> Self {
        let form = if text.chars().count() == 1 { Form::Atom } else { Form::Sequence };
        Self { text: text.chars().map(|it| escaped(it, "^$.|?*+()[]{}")).collect(), depth: 0, form }
    }

    /// One character of `ranges`, which may be in any order but do not overlap.
    pub(super) fn class(mut ranges: CharacterSet) -> Self {
        ranges.sort_unstable();
        let outside = complement(&ranges);
        let inside = complement(&outside);
        let text = match inside[..] {
            [] => return Self::verbatim("(?!)"),
            [(first, last)] if first == last => return Self::literal(&first.to_string()),
            _ if outside.is_empty() => r"[\s\S]".to_owned(),
            [.., (_, char::MAX)] => format!("[^{}]", members(&outside)),
            _ => format!("[{}]", members(&inside)),
        };
        Self { text, depth: 0, form: Form::Atom }
    }

    /// `expression` as it is written, so a backtracking engine may not find its longest match.
    pub(super) fn of(expression: &Expression) -> Self {
        match expression {
            Expression::Text(text) => Self::literal(text),
            Expression::Class(ranges) => Self::class(ranges.clone()),
            Expression::Sequence(parts) => {
                parts.iter().fold(Self::empty(), |all, part| all.then(&Self::of(part)))
            }
            Expression::Choice(branches) => {
                branches.iter().map(Self::of).reduce(Self::or).unwrap_or_default()
            }
            Expression::Repeat(inner, repeat) => {
                let counts = match (repeat.fewest, repeat.most) {
                    (0, None) => "*".to_owned(),
                    (fewest, None) => format!("{{{fewest},}}"),
                    (fewest, Some(most)) => format!("{{{fewest},{most}}}"),
                };
                Self::of(inner).repeated(&if repeat.is_greedy { counts } else { counts + "?" })
            }
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub(super) fn then(self, next: &Self) -> Self {
        if self.is_empty() {
            return next.clone();
        }
        if next.is_empty() {
            return self;
        }
        let first = self.at_most(Form::Sequence);
        let second = next.clone().at_most(Form::Sequence);
        let depth = first.depth.max(second.depth);
        Self { text: first.text + &second.text, depth, form: Form::Sequence }
    }

    pub(super) fn or(self, other: Self) -> Self {
        if self.is_empty() {
            return other.repeated("?");
        }
        if other.is_empty() {
            return self.repeated("?");
        }
        let depth = self.depth.max(other.depth);
        Self { text: self.text + "|" + &other.text, depth, form: Form::Choice }
    }

    pub(super) fn repeated(self, quantifier: &str) -> Self {
        if self.is_empty() {
            return self;
        }
        // Oniguruma refuses to repeat a lookahead, even in a group, unless more comes with it.
        if quantifier == "?" && (self.text.contains("(?=") || self.text.contains("(?!")) {
            return Self { text: self.text + "|", ..self }.grouped("?:", Form::Sequence);
        }
        let atom = self.at_most(Form::Atom);
        // A second quantifier would make the first lazy or possessive, so this is no atom.
        Self { text: atom.text + quantifier, depth: atom.depth, form: Form::Sequence }
    }

    pub(super) fn captured(self) -> Self {
        self.grouped("", Form::Atom)
    }

    /// The test that this comes next, or with `false` that it does not.
    pub(super) fn ahead(self, is_wanted: bool) -> Self {
        self.grouped(if is_wanted { "?=" } else { "?!" }, Form::Sequence)
    }

    fn at_most(self, form: Form) -> Self {
        if self.form <= form { self } else { self.grouped("?:", Form::Atom) }
    }

    fn grouped(self, flag: &str, form: Form) -> Self {
        Self { text: format!("({flag}{})", self.text), depth: self.depth + 1, form }
    }
}

/// The characters that are in none of the ascending `ranges`.
fn complement(ranges: &[(char, char)]) -> CharacterSet {
    let mut gaps = Vec::new();
    let mut next = Some('\0');
    for &(first, last) in ranges {
        if let Some(start) = next.filter(|&start| start < first) {
            gaps.extend((start..first).next_back().map(|end| (start, end)));
        }
        next = (last..=char::MAX).nth(1);
    }
    gaps.extend(next.map(|start| (start, char::MAX)));
    gaps
}

fn members(ranges: &[(char, char)]) -> String {
    let member = |character| escaped(character, "^-[]&");
    let range = |&(first, last): &(char, char)| match u32::from(last) - u32::from(first) {
        0 => member(first),
        1 => member(first) + &member(last),
        _ => format!("{}-{}", member(first), member(last)),
    };
    ranges.iter().map(range).collect()
}

fn escaped(character: char, special: &str) -> String {
    match character {
        // TextMate would take `\\1` in an `end` for a back-reference.
        '\\' => r"\x5C".to_owned(),
        '\n' => r"\n".to_owned(),
        '\t' => r"\t".to_owned(),
        _ if special.contains(character) => format!("\\{character}"),
        ' '..='~' => character.into(),
        _ if character.is_alphanumeric() => character.into(),
        _ => format!("\\x{{{:X}}}", u32::from(character)),
    }
}
