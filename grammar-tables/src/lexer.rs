//! The lexer's table: a DFA over classes of characters.
//!
//! A transition that does not exist holds the outcome of stopping instead, so the scanning loop
//! needs no second look-up. Each row has a column for every class and two more: [`Class::STOP`],
//! which never has a transition, and [`Class::HIGH_BYTE`] for any byte outside ASCII. Where all
//! characters outside ASCII stop a state, or all loop on it, that column says so and nothing is
//! decoded.
//!
//! Most bytes are read in a state that loops on itself. The bytes of such a loop are a *set*, with a
//! bit of its own in a table of all bytes. In the loop no look-up depends on the one before, so the
//! processor overlaps them.

use crate::Terminal;
use crate::bytes::{Integers, Reader, Writer};
use crate::stops::Stops;
use alloc::vec::Vec;

/// A state of the DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(pub u32);

/// A mode of the lexer. The input starts in the first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mode(pub u32);

impl Mode {
    /// The state between two tokens.
    #[inline(always)]
    pub fn start(self) -> State {
        State(self.0)
    }
}

/// A column of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Class(pub u32);

impl Class {
    /// The end of the input.
    pub const STOP: Self = Self(0);
    /// A byte of a character outside ASCII.
    pub const HIGH_BYTE: Self = Self(1);
    /// The first class of characters. Those with an ASCII member come first, to fit a byte.
    pub const FIRST_OF_CHARACTERS: Self = Self(2);
}

/// What a state does with a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Move {
    /// Consume it.
    Go(State),
    /// The text before it is this token.
    Token(Terminal),
    /// The text before it is ignored.
    Skip,
    /// The text before it is no token, though a prefix may be one.
    Stuck,
    /// Decode the character and look up its class.
    Decode,
}

/// The most states and terminals, together, that a table can number.
pub const CAPACITY: usize = u16::MAX as usize - 3;

/// The most sets that a table can hold. Further loops go by their transitions.
const MOST_SETS: usize = u32::BITS as usize;

#[derive(Clone, Copy, Debug)]
struct Codes {
    states: u32,
    terminals: u32,
}

impl Codes {
    fn encode(self, step: Move) -> [u8; 2] {
        let code = match step {
            Move::Go(state) => state.0,
            Move::Token(terminal) => self.states + terminal.0,
            Move::Skip => self.states + self.terminals,
            Move::Stuck => self.states + self.terminals + 1,
            Move::Decode => self.states + self.terminals + 2,
        };
        (code as u16).to_le_bytes()
    }

    #[inline(always)]
    fn decode(self, cell: [u8; 2]) -> Move {
        let code = u16::from_le_bytes(cell) as u32;
        if code < self.states {
            Move::Go(State(code))
        } else if code - self.states < self.terminals {
            Move::Token(Terminal(code - self.states))
        } else if code - self.states == self.terminals {
            Move::Skip
        } else if code - self.states == self.terminals + 1 {
            Move::Stuck
        } else {
            Move::Decode
        }
    }
}

/// A lexer table that is ready to be written.
#[derive(Debug)]
pub struct LexerParts {
    /// The number of terminals.
    pub terminals: u32,
    /// The length of a row.
    pub columns: u32,
    /// The class of each byte.
    pub byte_classes: [u8; 256],
    /// The first character of each run of one class outside ASCII, ascending from U+0080.
    pub run_starts: Vec<u32>,
    /// The class of each run.
    pub run_classes: Vec<u32>,
    /// For each mode and byte, the start state's move. Here alone, `Token` and `Skip` consume the
    /// byte: they stand for a state that nothing leaves.
    pub first_moves: Vec<[Move; 256]>,
    /// For each mode and byte, whether it is white space that can be skipped by itself.
    pub blanks: Vec<[bool; 256]>,
    /// The moves, row by row.
    pub moves: Vec<Move>,
    /// For each state, what ends its loop, if that is only a few bytes.
    pub stops: Vec<Option<Stops>>,
}

impl LexerParts {
    /// The bytes that [`LexerTable::read`] takes.
    pub fn write(&self) -> Vec<u8> {
        let codes =
            Codes { states: self.moves.len() as u32 / self.columns, terminals: self.terminals };
        let cells = |moves: &[Move]| -> Vec<[u8; 2]> {
            moves.iter().map(|&step| codes.encode(step)).collect()
        };
        let mut writer = Writer::default();
        for number in [codes.states, codes.terminals, self.columns] {
            writer.number(number);
        }
        writer.bytes(&self.byte_classes);
        writer.integers(&self.run_starts);
        writer.integers(&self.run_classes);
        writer.bytes(cells(self.first_moves.as_flattened()).as_flattened());
        writer.bytes(&self.blanks.as_flattened().iter().map(|&it| it.into()).collect::<Vec<_>>());
        writer.bytes(cells(&self.moves).as_flattened());
        let (sets, loops) = self.loops();
        writer.bytes(sets.map(u32::to_le_bytes).as_flattened());
        writer.integers(&loops);
        let stops: Vec<_> = self.stops.iter().copied().map(Stops::encode).collect();
        let has_stops = self.stops.iter().any(Option::is_some);
        writer.bytes(if has_stops { stops.as_flattened() } else { &[] });
        writer.0
    }

    /// The bits of the sets that each byte is in, and for each state the bit of its loop, or 0.
    fn loops(&self) -> ([u32; 256], Vec<u32>) {
        let mut members = [0; 256];
        let mut known = Vec::new();
        let mut loops = Vec::new();
        for (state, row) in (0..).zip(self.moves.chunks(self.columns as usize)) {
            let stays = Move::Go(State(state));
            let set = row
                .contains(&stays)
                .then(|| self.byte_classes.map(|it| row[usize::from(it)] == stays));
            if let Some(set) = set.filter(|set| !known.contains(set) && known.len() < MOST_SETS) {
                for (bits, is_member) in members.iter_mut().zip(set) {
                    *bits |= u32::from(is_member) << known.len();
                }
                known.push(set);
            }
            loops.push(known.iter().position(|&it| Some(it) == set).map_or(0, |index| 1 << index));
        }
        (members, loops)
    }
}

/// A packed lexer table.
#[derive(Clone, Copy, Debug)]
pub struct LexerTable<'a> {
    codes: Codes,
    columns: usize,
    byte_classes: &'a [u8; 256],
    run_starts: Integers<'a>,
    run_classes: Integers<'a>,
    first_moves: &'a [[[u8; 2]; 256]],
    blanks: &'a [[u8; 256]],
    moves: &'a [[u8; 2]],
    sets: &'a [[u8; 4]; 256],
    loops: Integers<'a>,
    stops: &'a [[u8; 4]],
}

impl<'a> LexerTable<'a> {
    /// Opens what [`LexerParts::write`] wrote.
    pub const fn read(bytes: &'a [u8]) -> Self {
        let mut reader = Reader(bytes);
        Self {
            codes: Codes { states: reader.number(), terminals: reader.number() },
            columns: reader.number() as usize,
            byte_classes: &reader.bytes().as_chunks().0[0],
            run_starts: reader.integers(),
            run_classes: reader.integers(),
            first_moves: reader.bytes().as_chunks().0.as_chunks().0,
            blanks: reader.bytes().as_chunks().0,
            moves: reader.bytes().as_chunks().0,
            sets: &reader.bytes().as_chunks().0.as_chunks().0[0],
            loops: reader.integers(),
            stops: reader.bytes().as_chunks().0,
        }
    }

    /// Whether `byte` is white space that can be skipped by itself.
    #[inline(always)]
    pub fn is_blank(&self, mode: Mode, byte: u8) -> bool {
        self.blanks[mode.0 as usize][byte as usize] != 0
    }

    /// The move on the first byte of a token; see [`LexerParts::first_moves`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first_move(&self, mode: Mode, byte: u8) -> Move {
        self.codes.decode(self.first_moves[mode.0 as usize][byte as usize])
    }

    /// Advances `state` and `position` as far as bytes alone tell, and returns the first move that it
    /// does not make.
    #[inline(always)]
    pub fn run(&self, state: &mut State, input: &[u8], position: &mut usize) -> Move {
        loop {
            let set = self.loops.get(state.0 as usize);
            if set != 0 {
                if let Some(stops) = self.stops(*state) {
                    *position = stops.find(input, *position);
                }
                while *position < input.len()
                    && u32::from_le_bytes(self.sets[input[*position] as usize]) & set != 0
                {
                    *position += 1;
                }
            }
            let class = if *position < input.len() {
                self.class_of_byte(input[*position])
            } else {
                Class::STOP
            };
            let step = self.next(*state, class);
            let Move::Go(next) = step else { return step };
            *position += 1;
            *state = next;
        }
    }

    /// The move of `state` on a character of `class`.
    #[inline(always)]
    pub fn next(&self, state: State, class: Class) -> Move {
        self.codes.decode(self.moves[state.0 as usize * self.columns + class.0 as usize])
    }

    /// What ends the loop of `state`, if that is only a few bytes.
    #[inline(always)]
    pub fn stops(&self, state: State) -> Option<Stops> {
        self.stops.get(state.0 as usize).copied().and_then(Stops::decode)
    }

    /// Each way in which a scan that has reached `from` can stop.
    pub fn outcomes(&self, from: State) -> Vec<Move> {
        let mut seen = alloc::vec![false; self.states()];
        let mut pending = Vec::from([from]);
        let mut outcomes = Vec::new();
        while let Some(state) = pending.pop() {
            for class in self.classes().chain([Class::STOP]) {
                match self.next(state, class) {
                    Move::Go(next) if !seen[next.0 as usize] => {
                        seen[next.0 as usize] = true;
                        pending.push(next);
                    }
                    Move::Go(_) => {}
                    outcome if !outcomes.contains(&outcome) => outcomes.push(outcome),
                    _ => {}
                }
            }
        }
        outcomes
    }

    /// The class of `byte`.
    #[inline(always)]
    pub fn class_of_byte(&self, byte: u8) -> Class {
        Class(self.byte_classes[byte as usize] as u32)
    }

    /// The class of `character`.
    pub fn class_of(&self, character: char) -> Class {
        if character.is_ascii() {
            return self.class_of_byte(character as u8);
        }
        let mut low = 0;
        let mut high = self.run_starts.len();
        while high - low > 1 {
            let middle = low + (high - low) / 2;
            if self.run_starts.get(middle) <= character as u32 {
                low = middle;
            } else {
                high = middle;
            }
        }
        Class(self.run_classes.get(low))
    }

    /// Every class of characters.
    pub fn classes(&self) -> impl Iterator<Item = Class> + use<> {
        (Class::FIRST_OF_CHARACTERS.0..self.columns as u32).map(Class)
    }

    /// Whether there is more than one mode.
    #[inline(always)]
    pub fn has_modes(&self) -> bool {
        self.first_moves.len() > 1
    }

    /// The number of states.
    pub fn states(&self) -> usize {
        self.codes.states as usize
    }
}
