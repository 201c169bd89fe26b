//! The shape of each alternative: its terms as written, with `%inline` rules written out, and with the
//! name that each child of a lossless tree goes by.

use super::Lowering;
use super::term::{Branch, Kind, Term};
use crate::collections::Map;
use crate::limits;
use crate::model::{RuleId, Shapes, Symbol};
use crate::pack::{number, tree_rules};
use crate::syntax::{Dialect, PlacedMark};
use grammar_tables::shapes::{self, Form, TermParts};
use grammar_tables::{Rule, Terminal};
use std::rc::Rc;

type Name = Option<Rc<str>>;

/// An alternative of a rule.
pub(super) struct Written {
    branch: Branch,
    /// The name of its variant, or the one that it would have.
    name: Option<String>,
}

impl Lowering<'_> {
    /// Keeps the `branches` of `rule` for their shapes. `deriving` says which of them build a variant.
    pub(super) fn keep_alternatives(
        &mut self,
        rule: RuleId,
        branches: Vec<Branch>,
        deriving: &[bool],
    ) {
        if self.model.dialect != Dialect::Macro {
            return;
        }
        // A variant is named without regard to the alternatives that have actions.
        let derives = |index: usize| deriving.get(index) == Some(&true);
        let all: Vec<_> = branches.iter().collect();
        let variants: Vec<_> = (0..all.len()).filter(|&it| derives(it)).map(|it| all[it]).collect();
        let mut variant_names = self.variant_names(&variants).into_iter();
        let has_names = !matches!(all[..], [only] if only.variant.is_none());
        let names = self.variant_names(&all).into_iter().enumerate().map(|(index, name)| {
            if derives(index) { variant_names.next() } else { Some(name) }.filter(|_| has_names)
        });
        let written =
            branches.into_iter().zip(names).map(|(branch, name)| Written { branch, name });
        self.bodies[rule].alternatives = written.collect();
    }

    pub(super) fn shapes(&self) -> Shapes {
        let grammar = &self.model.grammar;
        let mut builder =
            Builder { lowering: self, terms: Vec::new(), open: Vec::new(), inlining: Vec::new() };
        let mut alternatives = vec![None; grammar.productions.len()];
        for rule in tree_rules(grammar) {
            let written = self.bodies[rule].alternatives.iter();
            let by_origin: Map<_, _> =
                written.map(|it| (it.branch.origin, builder.alternative(it))).collect();
            for &production in &grammar.rules[rule].productions {
                let alternative = by_origin.get(&grammar.productions[production].origin);
                alternatives[number(production) as usize] = alternative.copied();
            }
        }
        Shapes { terms: builder.terms, alternatives }
    }
}

struct Builder<'a> {
    lowering: &'a Lowering<'a>,
    terms: Vec<TermParts<Rc<str>>>,
    /// The terms whose parts are being added, from the alternative inwards.
    open: Vec<shapes::Term>,
    /// The `%inline` rules that are being written out.
    inlining: Vec<RuleId>,
}

impl Builder<'_> {
    fn alternative(&mut self, Written { branch, name }: &Written) -> shapes::Term {
        let alternative = self.next();
        self.add(Form::Sequence, name.as_deref().map(Rc::from), &[], |builder| {
            for term in &branch.terms {
                let field = || builder.lowering.default_field(term).into();
                let name = (term.is_kept() && !term.is_valueless()).then(field);
                builder.term(term, &name);
            }
        });
        alternative
    }

    /// Adds `term`. Its children go by the `inherited` name, unless it has its own.
    fn term(&mut self, term: &Term, inherited: &Name) {
        let name = term.name.as_ref().map(|name| name.text.as_str().into()).or(inherited.clone());
        if term.enclosed_marks.is_empty() {
            return self.marked(term, &name, &term.marks);
        }
        // A scope ends with its parentheses, though these are no group of their own.
        self.add(Form::Sequence, None, &term.marks, |builder| {
            builder.marked(term, &name, &term.enclosed_marks);
        });
    }

    fn marked(&mut self, term: &Term, name: &Name, marks: &[PlacedMark]) {
        let form = match term.kind {
            Kind::Symbol(Symbol::Rule(rule)) if self.lowering.bodies[rule].is_inline => {
                return self.inline_rule(rule, name, marks);
            }
            Kind::Group(ref branches, None) => {
                return self.choice(&mut branches.iter(), name, marks);
            }
            Kind::Optional(ref inner) => {
                return self.add(Form::Optional, None, marks, |builder| builder.term(inner, name));
            }
            Kind::List(ref list) => {
                let (may_be_empty, allows_trailing) = (list.may_be_empty, list.allows_trailing);
                return self.add(Form::List { may_be_empty, allows_trailing }, None, marks, |it| {
                    it.term(&list.item, name);
                    list.separator.iter().for_each(|separator| it.term(separator, &None));
                });
            }
            Kind::Literal(terminal) | Kind::Symbol(Symbol::Terminal(terminal)) => {
                Form::Terminal(Terminal(number(terminal)))
            }
            Kind::Symbol(Symbol::Rule(rule)) | Kind::Group(_, Some(rule)) => {
                Form::Rule(Rule(number(rule)))
            }
        };
        self.add(form, name.clone(), marks, |_| {});
    }

    /// A repetition lets an inline rule hold itself, or double at each level, at no cost to the
    /// grammar. Such a use matches any children.
    fn inline_rule(&mut self, rule: RuleId, name: &Name, marks: &[PlacedMark]) {
        let in_alternative = self.terms.len() - self.open[0].0 as usize;
        let is_too_large = in_alternative > limits::SHAPE_TERMS
            || self.terms.len() > limits::SYMBOLS
            || self.open.len() > 2 * limits::TERM_NESTING;
        if is_too_large || self.inlining.contains(&rule) {
            let list = Form::List { may_be_empty: true, allows_trailing: false };
            return self.add(list, None, marks, |it| it.add(Form::Any, name.clone(), &[], |_| {}));
        }
        self.inlining.push(rule);
        let written = &self.lowering.bodies[rule].alternatives;
        self.choice(&mut written.iter().map(|it| &it.branch), name, marks);
        self.inlining.pop();
    }

    fn choice(
        &mut self,
        branches: &mut dyn ExactSizeIterator<Item = &Branch>,
        name: &Name,
        marks: &[PlacedMark],
    ) {
        if branches.len() == 1 {
            return branches.for_each(|only| self.sequence(only, name, marks));
        }
        self.add(Form::Choice, None, marks, |builder| {
            branches.for_each(|branch| match &branch.terms[..] {
                [only] => builder.term(only, name),
                _ => builder.sequence(branch, name, &[]),
            });
        });
    }

    /// A group's name goes to what makes up its value: in `("else" block)`, to the block.
    fn sequence(&mut self, branch: &Branch, name: &Name, marks: &[PlacedMark]) {
        let has_only_literals = branch.kept().next().is_none();
        self.add(Form::Sequence, None, marks, |builder| {
            for term in &branch.terms {
                builder.term(term, if has_only_literals || term.is_kept() { name } else { &None });
            }
        });
    }

    fn next(&self) -> shapes::Term {
        shapes::Term(self.terms.len() as u32)
    }

    fn add(&mut self, form: Form, name: Name, marks: &[PlacedMark], parts: impl FnOnce(&mut Self)) {
        let own = self.next();
        let parent = self.open.last().copied().unwrap_or(own);
        let marks = marks.iter().map(|placed| placed.mark.clone()).collect();
        self.terms.push(TermParts { form, parent, end: own, name, marks });
        self.open.push(own);
        parts(self);
        self.open.pop();
        self.terms[own.0 as usize].end = self.next();
    }
}
