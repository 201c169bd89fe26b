//! Expanding sugar into productions.
//!
//! Optionals and groups are written out in place. A helper rule for `x?` would make the parser
//! decide whether `x` is there before it has seen what follows, which is a conflict that the
//! user did not write. Only a repetition gets a rule: a left-recursive one for "one or more",
//! which runs in constant stack.
//!
//! ```text
//! term                      drafts                  helper rule
//! x?                        x | %empty
//! (x | y z)                 x | y z
//! x+                        items                   items : x | items x
//! x*                        items | %empty          the same one
//! list1_trailing(x, ",")    items | items ","       items : x | items "," x
//! ```

use super::draft::{Draft, Part, labelled};
use super::precedence::Disambiguation;
use super::term::{Branch, Kind, List, Term};
use super::{BodySource, Lowering, Progress};
use crate::diagnostic::{Fault, Origin};
use crate::model::{Build, Recipe, RuleId, RuleKind, Symbol};
use std::rc::Rc;

impl Lowering<'_> {
    /// The productions of `rule`, made when they are first needed at `origin`.
    pub(super) fn drafts(&mut self, rule: RuleId, origin: Origin) -> Rc<[Draft]> {
        match &self.bodies[rule].progress {
            Progress::Done(drafts) => return drafts.clone(),
            // Only inlining asks for a rule in the middle of another, so this one holds itself.
            Progress::Started => {
                let name = self.model.grammar.rules[rule].name.clone();
                self.diagnostics.report(origin, Fault::RecursiveInline { name });
                self.bodies[rule].is_inline = false;
                return Rc::new([Draft::of(Symbol::Rule(rule), origin)]);
            }
            Progress::Waiting => self.bodies[rule].progress = Progress::Started,
        }
        let outer = std::mem::replace(&mut self.current, rule);
        let drafts = match self.bodies[rule].source.clone() {
            BodySource::Written(written, arguments) => {
                self.written_drafts(rule, written, &arguments)
            }
            BodySource::Group(branches) => {
                self.keep_alternatives(rule, branches.to_vec(), &[]);
                self.expand_group(&branches)
            }
            BodySource::List(list) => self.repetition_drafts(rule, &list),
            BodySource::Ready => Vec::new(),
        };
        self.current = outer;
        let drafts = Rc::<[Draft]>::from(drafts);
        self.bodies[rule].progress = Progress::Done(drafts.clone());
        drafts
    }

    /// The productions of `branch`, whose terms `recipe` counts as one symbol each.
    pub(super) fn expand_branch(&mut self, branch: &Branch, recipe: Recipe) -> Vec<Draft> {
        let parts: Vec<_> = branch.terms.iter().map(|term| self.part(term)).collect();
        self.sequence(&parts, &recipe, &branch.disambiguation, branch.origin)
    }

    /// The productions of a sequence that sugar stands for, and that has this `value`.
    fn sugar_sequence(&mut self, parts: &[Part], value: Build, origin: Origin) -> Vec<Draft> {
        self.sequence(parts, &value.into(), &Disambiguation::default(), origin)
    }

    fn part(&mut self, term: &Term) -> Part {
        self.check_recursion(term.origin);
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
                let drafts = self.drafts(rule, origin);
                labelled(drafts, &term.text, self.model.grammar.rules[rule].label.as_deref())
            }
            &Kind::Symbol(symbol) => plain(symbol),
            &Kind::Group(_, Some(rule)) => plain(Symbol::Rule(rule)),
            Kind::Group(branches, None) => {
                labelled(self.expand_group(branches).into(), &term.text, term.label.as_deref())
            }
            Kind::Optional(inner) => self.expand_optional(inner, origin).into(),
            Kind::List(list) => self.expand_list(term, list).into(),
        }
    }

    fn expand_optional(&mut self, inner: &Term, origin: Origin) -> Vec<Draft> {
        let (present, absent) = if inner.is_valueless() {
            (Build::Bool(true), Build::Bool(false))
        } else {
            (Build::Option(Some(Box::new(Build::Value(0)))), Build::Option(None))
        };
        let parts = [self.part(inner)];
        let mut drafts = self.sugar_sequence(&parts, present, origin);
        drafts.push(Draft::empty(absent, origin));
        drafts
    }

    fn expand_list(&mut self, term: &Term, list: &Rc<List>) -> Vec<Draft> {
        let rule = self.repetition_rule(term, list);
        let items = self.rule_part(rule, term.origin);
        let mut drafts = items.drafts.to_vec();
        if list.allows_trailing
            && let Some(separator) = &list.separator
        {
            let parts = [items, self.part(separator)];
            drafts.extend(self.sugar_sequence(&parts, Build::Value(0), term.origin));
        }
        if list.may_be_empty {
            drafts.push(Draft::empty(Build::EmptyList, term.origin));
        }
        drafts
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

    /// The rule for one or more of `list`'s items. All lists of the same item and separator share
    /// it, since two such rules would be in conflict wherever both can begin. It takes the name of
    /// its first use.
    fn repetition_rule(&mut self, term: &Term, list: &Rc<List>) -> RuleId {
        let separator = list.separator.as_ref().map_or("", |separator| &separator.text);
        let key = format!("{}+ {separator}", list.item.text);
        if let Some(&rule) = self.helpers.get(&key) {
            return rule;
        }
        let body = BodySource::List(list.clone());
        let rule = self.add_rule(term.text.to_string(), RuleKind::Repetition, term.origin, body);
        self.model.values.rule_types[rule] = term.stored_type(&self.model.values);
        self.helpers.insert(key, rule);
        rule
    }

    /// `rule : item | rule separator item`.
    fn repetition_drafts(&mut self, rule: RuleId, list: &List) -> Vec<Draft> {
        let origin = self.model.grammar.rules[rule].origin;
        let mut parts = vec![self.rule_part(rule, origin)];
        if let Some(separator) = &list.separator {
            parts.push(self.part(separator));
        }
        let item = parts.len();
        parts.push(self.part(&list.item));

        let first_item = Build::Push(Box::new(Build::EmptyList), Box::new(Build::Value(0)));
        let further_item = Build::Push(Box::new(Build::Value(0)), Box::new(Build::Value(item)));
        let mut drafts = self.sugar_sequence(&parts[item..], first_item, origin);
        drafts.extend(self.sugar_sequence(&parts, further_item, origin));
        drafts
    }

    fn rule_part(&self, rule: RuleId, origin: Origin) -> Part {
        Part {
            drafts: Rc::new([Draft::of(Symbol::Rule(rule), origin)]),
            value_type: self.model.values.rule_types[rule].clone(),
            text: self.model.grammar.rules[rule].name.as_str().into(),
        }
    }
}
