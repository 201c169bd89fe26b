//! Sorting conflicts by their form, and gathering those that have one cause.
//!
//! One fix settles a whole group. So conflicts whose fixes would give a level to the same token or
//! alternative must be in one group, or their fixes could not be used together.

use super::convention::Shapes;
use super::expander::Expander;
use crate::collections::{Id, IdVec, Map, components, id};
use crate::lr::{Conflict, Item, StateId, Table};
use crate::model::{Grammar, ProductionId, RuleKind, Symbol, TerminalId};
use crate::syntax::Dialect;

id! {
    /// A conflict, among all that are sorted.
    MemberId
}

/// A conflict and its state.
pub type Site<'a> = (StateId, &'a Conflict);

/// What a conflict looks like. Only an example can show whether it is that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Form {
    /// An operand is complete, and an operator follows it.
    Operator,
    /// A production that ends in a rule is complete, and could have an optional tail.
    Dangling,
    /// One operator is the end of another, and both are complete: `'-' e` and `e '-' e`.
    Overlap,
    Other,
}

/// A conflict with its form.
#[derive(Clone, Debug)]
pub(super) struct Member<'a> {
    pub(super) state: StateId,
    pub(super) conflict: &'a Conflict,
    pub(super) form: Form,
    /// The productions that would take the last operand as their first, and go on with the token.
    pub(super) rivals: Vec<ProductionId>,
}

impl<'a> Member<'a> {
    pub(super) fn site(&self) -> Site<'a> {
        (self.state, self.conflict)
    }
}

/// What two conflicts must share to be gathered.
#[derive(PartialEq, Eq, Hash)]
enum Bond<'a> {
    /// Both would be settled by the level of this token.
    Token(Form, TerminalId),
    /// Or by the level of this production.
    Production(Form, ProductionId),
    /// Their shifts lead to this state.
    Shift(Option<StateId>),
    Reductions(&'a [ProductionId]),
    ReductionsAndShift(&'a [ProductionId]),
    /// One `%expect_rr` counts all of these.
    Overlap,
}

/// A table, prepared for telling the forms of its conflicts.
pub(super) struct Sorter<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) table: &'a Table,
    pub(super) expander: &'a Expander<'a>,
    pub(super) shapes: &'a Shapes<'a>,
}

impl Sorter<'_> {
    /// `sites` in groups, in the order of their alternatives.
    pub(super) fn groups<'s>(&self, sites: &[Site<'s>], dialect: Dialect) -> Vec<Vec<Member<'s>>> {
        let members: IdVec<MemberId, _> = sites.iter().map(|&site| self.member(site)).collect();
        let mut neighbours = IdVec::filled(members.len(), Vec::new());
        let mut first_with = Map::default();
        for (id, member) in members.entries() {
            for bond in self.bonds(member, dialect) {
                let first: MemberId = *first_with.entry(bond).or_insert(id);
                neighbours[first].push(id);
                neighbours[id].push(first);
            }
        }
        let place = |&id: &MemberId| (members[id].conflict.reductions[0], id.index());
        let mut groups = components(&neighbours);
        for group in &mut groups {
            group.sort_by_key(place);
        }
        groups.sort_by_key(|group| place(&group[0]));
        groups.iter().map(|group| group.iter().map(|&id| members[id].clone()).collect()).collect()
    }

    fn bonds<'s>(&self, member: &Member<'s>, dialect: Dialect) -> Vec<Bond<'s>> {
        let Conflict { terminal, has_shift, reductions } = member.conflict;
        let form = match member.form {
            Form::Overlap => return vec![Bond::Overlap],
            Form::Other if !has_shift => return vec![Bond::Reductions(reductions)],
            Form::Other => {
                let state = &self.table.rows[member.state].state;
                let next = state.successor(Symbol::Terminal(*terminal));
                return vec![Bond::Shift(next), Bond::ReductionsAndShift(reductions)];
            }
            // Bison has no `%shift`, so there a dangling else shares the operators' levels.
            Form::Dangling if dialect == Dialect::Bison => Form::Operator,
            form => form,
        };
        let mut bonds = vec![Bond::Token(form, *terminal)];
        for &id in reductions {
            bonds.push(Bond::Production(form, id));
            if form == Form::Operator && self.grammar.precedence_of(id).is_none() {
                let own_token = self.grammar.productions[id].precedence;
                bonds.extend(own_token.map(|token| Bond::Token(form, token)));
            }
        }
        bonds
    }

    pub(super) fn member<'s>(&self, (state, conflict): Site<'s>) -> Member<'s> {
        // The items that have taken the last symbol as a rule, and can go on with the token.
        let goes_on = |item: &Item| {
            let (before, after) = self.symbols(item.production).split_at(item.dot);
            matches!(before, [.., Symbol::Rule(_)])
                && self.expander.beginner(after, conflict.terminal).is_some()
        };
        let kernel = &self.table.rows[state].state.kernel;
        let going_on: Vec<_> =
            kernel.iter().map(|&id| self.table.items.all[id]).filter(goes_on).collect();
        let is_rival = |item: &&Item| item.dot == 1 && !self.is_repetition(item.production);
        let rivals: Vec<_> = going_on.iter().filter(is_rival).map(|it| it.production).collect();

        let meets_operator = conflict.has_shift && !rivals.is_empty();
        let form = match conflict.reductions[..] {
            [only] if meets_operator && self.holds_operand(only, conflict.terminal) => {
                Form::Operator
            }
            [only] if conflict.has_shift && going_on.iter().any(|it| self.is_tail(*it, only)) => {
                Form::Dangling
            }
            [one, other] if meets_operator && self.overlap(one, other) => Form::Operator,
            [one, other] if !conflict.has_shift && self.overlap(one, other) => Form::Overlap,
            _ => Form::Other,
        };
        Member { state, conflict, form, rivals }
    }

    /// Whether it is a matter of precedence that `production` ends before `terminal`.
    fn holds_operand(&self, production: ProductionId, terminal: TerminalId) -> bool {
        if self.shapes.is_separator(production, terminal) {
            // A built-in list has no alternative that could be given a level.
            return !self.is_repetition(production);
        }
        match *self.symbols(production) {
            [_, .., Symbol::Rule(last)] => {
                let has_token = self.grammar.productions[production].precedence.is_some();
                let can_have_level = has_token || !self.is_repetition(production);
                self.shapes.ends_in_operand(production)
                    || (can_have_level && !self.shapes.is_list(last))
            }
            _ => false,
        }
    }

    /// Whether `item` stands before an optional tail, without which `complete` would finish.
    fn is_tail(&self, item: Item, complete: ProductionId) -> bool {
        let complete = &self.grammar.productions[complete];
        match self.symbols(item.production).split_at(item.dot) {
            ([] | [_], _) => false,
            (_, [Symbol::Rule(rule)]) if complete.symbols.is_empty() => *rule == complete.rule,
            (before, [Symbol::Terminal(_), .., Symbol::Rule(_)]) => before == complete.symbols,
            _ => false,
        }
    }

    /// Whether two productions that are complete in one state are an infix operator and its end.
    fn overlap(&self, one: ProductionId, other: ProductionId) -> bool {
        let mut pair = [one, other];
        pair.sort_by_key(|&id| self.symbols(id).len());
        let [shorter, longer] = pair;
        self.symbols(shorter).len() < self.symbols(longer).len()
            && self.grammar.productions[shorter].precedence.is_some()
            && pair.iter().all(|&id| self.shapes.ends_in_operand(id))
            && !self.shapes.operators(longer).is_empty()
    }

    fn is_repetition(&self, production: ProductionId) -> bool {
        self.grammar.rules[self.grammar.productions[production].rule].kind == RuleKind::Repetition
    }

    fn symbols(&self, production: ProductionId) -> &[Symbol] {
        &self.grammar.productions[production].symbols
    }
}
