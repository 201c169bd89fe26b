//! What each term of a grammar can begin and end with. That is FIRST and its mirror, over sorts.

use super::sort::{Sort, Sorts};
use grammar_runtime::__private::Reflection;
use grammar_tables::shapes::{Form, ShapeTable, Term};
use grammar_tables::{Rule, Terminal};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Edge {
    pub(super) first: Sorts,
    pub(super) last: Sorts,
    pub(super) may_be_empty: bool,
    /// Whether it can end with a block that nothing closes, as `"else" stmt*` does.
    pub(super) ends_open: bool,
    /// Whether it can hold anything but one sign or keyword. An operator's rule cannot.
    pub(super) is_compound: bool,
}

impl Edge {
    const EMPTY: Self = Self {
        first: Sorts::of(&[]),
        last: Sorts::of(&[]),
        may_be_empty: true,
        ends_open: false,
        is_compound: false,
    };

    fn or(self, other: Self) -> Self {
        Self {
            first: self.first.union(other.first),
            last: self.last.union(other.last),
            may_be_empty: self.may_be_empty || other.may_be_empty,
            ends_open: self.ends_open || other.ends_open,
            is_compound: self.is_compound || other.is_compound,
        }
    }

    fn then(self, next: Self) -> Self {
        Self {
            first: if self.may_be_empty { self.first.union(next.first) } else { self.first },
            last: if next.may_be_empty { self.last.union(next.last) } else { next.last },
            may_be_empty: self.may_be_empty && next.may_be_empty,
            ends_open: next.ends_open || (next.may_be_empty && self.ends_open),
            is_compound: self.is_compound || next.is_compound,
        }
    }
}

pub(super) struct Edges {
    pub(super) shapes: &'static ShapeTable<'static>,
    sorts: Vec<Sort>,
    alternatives: Vec<Vec<Term>>,
    of_terms: Vec<Edge>,
    of_rules: Vec<Edge>,
}

impl Edges {
    pub(super) fn of(grammar: &Reflection) -> Self {
        let shapes = grammar.shapes;
        let mut sorts = vec![Sort::Text; Terminal::FIRST_DECLARED.0 as usize];
        sorts.extend(grammar.terminals().map(|(terminal, _)| Sort::of_terminal(grammar, terminal)));
        let mut alternatives = Vec::<Vec<Term>>::new();
        for (Rule(rule), alternative) in grammar.alternatives() {
            alternatives.resize(alternatives.len().max(rule as usize + 1), Vec::new());
            alternatives[rule as usize].push(alternative);
        }
        for of_rule in &mut alternatives {
            of_rule.sort_unstable();
            of_rule.dedup();
        }
        let of_terms = vec![Edge::default(); shapes.terms().count()];
        let of_rules = vec![Edge::default(); alternatives.len()];
        let mut edges = Self { shapes, sorts, alternatives, of_terms, of_rules };
        edges.settle(&|_| false);
        edges
    }

    /// Computes the edges, given which terms are blocks. They only grow, so this ends.
    pub(super) fn settle(&mut self, is_block: &dyn Fn(Term) -> bool) {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            // Grammars are mostly written from the top down, and a term's parts lie after it.
            for rule in (0..self.alternatives.len()).rev() {
                let mut edge = Edge::default();
                for &alternative in &self.alternatives[rule] {
                    for term in (alternative.0..self.shapes.end(alternative).0).rev().map(Term) {
                        let own = self.derived(term);
                        self.of_terms[term.0 as usize] =
                            Edge { ends_open: own.ends_open || is_block(term), ..own };
                    }
                    edge = edge.or(self.of_term(alternative));
                }
                has_grown |= std::mem::replace(&mut self.of_rules[rule], edge) != edge;
            }
        }
    }

    /// The edge of `term`, from those of its parts.
    fn derived(&self, term: Term) -> Edge {
        let mut parts = self.shapes.parts(term).map(|part| self.of_term(part));
        match self.shapes.form(term) {
            Form::Terminal(terminal) => {
                let sort = self.sort(terminal);
                let is_compound = matches!(sort, Sort::Name | Sort::Number | Sort::Text);
                Edge {
                    first: Sorts::of(&[sort]),
                    last: Sorts::of(&[sort]),
                    is_compound,
                    ..Edge::default()
                }
            }
            Form::Rule(rule) => self.of_rule(rule),
            Form::Any => Edge { is_compound: true, ..Edge::default() },
            Form::Sequence => parts.fold(Edge::EMPTY, Edge::then),
            Form::Choice => parts.fold(Edge::default(), Edge::or),
            Form::Optional => parts.fold(Edge::EMPTY, Edge::or),
            Form::List { may_be_empty, allows_trailing } => {
                let item = Edge { is_compound: true, ..parts.next().unwrap_or_default() };
                let ended =
                    parts.next().filter(|_| allows_trailing).map_or(item, |it| item.then(it));
                item.or(ended).or(Edge { may_be_empty, ..Edge::default() })
            }
        }
    }

    pub(super) fn sort(&self, terminal: Terminal) -> Sort {
        self.sorts[terminal.0 as usize]
    }

    pub(super) fn of_term(&self, term: Term) -> Edge {
        self.of_terms[term.0 as usize]
    }

    /// The edge of `terms` in a row.
    pub(super) fn of_terms(&self, terms: &[Term]) -> Edge {
        terms.iter().map(|&term| self.of_term(term)).fold(Edge::EMPTY, Edge::then)
    }

    pub(super) fn of_rule(&self, rule: Rule) -> Edge {
        self.of_rules.get(rule.0 as usize).copied().unwrap_or_default()
    }

    pub(super) fn rules(&self) -> impl Iterator<Item = Rule> + use<> {
        (0..self.alternatives.len() as u32).map(Rule)
    }

    pub(super) fn alternatives(&self, rule: Rule) -> &[Term] {
        self.alternatives.get(rule.0 as usize).map_or(&[], Vec::as_slice)
    }

    /// Whether `term` is made of nothing but signs or keywords of these `sorts`.
    pub(super) fn is_only(&self, term: Term, sorts: Sorts) -> bool {
        let edge = self.of_term(term);
        let is_repeated = matches!(self.shapes.form(term), Form::List { .. });
        let is_plain = !edge.is_compound || (is_repeated && self.is_only(Term(term.0 + 1), sorts));
        is_plain && edge.first.union(edge.last).lies_in(sorts)
    }
}
