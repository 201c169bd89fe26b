//! What a fix does to inputs, as found by parsing them with its table.

use super::parse::{Node, Outcome, parse};
use super::trial::Trial;
use crate::collections::{Set, distinct};
use crate::explain::convention::{Guess, Rank};
use crate::explain::derivation::Derivation;
use crate::explain::example::Example;
use crate::explain::group::{Form, Member, Sorter};
use crate::explain::sentences::{Sentence, Sentences};
use crate::model::{Grammar, RuleKind, Symbol, TerminalId};
use crate::syntax::Associativity;
use std::cmp::{Ordering, Reverse};
use std::ops::Range;

/// What a fix does to the example of a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Of two readings, the parser takes the one of this number.
    Picks(usize),
    /// It takes one that cannot be told to be either.
    PicksOne,
    /// Of two inputs, it accepts only the one of this number.
    Keeps(usize),
    /// It accepts both.
    KeepsBoth,
    /// It accepts no reading, or neither input.
    Refuses,
    /// There is no example that is short enough to try.
    Untried,
}

/// Some tokens, and how the fixed parser groups them.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::explain) struct Grouping {
    pub(in crate::explain) tokens: Vec<TerminalId>,
    pub(in crate::explain) brackets: Vec<Range<usize>>,
}

/// What tells one kind of conflict between operators from another.
#[derive(PartialEq, Eq, Hash)]
struct Kind {
    /// The two ranks, with all the infix ones counted as one.
    shapes: [Option<Rank>; 2],
    order: Option<Ordering>,
    /// Where the ranks are equal and familiar, their side.
    side: Option<Associativity>,
}

/// A trial, and what it takes to run it on sentences of the original grammar.
pub(super) struct Witness<'a> {
    pub(super) sorter: &'a Sorter<'a>,
    pub(super) sentences: &'a Sentences<'a>,
    pub(super) trial: &'a Trial,
}

impl Witness<'_> {
    /// Whether `sentence` could be parsed before, by some choice at each conflict, and now cannot.
    pub(super) fn loses(&self, sentence: &Sentence, steps: &mut usize) -> bool {
        let Sorter { grammar, table, .. } = *self.sorter;
        matches!(self.trial.parse(sentence, steps), Outcome::Rejected)
            && matches!(parse(grammar, table, sentence, steps), Outcome::Accepted(_))
    }

    pub(super) fn effect(&self, example: &Example) -> Effect {
        let [Some(first), Some(second)] =
            example.sentences.each_ref().map(|it| self.sentences.of(it))
        else {
            return Effect::Untried;
        };
        if !example.is_ambiguous {
            return match [first, second].map(|sentence| self.trial.nodes(&sentence).is_some()) {
                [true, true] => Effect::KeepsBoth,
                [true, false] => Effect::Keeps(1),
                [false, true] => Effect::Keeps(2),
                [false, false] => Effect::Refuses,
            };
        }
        let Some(nodes) = self.trial.nodes(&first) else { return Effect::Refuses };
        let fixed = &self.trial.model.grammar;
        let parsed = |node: &Node| (rule_name(fixed, node), node.tokens.clone());
        let parsed: Set<_> = nodes.iter().map(parsed).collect();
        // An inlined rule has no node any more, so the nearer reading is the one that lacks fewer.
        // If one reading has all the nodes of the other, it is the one with fewer left over.
        let [first_distance, second_distance] = example.sentences.each_ref().map(|reading| {
            let mut nodes = Vec::new();
            self.add_nodes(reading, 0, &mut nodes);
            let is_lacking = |node: &&Node| {
                !parsed.contains(&(rule_name(self.sorter.grammar, node), node.tokens.clone()))
            };
            (nodes.iter().filter(is_lacking).count(), Reverse(nodes.len()))
        });
        match first_distance.cmp(&second_distance) {
            Ordering::Less => Effect::Picks(1),
            Ordering::Greater => Effect::Picks(2),
            Ordering::Equal => Effect::PicksOne,
        }
    }

    /// Adds the nodes of `tree`, whose first token is at `start`, and returns where it ends.
    fn add_nodes(&self, tree: &Derivation, start: usize, nodes: &mut Vec<Node>) -> usize {
        match tree {
            Derivation::Leaf(symbol) => start + self.sorter.expander.shortest.length(&[*symbol]),
            Derivation::Node(production, children) => {
                let end = children.iter().fold(start, |at, child| self.add_nodes(child, at, nodes));
                nodes.push(Node { production: *production, tokens: start..end });
                end
            }
        }
    }

    /// How an input for each kind of conflict in `group` is read. `examples` are of its members.
    pub(super) fn groupings(&self, group: &[Member<'_>], examples: &[&Example]) -> Vec<Grouping> {
        let mut kinds = Set::default();
        let operators = group.iter().filter(|it| it.form == Form::Operator);
        let mut sentences: Vec<_> = operators
            .filter(|member| kinds.insert(self.kind(member)))
            .filter_map(|member| self.operator_sentence(member))
            .collect();
        if group.iter().any(|member| member.form != Form::Operator) {
            let example = examples.iter().find(|example| example.is_ambiguous);
            sentences.extend(example.and_then(|example| self.sentences.of(&example.sentences[0])));
        }
        let mut groupings = Vec::new();
        for grouping in sentences.iter().filter_map(|sentence| self.grouping(sentence)) {
            if !groupings.contains(&grouping) {
                groupings.push(grouping);
            }
        }
        groupings
    }

    fn kind(&self, member: &Member<'_>) -> Kind {
        let shapes = self.sorter.shapes;
        let hold = shapes.hold(member.conflict.reductions[0], Guess::Likelier);
        let pull = shapes.pull(member.rivals[0], member.conflict.terminal);
        let shape = |rank: Rank| if rank.is_infix() { Rank::Unfamiliar } else { rank };
        Kind {
            shapes: [hold.map(shape), Some(if hold.is_some() { shape(pull) } else { pull })],
            order: hold.map(|hold| hold.cmp(&pull)),
            side: hold.filter(|&hold| hold == pull && hold != Rank::Unfamiliar).map(Rank::side),
        }
    }

    /// The finished production, and then the rest of the one that wants its last operand.
    fn operator_sentence(&self, member: &Member<'_>) -> Option<Sentence> {
        let Sorter { grammar, expander, .. } = *self.sorter;
        let finished = &grammar.productions[member.conflict.reductions[0]];
        let rest = &grammar.productions[member.rivals[0]].symbols[1..];
        let rest = expander.starting_with(rest, member.conflict.terminal)?;
        let mut symbols = finished.symbols.clone();
        symbols.extend(rest.iter().flat_map(Derivation::leaves));
        self.sentences.around(finished.rule, &symbols)
    }

    /// The focus of `sentence` with a bracket around each node whose ends are not plain to see.
    fn grouping(&self, sentence: &Sentence) -> Option<Grouping> {
        let grammar = &self.trial.model.grammar;
        let nodes = self.trial.nodes(sentence)?;
        let focus = &sentence.focus;
        let is_within = |outer: &Range<usize>, inner: &Range<usize>| {
            outer.start <= inner.start && inner.end <= outer.end
        };
        let shown = nodes.iter().map(|node| &node.tokens).find(|it| is_within(it, focus))?;
        let is_bracketed = |node: &&Node| {
            let production = &grammar.productions[node.production];
            let is_closed =
                matches!(production.symbols[..], [Symbol::Terminal(_), .., Symbol::Terminal(_)]);
            matches!(grammar.rules[production.rule].kind, RuleKind::Written | RuleKind::Instance)
                && production.symbols.len() > 1
                && !is_closed
                && is_within(shown, &node.tokens)
                && (2..shown.len()).contains(&node.tokens.len())
        };
        let ends = nodes.iter().filter(is_bracketed).map(|it| (it.tokens.start, it.tokens.end));
        let relative = |(start, end)| start - shown.start..end - shown.start;
        let brackets: Vec<_> = distinct(ends).into_iter().map(relative).collect();
        let tokens = sentence.tokens[shown.clone()].to_vec();
        (!brackets.is_empty()).then_some(Grouping { tokens, brackets })
    }
}

fn rule_name<'a>(grammar: &'a Grammar, node: &Node) -> &'a str {
    &grammar.rules[grammar.productions[node.production].rule].name
}
