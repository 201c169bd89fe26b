//! What a session does where two readings are equally good.

use crate::error::ParseError;
use alloc::vec::Vec;

/// What becomes of a tie.
pub(crate) enum AtTie<E> {
    /// It ends the parse.
    Refuse,
    /// It is noted, and the parse goes on with the first reading.
    Report,
    /// The odometer breaks it. The parse then outlasts the `failure` of an action.
    Enumerate { odometer: Odometer, failure: Option<ParseError<E>> },
}

/// A choice at each tie of a parse, in the order in which it meets them.
#[derive(Debug, Default)]
pub struct Odometer {
    digits: Vec<Digit>,
    /// How many of them the parse has used.
    used: usize,
}

#[derive(Debug)]
struct Digit {
    choice: usize,
    readings: usize,
}

impl Odometer {
    /// Which of so many `readings` to take at the next tie.
    pub(super) fn choose(&mut self, readings: usize) -> usize {
        if self.used == self.digits.len() {
            self.digits.push(Digit { choice: 0, readings });
        }
        self.used += 1;
        // The test of a token may answer differently this time, and so lead to another tie.
        self.digits[self.used - 1].choice.min(readings - 1)
    }

    /// The setting for the next parse, if one is left. Which ties come after the digit that turns
    /// depends on it, so those digits are found anew.
    pub(crate) fn next(mut self) -> Option<Self> {
        let turning = self.digits.iter().rposition(|digit| digit.choice + 1 < digit.readings)?;
        self.digits.truncate(turning + 1);
        self.digits[turning].choice += 1;
        self.used = 0;
        Some(self)
    }
}
