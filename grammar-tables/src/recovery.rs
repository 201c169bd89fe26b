//! What error recovery and untyped trees need beside the LR table.

use crate::bytes::{Integers, Reader, Writer};
use crate::lr::State;
use crate::{Production, Rule, Symbol, Terminal};
use alloc::string::String;
use alloc::vec::Vec;

/// How to go on after a syntax error that no `error` production takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strategy {
    /// The cheapest insertions, deletions and replacements.
    #[default]
    Repair,
    /// One insertion, deletion or replacement.
    Phrase,
    /// Skip to a synchronising token.
    Panic,
}

/// The next step on the shortest way from a state to the end of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    /// This terminal comes next.
    Insert(Terminal),
    /// This production is complete.
    Reduce(Production),
}

/// What a production begins with, which decides how its other lines are indented.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    /// A token, such as a keyword or a bracket.
    Token,
    /// The earlier items of a list.
    List,
    /// Any other rule.
    Rule,
}

const HEADS: [Head; 3] = [Head::Token, Head::List, Head::Rule];

/// The innermost production that a state is in the middle or at the end of.
#[derive(Clone, Copy, Debug)]
pub struct Construct {
    /// How many of its symbols are on the stack.
    pub symbols: usize,
    /// The first of them.
    pub head: Head,
}

/// What recovery knows about a terminal.
#[derive(Debug)]
pub struct TerminalParts {
    /// The text from which an inserted one gets its value. Without one it is never inserted.
    pub sample: Option<String>,
    /// Whether panic mode stops at it.
    pub synchronises: bool,
    /// Whether it is the second of a pair, as `)` and `end` are.
    pub closes: bool,
}

/// The flags of a terminal.
const HAS_SAMPLE: u32 = 1;
const SYNCHRONISES: u32 = 2;
const CLOSES: u32 = 4;

/// A recovery table that is ready to be written.
#[derive(Debug)]
pub struct RecoveryParts {
    /// The strategy.
    pub strategy: Strategy,
    /// Whether any production holds `error`.
    pub has_error_productions: bool,
    /// Whether each production closes just the brackets that it opens.
    pub is_balanced: bool,
    /// The terminals.
    pub terminals: Vec<TerminalParts>,
    /// The hint of each row of the LR table.
    pub hints: Vec<Hint>,
    /// The construct of each row.
    pub constructs: Vec<Construct>,
    /// The symbol that leads to each state, also to those without a row.
    pub arrivals: Vec<Symbol>,
    /// The head of each production.
    pub heads: Vec<Head>,
    /// For each rule, its number among the rules that get a node in a tree, if it gets one.
    pub nodes: Vec<Option<u32>>,
}

impl RecoveryParts {
    /// The bytes that [`RecoveryTable::read`] takes.
    pub fn write(&self) -> Vec<u8> {
        let mut writer = Writer::default();
        writer.number(self.strategy as u32);
        writer.number(self.has_error_productions.into());
        writer.number(self.is_balanced.into());
        let mut samples = Vec::new();
        let mut ends = Vec::from([0]);
        let mut flags = Vec::new();
        for terminal in &self.terminals {
            samples.extend(terminal.sample.iter().flat_map(|sample| sample.bytes()));
            ends.push(samples.len() as u32);
            let flag = |flag: u32, is_set: bool| if is_set { flag } else { 0 };
            flags.push(
                flag(HAS_SAMPLE, terminal.sample.is_some())
                    | flag(SYNCHRONISES, terminal.synchronises)
                    | flag(CLOSES, terminal.closes),
            );
        }
        writer.bytes(&samples);
        let hint = |hint: &Hint| match hint {
            Hint::Insert(terminal) => 2 * terminal.0,
            Hint::Reduce(production) => 2 * production.0 + 1,
        };
        let nodes = self.nodes.iter().map(|node| node.map_or(0, |number| number + 1)).collect();
        let hints = self.hints.iter().map(hint).collect();
        let construct = |it: &Construct| (it.symbols * HEADS.len()) as u32 + it.head as u32;
        let constructs = self.constructs.iter().map(construct).collect();
        let heads = self.heads.iter().map(|&head| head as u32).collect();
        let arrival = |symbol: &Symbol| match symbol {
            Symbol::Shifted(terminal) => 2 * terminal.0,
            Symbol::Reduced(production) => 2 * production.0 + 1,
        };
        let arrivals = self.arrivals.iter().map(arrival).collect();
        for array in [ends, flags, hints, constructs, arrivals, heads, nodes] {
            writer.integers(&array);
        }
        writer.0
    }
}

/// A packed recovery table.
#[derive(Clone, Copy, Debug)]
pub struct RecoveryTable<'a> {
    /// The strategy.
    pub strategy: Strategy,
    /// Whether any production holds `error`.
    pub has_error_productions: bool,
    /// Whether each production closes just the brackets that it opens.
    pub is_balanced: bool,
    samples: &'a [u8],
    ends: Integers<'a>,
    flags: Integers<'a>,
    hints: Integers<'a>,
    constructs: Integers<'a>,
    arrivals: Integers<'a>,
    heads: Integers<'a>,
    nodes: Integers<'a>,
}

impl<'a> RecoveryTable<'a> {
    /// Opens what [`RecoveryParts::write`] wrote.
    pub const fn read(bytes: &'a [u8]) -> Self {
        let mut reader = Reader(bytes);
        Self {
            strategy: [Strategy::Repair, Strategy::Phrase, Strategy::Panic]
                [reader.number() as usize],
            has_error_productions: reader.number() == 1,
            is_balanced: reader.number() == 1,
            samples: reader.bytes(),
            ends: reader.integers(),
            flags: reader.integers(),
            hints: reader.integers(),
            constructs: reader.integers(),
            arrivals: reader.integers(),
            heads: reader.integers(),
            nodes: reader.integers(),
        }
    }

    /// The text of an inserted `terminal`, if it can be inserted.
    pub fn sample(&self, terminal: Terminal) -> Option<&'a str> {
        let index = terminal.0 as usize;
        let bytes = &self.samples[self.ends.get(index) as usize..self.ends.get(index + 1) as usize];
        str::from_utf8(bytes).ok().filter(|_| self.flags.get(index) & HAS_SAMPLE != 0)
    }

    /// Whether panic mode stops at `terminal`.
    pub fn synchronises(&self, terminal: Terminal) -> bool {
        self.flags.get(terminal.0 as usize) & SYNCHRONISES != 0
    }

    /// Whether `terminal` is the second of a pair.
    pub fn closes(&self, terminal: Terminal) -> bool {
        self.flags.get(terminal.0 as usize) & CLOSES != 0
    }

    /// The construct of `state`, if it has a row.
    pub fn construct(&self, state: State) -> Option<Construct> {
        let row = state.0 as usize;
        let code = (row < self.constructs.len()).then(|| self.constructs.get(row) as usize)?;
        Some(Construct { symbols: code / HEADS.len(), head: HEADS[code % HEADS.len()] })
    }

    /// The symbol that leads to `state`.
    pub fn arrival(&self, state: State) -> Symbol {
        let code = self.arrivals.get(state.0 as usize);
        match code % 2 {
            0 => Symbol::Shifted(Terminal(code / 2)),
            _ => Symbol::Reduced(Production(code / 2)),
        }
    }

    /// What `production` begins with.
    pub fn head(&self, production: Production) -> Head {
        HEADS[self.heads.get(production.0 as usize) as usize]
    }

    /// The hint of `state`, if it has a row.
    pub fn hint(&self, state: State) -> Option<Hint> {
        let code =
            ((state.0 as usize) < self.hints.len()).then(|| self.hints.get(state.0 as usize))?;
        Some(if code % 2 == 0 {
            Hint::Insert(Terminal(code / 2))
        } else {
            Hint::Reduce(Production(code / 2))
        })
    }

    /// The number of `rule` among those that get a node in a tree.
    #[inline(always)]
    pub fn node(&self, rule: Rule) -> Option<u32> {
        self.nodes.get(rule.0 as usize).checked_sub(1)
    }
}
