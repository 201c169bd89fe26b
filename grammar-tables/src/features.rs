//! What a lexer needs beyond its DFA. Only a grammar that uses such a feature has this table.
//!
//! In the DFA, a state whose token needs any of this is stuck. That sends the token to the
//! runtime's careful path, which looks the state up here.

use crate::Terminal;
use crate::bytes::{Integers, Reader, Writer};
use crate::lexer::{Mode, State};
use alloc::vec::Vec;

/// A way in which a state accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Acceptance<'a> {
    /// The token, unless the text is skipped.
    pub terminal: Option<Terminal>,
    /// The start of the DFA for the text that must come next, or with `false` must not.
    pub context: Option<(State, bool)>,
    /// What reads the rest of the token.
    pub finish: Option<Finish<'a>>,
    /// What the token does to the stack of modes.
    pub mode: Option<ModeChange>,
}

impl Acceptance<'_> {
    /// That of a token, or with `None` of skipped text, which has no condition and no effect.
    #[inline]
    pub fn plain(terminal: Option<Terminal>) -> Self {
        Self { terminal, context: None, finish: None, mode: None }
    }
}

/// What reads the rest of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finish<'a> {
    /// It nests, and ends with this text.
    Nested(&'a str),
    /// The user's function with this number.
    Code(usize),
}

/// A change of mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    /// Enter this mode.
    Push(Mode),
    /// Go back to the one before.
    Pop,
}

/// A side of a pair of brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    /// `(`, `[` or `{`.
    Open,
    /// `)`, `]` or `}`.
    Close,
}

impl Bracket {
    /// What it adds to the number of open brackets.
    pub fn depth_change(self) -> i8 {
        match self {
            Self::Open => 1,
            Self::Close => -1,
        }
    }

    /// Which side of which of the three pairs a literal is, as `${` and `|]` are too.
    #[inline]
    pub fn of(literal: &str) -> Option<(Self, Pair)> {
        let mut found = None;
        for byte in literal.bytes() {
            let (side, pair) = match byte {
                b'(' => (Self::Open, Pair::Round),
                b')' => (Self::Close, Pair::Round),
                b'[' => (Self::Open, Pair::Square),
                b']' => (Self::Close, Pair::Square),
                b'{' => (Self::Open, Pair::Curly),
                b'}' => (Self::Close, Pair::Curly),
                _ => continue,
            };
            // The first bracket counts, unless the literal has both sides, as `()` does.
            let (first_side, _) = *found.get_or_insert((side, pair));
            if side != first_side {
                return None;
            }
        }
        found
    }
}

/// A pair of brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pair {
    /// `(` and `)`.
    Round,
    /// `[` and `]`.
    Square,
    /// `{` and `}`.
    Curly,
}

/// The tokens of `%indent`.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// The end of a line.
    pub newline: Terminal,
    /// The start of a deeper block.
    pub indent: Terminal,
    /// The end of one.
    pub dedent: Terminal,
}

/// A feature table that is ready to be written.
#[derive(Debug, Default)]
pub struct FeatureParts<'a> {
    /// For each state, the ways in which it accepts, best first. None where the DFA says it all.
    pub acceptances: Vec<Vec<Acceptance<'a>>>,
    /// The tokens that match only where the parser can take them.
    pub contextual: Vec<Terminal>,
    /// The token for the end of the input.
    pub end: Option<Terminal>,
    /// Each soft keyword, and the token that it is otherwise.
    pub soft: Vec<[Terminal; 2]>,
    /// Under `glr`, the terminal that stands for both readings of the first soft keyword. Those of
    /// the others follow it.
    pub first_both_ways: Option<Terminal>,
    /// Each token that an action can turn into another, and that other.
    pub refinements: Vec<[Terminal; 2]>,
    /// The tokens of `%indent`.
    pub layout: Option<Layout>,
    /// Under `%indent`, what each terminal does to the joining of lines.
    pub brackets: Vec<Option<Bracket>>,
}

/// The numbers in one [`Acceptance`]. In each, 0 stands for nothing.
const FIELDS: usize = 5;

impl FeatureParts<'_> {
    /// The bytes that [`FeatureTable::read`] takes.
    pub fn write(&self) -> Vec<u8> {
        let mut ends = Vec::from([0]);
        let mut records = Vec::new();
        let mut closers = Vec::new();
        for state in &self.acceptances {
            for acceptance in state {
                let finish = match acceptance.finish {
                    None => [0, 0],
                    Some(Finish::Code(number)) => [0, 1 + number],
                    Some(Finish::Nested(closer)) => {
                        closers.extend(closer.bytes());
                        [closer.len(), closers.len()]
                    }
                };
                let record: [u32; FIELDS] = [
                    acceptance.terminal.map_or(0, |terminal| 1 + terminal.0),
                    acceptance.context.map_or(0, |(state, wanted)| 2 * state.0 + u32::from(wanted)),
                    finish[0] as u32,
                    finish[1] as u32,
                    match acceptance.mode {
                        None => 0,
                        Some(ModeChange::Pop) => 1,
                        Some(ModeChange::Push(mode)) => 2 + mode.0,
                    },
                ];
                records.extend(record);
            }
            ends.push((records.len() / FIELDS) as u32);
        }
        let mut writer = Writer::default();
        writer.integers(&ends);
        writer.integers(&records);
        writer.bytes(&closers);
        let depth_change = |bracket: &Option<Bracket>| match bracket {
            Some(side) => side.depth_change().cast_unsigned(),
            None => 0,
        };
        writer.bytes(&self.brackets.iter().map(depth_change).collect::<Vec<_>>());
        let layout = self.layout.map(|it| [it.newline, it.indent, it.dedent]);
        for terminals in [
            &self.contextual,
            self.end.as_slice(),
            self.soft.as_flattened(),
            self.first_both_ways.as_slice(),
            self.refinements.as_flattened(),
            layout.as_slice().as_flattened(),
        ] {
            writer.integers(&terminals.iter().map(|terminal| terminal.0).collect::<Vec<_>>());
        }
        writer.0
    }
}

/// A packed feature table.
#[derive(Clone, Copy, Debug)]
pub struct FeatureTable<'a> {
    ends: Integers<'a>,
    records: Integers<'a>,
    closers: &'a [u8],
    depth_changes: &'a [u8],
    contextual: Integers<'a>,
    end: Integers<'a>,
    soft: Integers<'a>,
    first_both_ways: Integers<'a>,
    refinements: Integers<'a>,
    layout: Integers<'a>,
}

impl<'a> FeatureTable<'a> {
    /// Opens what [`FeatureParts::write`] wrote.
    pub const fn read(bytes: &'a [u8]) -> Self {
        let mut reader = Reader(bytes);
        Self {
            ends: reader.integers(),
            records: reader.integers(),
            closers: reader.bytes(),
            depth_changes: reader.bytes(),
            contextual: reader.integers(),
            end: reader.integers(),
            soft: reader.integers(),
            first_both_ways: reader.integers(),
            refinements: reader.integers(),
            layout: reader.integers(),
        }
    }

    /// The ways in which `state` accepts, where the DFA does not say.
    #[inline]
    pub fn acceptances(&self, state: State) -> impl Iterator<Item = Acceptance<'a>> {
        (self.ends.get(state.0 as usize)..self.ends.get(state.0 as usize + 1)).map(|index| {
            let [terminal, context, length, finish, mode] =
                core::array::from_fn(|field| self.records.get(index as usize * FIELDS + field));
            Acceptance {
                terminal: terminal.checked_sub(1).map(Terminal),
                // State 0 starts the first mode, so it starts no context.
                context: (context > 0).then_some((State(context / 2), context % 2 == 1)),
                finish: match (length as usize, finish as usize) {
                    (0, number) => number.checked_sub(1).map(Finish::Code),
                    (length, end) => {
                        str::from_utf8(&self.closers[end - length..end]).ok().map(Finish::Nested)
                    }
                },
                mode: (mode > 0).then(|| {
                    mode.checked_sub(2).map_or(ModeChange::Pop, |it| ModeChange::Push(Mode(it)))
                }),
            }
        })
    }

    /// The tokens that match only where the parser can take them.
    #[inline]
    pub fn contextual(&self) -> impl Iterator<Item = Terminal> {
        self.contextual.iter().map(Terminal)
    }

    /// The token for the end of the input.
    pub fn end(&self) -> Option<Terminal> {
        self.end.iter().next().map(Terminal)
    }

    /// What the soft keyword `terminal` is where it cannot come.
    #[inline]
    pub fn softened(&self, terminal: Terminal) -> Option<Terminal> {
        partners(&self.soft, terminal).next()
    }

    /// Under `glr`, the terminal that stands for both readings of the soft `keyword`.
    #[inline]
    pub fn both_ways(&self, keyword: Terminal) -> Option<Terminal> {
        let first = self.first_both_ways.iter().next()?;
        let pair = self.soft.iter().step_by(2).position(|known| known == keyword.0)?;
        Some(Terminal(first + pair as u32))
    }

    /// The keyword of such a terminal.
    pub fn keyword_of(&self, both_ways: Terminal) -> Option<Terminal> {
        let pair = both_ways.0.checked_sub(self.first_both_ways.iter().next()?)?;
        Some(Terminal(self.soft.get(2 * pair as usize)))
    }

    /// The tokens that an action can turn `terminal` into.
    #[inline]
    pub fn refinements(&self, terminal: Terminal) -> impl Iterator<Item = Terminal> {
        partners(&self.refinements, terminal)
    }

    /// Whether an action can turn any token into another.
    #[inline]
    pub fn has_refinements(&self) -> bool {
        self.refinements.len() > 0
    }

    /// Whether any keyword is soft.
    #[inline]
    pub fn has_soft_keywords(&self) -> bool {
        self.soft.len() > 0
    }

    /// The tokens of `%indent`.
    #[inline]
    pub const fn layout(&self) -> Option<Layout> {
        if self.layout.len() == 0 {
            return None;
        }
        Some(Layout {
            newline: Terminal(self.layout.get(0)),
            indent: Terminal(self.layout.get(1)),
            dedent: Terminal(self.layout.get(2)),
        })
    }

    /// Under `%indent`, what `terminal` adds to the number of open brackets.
    #[inline(always)]
    pub fn depth_change(&self, terminal: Terminal) -> i8 {
        self.depth_changes[terminal.0 as usize].cast_signed()
    }
}

#[inline]
fn partners(pairs: &Integers<'_>, terminal: Terminal) -> impl Iterator<Item = Terminal> {
    (0..pairs.len() / 2)
        .filter(move |pair| pairs.get(2 * pair) == terminal.0)
        .map(|pair| Terminal(pairs.get(2 * pair + 1)))
}
