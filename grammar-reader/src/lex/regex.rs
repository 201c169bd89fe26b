//! Regular expressions that can be compared, combined and written out again.

use grammar_core::syntax::{CharacterSet, Expression, Repeat};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use std::rc::Rc;

/// The functions that build one keep it simple: only [`Regex::NOTHING`] matches nothing.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Regex {
    Set(CharacterSet),
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    /// With the fewest and the most times.
    Repeat(Box<Regex>, u32, Option<u32>),
    Named(Rc<Fragment>),
}

/// A definition of the Lex file.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct Fragment {
    pub(super) name: String,
    pub(super) regex: Regex,
}

pub(super) fn class_of(set: &[(char, char)]) -> ClassUnicode {
    ClassUnicode::new(set.iter().map(|&(first, last)| ClassUnicodeRange::new(first, last)))
}

pub(super) fn set_of(class: &ClassUnicode) -> CharacterSet {
    class.iter().map(|range| (range.start(), range.end())).collect()
}

impl Regex {
    pub(super) const NOTHING: Self = Self::Set(Vec::new());
    pub(super) const EMPTY: Self = Self::Sequence(Vec::new());

    pub(super) fn character(character: char) -> Self {
        Self::Set(vec![(character, character)])
    }

    pub(super) fn any() -> Self {
        Self::Set(vec![('\0', char::MAX)])
    }

    pub(super) fn sequence(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat: Vec<Self> = parts.into_iter().flat_map(Self::into_parts).collect();
        if flat.contains(&Self::NOTHING) {
            return Self::NOTHING;
        }
        if flat.len() == 1 { flat.remove(0) } else { Self::Sequence(flat) }
    }

    /// What it is a sequence of.
    pub(super) fn into_parts(self) -> Vec<Self> {
        if let Self::Sequence(parts) = self { parts } else { vec![self] }
    }

    pub(super) fn choice(branches: impl IntoIterator<Item = Self>) -> Self {
        let flattened = |branch| if let Self::Choice(all) = branch { all } else { vec![branch] };
        let mut flat: Vec<Self> = Vec::new();
        let mut fewest = 1;
        for branch in branches.into_iter().flat_map(flattened) {
            match (&branch, flat.last_mut()) {
                _ if branch == Self::NOTHING => {}
                _ if branch == Self::EMPTY => fewest = 0,
                (Self::Set(more), Some(Self::Set(set))) => {
                    *set = set_of(&class_of(&[set.as_slice(), more].concat()));
                }
                _ => {
                    if !flat.contains(&branch) {
                        flat.push(branch);
                    }
                }
            }
        }
        let whole = match flat.len() {
            0 => Self::NOTHING,
            1 => flat.remove(0),
            _ => Self::Choice(flat),
        };
        whole.repeated(fewest, Some(1))
    }

    pub(super) fn repeated(self, fewest: u32, most: Option<u32>) -> Self {
        match (self, fewest, most) {
            (same, 1, Some(1)) => same,
            (inner, 0, _) if inner == Self::NOTHING || most == Some(0) => Self::EMPTY,
            (inner, ..) if inner == Self::NOTHING || inner == Self::EMPTY => inner,
            // Any two of `?`, `*` and `+` make one of them.
            (Self::Repeat(inner, own @ 0..=1, limit @ (None | Some(1))), 0..=1, None | Some(1)) => {
                Self::Repeat(inner, own * fewest, limit.and(most))
            }
            (inner, ..) => Self::Repeat(Box::new(inner), fewest, most),
        }
    }

    pub(super) fn children(&self) -> &[Self] {
        match self {
            Self::Set(_) => &[],
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repeat(inner, ..) => std::slice::from_ref(inner),
            Self::Named(fragment) => std::slice::from_ref(&fragment.regex),
        }
    }

    /// The number of its parts, with the fragments written out.
    pub(super) fn size(&self) -> usize {
        1 + self.children().iter().map(Self::size).sum::<usize>()
    }

    pub(super) fn matches_empty(&self) -> bool {
        match self {
            Self::Repeat(_, 0, _) => true,
            Self::Set(_) | Self::Choice(_) => self.children().iter().any(Self::matches_empty),
            _ => self.children().iter().all(Self::matches_empty),
        }
    }

    /// What matches the same texts but for the empty one.
    pub(super) fn non_empty(&self) -> Self {
        match self {
            _ if !self.matches_empty() => self.clone(),
            Self::Sequence(parts) if parts.len() > 1 => {
                // Halving keeps the result small, where one branch for each part would square it.
                let (left, right) = parts.split_at(parts.len() / 2);
                let left = Self::sequence(left.to_vec());
                let right = Self::sequence(right.to_vec());
                let only_right = right.non_empty();
                Self::choice([Self::sequence([left.non_empty(), right]), only_right])
            }
            Self::Repeat(inner, _, most) => inner.non_empty().repeated(1, *most),
            _ => Self::choice(self.children().iter().map(Self::non_empty)),
        }
    }

    /// What is left to match after `character`: the derivative of Brzozowski (1964).
    pub(super) fn after(&self, character: char) -> Self {
        match self {
            Self::Set(set) if set.iter().any(|it| (it.0..=it.1).contains(&character)) => {
                Self::EMPTY
            }
            Self::Sequence(parts) => {
                let mut branches = Vec::new();
                for (index, part) in parts.iter().enumerate() {
                    let rest = part.after(character);
                    if rest != Self::NOTHING {
                        let later = parts[index + 1..].iter().cloned();
                        branches.push(Self::sequence([rest].into_iter().chain(later)));
                    }
                    if !part.matches_empty() {
                        break;
                    }
                }
                Self::choice(branches)
            }
            Self::Repeat(inner, fewest, most) => {
                let again = inner.clone().repeated(fewest.saturating_sub(1), most.map(|it| it - 1));
                Self::sequence([inner.after(character), again])
            }
            _ => Self::choice(self.children().iter().map(|child| child.after(character))),
        }
    }

    /// The only text that it matches, if it is written as one.
    pub(super) fn text(&self) -> Option<String> {
        match self {
            Self::Set(set) => match set[..] {
                [(first, last)] if first == last => Some(first.into()),
                _ => None,
            },
            Self::Choice(_) | Self::Repeat(..) => None,
            _ => self.children().iter().map(Self::text).collect(),
        }
    }

    /// The same, where no open-ended repetition runs more than `times` times.
    pub(super) fn bounded(&self, times: u32) -> Self {
        let children = self.children().iter().map(|child| child.bounded(times));
        match self {
            Self::Set(_) => self.clone(),
            Self::Choice(_) => Self::choice(children),
            Self::Repeat(_, fewest, most) => {
                Self::sequence(children).repeated(*fewest, most.or(Some(times.max(*fewest))))
            }
            Self::Sequence(_) | Self::Named(_) => Self::sequence(children),
        }
    }

    /// The most bytes that it matches, or else the largest number.
    pub(super) fn longest(&self) -> usize {
        let children = self.children().iter().map(Self::longest);
        match self {
            Self::Set(set) => set.last().map_or(0, |(_, last)| last.len_utf8()),
            Self::Choice(_) => children.fold(0, usize::max),
            Self::Repeat(inner, _, most) => {
                inner.longest().saturating_mul(most.map_or(usize::MAX, |most| most as usize))
            }
            Self::Sequence(_) | Self::Named(_) => children.fold(0, usize::saturating_add),
        }
    }

    pub(super) fn expression(&self) -> Expression {
        let children = || self.children().iter().map(Self::expression).collect();
        match *self {
            Self::Set(ref set) => Expression::Class(set.clone()),
            Self::Choice(_) => Expression::Choice(children()),
            Self::Repeat(ref inner, fewest, most) => {
                let repeat = Repeat { fewest, most, is_greedy: true };
                Expression::Repeat(Box::new(inner.expression()), repeat)
            }
            Self::Sequence(_) | Self::Named(_) => Expression::Sequence(children()),
        }
    }
}
