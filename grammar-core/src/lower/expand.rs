//! Expanding sugar into productions.
//!
//! Optionals and groups are written out in place. A helper rule for `x?` would make the parser
//! decide whether `x` is there before it has seen what follows, which is a conflict that the
//! user did not write. Only a repetition gets a rule: a left-recursive one for "one or more",
//! which runs in constant stack.

use super::sequence::{Draft, Part};
use super::term::{Branch, Kind, List, Term};
use super::{BodySource, Lowering, Progress};
use crate::diagnostic::{Fault, Limit, Origin};
use crate::limits;
use crate::model::{Build, Recipe, RuleId, RuleKind, Symbol};
use std::rc::Rc;

impl Lowering<'_> {
    /// The productions of `rule`, made when they are first needed at `origin`.
    pub(super) fn drafts(&mut self, rule: RuleId, origin: Origin) -> Rc<[Draft]> {
        match &self.bodies[rule].progress {
            Progress::Done(drafts) => return drafts.clone(),
            Progress::Started => {
                let name = self.model.grammar.rules[rule].name.clone();
                self.diagnostics.report(origin, Fault::RecursiveInline { name });
                self.bodies[rule].is_inline = false;
                return Rc::new([Draft::of(Symbol::Rule(rule), origin)]);
            }
            Progress::Waiting => self.bodies[rule].progress = Progress::Started,
        }
        let outer = std::mem::replace(&mut self.current, rule);
        let drafts: Rc<[Draft]> = match self.bodies[rule].source.clone() {
            BodySource::Written(written, arguments) => {
                self.written_drafts(rule, written, &arguments)
            }
            BodySource::Group(branches) => self.expand_group(&branches),
            BodySource::List(list) => self.repetition_drafts(rule, &list),
            BodySource::Ready => Vec::new(),
        }
        .into();
        self.current = outer;
        self.bodies[rule].progress = Progress::Done(drafts.clone());
        drafts
    }

    /// The productions of `branch`, whose terms `recipe` counts as one symbol each.
    pub(super) fn expand_branch(&mut self, branch: &Branch, recipe: Recipe) -> Vec<Draft> {
        let parts: Vec<_> = branch.terms.iter().map(|term| self.part(term)).collect();
        self.sequence(&parts, &recipe, Some(&branch.binding), branch.origin)
    }

    fn part(&mut self, term: &Term) -> Part {
        if self.depth > 2 * limits::TERM_NESTING {
            self.give_up(term.origin, Limit::TermNesting);
        }
        self.depth += 1;
        let drafts = if self.model.is_whole { self.expansions(term) } else { Rc::from([]) };
        self.depth -= 1;
        Part { drafts, value_type: term.stored_type(&self.model.values), text: term.text.clone() }
    }

    /// Every way to write `term` in plain symbols.
    fn expansions(&mut self, term: &Term) -> Rc<[Draft]> {
        let origin = term.origin;
        let plain = |symbol| Rc::from([Draft::of(symbol, origin)]);
        match &term.kind {
            &Kind::Literal(terminal) => plain(Symbol::Terminal(terminal)),
            &Kind::Symbol(Symbol::Rule(rule)) if self.bodies[rule].is_inline => {
                self.drafts(rule, origin)
            }
            &Kind::Symbol(symbol) => plain(symbol),
            &Kind::Group(_, Some(rule)) => plain(Symbol::Rule(rule)),
            Kind::Group(branches, None) => self.expand_group(branches).into(),
            Kind::Optional(inner) => {
                let (absent, present) = if inner.is_valueless() {
                    (Build::Bool(false), Build::Bool(true))
                } else {
                    (Build::Option(None), Build::Option(Some(Box::new(Build::Value(0)))))
                };
                let inner = self.part(inner);
                let mut drafts = self.sequence(&[inner], &present.into(), None, origin);
                drafts.push(Draft::empty(absent, origin));
                drafts.into()
            }
            Kind::List(list) => {
                let items = self.repetition(term, list);
                let mut drafts = items.drafts.to_vec();
                if let Some(separator) = list.separator.as_ref().filter(|_| list.allows_trailing) {
                    let parts = [items, self.part(separator)];
                    drafts.extend(self.sequence(&parts, &Build::Value(0).into(), None, origin));
                }
                drafts.extend(list.may_be_empty.then(|| Draft::empty(Build::EmptyList, origin)));
                drafts.into()
            }
        }
    }

    fn expand_group(&mut self, branches: &[Branch]) -> Vec<Draft> {
        let mut drafts = Vec::new();
        for (index, branch) in branches.iter().enumerate() {
            let mut value = Build::product(branch.kept_positions().map(Build::Value).collect());
            if branches.len() > 1 {
                value = Build::Branch { index, count: branches.len(), value: Box::new(value) };
            }
            drafts.extend(self.expand_branch(branch, value.into()));
        }
        drafts
    }

    /// The rule for one or more of `list`'s items. It takes the name of its first use.
    fn repetition(&mut self, term: &Term, list: &Rc<List>) -> Part {
        let separator = list.separator.as_ref().map_or("", |separator| &separator.text);
        let key = format!("{}+ {separator}", list.item.text);
        let rule = self.helpers.get(&key).copied().unwrap_or_else(|| {
            let body = BodySource::List(list.clone());
            let rule =
                self.add_rule(term.text.to_string(), RuleKind::Repetition, term.origin, body);
            self.model.values.rule_types[rule] = term.stored_type(&self.model.values);
            self.helpers.insert(key, rule);
            rule
        });
        self.rule_part(rule, term.origin)
    }

    fn repetition_drafts(&mut self, rule: RuleId, list: &List) -> Vec<Draft> {
        let origin = self.model.grammar.rules[rule].origin;
        let push =
            |list, item| Recipe::from(Build::Push(Box::new(list), Box::new(Build::Value(item))));
        let mut parts = vec![self.rule_part(rule, origin)];
        parts.extend(list.separator.as_ref().map(|separator| self.part(separator)));
        parts.push(self.part(&list.item));
        let last = parts.len() - 1;
        let mut drafts = self.sequence(&parts[last..], &push(Build::EmptyList, 0), None, origin);
        drafts.extend(self.sequence(&parts, &push(Build::Value(0), last), None, origin));
        drafts
    }

    pub(super) fn rule_part(&self, rule: RuleId, origin: Origin) -> Part {
        Part {
            drafts: Rc::new([Draft::of(Symbol::Rule(rule), origin)]),
            value_type: self.model.values.rule_types[rule].clone(),
            text: self.model.grammar.rules[rule].name.as_str().into(),
        }
    }
}
