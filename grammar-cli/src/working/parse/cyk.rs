//! The algorithm of Cocke, Younger and Kasami (1965 to 1970).
//!
//! For each stretch of the input, shortest first, it finds the rules that derive just that stretch.
//! In Chomsky normal form, `A` derives one token by `A → a`. It derives more by `A → B C`, if the
//! stretch can be cut in two so that `B` derives the left part and `C` the right.

use super::{Attempt, Sentence, Verdict};
use crate::arguments::Rewriting;
use crate::working::rewrite::{in_order, rewrite, show_rule};
use crate::working::sheet::Sheet;
use crate::working::{Budget, Worked};
use grammar_core::analysis::Nullable;
use grammar_core::collections::{BitSet, IdVec};
use grammar_core::model::{Grammar, RuleId, Symbol};

/// `table[length - 1][start]` has the rules that derive `length` tokens from `start` on.
type Table = Vec<Vec<BitSet<RuleId>>>;

pub(super) fn parse(grammar: &Grammar, sentence: &Sentence, budget: &Budget) -> Worked<Attempt> {
    let normal = &rewrite(grammar, Rewriting::Cnf, budget)?.grammar();
    let table = fill(normal, sentence, budget)?;
    let start = normal.entries[0].rule;
    let is_accepted = match table.last() {
        Some(longest) => longest[0].contains(start),
        None => Nullable::of(normal).contains(Symbol::Rule(start)),
    };

    let title = |index| format!("{}: {}", index + 1, sentence.name(normal, index));
    let titles = ["length".to_owned()].into_iter().chain((0..table.len()).map(title));
    let mut sheet = Sheet::new(titles, budget);
    for (index, row) in table.iter().enumerate().rev() {
        let cells = row.iter().map(|cell| {
            let names: Vec<_> = cell.iter().map(|rule| normal.rules[rule].name.as_str()).collect();
            if names.is_empty() { "∅".to_owned() } else { names.join(" ") }
        });
        sheet.line([(index + 1).to_string()].into_iter().chain(cells))?;
    }
    let name = &normal.rules[start].name;
    sheet.remark(&match is_accepted {
        true => format!("accept: {name} derives the whole input"),
        false => format!("reject: {name} does not derive the whole input"),
    });
    sheet.remark("The grammar in Chomsky normal form:");
    in_order(normal).into_iter().for_each(|rule| sheet.remark(&show_rule(normal, rule)));
    Ok(Attempt { grid: sheet.finish(), verdict: Verdict::accepted_if(is_accepted) })
}

fn fill(normal: &Grammar, sentence: &Sentence, budget: &Budget) -> Worked<Table> {
    // Each `A → B C` is filed under `B`, so that a cut looks only at those that can apply.
    let mut pairs = IdVec::<RuleId, _>::filled(normal.rules.len(), Vec::new());
    let mut singles = Vec::new();
    for (_, production) in normal.live_productions() {
        match production.symbols[..] {
            [Symbol::Rule(left), Symbol::Rule(right)] => pairs[left].push((production.rule, right)),
            [Symbol::Terminal(terminal)] => singles.push((production.rule, terminal)),
            _ => {}
        }
    }
    let count = sentence.tokens.len();
    let mut table = Table::new();
    for length in 1..=count {
        let mut row = Vec::new();
        for start in 0..=count - length {
            let mut cell = BitSet::new(normal.rules.len());
            if length == 1 {
                let fitting = singles.iter().filter(|(_, it)| sentence.at(start).contains(it));
                fitting.for_each(|&(rule, _)| _ = cell.insert(rule));
            }
            budget.spend(length + normal.rules.len() / 8)?;
            for cut in 1..length {
                let lefts = &table[cut - 1][start];
                let rights = &table[length - cut - 1][start + cut];
                for left in lefts.iter() {
                    budget.spend(pairs[left].len())?;
                    let fitting = pairs[left].iter().filter(|&&(_, right)| rights.contains(right));
                    fitting.for_each(|&(rule, _)| _ = cell.insert(rule));
                }
            }
            row.push(cell);
        }
        table.push(row);
    }
    Ok(table)
}
