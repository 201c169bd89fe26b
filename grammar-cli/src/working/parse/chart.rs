//! Earley's chart as a table. The algorithm is the core's `workbench/earley.rs`, which `trees` runs.

use super::{Attempt, Sentence, Verdict};
use crate::working::sheet::Sheet;
use crate::working::{Budget, Worked, WorkingFault};
use grammar_core::limits::EARLEY_STEPS;
use grammar_core::lr::ItemId;
use grammar_core::model::{Grammar, Symbol};
use grammar_core::workbench::Chart;

pub(super) fn parse(grammar: &Grammar, sentence: &Sentence, budget: &Budget) -> Worked<Attempt> {
    let chart = Chart::of(grammar, &sentence.readings);
    let chart = chart.ok_or(WorkingFault::TooManySteps { most: EARLEY_STEPS })?;
    let mut sheet = Sheet::new(["set", "item", "from", "by"], budget);
    for (here, column) in chart.columns.iter().enumerate() {
        for &(id, start) in &column.entries {
            let item = chart.items.all[id];
            sheet.line([
                here.to_string(),
                grammar.show(item.production, Some(item.dot)),
                start.to_string(),
                cause(grammar, &chart, here, id, start),
            ])?;
        }
    }
    let last = chart.columns.len() - 1;
    let whole = grammar.show(grammar.entries[0].accept, Some(1));
    sheet.remark(&if chart.is_accepted {
        format!("accept: set {last} has `{whole}` from 0")
    } else if sentence.is_over(last) {
        format!("reject: set {last} lacks `{whole}` from 0")
    } else {
        format!("reject: no item of set {last} can scan {}", sentence.name(grammar, last))
    });
    Ok(Attempt { grid: sheet.finish(), verdict: Verdict::accepted_if(chart.is_accepted) })
}

/// What stands before the dot tells which of the three operations added an entry.
fn cause(grammar: &Grammar, chart: &Chart, here: usize, id: ItemId, start: usize) -> String {
    let item = chart.items.all[id];
    match grammar.productions[item.production].symbols[..item.dot].last() {
        None if item.production == grammar.entries[0].accept => "start".to_owned(),
        None => "predict".to_owned(),
        Some(&Symbol::Terminal(terminal)) => format!("scan {}", grammar.terminals[terminal].name),
        Some(&Symbol::Rule(rule)) => {
            let middles = chart.middles(rule, (id.retreated(), start), here);
            let middles: Vec<_> = middles.map(|middle| middle.to_string()).collect();
            format!("complete {} from {}", grammar.rules[rule].name, middles.join(" or "))
        }
    }
}
