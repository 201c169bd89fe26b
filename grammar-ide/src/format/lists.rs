//! The lists of a grammar, in all the ways that people write one.
//!
//! ```text
//! stmt*          list(stmt, ';')          stmt (';' stmt)*
//! stmts : | stmts stmt ;                  stmts : stmt | stmt ';' stmts ;
//! block : stmt* last_stmt? ;
//! ```

use super::edges::Edges;
use super::sort::{Sort, Sorts};
use grammar_tables::Rule;
use grammar_tables::shapes::{Form, Term};

pub(super) const SEPARATORS: Sorts = Sorts::of(&[Sort::Comma, Sort::Semicolon, Sort::LineEnd]);
/// How many rules may lie between a use of a list and the list itself.
const MOST_WRAPPERS: usize = 4;

#[derive(Clone, Debug)]
pub(super) struct List {
    /// The terms of an item.
    pub(super) item: Vec<Term>,
    /// What a separator can be. Without one it is empty.
    pub(super) separator: Sorts,
    /// Whether even its first item has a separator before it, so that it goes on from another term.
    pub(super) is_tail: bool,
}

pub(super) struct Lists {
    /// For each rule that is little more than a list, that list.
    of_rules: Vec<Option<List>>,
    /// Which of those are lists by recursion.
    are_recursive: Vec<bool>,
}

impl Lists {
    pub(super) fn of(edges: &Edges) -> Self {
        let of_rules: Vec<_> = edges.rules().map(|rule| recursive(edges, rule)).collect();
        let are_recursive = of_rules.iter().map(Option::is_some).collect();
        let mut lists = Self { of_rules, are_recursive };
        for _ in 0..MOST_WRAPPERS {
            for rule in edges.rules() {
                if lists.of_rule(rule).is_none() {
                    lists.of_rules[rule.0 as usize] = lists.wrapped(edges, rule);
                }
            }
        }
        lists
    }

    pub(super) fn of_rule(&self, rule: Rule) -> Option<&List> {
        self.of_rules.get(rule.0 as usize)?.as_ref()
    }

    pub(super) fn is_recursive(&self, rule: Rule) -> bool {
        self.are_recursive[rule.0 as usize]
    }

    /// The list that `term` is, or may be.
    pub(super) fn of_term(&self, edges: &Edges, term: Term) -> Option<List> {
        let shapes = edges.shapes;
        let mut parts = shapes.parts(term);
        match shapes.form(term) {
            Form::Rule(rule) => self.of_rule(rule).cloned(),
            Form::Optional => self.of_term(edges, parts.next()?),
            Form::Sequence => self.of_row(edges, &parts.collect::<Vec<_>>()),
            Form::List { .. } => {
                let item = row(edges, parts.next()?);
                Some(match parts.next() {
                    Some(separator) => {
                        List { item, separator: edges.of_term(separator).first, is_tail: false }
                    }
                    None => unseparated(edges, item),
                })
            }
            _ => None,
        }
    }

    /// The list that these terms in a row begin with, if they have no token beside separators.
    fn of_row(&self, edges: &Edges, terms: &[Term]) -> Option<List> {
        let is_token = |&term: &Term| matches!(edges.shapes.form(term), Form::Terminal(_));
        let mut terms = terms.iter().copied().filter(|&term| !edges.is_only(term, SEPARATORS));
        let (first, second) = (terms.next()?, terms.clone().next());
        if terms.any(|term| is_token(&term)) {
            return None;
        }
        let tail =
            second.and_then(|second| self.of_term(edges, second)).filter(|list| list.is_tail);
        tail.map(|list| List { is_tail: false, ..list }).or_else(|| self.of_term(edges, first))
    }

    /// The list that each alternative of `rule` is, unless it is empty.
    fn wrapped(&self, edges: &Edges, rule: Rule) -> Option<List> {
        let filled =
            edges.alternatives(rule).iter().filter(|&&it| edges.shapes.parts(it).next().is_some());
        let lists: Option<Vec<_>> = filled.map(|&it| self.of_term(edges, it)).collect();
        lists?.into_iter().next()
    }
}

/// The parts of `term` if it is a sequence, and else the term alone.
pub(super) fn row(edges: &Edges, term: Term) -> Vec<Term> {
    match edges.shapes.form(term) {
        Form::Sequence => edges.shapes.parts(term).collect(),
        _ => vec![term],
    }
}

/// The list of `item`, which may hold its own separator, as `(',' expr)` and `(expr ',')` do.
fn unseparated(edges: &Edges, item: Vec<Term>) -> List {
    match item[..] {
        [first, _, ..] if edges.is_only(first, SEPARATORS) => {
            List { item: item[1..].to_vec(), separator: edges.of_term(first).first, is_tail: true }
        }
        [_, .., last] if edges.is_only(last, Sorts::of(&[Sort::Comma])) => {
            List { item, separator: edges.of_term(last).first, is_tail: false }
        }
        _ => List { item, separator: Sorts::default(), is_tail: false },
    }
}

/// The list that `rule` is by recursion: each alternative adds an item, is one, or is empty.
fn recursive(edges: &Edges, rule: Rule) -> Option<List> {
    let shapes = edges.shapes;
    let is_own = |&term: &Term| is_rule(edges, term, rule);
    let mut found: Option<List> = None;
    let mut items = Vec::new();
    let mut bases = Vec::new();
    for &alternative in edges.alternatives(rule) {
        let terms = row(edges, alternative);
        let (rest, separator) = match &terms[..] {
            [own, rest @ ..] if is_own(own) => (rest, rest.split_first()),
            [rest @ .., own] if is_own(own) => (rest, rest.split_last()),
            _ => {
                bases.push(terms);
                continue;
            }
        };
        if rest.iter().any(is_own) {
            return None;
        }
        let list = match separator {
            Some((&separator, item @ [_, ..])) if edges.is_only(separator, SEPARATORS) => List {
                item: item.to_vec(),
                separator: edges.of_term(separator).first,
                is_tail: false,
            },
            _ => unseparated(edges, rest.to_vec()),
        };
        items.extend([rest.to_vec(), list.item.clone()]);
        // An alternative for blank lines or stray separators says least about the list.
        if found
            .as_ref()
            .is_none_or(|it| it.item.iter().all(|&term| edges.is_only(term, SEPARATORS)))
        {
            found = Some(list);
        }
    }
    let forms = |terms: &[Term]| terms.iter().map(|&term| shapes.form(term)).collect::<Vec<_>>();
    let is_item =
        |base: &Vec<Term>| base.is_empty() || items.iter().any(|item| forms(item) == forms(base));
    found.filter(|_| bases.iter().all(is_item))
}

/// Whether `term` is `rule`, or an optional one.
pub(super) fn is_rule(edges: &Edges, term: Term, rule: Rule) -> bool {
    let inner = if edges.shapes.form(term) == Form::Optional { Term(term.0 + 1) } else { term };
    edges.shapes.form(inner) == Form::Rule(rule)
}
