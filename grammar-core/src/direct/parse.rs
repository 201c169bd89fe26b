//! The blocks of the parser.

use super::exposure::Exposure;
use super::graph::{Graph, Operation, Plan, Subject};
use super::opening::Opening;
use crate::model::TerminalSet;
use grammar_tables::lexer;
use grammar_tables::lr::{Action, LrTable, State};
use grammar_tables::{Entry, Production, Terminal};

/// Whether the next token has been read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Lookahead {
    Unread,
    InHand,
}

/// What a block is for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Purpose {
    /// Arrive in this state.
    Enter(State, Lookahead),
    /// Look at the first byte of a token.
    Open(State),
    /// That byte is the whole token.
    Take(State, Terminal),
    /// It begins a longer one.
    Scan(State, lexer::State),
    /// Leave the token to the lexer's table.
    Rescan(State),
    /// Look at the token in hand.
    Decide(State),
    /// Into this state, with the terminal if it has work.
    Shift(Option<Terminal>, State),
    Reduce(Production, Lookahead),
    Accept,
    Refuse,
}

pub(super) struct Planner<'a> {
    pub(super) table: LrTable<'a>,
    pub(super) terminals: u32,
    /// For each row, the terminals that can come in a sentence. Any other is left to the tables.
    pub(super) expected: Vec<TerminalSet>,
    /// The terminals whose shift has work to do.
    pub(super) working: &'a TerminalSet,
    pub(super) openings: Vec<Opening>,
    pub(super) exposure: Exposure,
}

impl Planner<'_> {
    pub(super) fn graph(&self, entries: u32, budget: &mut usize) -> Option<Graph> {
        let start = |entry| Purpose::Enter(self.table.start(Entry(entry)), Lookahead::Unread);
        let starts: Vec<_> = (0..entries).map(start).collect();
        Graph::reached(&starts, &|purpose| self.plan(purpose), budget)
    }

    fn plan(&self, purpose: Purpose) -> Plan<Purpose> {
        let jump = |operations, next| Plan::straight(operations, Some(next));
        match purpose {
            Purpose::Enter(state, lookahead) => {
                let operations = if self.is_asked_for(state) {
                    vec![Operation::Store(state)]
                } else {
                    Vec::new()
                };
                match lookahead {
                    Lookahead::Unread => jump(operations, Purpose::Open(state)),
                    Lookahead::InHand => jump(operations, Purpose::Decide(state)),
                }
            }
            Purpose::Open(state) => self.open(state),
            Purpose::Take(state, terminal) => {
                jump(vec![Operation::Finish(terminal)], self.action(state, terminal))
            }
            Purpose::Scan(state, first) => self.scan(state, first),
            Purpose::Rescan(state) => jump(vec![Operation::Rescan], Purpose::Decide(state)),
            Purpose::Decide(state) => Plan {
                operations: Vec::new(),
                subject: Subject::Terminal,
                cases: self.actions(state, &|_| true),
                default: None,
            },
            Purpose::Shift(terminal, next) => jump(
                vec![Operation::Deepen, Operation::Shift(terminal)],
                self.arrival(next, Lookahead::Unread),
            ),
            Purpose::Reduce(production, lookahead) => self.reduce(production, lookahead),
            Purpose::Accept => Plan::straight(vec![Operation::Accept], None),
            Purpose::Refuse => Plan::straight(vec![Operation::Refuse], None),
        }
    }

    fn open(&self, state: State) -> Plan<Purpose> {
        let case = |(byte, opening): (u32, &Opening)| match *opening {
            Opening::Blank => Some((byte, Purpose::Open(state))),
            Opening::Token(it) if self.expects(state, it) => Some((byte, Purpose::Take(state, it))),
            Opening::Longer(first, ref ends) if ends.iter().any(|&it| self.expects(state, it)) => {
                Some((byte, Purpose::Scan(state, first)))
            }
            _ => None,
        };
        Plan {
            operations: vec![Operation::Begin],
            subject: Subject::Byte,
            cases: (0..).zip(&self.openings).filter_map(case).collect(),
            default: Some(Purpose::Rescan(state)),
        }
    }

    fn scan(&self, state: State, first: lexer::State) -> Plan<Purpose> {
        let is_possible =
            |terminal| self.expects(state, terminal) && self.leads_to(first, terminal);
        Plan {
            operations: vec![Operation::Scan(first)],
            subject: Subject::Terminal,
            cases: self.actions(state, &is_possible),
            default: Some(Purpose::Rescan(state)),
        }
    }

    fn reduce(&self, production: Production, lookahead: Lookahead) -> Plan<Purpose> {
        // The rule takes the place of the production's first symbol, if there is one.
        let resize = match self.table.length(production) {
            0 => Operation::Deepen,
            length => Operation::Pop(length - 1),
        };
        let case =
            |&under: &State| (under.0, self.arrival(self.goto(under, production), lookahead));
        let cases: Vec<_> = self.exposure.by(production).iter().map(case).collect();
        Plan {
            operations: vec![Operation::Reduce(production), resize],
            subject: Subject::Exposed,
            default: cases.is_empty().then_some(Purpose::Refuse),
            cases,
        }
    }

    fn expects(&self, state: State, terminal: Terminal) -> bool {
        self.expected[state.0 as usize].contains(terminal.into())
    }

    /// Whether a scan that begins in `first` can end in `terminal`.
    fn leads_to(&self, first: lexer::State, terminal: Terminal) -> bool {
        self.openings.iter().any(|opening| match opening {
            Opening::Longer(own, ends) => *own == first && ends.contains(&terminal),
            _ => false,
        })
    }

    /// A case for each `wanted` terminal, which leads to its action in `state`.
    fn actions(&self, state: State, wanted: &dyn Fn(Terminal) -> bool) -> Vec<(u32, Purpose)> {
        let terminals = (0..self.terminals).map(Terminal).filter(|&terminal| wanted(terminal));
        terminals.map(|terminal| (terminal.0, self.action(state, terminal))).collect()
    }

    fn action(&self, state: State, terminal: Terminal) -> Purpose {
        match self.table.action(state, terminal) {
            Action::Shift(next) => {
                let has_work = self.working.contains(terminal.into());
                Purpose::Shift(has_work.then_some(terminal), next)
            }
            Action::Reduce(production) => Purpose::Reduce(production, Lookahead::InHand),
            Action::Accept => Purpose::Accept,
            Action::Error => Purpose::Refuse,
        }
    }

    /// A state that can only reduce does so without a token.
    fn arrival(&self, state: State, lookahead: Lookahead) -> Purpose {
        match self.table.only_reduction(state) {
            Some(production) => Purpose::Reduce(production, lookahead),
            None => Purpose::Enter(state, lookahead),
        }
    }

    fn goto(&self, under: State, production: Production) -> State {
        self.table.goto(under, self.table.rule(production))
    }

    /// Whether some reduction must tell `state` from another to find its goto.
    fn is_asked_for(&self, state: State) -> bool {
        (0..self.table.productions() as u32).map(Production).any(|production| {
            let exposed = self.exposure.by(production);
            let goes_elsewhere =
                |&other: &State| self.goto(other, production) != self.goto(state, production);
            exposed.contains(&state) && exposed.iter().any(goes_elsewhere)
        })
    }
}
