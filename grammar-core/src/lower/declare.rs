//! Giving every name its meaning, and every token and rule its type.

use super::term::Term;
use super::{BodySource, Definition, Lowering, naming};
use crate::collections::Map;
use crate::diagnostic::{Diagnostics, Fault, Origin, closest};
use crate::model::{Precedence, RuleId, RuleKind, Symbol, TerminalId, TerminalKind, Type};
use crate::syntax::{self, Atom, Literal, Name};
use std::rc::Rc;

/// The rules, where later definitions of a name add alternatives to the first, as in Bison.
pub(super) fn merged_rules(
    source: &syntax::Grammar,
    diagnostics: &mut Diagnostics,
) -> Vec<syntax::Rule> {
    let mut rules: Vec<syntax::Rule> = Vec::new();
    let mut places = Map::default();
    for rule in &source.rules {
        let place = *places.entry(&rule.name.text).or_insert_with(|| rules.len());
        let Some(first) = rules.get_mut(place) else {
            rules.push(rule.clone());
            continue;
        };
        let type_of = |rule: &syntax::Rule| rule.value_type.as_ref().map(|written| written.id);
        let is_plain = first.parameters.is_empty() && rule.parameters.is_empty();
        if is_plain && (rule.value_type.is_none() || type_of(rule) == type_of(first)) {
            first.alternatives.extend(rule.alternatives.iter().cloned());
            first.is_broken |= rule.is_broken;
        } else {
            diagnostics
                .report(rule.name.origin, Fault::DefinedTwice { name: rule.name.text.clone() });
        }
    }
    rules
}

impl<'a> Lowering<'a> {
    pub(super) fn declare(&mut self, rules: &'a [syntax::Rule]) {
        let source = self.source;
        for name in ["$end", "error", "$invalid"] {
            self.add_terminal(name, TerminalKind::Reserved, source.origin);
        }
        self.names
            .insert("error".to_owned(), Definition::Symbol(Symbol::Terminal(TerminalId::ERROR)));
        self.model.values.terminal_types[TerminalId::ERROR] = Type::Error;
        let tokens: Vec<_> = source
            .tokens
            .iter()
            .filter_map(|token| Some((token, self.declare_token(token)?)))
            .collect();
        // Types can mention derived types, so those come first.
        let declared: Vec<_> = rules.iter().filter_map(|rule| self.declare_rule(rule)).collect();
        for (rule, written) in declared {
            self.set_rule_type(rule, written, &[]);
        }
        self.define_tokens(&tokens);
        self.declare_precedence();
        self.check_span_requests(rules);
    }

    /// Returns whether the name was free.
    pub(super) fn define(
        &mut self,
        name: &Name,
        definition: impl FnOnce(&mut Self) -> Definition<'a>,
    ) -> bool {
        if self.names.contains_key(&name.text) {
            let fault = match name.text.as_str() {
                "error" => Fault::ReservedName,
                _ => Fault::DefinedTwice { name: name.text.clone() },
            };
            self.diagnostics.report(name.origin, fault);
            return false;
        }
        let definition = definition(self);
        self.names.insert(name.text.clone(), definition);
        true
    }

    fn declare_rule(&mut self, written: &'a syntax::Rule) -> Option<(RuleId, &'a syntax::Rule)> {
        let mut declared = None;
        self.define(&written.name, |lowering| {
            if !written.parameters.is_empty() {
                lowering.check_parameters(written);
                return Definition::Template(written);
            }
            let rule = lowering.add_written_rule(written.name.text.clone(), written, Rc::new([]));
            declared = Some((rule, written));
            Definition::Symbol(Symbol::Rule(rule))
        });
        declared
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
            let words = arguments.iter().map(|argument| self.describing_words(argument));
            let text = naming::pascal_case(&written.name.text) + &words.collect::<String>();
            let node = self.add_rule_node(Name { text, origin }, rule, written);
            self.bodies[rule].node = Some(node);
        }
        rule
    }

    pub(super) fn derives_type(&self, rule: &syntax::Rule) -> bool {
        let has_variant = rule.alternatives.iter().any(|alternative| alternative.variant.is_some());
        let has_action = rule.alternatives.iter().any(|alternative| alternative.action.is_some());
        rule.value_type.is_none()
            && (has_variant || !(has_action || self.source.default_type.is_some()))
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
                self.written_type(declared, &names.zip(arguments).collect::<Vec<_>>())
            }
            (None, None) => Type::UNIT,
        };
    }

    fn declare_precedence(&mut self) {
        for (level, line) in self.source.precedence.iter().enumerate() {
            for token in &line.tokens {
                if let Atom::Name(name) = token
                    && !self.names.contains_key(&name.text)
                {
                    let marker =
                        self.add_terminal(&name.text, TerminalKind::Marker(None), name.origin);
                    self.names
                        .insert(name.text.clone(), Definition::Symbol(Symbol::Terminal(marker)));
                }
                let Some(terminal) = self.precedence_token(token) else { continue };
                let terminal = &mut self.model.grammar.terminals[terminal];
                if terminal.precedence.is_some() {
                    let what = format!("the precedence of {}", terminal.name);
                    self.diagnostics.report(token.origin(), Fault::Repeated { what });
                }
                terminal.ranked_at = Some(token.origin());
                terminal
                    .precedence
                    .get_or_insert(Precedence { level, associativity: line.associativity });
            }
        }
    }

    /// The terminal that a precedence declaration or `%prec` names.
    pub(super) fn precedence_token(&mut self, token: &Atom) -> Option<TerminalId> {
        let name = match token {
            Atom::Literal(literal, origin) => return Some(self.literal(literal, *origin)),
            Atom::Name(name) => name,
        };
        match self.names.get(&name.text) {
            Some(&Definition::Symbol(Symbol::Terminal(terminal))) => return Some(terminal),
            Some(_) => {
                self.diagnostics.report(name.origin, Fault::NotAToken { name: name.text.clone() })
            }
            None => self.report_undefined(name),
        }
        None
    }

    /// The terminal of `literal`, which stays a marker until a rule uses it.
    pub(super) fn literal(&mut self, literal: &Literal, origin: Origin) -> TerminalId {
        let text =
            if literal.ignores_case() { literal.text.to_lowercase() } else { literal.text.clone() };
        let has_case = text != text.to_uppercase();
        let key = (text, literal.ignores_case() && has_case);
        if let Some(&terminal) = self.literals.get(&key) {
            return terminal;
        }
        let terminal = self.add_terminal(
            &literal.spelling,
            TerminalKind::Marker(Some(literal.clone())),
            origin,
        );
        self.literals.insert(key, terminal);
        terminal
    }

    pub(super) fn report_undefined(&mut self, name: &Name) {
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
        self.diagnostics
            .report(name.origin, Fault::Undefined { name: name.text.clone(), suggestion });
    }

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

    fn check_span_requests(&mut self, rules: &[syntax::Rule]) {
        for name in self.source.spans.iter().flatten() {
            match rules.iter().find(|rule| rule.name.text == name.text) {
                Some(rule) if self.derives_type(rule) => {}
                None if !self.names.contains_key(&name.text) => self.report_undefined(name),
                _ => self
                    .diagnostics
                    .report(name.origin, Fault::NotDerived { name: name.text.clone() }),
            }
        }
    }
}
