//! The parse trees of an input under any grammar (Earley, 1970, with Aycock and Horspool's
//! treatment of nullable rules, 2002).

use crate::analysis::Nullable;
use crate::collections::{Map, Set};
use crate::explain::Derivation;
use crate::limits;
use crate::lr::{ItemId, Items};
use crate::model::{Grammar, RuleId, Symbol, TerminalId};

/// Why there is no tree.
#[derive(Debug, PartialEq, Eq)]
pub enum NoTree {
    /// The token at this index cannot come; the index after the last is the end of the input.
    Unexpected(usize),
    /// The input takes more than [`limits::EARLEY_STEPS`].
    TooMuchWork,
}

/// An item, and the index of the token at which its production began.
type Entry = (ItemId, usize);

/// The entries at one place in the input.
#[derive(Default)]
struct Column {
    entries: Vec<Entry>,
    members: Set<Entry>,
    waiting: Map<RuleId, Vec<Entry>>,
    /// Where each rule that ends here began, the latest first.
    starts: Map<RuleId, Vec<usize>>,
}

impl Column {
    fn add(&mut self, entry: Entry) {
        if self.members.insert(entry) {
            self.entries.push(entry);
        }
    }
}

/// Up to `most` trees of `tokens`, each of which lists the terminals that it can be. Precedence
/// plays no part, and no tree goes round a cycle.
pub fn parse_trees(
    grammar: &Grammar,
    tokens: &[Vec<TerminalId>],
    most: usize,
) -> Result<Vec<Derivation>, NoTree> {
    let (items, entry) = (Items::of(grammar), grammar.entries[0]);
    let mut forest = Forest {
        grammar,
        items,
        sets: Vec::new(),
        most,
        known: Map::default(),
        steps: limits::EARLEY_STEPS,
    };
    forest.recognise(tokens)?;
    let trees = forest.trees(entry.rule, 0, tokens.len());
    match forest.steps {
        0 => Err(NoTree::TooMuchWork),
        _ if trees.is_empty() => Err(NoTree::Unexpected(tokens.len())),
        _ => Ok(trees),
    }
}

struct Forest<'a> {
    grammar: &'a Grammar,
    items: Items,
    sets: Vec<Column>,
    most: usize,
    /// Empty while they are being found, and none where a search has to be repeated.
    known: Map<(RuleId, usize, usize), Option<Vec<Derivation>>>,
    steps: usize,
}

impl Forest<'_> {
    fn recognise(&mut self, tokens: &[Vec<TerminalId>]) -> Result<(), NoTree> {
        let nullable = Nullable::of(self.grammar);
        let mut next = Column::default();
        next.add((self.items.first[self.grammar.entries[0].accept], 0));
        for here in 0..=tokens.len() {
            let (mut set, mut index) = (std::mem::take(&mut next), 0);
            while let Some(&(id, start)) = set.entries.get(index) {
                let (item, mut work) = (self.items.all[id], 8);
                match item.next {
                    Some(Symbol::Terminal(terminal))
                        if tokens.get(here).is_some_and(|it| it.contains(&terminal)) =>
                    {
                        next.add((id.advanced(), start))
                    }
                    Some(Symbol::Terminal(_)) => {}
                    Some(symbol @ Symbol::Rule(rule)) => {
                        let waiting = set.waiting.entry(rule).or_default();
                        waiting.push((id, start));
                        let predicted = if waiting.len() == 1 {
                            self.items.of_rule[rule].as_slice()
                        } else {
                            &[]
                        };
                        predicted.iter().for_each(|&first| set.add((first, here)));
                        if nullable.contains(symbol) {
                            set.add((id.advanced(), start));
                        }
                    }
                    None => {
                        let rule = self.grammar.productions[item.production].rule;
                        let starts = set.starts.entry(rule).or_default();
                        if let Err(place) = starts.binary_search_by(|known| start.cmp(known)) {
                            starts.insert(place, start);
                        }
                        for &(waiting, start) in self
                            .sets
                            .get(start)
                            .and_then(|it| it.waiting.get(&rule))
                            .into_iter()
                            .flatten()
                        {
                            set.add((waiting.advanced(), start));
                            work += 1;
                        }
                    }
                }
                self.steps = self.steps.checked_sub(work).ok_or(NoTree::TooMuchWork)?;
                index += 1;
            }
            self.sets.push(set);
            if here < tokens.len() && next.entries.is_empty() {
                return Err(NoTree::Unexpected(here));
            }
        }
        Ok(())
    }

    fn trees(&mut self, rule: RuleId, start: usize, end: usize) -> Vec<Derivation> {
        if let Some(Some(known)) = self.known.get(&(rule, start, end)) {
            return known.clone();
        }
        self.known.insert((rule, start, end), Some(Vec::new()));
        let mut trees = Vec::new();
        for &production in &self.grammar.rules[rule].productions {
            let last = self.items.last(self.grammar, production);
            if trees.len() < self.most && self.sets[end].members.contains(&(last, start)) {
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
        if self.items.all[id].dot == 0 || self.steps == 0 {
            return if self.steps > 0 { vec![Vec::new()] } else { Vec::new() };
        }
        let (before, mut ways) = (id.retreated(), Vec::new());
        let Some(symbol) = self.items.all[before].next else { return ways };
        let middles = symbol.rule().map_or(vec![end.wrapping_sub(1)], |rule| {
            self.sets[end].starts.get(&rule).cloned().unwrap_or_default()
        });
        for middle in middles {
            if ways.len() < self.most && self.sets[middle].members.contains(&(before, start)) {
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
