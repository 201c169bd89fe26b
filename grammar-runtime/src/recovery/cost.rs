//! How unlikely a repair is, before the input has had its say.
//!
//! All evidence is measured in bits of surprise, so that it adds up: the edits themselves, the
//! neighbours that they give tokens (`habits`), and the lines that they misplace (`indentation`).
//! The weights were set on the recovery benchmark, with its seed 1.

use super::Recovery;
use super::edit::{Edit, Placement, Repair};
use super::habits::Habits;
use crate::language::TerminalName;
use core::iter::Sum;
use core::ops::{Add, AddAssign, Sub};
use grammar_tables::Terminal;

/// The negative logarithm of a probability, or of the ratio of two.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cost(i64);

const UNITS_PER_BIT: i64 = 64;

/// Any one mistake.
const MISTAKE: Cost = Cost::bits(10);
/// People leave out more than they add, and separators and closers most of all.
const CLOSER_MISSING: Cost = Cost::bits(-3);
const SEPARATOR_MISSING: Cost = Cost::bits(-1);
const VALUE_MISSING: Cost = Cost::bits(5);
const LITERAL_TOO_MANY: Cost = Cost::bits(5);
const VALUE_TOO_MANY: Cost = Cost::bits(5);
/// A terminator is likely at the end of a line, and nothing else is.
const TERMINATOR_ENDS_LINE: Cost = Cost::bits(-5);
/// A slip of the finger explains a word better than anything else does.
const SLIP: Cost = Cost::bits(-20);
/// Most mistakes show at once.
const BEFORE_ERROR: Cost = Cost::bits(3);
/// A short input has no habits yet, so each inserted token is a surprise. That would favour dropping
/// the `+` of `(a + )` over giving it an operand, were an edit before the error not dearer there.
const BEFORE_ERROR_WITHOUT_HABITS: Cost = Cost::bits(8);

impl Cost {
    pub(super) const ZERO: Self = Self(0);

    pub(super) const fn bits(bits: i64) -> Self {
        Self(bits * UNITS_PER_BIT)
    }

    /// The bits of a float are its logarithm, to within a tenth. `core` has no better one.
    pub(super) fn of_probability(probability: f32) -> Self {
        let below_one = i64::from(1_f32.to_bits()) - i64::from(probability.to_bits());
        Self((below_one * UNITS_PER_BIT) >> (f32::MANTISSA_DIGITS - 1))
    }

    /// That of the mistakes which `repair` undoes, without what is particular to the tokens that it
    /// deletes.
    pub(super) fn of_edits(tables: &Recovery, repair: &Repair) -> Self {
        let is_replacement = |pair: &&[Edit]| matches!(pair, [Edit::Insert(_), Edit::Delete]);
        let replacements = repair.edits.windows(2).filter(is_replacement).count();
        let mistakes = repair.insertions().count() + repair.deletions() - replacements;
        let missing = repair.insertions().map(|it| Self::of_missing(tables, it, repair.placement));
        let slip = if repair.mends_slip { SLIP } else { Self::ZERO };
        Self(MISTAKE.0 * mistakes as i64) + missing.sum() + slip
    }

    fn of_missing(tables: &Recovery, terminal: Terminal, placement: Placement) -> Self {
        let name = tables.language.vocabulary.name(terminal);
        match (name, name.text()) {
            (TerminalName::Pattern(..), _) => VALUE_MISSING,
            (_, Some(";")) if placement == Placement::EndOfLine => {
                SEPARATOR_MISSING + TERMINATOR_ENDS_LINE
            }
            (_, Some("," | ";")) => SEPARATOR_MISSING,
            _ if tables.table.closes(terminal) => CLOSER_MISSING,
            _ => Self::ZERO,
        }
    }

    /// That of the mistake which `repair` undoes, for showing only at a later token.
    pub(super) fn of_showing_late(tables: &Recovery, habits: &Habits<'_>, repair: &Repair) -> Self {
        // A trailing comma always shows late, and is common in any input.
        let first = tables.language.vocabulary.name(repair.first_token.terminal);
        let drops_comma = repair.edits == [Edit::Delete] && first.text() == Some(",");
        if habits.are_formed() || drops_comma { BEFORE_ERROR } else { BEFORE_ERROR_WITHOUT_HABITS }
    }

    /// That of a token called `name`, which was typed and not meant.
    pub(super) fn of_surplus(name: TerminalName) -> Self {
        match name {
            TerminalName::Literal(_) => LITERAL_TOO_MANY,
            TerminalName::Pattern(..) => VALUE_TOO_MANY,
            TerminalName::Textless(..) => Self::ZERO,
        }
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl AddAssign for Cost {
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl Sub for Cost {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::ZERO, Add::add)
    }
}
