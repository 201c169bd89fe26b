//! Sorting conflicts by their form, and gathering those that have one cause.

use super::expander::Expander;
use crate::collections::{Id, IdVec, Map, components, id};
use crate::lr::{Conflict, Item, StateId, Table};
use crate::model::{Grammar, ProductionId, Symbol, TerminalId};

id! {
    SiteId
}

/// What a conflict looks like. Only an example can show whether it is that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Form {
    /// An operand is complete, and an operator follows it.
    Operator,
    /// A production that ends in a rule is complete, and could have an optional tail.
    Dangling,
    Other,
}

/// A conflict and its state.
pub type Site<'a> = (StateId, &'a Conflict);

pub(super) struct Group<'a> {
    pub(super) form: Form,
    pub(super) sites: Vec<Site<'a>>,
}

/// What two conflicts of one form must share to be gathered.
#[derive(PartialEq, Eq, Hash)]
enum Trait<'a> {
    Reductions(&'a [ProductionId], bool),
    Token(TerminalId),
    /// The token, and the state that its shift leads to.
    Shift(Option<StateId>),
}

pub(super) fn groups<'a>(
    grammar: &Grammar,
    table: &Table,
    expander: &Expander<'_>,
    sites: Vec<Site<'a>>,
) -> Vec<Group<'a>> {
    let sites: IdVec<SiteId, _> =
        sites.into_iter().map(|site| (site, form(grammar, table, expander, site))).collect();
    let mut neighbours = IdVec::filled(sites.len(), Vec::new());
    let mut first_with = Map::default();
    for (id, &((state, conflict), form)) in sites.entries() {
        let by_token = match form {
            Form::Other if !conflict.has_shift => None,
            Form::Other => Some(Trait::Shift(
                table.rows[state].state.successor(Symbol::Terminal(conflict.terminal)),
            )),
            _ => Some(Trait::Token(conflict.terminal)),
        };
        for shared in by_token
            .into_iter()
            .chain([Trait::Reductions(&conflict.reductions, conflict.has_shift)])
        {
            let first: SiteId = *first_with.entry((form, shared)).or_insert_with(|| id);
            neighbours[first].push(id);
            neighbours[id].push(first);
        }
    }
    let place = |id: &SiteId| (sites[*id].0.1.reductions[0], id.index());
    let mut all = components(&neighbours);
    all.iter_mut().for_each(|members| members.sort_by_key(place));
    all.sort_by_key(|members| place(&members[0]));
    all.iter()
        .map(|members| Group {
            form: sites[members[0]].1,
            sites: members.iter().map(|&id| sites[id].0).collect(),
        })
        .collect()
}

fn form(
    grammar: &Grammar,
    table: &Table,
    expander: &Expander<'_>,
    (state, conflict): Site<'_>,
) -> Form {
    let (&[reduction], true) = (conflict.reductions.as_slice(), conflict.has_shift) else {
        return Form::Other;
    };
    let complete = &grammar.productions[reduction];
    let symbols = |item: &Item| grammar.productions[item.production].symbols.as_slice();
    let kernel = table.rows[state].state.kernel.iter().map(|&id| table.items.all[id]);
    let rivals: Vec<_> = kernel
        .filter(|it| expander.beginner(&symbols(it)[it.dot..], conflict.terminal).is_some())
        .collect();
    let follows_rule = |item: &Item| item.dot > 0 && symbols(item)[item.dot - 1].rule().is_some();
    let is_tail = |item: &Item| match symbols(item).split_at(item.dot) {
        (_, [Symbol::Rule(rule)]) if complete.symbols.is_empty() => *rule == complete.rule,
        (before, [Symbol::Terminal(_), .., Symbol::Rule(_)]) => before == complete.symbols,
        _ => false,
    };
    if complete.symbols.len() > 1 && rivals.iter().any(|item| item.dot == 1 && follows_rule(item)) {
        Form::Operator
    } else if rivals.iter().any(|item| item.dot > 1 && follows_rule(item) && is_tail(item)) {
        Form::Dangling
    } else {
        Form::Other
    }
}
