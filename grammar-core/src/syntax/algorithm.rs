//! The values of `%algorithm`.

use std::fmt;

/// How a grammar is parsed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Algorithm {
    /// Bottom-up, with a table.
    Lr(Construction),
    /// Bottom-up, following every choice that the table of LALR(1) leaves open.
    Glr,
    /// Top-down, with a table.
    Ll1,
    /// Top-down, with a function for each rule.
    Descent,
}

/// How an LR table is built, from the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Construction {
    /// No lookahead.
    Lr0,
    /// FOLLOW as the lookahead.
    Slr,
    /// The lookaheads of LR(1) on the states of LR(0).
    Lalr,
    /// LALR(1), with those states split whose merging changes an action.
    Ielr,
    /// Canonical LR(1).
    Lr1,
}

impl Algorithm {
    /// Every algorithm, with its name.
    pub const ALL: [(&str, Self); 8] = [
        ("lalr", Self::Lr(Construction::Lalr)),
        ("ielr", Self::Lr(Construction::Ielr)),
        ("lr1", Self::Lr(Construction::Lr1)),
        ("slr", Self::Lr(Construction::Slr)),
        ("lr0", Self::Lr(Construction::Lr0)),
        ("glr", Self::Glr),
        ("ll1", Self::Ll1),
        ("descent", Self::Descent),
    ];

    /// How its LR table is built, if it parses bottom-up.
    pub fn construction(self) -> Option<Construction> {
        match self {
            Self::Lr(construction) => Some(construction),
            Self::Glr => Some(Construction::Lalr),
            Self::Ll1 | Self::Descent => None,
        }
    }

    /// The algorithm of this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().find(|(known, _)| *known == name).map(|&(_, algorithm)| algorithm)
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        Self::ALL
            .iter()
            .filter(|(_, known)| known == self)
            .try_for_each(|(name, _)| out.write_str(name))
    }
}
