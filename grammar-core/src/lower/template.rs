//! Calls of templates, the built-in lists among them.
//!
//! A call is known by its text, such as `pair(NAME, expr)`. The first call with each text makes an
//! instance, which is an ordinary rule, and later ones share it. That is also what ends a template's
//! recursion, unless its arguments keep growing.

use super::resolve::Scope;
use super::term::{Branch, Kind, List, Term};
use super::{BodySource, Definition, Lowering};
use crate::collections::{Id, Set};
use crate::diagnostic::{Fault, Limit, Origin};
use crate::limits;
use crate::model::{RuleKind, Symbol};
use crate::syntax::{self, BUILT_IN_LISTS, Name, TermKind};
use std::rc::Rc;

impl<'a> Lowering<'a> {
    pub(super) fn check_parameters(&mut self, template: &syntax::Rule) {
        let mut seen = Set::default();
        for parameter in template.parameters.iter().filter(|name| !seen.insert(&name.text)) {
            let what = format!("the parameter `{}`", parameter.text);
            self.diagnostics.report(parameter.origin, Fault::Repeated { what });
        }
    }

    pub(super) fn resolve_call(
        &mut self,
        name: &Name,
        arguments: Vec<Term>,
        origin: Origin,
    ) -> Term {
        let texts: Vec<_> = arguments.iter().map(|argument| &*argument.text).collect();
        let text = format!("{}({})", name.text, texts.join(", "));
        let built_in = BUILT_IN_LISTS.iter().find(|list| list.name == name.text);
        // The user's own definition comes before a built-in list.
        let takes = match (self.names.get(&name.text).copied(), built_in, arguments.as_slice()) {
            (Some(Definition::Template(template)), ..)
                if template.parameters.len() == arguments.len() =>
            {
                return self.instance(template, arguments, &text, origin);
            }
            (Some(definition), ..) if self.is_broken(definition) => {
                return self.faulty_term(&text, origin);
            }
            (Some(Definition::Template(template)), ..) => template.parameters.len(),
            (Some(Definition::Symbol(_)), ..) => 0,
            (None, Some(list), [item, separator]) => {
                let list = List {
                    item: item.clone(),
                    separator: Some(separator.clone()),
                    may_be_empty: list.may_be_empty,
                    allows_trailing: list.allows_trailing,
                };
                return Term::new(Kind::List(Rc::new(list)), &text, origin, &arguments);
            }
            (None, Some(_), _) => 2,
            (None, None, _) => {
                self.report_undefined(name);
                return self.faulty_term(&text, origin);
            }
        };
        let fault =
            Fault::WrongArguments { name: name.text.clone(), takes, given: arguments.len() };
        self.diagnostics.report(origin, fault);
        self.faulty_term(&text, origin)
    }

    /// Whether a part of `definition` could not be read, which may have been its parameters.
    fn is_broken(&self, definition: Definition<'_>) -> bool {
        match definition {
            Definition::Template(template) => template.is_broken,
            Definition::Symbol(Symbol::Rule(rule)) => {
                matches!(self.bodies[rule].source, BodySource::Written(written, _) if written.is_broken)
            }
            Definition::Symbol(Symbol::Terminal(_)) => false,
        }
    }

    fn instance(
        &mut self,
        template: &'a syntax::Rule,
        mut arguments: Vec<Term>,
        text: &str,
        origin: Origin,
    ) -> Term {
        // Instances are shared, so they must not depend on the names in one call.
        arguments.iter_mut().for_each(|argument| argument.name = None);
        if self.acts_as_group(template) {
            return self.group_instance(template, &arguments, text, origin);
        }
        let rule = self.helpers.get(text).copied().unwrap_or_else(|| {
            self.count_instance(origin);
            let rule = self.add_written_rule(text.to_owned(), template, arguments.clone().into());
            self.helpers.insert(text.to_owned(), rule);
            self.set_rule_type(rule, template, &arguments);
            rule
        });
        // Its type holds an argument's type once for each mention. So with `f(x) -> (x, x)` types
        // grow faster than texts do, and the weight must say so for the limit to stop them.
        let mentions = template.value_type.iter().flat_map(|written| &written.mentions);
        let in_type = mentions.filter_map(|mention| {
            let position = template.parameters.iter().position(|name| name.text == mention.name)?;
            Some(&arguments[position])
        });
        let mut term = Term::new(Kind::Symbol(Symbol::Rule(rule)), text, origin, &arguments);
        term.weight = term.weight.max(in_type.map(|argument| argument.weight).sum());
        term
    }

    /// A template with no type, action or variant gives what a group would, unless it is
    /// recursive: only a type with a name can contain itself.
    fn acts_as_group(&self, template: &syntax::Rule) -> bool {
        self.derives_type(template)
            && !template.is_broken
            && template.alternatives.iter().all(|alternative| alternative.variant.is_none())
            && !self.is_recursive(template)
    }

    /// A group with the alternatives of `template`, which has a rule of its own unless it is inline.
    fn group_instance(
        &mut self,
        template: &syntax::Rule,
        arguments: &[Term],
        text: &str,
        origin: Origin,
    ) -> Term {
        let scope = Scope { parameters: &template.parameters, arguments };
        let branches =
            template.alternatives.iter().map(|written| self.resolve_branch(written, scope));
        let branches: Rc<[Branch]> = branches.collect();
        let children = branches.iter().flat_map(|branch| &branch.terms).chain(arguments);
        let mut term = Term::new(Kind::Group(branches.clone(), None), text, origin, children);
        if template.is_inline {
            term.label = template.label.as_deref().map(Rc::from);
        } else {
            let rule = self.helpers.get(text).copied().unwrap_or_else(|| {
                self.count_instance(origin);
                let body = BodySource::Group(branches.clone());
                let rule =
                    self.add_rule(text.to_owned(), RuleKind::Instance, template.name.origin, body);
                self.model.grammar.rules[rule].label = template.label.clone();
                self.model.values.rule_types[rule] = term.stored_type(&self.model.values);
                self.helpers.insert(text.to_owned(), rule);
                rule
            });
            term.kind = Kind::Group(branches, Some(rule));
        }
        term
    }

    fn count_instance(&mut self, origin: Origin) {
        self.instances += 1;
        if self.instances > limits::TEMPLATE_INSTANCES {
            self.give_up(origin, Limit::Expansion);
        }
    }

    /// The template to blame for a passed limit: a recursive one that is being expanded.
    pub(super) fn endless_template(&self) -> Option<&'a Name> {
        match self.bodies.get(Id::index(self.current))?.source {
            BodySource::Written(template, _) if self.is_recursive(template) => Some(&template.name),
            _ => None,
        }
    }

    /// Whether `template` calls itself, directly or through other templates.
    fn is_recursive(&self, template: &syntax::Rule) -> bool {
        fn terms(alternatives: &[syntax::Alternative]) -> impl Iterator<Item = &syntax::Term> {
            alternatives.iter().flat_map(|alternative| &alternative.terms)
        }
        let mut pending: Vec<_> = terms(&template.alternatives).collect();
        let mut seen = Set::default();
        while let Some(term) = pending.pop() {
            match &term.kind {
                TermKind::Atom(_) => {}
                TermKind::Call(name, _) if name.text == template.name.text => return true,
                TermKind::Call(name, arguments) => {
                    pending.extend(arguments);
                    if let Some(Definition::Template(callee)) = self.names.get(&name.text)
                        && seen.insert(&name.text)
                    {
                        pending.extend(terms(&callee.alternatives));
                    }
                }
                TermKind::Group(alternatives) => pending.extend(terms(alternatives)),
                TermKind::Repeat(inner, _) => pending.push(inner),
            }
        }
        false
    }
}
