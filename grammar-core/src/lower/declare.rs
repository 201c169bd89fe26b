//! Giving every name its meaning, and every token and rule its type.
//!
//! This comes before any alternative is looked at, so that a rule can use those that follow it.

use super::term::Term;
use super::{BodySource, Definition, Lowering, naming};
use crate::collections::Map;
use crate::diagnostic::{Diagnostics, Fault, closest};
use crate::model::{RuleId, RuleKind, Symbol, TerminalId, TerminalKind, Type};
use crate::syntax::{self, Name};
use std::rc::Rc;

impl<'a> Lowering<'a> {
    pub(super) fn declare(&mut self, rules: &'a [syntax::Rule]) {
        self.declare_reserved_terminals();
        let mut tokens = Vec::new();
        for token in &self.source.tokens {
            if let Some(terminal) = self.declare_token(token) {
                tokens.push((token, terminal));
            }
        }
        let mut declared = Vec::new();
        for written in rules {
            if let Some(rule) = self.declare_rule(written) {
                declared.push((written, rule));
            }
        }

        // A written type can mention any derived type, and only now do all of those exist.
        for (written, rule) in declared {
            self.set_rule_type(rule, written, &[]);
        }
        self.define_tokens(&tokens);
        self.declare_precedence();
        self.check_span_requests(rules);
        if let Some(origin) = self.source.settings.ambiguous {
            self.require_glr("%ambiguous", origin);
        }
    }

    /// They come first, in the order that [`TerminalId`]'s constants expect.
    fn declare_reserved_terminals(&mut self) {
        for name in [self.source.notation.end(), "error", "$invalid"] {
            self.add_terminal(name, TerminalKind::Reserved, self.source.origin);
        }
        let error = Definition::Symbol(Symbol::Terminal(TerminalId::ERROR));
        self.names.insert("error".to_owned(), error);
        self.model.values.terminal_types[TerminalId::ERROR] = Type::Error;
    }

    /// Whether `name` has no meaning yet. If it has one, that is reported.
    pub(super) fn check_name_is_free(&mut self, name: &Name) -> bool {
        if !self.names.contains_key(&name.text) {
            return true;
        }
        let fault = match name.text.as_str() {
            "error" => Fault::ReservedName,
            _ => Fault::DefinedTwice { name: name.text.clone() },
        };
        self.diagnostics.report(name.origin, fault);
        false
    }

    /// Returns the new rule. A template gets none here: each of its instances will be one.
    fn declare_rule(&mut self, written: &'a syntax::Rule) -> Option<RuleId> {
        if !self.check_name_is_free(&written.name) {
            return None;
        }
        let name = written.name.text.clone();
        if !written.parameters.is_empty() {
            self.check_parameters(written);
            self.names.insert(name, Definition::Template(written));
            return None;
        }
        let rule = self.add_written_rule(name.clone(), written, Rc::new([]));
        self.names.insert(name, Definition::Symbol(Symbol::Rule(rule)));
        Some(rule)
    }

    /// Adds a rule or a template's instance, and the type that it derives, if any.
    pub(super) fn add_written_rule(
        &mut self,
        name: String,
        written: &'a syntax::Rule,
        arguments: Rc<[Term]>,
    ) -> RuleId {
        let kind = if arguments.is_empty() { RuleKind::Written } else { RuleKind::Instance };
        let origin = written.name.origin;
        let rule =
            self.add_rule(name, kind, origin, BodySource::Written(written, arguments.clone()));
        self.model.grammar.rules[rule].label = written.label.clone();
        self.bodies[rule].is_inline = written.is_inline;
        if self.derives_type(written) {
            let mut text = naming::pascal_case(&written.name.text);
            for argument in arguments.iter() {
                text += &self.describing_words(argument);
            }
            let node = self.add_rule_node(Name { text, origin }, rule, written);
            self.bodies[rule].node = Some(node);
        }
        rule
    }

    /// A rule without `->` derives its type if it names a variant, or else if neither an action nor
    /// `%type` says that it computes something else.
    pub(super) fn derives_type(&self, rule: &syntax::Rule) -> bool {
        let has_variant = rule.alternatives.iter().any(|alternative| alternative.variant.is_some());
        let has_action = rule.alternatives.iter().any(|alternative| alternative.action.is_some());
        let has_default_type = self.source.default_type.is_some();
        rule.value_type.is_none() && (has_variant || (!has_action && !has_default_type))
    }

    pub(super) fn set_rule_type(
        &mut self,
        rule: RuleId,
        written: &syntax::Rule,
        arguments: &[Term],
    ) {
        let declared = written.value_type.as_ref().or(self.source.default_type.as_ref());
        self.model.values.rule_types[rule] = match (self.bodies[rule].node, declared) {
            // What could not be read may have been the type, or the only action.
            _ if written.is_broken && written.alternatives.is_empty() && declared.is_none() => {
                Type::Unknown
            }
            (Some(node), _) => Type::Node(node),
            (None, Some(declared)) => {
                let names = written.parameters.iter().map(|parameter| parameter.text.as_str());
                let named_arguments: Vec<_> = names.zip(arguments).collect();
                self.written_type(declared, &named_arguments)
            }
            (None, None) => Type::UNIT,
        };
    }

    pub(super) fn report_undefined(&mut self, name: &Name) {
        // A placeholder is an earlier undefined name, and so no help as a suggestion.
        let is_real = |definition: &Definition<'_>| match definition {
            &Definition::Symbol(Symbol::Terminal(terminal)) => {
                !matches!(self.model.grammar.terminals[terminal].kind, TerminalKind::Placeholder)
            }
            _ => true,
        };
        let known = self.names.iter().filter(|(_, definition)| is_real(definition));
        let built_in = syntax::BUILT_IN_LISTS.iter().map(|list| list.name);
        let candidates = known.map(|(name, _)| name.as_str()).chain(built_in);
        let suggestion = closest(&name.text, candidates).filter(|other| *other != name.text);
        let fault = Fault::Undefined { name: name.text.clone(), suggestion };
        self.diagnostics.report(name.origin, fault);
    }

    /// The rules of `%start`, or without that the first rule that is no template.
    pub(super) fn entry_rules(&mut self, rules: &[syntax::Rule]) -> Vec<RuleId> {
        let source = self.source;
        let mut entries = Vec::new();
        for name in &source.starts {
            let text = name.text.clone();
            match self.names.get(&name.text) {
                Some(&Definition::Symbol(Symbol::Rule(rule))) if entries.contains(&rule) => {
                    let what = format!("the entry rule `{text}`");
                    self.diagnostics.report(name.origin, Fault::Repeated { what });
                }
                Some(&Definition::Symbol(Symbol::Rule(rule))) => entries.push(rule),
                Some(_) => self.diagnostics.report(name.origin, Fault::NotAnEntry { name: text }),
                None => self.report_undefined(name),
            }
        }
        if source.starts.is_empty() {
            entries.extend(self.model.grammar.rules.ids().next());
        }
        if entries.is_empty() && !self.diagnostics.has_errors() {
            let (origin, fault) = match rules.first() {
                Some(rule) => {
                    (rule.name.origin, Fault::NotAnEntry { name: rule.name.text.clone() })
                }
                None => (source.origin, Fault::NoRules),
            };
            self.diagnostics.report(origin, fault);
        }
        entries
    }

    /// `%spans` can list only rules that derive a type, since the span becomes a field of it.
    fn check_span_requests(&mut self, rules: &[syntax::Rule]) {
        for name in self.source.spans.iter().flatten() {
            match rules.iter().find(|rule| rule.name.text == name.text) {
                Some(rule) if self.derives_type(rule) => {}
                None if !self.names.contains_key(&name.text) => self.report_undefined(name),
                _ => {
                    let fault = Fault::NotDerived { name: name.text.clone() };
                    self.diagnostics.report(name.origin, fault);
                }
            }
        }
    }
}

/// The rules, where later definitions of a name add alternatives to the first, as in Bison.
pub(super) fn merged_rules(
    source: &syntax::Grammar,
    diagnostics: &mut Diagnostics,
) -> Vec<syntax::Rule> {
    let mut rules: Vec<syntax::Rule> = Vec::new();
    let mut places = Map::<&str, usize>::default();
    for rule in &source.rules {
        let Some(&place) = places.get(rule.name.text.as_str()) else {
            places.insert(&rule.name.text, rules.len());
            rules.push(rule.clone());
            continue;
        };
        let first = &mut rules[place];
        if can_continue(first, rule) {
            first.alternatives.extend(rule.alternatives.iter().cloned());
            first.is_broken |= rule.is_broken;
        } else {
            let fault = Fault::DefinedTwice { name: rule.name.text.clone() };
            diagnostics.report(rule.name.origin, fault);
        }
    }
    rules
}

/// Whether `later` can add to `first`: neither is a template, and it states no other type.
fn can_continue(first: &syntax::Rule, later: &syntax::Rule) -> bool {
    let type_of = |rule: &syntax::Rule| rule.value_type.as_ref().map(|written| written.id);
    let types_agree = later.value_type.is_none() || type_of(later) == type_of(first);
    first.parameters.is_empty() && later.parameters.is_empty() && types_agree
}
