//! The LR table.
//!
//! A state that can only reduce by one production has no row: moves into it name the production
//! instead. With `S` rows and `P` productions, a cell holds:
//!
//! | code | meaning |
//! |---|---|
//! | `0..S` | move to that state |
//! | `S..S + P` | move, then reduce whatever comes next |
//! | `S + P..S + 2P` | reduce |
//! | `S + 2P`, `S + 2P + 1` | accept, error |
//! | from `S + 2P + 2` | a fork, which is an error to all but [a GLR parser](crate::glr) |
//!
//! A production *renames* if it has one symbol and no work, as in `sum : product`. A grammar with a
//! rule for each level of operators makes a long chain of those for every operand. So a goto from
//! `S + P` on is a *shortcut*: a row that gives, for each terminal, the state at the end of the chain.

use crate::bytes::{Integers, Reader, Writer};
use crate::matrix::{Matrix, MatrixParts};
use crate::{Entry, Production, Rule, Terminal};
use alloc::vec::Vec;

/// What the parser's stack holds: a row of the table, or a state that only reduces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct State(pub u32);

/// What to do in a state, given the next terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Consume the token and push the state.
    Shift(State),
    /// Replace the production's symbols by its rule.
    Reduce(Production),
    /// The input is complete.
    Accept,
    /// The token cannot come here.
    Error,
}

/// A cell with several actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fork(pub u32);

/// The numbering of a table's cells.
#[derive(Clone, Copy, Debug)]
pub struct Codes {
    /// The number of states that have a row.
    pub rows: u32,
    /// The number of productions.
    pub productions: u32,
}

impl Codes {
    /// The state that only reduces by `production`.
    pub fn reducing(self, production: Production) -> State {
        State(self.rows + production.0)
    }

    /// The goto that stands for the shortcut at `index`.
    pub fn encode_shortcut(self, index: u32) -> u32 {
        self.rows + self.productions + index
    }

    /// The cell that stands for `action`.
    pub fn encode(self, action: Action) -> u32 {
        let first_reduce = self.rows + self.productions;
        match action {
            Action::Shift(state) => state.0,
            Action::Reduce(production) => first_reduce + production.0,
            Action::Accept => first_reduce + self.productions,
            Action::Error => first_reduce + self.productions + 1,
        }
    }

    /// The cell that stands for `fork`.
    pub fn encode_fork(self, fork: Fork) -> u32 {
        self.encode(Action::Error) + 1 + fork.0
    }

    /// The action that a cell stands for.
    #[inline(always)]
    pub fn decode(self, code: u32) -> Action {
        let first_reduce = self.rows + self.productions;
        if code < first_reduce {
            Action::Shift(State(code))
        } else if code - first_reduce < self.productions {
            Action::Reduce(Production(code - first_reduce))
        } else if code - first_reduce == self.productions {
            Action::Accept
        } else {
            Action::Error
        }
    }
}

/// An LR table that is ready to be written.
#[derive(Debug)]
pub struct LrParts {
    /// The numbering of the cells.
    pub codes: Codes,
    /// The first state of each entry rule.
    pub starts: Vec<u32>,
    /// The number of symbols of each production.
    pub lengths: Vec<u32>,
    /// Whether each production renames.
    pub renames: Vec<bool>,
    /// The rule of each production.
    pub rules: Vec<u32>,
    /// Actions by state and terminal.
    pub actions: MatrixParts,
    /// In a small table, the same with each shift going past the renamings that are certain.
    pub quick_actions: Option<MatrixParts>,
    /// States by rule and state.
    pub gotos: MatrixParts,
    /// States by shortcut and terminal. For [`Terminal::INVALID`] it is the state that is cut short.
    pub shortcuts: Option<MatrixParts>,
}

impl LrParts {
    /// The bytes that [`LrTable::read`] takes.
    pub fn write(&self) -> Vec<u8> {
        let mut writer = Writer::default();
        writer.number(self.codes.rows);
        writer.number(self.codes.productions);
        let shape = |(&length, &renames)| 2 * length + u32::from(renames);
        let shapes = self.lengths.iter().zip(&self.renames).map(shape).collect();
        for array in [&self.starts, &shapes, &self.rules] {
            writer.integers(array);
        }
        self.actions.write(&mut writer);
        self.gotos.write(&mut writer);
        for optional in [&self.quick_actions, &self.shortcuts] {
            writer.number(optional.is_some().into());
            optional.iter().for_each(|matrix| matrix.write(&mut writer));
        }
        writer.0
    }
}

/// A packed LR table.
#[derive(Clone, Copy, Debug)]
pub struct LrTable<'a> {
    codes: Codes,
    starts: Integers<'a>,
    /// Twice the length of each production, and one more if it renames.
    shapes: Integers<'a>,
    rules: Integers<'a>,
    actions: Matrix<'a>,
    gotos: Matrix<'a>,
    quick_actions: Option<Matrix<'a>>,
    shortcuts: Option<Matrix<'a>>,
}

impl<'a> LrTable<'a> {
    /// Opens what [`LrParts::write`] wrote.
    pub const fn read(bytes: &'a [u8]) -> Self {
        let mut reader = Reader(bytes);
        Self {
            codes: Codes { rows: reader.number(), productions: reader.number() },
            starts: reader.integers(),
            shapes: reader.integers(),
            rules: reader.integers(),
            actions: Matrix::read(&mut reader),
            gotos: Matrix::read(&mut reader),
            quick_actions: Matrix::read_optional(&mut reader),
            shortcuts: Matrix::read_optional(&mut reader),
        }
    }

    /// This table, for a driver that need not make the renamings which are certain to follow a shift.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn quickened(&self) -> Self {
        Self { actions: self.quick_actions.unwrap_or(self.actions), ..*self }
    }

    /// The state in which a parse of `entry` begins.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start(&self, entry: Entry) -> State {
        State(self.starts.get(entry.0 as usize))
    }

    /// What to do in `state` when `terminal` is next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn action(&self, state: State, terminal: Terminal) -> Action {
        match self.only_reduction(state) {
            None => self.codes.decode(self.actions.get(state.0, terminal.0)),
            Some(production) => Action::Reduce(production),
        }
    }

    /// The fork in `state` on `terminal`, whose [action](Self::action) is an error.
    #[inline]
    pub fn fork(&self, state: State, terminal: Terminal) -> Option<Fork> {
        let code = self.actions.get(state.0, terminal.0);
        code.checked_sub(self.codes.encode_fork(Fork(0))).map(Fork)
    }

    #[inline(always)]
    pub(crate) fn decode(&self, code: u32) -> Action {
        self.codes.decode(code)
    }

    /// The production of a state that has no row.
    #[inline(always)]
    pub fn only_reduction(&self, state: State) -> Option<Production> {
        if state.0 < self.codes.rows { None } else { Some(Production(state.0 - self.codes.rows)) }
    }

    /// The state that follows `rule` in `state`.
    #[inline(always)]
    pub fn goto(&self, state: State, rule: Rule) -> State {
        self.goto_before(state, rule, Terminal::INVALID)
    }

    /// The same, but it may leave out the renamings that then follow where `next` comes next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn goto_before(&self, state: State, rule: Rule, next: Terminal) -> State {
        let code = self.gotos.get(rule.0, state.0);
        match (&self.shortcuts, code.checked_sub(self.codes.rows + self.codes.productions)) {
            (Some(shortcuts), Some(row)) => State(shortcuts.get(row, next.0)),
            _ => State(code),
        }
    }

    /// Whether `production` has one symbol and no work.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn renames(&self, production: Production) -> bool {
        self.shapes.get(production.0 as usize) % 2 == 1
    }

    /// The number of symbols in `production`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn length(&self, production: Production) -> usize {
        self.shapes.get(production.0 as usize) as usize / 2
    }

    /// The rule that `production` belongs to.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rule(&self, production: Production) -> Rule {
        Rule(self.rules.get(production.0 as usize))
    }

    /// The number of productions.
    pub fn productions(&self) -> usize {
        self.codes.productions as usize
    }

    /// The number of states that a stack can hold below its top.
    pub fn rows(&self) -> usize {
        self.codes.rows as usize
    }
}
