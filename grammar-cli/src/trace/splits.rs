//! The parses that a GLR parser follows while its stack is split.

use super::line::{Line, last_words};
use super::run::{ParserMove, Run};
use grammar_core::lr::{StateId, Table};
use grammar_core::model::{Grammar, Model, Symbol, TerminalId};
use grammar_core::{collections::Id, pack};
use grammar_tables::glr::{GlrTable, Outcome, Split, Splitter};
use grammar_tables::lr::{LrTable, State};
use grammar_tables::{Entry, Terminal};

/// The most parses that are shown for one token.
const SHOWN_PARSES: usize = 8;

/// The `lines` of the winning parse, with the live parses of each split before the steps that
/// waited for it. It shows no split after the first repair of the input.
pub(crate) fn with_splits(model: &Model, table: &Table, run: &Run, lines: Vec<Line>) -> Vec<Line> {
    let packed = pack::pack_whole_lr(model, table);
    let Some(forks) = &packed.forks else { return lines };
    let glr = GlrTable::read(LrTable::read(&packed.bytes), forks);
    let mut replay = Replay {
        grammar: &model.grammar,
        table,
        rows: &packed.rows,
        glr,
        splitter: Splitter::default(),
        stack: vec![glr.lr.start(Entry(0)).0],
        next: 0,
    };
    let is_repair =
        |step: &ParserMove| !matches!(step, ParserMove::Shift(_) | ParserMove::Reduce(_));
    let first_repair = run.moves.iter().position(is_repair).unwrap_or(usize::MAX);
    let mut all = Vec::new();
    for line in lines {
        if line.next == replay.next && line.moves < first_repair {
            all.extend(replay.until_joined(run, line.moves));
        }
        all.push(line);
    }
    all
}

/// The parser's own splitter, run once more over the tokens.
struct Replay<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    /// The state of each row of the packed table.
    rows: &'a [StateId],
    glr: GlrTable<'a>,
    splitter: Splitter,
    stack: Vec<u32>,
    /// The index of the next token.
    next: usize,
}

impl Replay<'_> {
    /// Takes tokens until one parse is left. If the first does not split, there are no lines.
    fn until_joined(&mut self, run: &Run, moves: usize) -> Vec<Line> {
        let mut lines = Vec::new();
        loop {
            let index = self.next;
            let terminal = run.tokens.get(index).map_or(TerminalId::END, |token| token.terminal);
            let name = &self.grammar.terminals[terminal].name;
            let packed = Terminal(terminal.index() as u32);
            self.next += 1;
            let action = match self.splitter.advance(&self.glr, &mut self.stack, packed) {
                Outcome::Split => {
                    let verb = if lines.is_empty() { "split on" } else { "follow" };
                    let parses = self.parses();
                    let count = parses.len();
                    for (number, stack) in (1..).zip(parses).take(SHOWN_PARSES) {
                        let action = format!("{verb} {name}: parse {number} of {count}");
                        lines.push(Line { stack, next: self.next, action, moves });
                    }
                    continue;
                }
                _ if lines.is_empty() => return lines,
                Outcome::Joined => format!("join on {name}: the winner's steps follow"),
                Outcome::Refused => format!("no parse takes {name}"),
                Outcome::TooManySteps => "too many readings to follow".to_owned(),
            };
            lines.push(Line { stack: String::new(), next: index, action, moves });
            return lines;
        }
    }

    /// The symbols on each live stack. Parses that differ only deep down count as one.
    fn parses(&self) -> Vec<String> {
        let mut parses = Vec::new();
        let Some(split) = Split::of(&self.stack) else { return parses };
        split.for_each_stack(&self.stack, |floor, states| {
            let plain = self.stack[1..floor].iter().copied().map(State);
            let symbols = plain.chain(states.iter().copied()).filter_map(|it| self.symbol(it));
            parses.push(last_words(symbols.map(|symbol| self.grammar.name(symbol))));
        });
        parses
    }

    /// The symbol that leads to `state`.
    fn symbol(&self, state: State) -> Option<Symbol> {
        if let Some(production) = self.glr.lr.only_reduction(state) {
            return self.grammar.productions[production.into()].symbols.last().copied();
        }
        let kernel = &self.table.rows[self.rows[state.0 as usize]].state.kernel;
        let item = self.table.items.all[*kernel.first()?];
        self.grammar.productions[item.production].symbols[..item.dot].last().copied()
    }
}
