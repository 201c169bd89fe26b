//! Deriving structs and enums from alternatives.
//!
//! A rule or a group gets a node, each of its alternatives a variant, and each symbol with a value a
//! field. What comes back for an alternative is its constructor: the conversion that turns the
//! values of its symbols into that variant.

use super::expose::View;
use super::hiding::StandardType;
use super::term::{Branch, Term};
use super::{BodySource, Lowering, naming};
use crate::diagnostic::{Fault, Origin};
use crate::model::{
    Build, Conversion, Field, Generics, Node, NodeId, RuleId, Type, Variant, VariantId,
};
use crate::syntax::{self, Name};

/// What a type is derived from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    Rule,
    Group,
}

impl Lowering<'_> {
    pub(super) fn add_rule_node(
        &mut self,
        name: Name,
        rule: RuleId,
        written: &syntax::Rule,
    ) -> NodeId {
        let is_listed = |rules: &Vec<Name>| {
            rules.is_empty() || rules.iter().any(|listed| listed.text == written.name.text)
        };
        let source = self.model.grammar.rules[rule].name.clone();
        let node = self.add_node(name, source, Owner::Rule);
        let derived = &mut self.model.tree.nodes[node];
        derived.attributes = written.attributes;
        derived.is_enum = written.is_broken
            || !matches!(written.alternatives.as_slice(), [only] if only.variant.is_none());
        derived.has_span = self.source.spans.as_ref().is_some_and(is_listed);
        node
    }

    /// A faulty name is reported and replaced, so that Rust does not report it again.
    fn add_node(&mut self, mut name: Name, source: String, owner: Owner) -> NodeId {
        if let Some(fault) = self.type_name_fault(&name.text, &source, owner) {
            self.diagnostics.report(name.origin, fault);
            name.text = format!("Faulty{}", self.model.tree.nodes.len());
        }
        let node = self.model.tree.nodes.push(Node {
            name: name.clone(),
            source,
            attributes: None,
            variants: Vec::new(),
            is_enum: false,
            is_group: owner == Owner::Group,
            has_span: false,
            generics: Generics::default(),
            bounded: Generics::default(),
            is_recursive: false,
        });
        self.node_names.insert(name.text, node);
        node
    }

    /// Why the type of the rule or group that is written as `source` cannot be called `name`.
    fn type_name_fault(&self, name: &str, source: &str, owner: Owner) -> Option<Fault> {
        let suffix = name.strip_prefix(self.source.parser_name());
        let is_generated = matches!(suffix, Some("" | "Visitor" | "VisitorMut" | "SyntaxKind"));
        let (noun, remedy) = match owner {
            Owner::Rule => ("rule", "rename one of the rules, or give it a type with `->`"),
            Owner::Group => ("group", "give this group another `[name]`"),
        };
        let name = name.to_owned();
        if is_generated || self.node_names.contains_key(&name) {
            Some(Fault::NameClash { what: "types", name, remedy })
        } else if !naming::is_type_name(&name) {
            Some(Fault::UnusableName { name })
        } else if self.source.generics.iter().any(|generic| generic.name == name) {
            Some(Fault::HidesGenericParameter { origin: format!("the {noun} `{source}`"), name })
        } else {
            let &StandardType { name, path } =
                self.wrongly_hidden.iter().find(|it| it.name == name)?;
            Some(Fault::HidesStandardType { rule: source.to_owned(), name, path })
        }
    }

    /// The type of a group, and the conversion of each of its branches. Groups of one name share
    /// their type, which is how alternatives that build one variant pool their operators.
    pub(super) fn group_node(
        &mut self,
        name: Name,
        term: &Term,
        branches: &[Branch],
    ) -> (NodeId, Vec<Conversion>) {
        let is_enum = !matches!(branches, [only] if only.variant.is_none());
        let node = self.pooled_node(name, &term.text, is_enum);
        (node, self.constructors(node, &branches.iter().collect::<Vec<_>>()))
    }

    fn pooled_node(&mut self, name: Name, source: &str, is_enum: bool) -> NodeId {
        if let Some(&known) = self.node_names.get(&name.text)
            && self.model.tree.nodes[known].is_group
            && self.model.tree.nodes[known].is_enum == is_enum
        {
            return known;
        }
        let node = self.add_node(name, source.to_owned(), Owner::Group);
        self.model.tree.nodes[node].is_enum = is_enum;
        node
    }

    /// What each of a rule's `branches` builds.
    pub(super) fn node_builds(&mut self, node: NodeId, branches: &[&Branch]) -> Vec<Build> {
        let constructors = self.constructors(node, branches);
        let has_span = self.model.tree.nodes[node].has_span;
        let build = |(branch, constructor): (&&Branch, &Conversion)| {
            let span = has_span.then_some(Build::Span(0..branch.terms.len()));
            let values = branch.kept_positions().map(Build::Value).chain(span);
            Build::product(values.collect()).converted(constructor)
        };
        branches.iter().zip(&constructors).map(build).collect()
    }

    /// Adds a variant to `node` for each of `branches`, unless it has one of that name.
    fn constructors(&mut self, node: NodeId, branches: &[&Branch]) -> Vec<Conversion> {
        let names = self.variant_names(branches);
        let mut constructors = Vec::new();
        for (index, (branch, name)) in branches.iter().zip(&names).enumerate() {
            let origin = branch.variant.as_ref().map_or(branch.origin, |variant| variant.origin);
            let mut name = Name { text: name.clone(), origin };
            let is_shared = names.iter().filter(|&other| *other == name.text).count() > 1
                || (branch.variant.is_some() && self.builders_of(node, &name.text) > 1);
            // Alternatives may share a variant, but only by naming it.
            let fault = if branch.variant.is_none() && names[..index].contains(&name.text) {
                let remedy = "name one with `=> Name`";
                Some(Fault::NameClash { what: "variants", name: name.text.clone(), remedy })
            } else if self.model.tree.nodes[node].is_enum && !naming::is_type_name(&name.text) {
                Some(Fault::UnusableName { name: name.text.clone() })
            } else {
                None
            };
            if let Some(fault) = fault {
                self.diagnostics.report(origin, fault);
                name.text = format!("Faulty{index}");
            }
            constructors.push(self.constructor(node, name, branch, is_shared));
        }
        constructors
    }

    /// How many alternatives name the `variant` of `node`, in all the rules that have that type.
    fn builders_of(&self, node: NodeId, variant: &str) -> usize {
        let rules = self.bodies.iter().zip(self.model.values.rule_types.iter());
        let written = rules.filter_map(|(body, rule_type)| match body.source {
            BodySource::Written(written, _) if *rule_type == Type::Node(node) => Some(written),
            _ => None,
        });
        let named =
            written.flat_map(|rule| &rule.alternatives).filter_map(|it| it.variant.as_ref());
        named.filter(|name| name.text == variant).count()
    }

    /// The constructor of the variant `name`, which other branches build too if it `is_shared`.
    fn constructor(
        &mut self,
        node: NodeId,
        name: Name,
        branch: &Branch,
        is_shared: bool,
    ) -> Conversion {
        let owner = self.model.tree.nodes[node].clone();
        // The types of groups are named after what holds them: `ExprBinary` + `Op`.
        let prefix = if owner.is_enum { owner.name.text + &name.text } else { owner.name.text };
        let terms: Vec<_> = branch.kept().filter(|term| !self.is_void(term)).collect();
        let mut names = self.field_names(&terms, owner.has_span).into_iter();
        let mut fields = Vec::new();
        // For each value that the constructor is given: its conversion, or `None` to drop it.
        let mut parts = Vec::new();
        for term in branch.kept() {
            if self.is_void(term) {
                parts.push(None);
                continue;
            }
            let type_name = prefix.clone() + &self.field_words(term);
            let (value_type, conversion) = match self.text_of(term).filter(|_| is_shared) {
                Some(text) => self.pooled_literal(type_name, text.to_owned(), term),
                None => self.expose(term, View::Field(&type_name)),
            };
            fields.push(field(names.next(), &term.text, value_type, term.origin));
            parts.push(Some(conversion));
        }
        if owner.has_span {
            let is_named = fields.first().is_none_or(|first: &Field| first.name.is_some());
            let name = is_named.then(|| Name { text: "span".to_owned(), origin: branch.origin });
            fields.push(field(name, "@$", Type::Span, branch.origin));
            parts.push(Some(Conversion::Keep));
        }
        let source = branch.text();
        let text = self.literal_text(branch);
        let variant = Variant { node, name, source, attributes: branch.attributes, text, fields };
        Conversion::Parts(parts, Some(self.add_variant(variant)))
    }

    /// A named literal in a variant that several alternatives build is a choice among them.
    fn pooled_literal(
        &mut self,
        type_name: String,
        text: String,
        term: &Term,
    ) -> (Type, Conversion) {
        let node =
            self.pooled_node(Name { text: type_name, origin: term.origin }, &term.text, true);
        let variant = self.add_variant(Variant {
            node,
            name: Name { text: naming::literal_words(&text), origin: term.origin },
            source: term.text.to_string(),
            attributes: None,
            text: Some(text),
            fields: Vec::new(),
        });
        (Type::Node(node), Conversion::Parts(vec![None], Some(variant)))
    }

    /// Adds `variant`, or finds the earlier one of its name.
    fn add_variant(&mut self, variant: Variant) -> VariantId {
        let tree = &mut self.model.tree;
        let node = variant.node;
        let is_same = |&known: &VariantId| {
            !tree.nodes[node].is_enum || tree.variants[known].name.text == variant.name.text
        };
        let Some(known) = tree.nodes[node].variants.iter().copied().find(is_same) else {
            let id = tree.variants.push(variant);
            tree.nodes[node].variants.push(id);
            return id;
        };
        if fields_differ(&tree.variants[known], &variant) {
            let name =
                if tree.nodes[node].is_enum { &variant.name } else { &tree.nodes[node].name };
            self.diagnostics
                .report(variant.name.origin, Fault::VariantsDiffer { name: name.text.clone() });
        }
        known
    }
}

fn field(name: Option<Name>, source: &str, value_type: Type, origin: Origin) -> Field {
    Field { name, source: source.to_owned(), value_type, boxing: Conversion::Keep, origin }
}

/// Whether they are known to differ. A type that a fault has left unknown may be any.
fn fields_differ(first: &Variant, second: &Variant) -> bool {
    fn shape(field: &Field) -> (Option<&str>, &Type) {
        (field.name.as_ref().map(|name| name.text.as_str()), &field.value_type)
    }
    let mut all = first.fields.iter().chain(&second.fields);
    !all.any(|field| field.value_type.is_unknown())
        && !first.fields.iter().map(shape).eq(second.fields.iter().map(shape))
}
