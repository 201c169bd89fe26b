//! What a GLR parser needs beside its LR table.

use crate::bytes::{Integers, Reader, Writer};
use crate::lr::{Action, Codes, LrTable, State};
use crate::{Production, Terminal};
use alloc::vec::Vec;

/// A table of forks that is ready to be written.
#[derive(Debug, Default)]
pub struct ForkParts {
    /// The actions of each fork.
    pub forks: Vec<Vec<Action>>,
    /// What each production adds to the score of a reading.
    pub preferences: Vec<i32>,
    /// The number of the grammar's terminals. After them comes one for each of `both_ways`.
    pub terminals: u32,
    /// Each soft keyword and the token that it is otherwise.
    pub both_ways: Vec<[Terminal; 2]>,
}

impl ForkParts {
    /// The bytes that [`GlrTable::read`] takes. `codes` are those of the LR table.
    pub fn write(&self, codes: Codes) -> Vec<u8> {
        let mut ends = Vec::from([0]);
        let mut actions = Vec::new();
        for fork in &self.forks {
            actions.extend(fork.iter().map(|&action| codes.encode(action)));
            ends.push(actions.len() as u32);
        }
        let lowest = self.preferences.iter().copied().min().unwrap_or(0).min(0);
        let raised = self.preferences.iter().map(|preference| preference.abs_diff(lowest));
        let both_ways = self.both_ways.as_flattened().iter().map(|terminal| terminal.0);

        let mut writer = Writer::default();
        writer.number(self.terminals);
        writer.number(lowest.unsigned_abs());
        for array in [ends, actions, raised.collect(), both_ways.collect()] {
            writer.integers(&array);
        }
        writer.0
    }
}

/// A packed LR table with its forks.
#[derive(Clone, Copy, Debug)]
pub struct GlrTable<'a> {
    /// The LR table, to which a fork is an error.
    pub lr: LrTable<'a>,
    terminals: u32,
    /// What was added to every preference, so that none is negative.
    raise: u32,
    ends: Integers<'a>,
    actions: Integers<'a>,
    preferences: Integers<'a>,
    both_ways: Integers<'a>,
}

impl<'a> GlrTable<'a> {
    /// Opens what [`ForkParts::write`] wrote for `lr`.
    pub const fn read(lr: LrTable<'a>, bytes: &'a [u8]) -> Self {
        let mut reader = Reader(bytes);
        Self {
            lr,
            terminals: reader.number(),
            raise: reader.number(),
            ends: reader.integers(),
            actions: reader.integers(),
            preferences: reader.integers(),
            both_ways: reader.integers(),
        }
    }

    /// All that can be done in `state` when `terminal` is next.
    #[inline(always)]
    pub fn actions(&self, state: State, terminal: Terminal) -> impl Iterator<Item = Action> {
        let (only, fork) = match self.lr.action(state, terminal) {
            Action::Error => (None, self.lr.fork(state, terminal)),
            action => (Some(action), None),
        };
        let places = fork.map_or(0..0, |fork| {
            self.ends.get(fork.0 as usize)..self.ends.get(fork.0 as usize + 1)
        });
        only.into_iter().chain(places.map(|place| self.lr.decode(self.actions.get(place as usize))))
    }

    /// The terminals as which a token is followed: one, or for a soft keyword two.
    #[inline]
    pub fn readings(&self, terminal: Terminal) -> impl Iterator<Item = Terminal> + use<> {
        let member = |index: u32| Terminal(self.both_ways.get(index as usize));
        match terminal.0.checked_sub(self.terminals) {
            Some(pair) => [Some(member(2 * pair)), Some(member(2 * pair + 1))],
            None => [Some(terminal), None],
        }
        .into_iter()
        .flatten()
    }

    pub(super) fn preference(&self, production: Production) -> i64 {
        i64::from(self.preferences.get(production.0 as usize)) - i64::from(self.raise)
    }
}
