//! The LL table: a program with one stretch of instructions for each production, and a matrix that
//! predicts the stretch for a rule and a terminal.
//!
//! With `T` terminals, `P` productions and `R` rules, the codes are: `T` matches, `P` reductions,
//! `R` calls, `R` jumps, and then return, accept and error.

use crate::bytes::{Integers, Reader, Writer};
use crate::matrix::{Matrix, MatrixParts};
use crate::{Entry, Production, Rule, Terminal};
use alloc::vec::Vec;

/// A place in the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Address(pub u32);

impl Address {
    /// Where the program has [`Instruction::Error`].
    pub const ERROR: Self = Self(0);

    /// The place of the next instruction.
    #[inline(always)]
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

/// One step of the program. Its rules are those of the rewritten grammar, but its productions are
/// those of the original.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Instruction {
    /// Consume this terminal.
    Match(Terminal),
    /// This production is complete.
    Reduce(Production),
    /// Match this rule, and come back.
    Call(Rule),
    /// Match this rule, which is all that is left to do.
    Jump(Rule),
    /// The rule is complete.
    Return,
    /// The input must end.
    Accept,
    /// The token cannot come here.
    Error,
}

/// The numbering of instructions.
#[derive(Clone, Copy, Debug)]
pub struct Codes {
    /// The number of terminals.
    pub terminals: u32,
    /// The number of productions.
    pub productions: u32,
    /// The number of rules.
    pub rules: u32,
}

impl Codes {
    /// The first code of a call, of a jump, and of the rest.
    #[inline(always)]
    fn bounds(self) -> (u32, u32, u32) {
        let calls = self.terminals + self.productions;
        (calls, calls + self.rules, calls + 2 * self.rules)
    }

    /// The code that stands for `instruction`.
    pub fn encode(self, instruction: Instruction) -> u32 {
        let (calls, jumps, rest) = self.bounds();
        match instruction {
            Instruction::Match(terminal) => terminal.0,
            Instruction::Reduce(production) => self.terminals + production.0,
            Instruction::Call(rule) => calls + rule.0,
            Instruction::Jump(rule) => jumps + rule.0,
            Instruction::Return => rest,
            Instruction::Accept => rest + 1,
            Instruction::Error => rest + 2,
        }
    }

    #[inline(always)]
    fn decode(self, code: u32) -> Instruction {
        let (calls, jumps, rest) = self.bounds();
        match code {
            _ if code < self.terminals => Instruction::Match(Terminal(code)),
            _ if code < calls => Instruction::Reduce(Production(code - self.terminals)),
            _ if code < jumps => Instruction::Call(Rule(code - calls)),
            _ if code < rest => Instruction::Jump(Rule(code - jumps)),
            _ if code == rest => Instruction::Return,
            _ if code == rest + 1 => Instruction::Accept,
            _ => Instruction::Error,
        }
    }
}

/// An LL table that is ready to be written.
#[derive(Debug)]
pub struct LlParts {
    /// The numbering of the instructions.
    pub codes: Codes,
    /// The first address of each entry rule.
    pub starts: Vec<u32>,
    /// The number of symbols of each production.
    pub lengths: Vec<u32>,
    /// The program.
    pub code: Vec<u32>,
    /// Addresses by rule and terminal.
    pub predictions: MatrixParts,
}

impl LlParts {
    /// The bytes that [`LlTable::read`] takes.
    pub fn write(&self) -> Vec<u8> {
        let mut writer = Writer::default();
        for number in [self.codes.terminals, self.codes.productions, self.codes.rules] {
            writer.number(number);
        }
        for array in [&self.starts, &self.lengths, &self.code] {
            writer.integers(array);
        }
        self.predictions.write(&mut writer);
        writer.0
    }
}

/// A packed LL table.
#[derive(Clone, Copy, Debug)]
pub struct LlTable<'a> {
    codes: Codes,
    starts: Integers<'a>,
    lengths: Integers<'a>,
    code: Integers<'a>,
    predictions: Matrix<'a>,
}

impl<'a> LlTable<'a> {
    /// Opens what [`LlParts::write`] wrote.
    pub const fn read(bytes: &'a [u8]) -> Self {
        let mut reader = Reader(bytes);
        Self {
            codes: Codes {
                terminals: reader.number(),
                productions: reader.number(),
                rules: reader.number(),
            },
            starts: reader.integers(),
            lengths: reader.integers(),
            code: reader.integers(),
            predictions: Matrix::read(&mut reader),
        }
    }

    /// Where a parse of `entry` begins.
    #[inline(always)]
    pub fn start(&self, entry: Entry) -> Address {
        Address(self.starts.get(entry.0 as usize))
    }

    /// The instruction at `address`.
    #[inline(always)]
    pub fn instruction(&self, address: Address) -> Instruction {
        self.codes.decode(self.code.get(address.0 as usize))
    }

    /// Where `rule` begins when `terminal` is next.
    #[inline(always)]
    pub fn predict(&self, rule: Rule, terminal: Terminal) -> Address {
        Address(self.predictions.get(rule.0, terminal.0))
    }

    /// The number of symbols in `production`.
    #[inline(always)]
    pub fn length(&self, production: Production) -> usize {
        self.lengths.get(production.0 as usize) as usize
    }

    /// The number of instructions.
    pub fn size(&self) -> usize {
        self.code.len()
    }
}
