//! `grammar table`.

use crate::arguments::{Driven, Format};
use crate::grid::Grid;
use crate::input::Input;
use crate::outcome::{Failure, GrammarFault, Outcome, Status};
use crate::render;
use crate::working::rewrite::plain;
use grammar_core::analysis::{reachable, reachable_productions};
use grammar_core::collections::{Id, IdVec};
use grammar_core::model::{Grammar, ProductionId, RuleId, RuleKind, Symbol, TerminalId};
use grammar_core::syntax::{Algorithm, Notation};
use grammar_core::workbench::Relations;
use grammar_core::{ll, lr};
use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;

/// Between the entries of a cell that has a conflict. The first wins.
const RIVAL: &str = " ! ";

pub(super) fn run(
    driven: &Driven,
    as_written: bool,
    format: Format,
    out: &mut dyn Write,
) -> Outcome {
    let mut input = Input::read_built(&driven.built)?;
    let model = input.model()?;
    let grammar = &model.grammar;
    let mut grid = match model.settings.algorithm() {
        _ if driven.operator_precedence => relation_grid(grammar, &relations(grammar)?),
        Algorithm::Lr(_) | Algorithm::Glr => lr_grid(grammar, &input.parser(&model)?.lr),
        _ => {
            let plain = ll::build_plain(grammar);
            if as_written || plain.conflicts.is_empty() {
                ll_grid(&plain)
            } else {
                let rewritten = input.parser(&model)?.ll.ok_or(Failure::Reported)?;
                if grammar.notation != Notation::Yacc {
                    render::note("note: the rules are rewritten; `--as-written` keeps yours");
                }
                ll_grid(&rewritten)
            }
        }
    };
    let has_conflicts =
        grid.rows.iter().flatten().any(|(column, cell)| *column > 0 && cell.contains(RIVAL));
    let forks = model.settings.algorithm() == Algorithm::Glr;
    if has_conflicts {
        let meaning = if forks {
            "is a fork: the parser follows each entry"
        } else {
            "has a conflict, which its first entry wins"
        };
        grid.legend.push(format!("A cell with ! {meaning}."));
    }
    grid.write(format, out)?;
    let is_expected = forks || model.settings.expect.or(model.settings.expect_rr).is_some();
    Ok(Status::faulty_if(has_conflicts && !is_expected))
}

pub(super) fn relations(grammar: &Grammar) -> Result<Relations, GrammarFault> {
    Relations::of(grammar)
        .map_err(|id| GrammarFault::NoOperatorGrammar { production: grammar.show(id, None) })
}

/// The columns of a table: the terminals that some rule uses, the end, and perhaps the rules.
struct Columns {
    symbols: Vec<Symbol>,
    /// From 1, since column 0 has the titles of the rows.
    numbers: BTreeMap<Symbol, usize>,
}

impl Columns {
    fn of(grammar: &Grammar, with_rules: bool) -> Self {
        let productions = reachable_productions(grammar).into_iter();
        let used: BTreeSet<_> = productions.flat_map(|(_, it)| &it.symbols).copied().collect();
        let (mut symbols, rules): (Vec<_>, Vec<_>) =
            used.into_iter().partition(|symbol| symbol.rule().is_none());
        symbols.push(Symbol::Terminal(TerminalId::END));
        if with_rules {
            symbols.extend(rules);
        }
        Self { numbers: symbols.iter().copied().zip(1..).collect(), symbols }
    }

    fn header(&self, grammar: &Grammar, corner: &str) -> Vec<String> {
        [corner]
            .into_iter()
            .chain(self.symbols.iter().map(|&symbol| grammar.name(symbol)))
            .map(str::to_owned)
            .collect()
    }

    /// Later entries for one symbol replace earlier ones.
    fn row(
        &self,
        title: String,
        cells: impl Iterator<Item = (Symbol, String)>,
    ) -> Vec<(usize, String)> {
        let cells = cells.filter_map(|(symbol, text)| Some((*self.numbers.get(&symbol)?, text)));
        [(0, title)].into_iter().chain(cells).collect::<BTreeMap<_, _>>().into_iter().collect()
    }
}

/// Productions are numbered from 1, as in the textbooks.
fn lr_grid(grammar: &Grammar, table: &lr::Table) -> Grid {
    let columns = Columns::of(grammar, true);
    let reduce = |production: &ProductionId| format!("r{}", production.index() + 1);
    let row = |(id, row): (lr::StateId, &lr::Row)| {
        let mut cells: BTreeMap<_, _> = row
            .state
            .transitions()
            .map(|(on, to)| {
                (on, format!("{}{}", if on.rule().is_some() { "" } else { "s" }, to.index()))
            })
            .collect();
        cells.extend(
            row.state.accepts.then(|| (Symbol::Terminal(TerminalId::END), "acc".to_owned())),
        );
        for (production, lookahead) in row.state.reductions.iter().zip(&row.lookaheads) {
            cells.extend(lookahead.iter().map(|on| (Symbol::Terminal(on), reduce(production))));
        }
        for conflict in &row.conflicts {
            let losers =
                losing_reductions(conflict).iter().map(|it| RIVAL.to_owned() + &reduce(it));
            cells.entry(Symbol::Terminal(conflict.terminal)).or_default().extend(losers);
        }
        columns.row(id.index().to_string(), cells.into_iter())
    };
    let written = grammar
        .productions
        .entries()
        .filter(|(_, it)| grammar.rules[it.rule].kind != RuleKind::Accept);
    let legend =
        written.map(|(id, _)| format!("{}  {}", reduce(&id), grammar.show(id, None))).collect();
    Grid {
        header: columns.header(grammar, "state"),
        rows: table.rows.entries().map(row).collect(),
        legend,
    }
}

/// A shift wins a conflict, and else its first reduction.
pub(super) fn losing_reductions(conflict: &lr::Conflict) -> &[ProductionId] {
    if conflict.has_shift { &conflict.reductions } else { &conflict.reductions[1..] }
}

/// An empty cell whose terminal can follow its rule is where panic mode synchronises.
pub(super) fn ll_grid(table: &ll::Table) -> Grid {
    let grammar = &plain(&table.marked);
    let columns = Columns::of(grammar, false);
    let mut conflicts = IdVec::<RuleId, Vec<_>>::filled(grammar.rules.len(), Vec::new());
    table.conflicts.iter().for_each(|conflict| conflicts[conflict.rule].push(conflict));
    let row = |rule: RuleId| {
        let choices = || table.rows[rule].choices.iter();
        let mut cells: BTreeMap<_, _> =
            table.follow[rule].iter().map(|on| (on, "sync".to_owned())).collect();
        cells.extend(
            choices().flat_map(|(id, set)| set.iter().map(|on| (on, grammar.show(*id, None)))),
        );
        for conflict in &conflicts[rule] {
            let is_loser = |id: &&_| {
                choices().any(|(own, set)| own == *id && !set.contains(conflict.terminal))
            };
            let losers = conflict.beginning.iter().chain(&conflict.ending).filter(is_loser);
            cells
                .entry(conflict.terminal)
                .or_default()
                .extend(losers.map(|&id| RIVAL.to_owned() + &grammar.show(id, None)));
        }
        columns.row(
            grammar.rules[rule].name.clone(),
            cells.into_iter().map(|(on, text)| (Symbol::Terminal(on), text)),
        )
    };
    let rows = reachable(grammar)
        .iter()
        .filter(|&rule| grammar.rules[rule].kind != RuleKind::Accept)
        .map(row)
        .collect();
    Grid { header: columns.header(grammar, "rule"), rows, legend: Vec::new() }
}

fn relation_grid(grammar: &Grammar, relations: &Relations) -> Grid {
    let columns = Columns::of(grammar, false);
    let row = |left: TerminalId| {
        let pairs = relations
            .0
            .range([left, TerminalId::END]..)
            .take_while(|([own, _], _)| *own == left)
            .filter(|(_, set)| !set.is_empty());
        let cells = pairs.map(|(&[_, right], set)| {
            (
                Symbol::Terminal(right),
                set.iter().map(|it| it.sign()).collect::<Vec<_>>().join(RIVAL),
            )
        });
        columns.row(grammar.terminals[left].name.clone(), cells)
    };
    let rows = columns.symbols.iter().filter_map(|symbol| symbol.terminal()).map(row).collect();
    Grid { header: columns.header(grammar, "top \\ next"), rows, legend: Vec::new() }
}
