//! The parse trees of an input under any grammar, read backwards out of Earley's chart.

use super::Chart;
use crate::collections::Map;
use crate::explain::Derivation;
use crate::lr::ItemId;
use crate::model::{Grammar, RuleId, TerminalId};

/// Why there is no tree.
#[derive(Debug, PartialEq, Eq)]
pub enum NoTree {
    /// The token at this index cannot come; the index after the last is the end of the input.
    Unexpected(usize),
    /// The input takes more than [`crate::limits::EARLEY_STEPS`].
    TooMuchWork,
}

/// Up to `most` trees of `tokens`, each of which lists the terminals that it can be. Precedence
/// plays no part, and no tree goes round a cycle.
pub fn parse_trees(
    grammar: &Grammar,
    tokens: &[Vec<TerminalId>],
    most: usize,
) -> Result<Vec<Derivation>, NoTree> {
    let chart = &Chart::of(grammar, tokens).ok_or(NoTree::TooMuchWork)?;
    if !chart.is_accepted {
        return Err(NoTree::Unexpected(chart.columns.len() - 1));
    }
    let mut forest =
        Forest { grammar, chart, most, known: Map::default(), steps: chart.steps_left };
    let trees = forest.trees(grammar.entries[0].rule, 0, tokens.len());
    match forest.steps {
        0 => Err(NoTree::TooMuchWork),
        _ if trees.is_empty() => Err(NoTree::Unexpected(tokens.len())),
        _ => Ok(trees),
    }
}

struct Forest<'a> {
    grammar: &'a Grammar,
    chart: &'a Chart,
    most: usize,
    /// Empty while they are being found, and none where a search has to be repeated.
    known: Map<(RuleId, usize, usize), Option<Vec<Derivation>>>,
    steps: usize,
}

impl Forest<'_> {
    fn trees(&mut self, rule: RuleId, start: usize, end: usize) -> Vec<Derivation> {
        if let Some(Some(known)) = self.known.get(&(rule, start, end)) {
            return known.clone();
        }
        self.known.insert((rule, start, end), Some(Vec::new()));
        let mut trees = Vec::new();
        for &production in &self.grammar.rules[rule].productions {
            let last = self.chart.items.last(self.grammar, production);
            if trees.len() < self.most && self.chart.columns[end].members.contains(&(last, start)) {
                trees.extend(
                    self.children(last, start, end)
                        .into_iter()
                        .map(|it| Derivation::Node(production, it)),
                );
            }
        }
        trees.truncate(self.most);
        self.steps = self.steps.saturating_sub(1 + trees.len() * (end - start));
        // Nothing may have been found only because an enclosing node was under way.
        self.known.insert((rule, start, end), (!trees.is_empty()).then(|| trees.clone()));
        trees
    }

    /// The ways in which the symbols before the dot of `id` cover the tokens from `start` to `end`.
    fn children(&mut self, id: ItemId, start: usize, end: usize) -> Vec<Vec<Derivation>> {
        if self.chart.items.all[id].dot == 0 || self.steps == 0 {
            return if self.steps > 0 { vec![Vec::new()] } else { Vec::new() };
        }
        let (before, mut ways) = (id.retreated(), Vec::new());
        let Some(symbol) = self.chart.items.all[before].next else { return ways };
        let chart = self.chart;
        let middles = match symbol.rule() {
            Some(rule) => chart.middles(rule, (before, start), end).collect(),
            None => vec![end - 1],
        };
        for middle in middles {
            if ways.len() < self.most {
                let lasts = symbol
                    .rule()
                    .map_or(vec![Derivation::Leaf(symbol)], |rule| self.trees(rule, middle, end));
                let firsts = if lasts.is_empty() {
                    Vec::new()
                } else {
                    self.children(before, start, middle)
                };
                let pairs = firsts.iter().flat_map(|first| {
                    lasts
                        .iter()
                        .map(move |last| [first.as_slice(), std::slice::from_ref(last)].concat())
                });
                ways.extend(pairs.take(self.most - ways.len()));
            }
        }
        ways
    }
}
