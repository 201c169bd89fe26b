//! What the alternatives of a written rule compute: an action, a node, or a value passed on.
//!
//! The recipes that are made here count each term as one symbol. `compose` renumbers them as the
//! sugar is written out.

use super::Lowering;
use super::draft::Draft;
use super::expose::View;
use super::resolve::Scope;
use super::term::{Branch, Term};
use crate::diagnostic::Fault;
use crate::model::{Action, Build, Call, Coercion, Conversion, NodeId, Recipe, RuleId, Type};
use crate::syntax::{self, Read};

impl Lowering<'_> {
    /// The productions of `rule`, which is `written`, or its instance for these `arguments`.
    pub(super) fn written_drafts(
        &mut self,
        rule: RuleId,
        written: &syntax::Rule,
        arguments: &[Term],
    ) -> Vec<Draft> {
        let scope = Scope { parameters: &written.parameters, arguments };
        let resolve = |alternative| self.resolve_branch(alternative, scope);
        let branches: Vec<_> = written.alternatives.iter().map(resolve).collect();
        let alternatives = || written.alternatives.iter().zip(&branches);

        // The name of a variant depends on its siblings, so all are derived together.
        let own_node = self.bodies[rule].node;
        let node = own_node.or_else(|| self.shared_node(rule));
        let derives = |alternative: &syntax::Alternative| match own_node {
            Some(_) => alternative.action.is_none(),
            None => node.is_some() && alternative.variant.is_some(),
        };
        let mut node_builds = Vec::new().into_iter();
        if let Some(node) = node {
            let deriving = alternatives().filter(|(alternative, _)| derives(alternative));
            let deriving: Vec<_> = deriving.map(|(_, branch)| branch).collect();
            node_builds = self.node_builds(node, &deriving).into_iter();
        }

        let mut drafts = Vec::new();
        for (alternative, branch) in alternatives() {
            let recipe = if let Some(action) = &alternative.action {
                self.action_recipe(rule, written, action, branch)
            } else if derives(alternative)
                && let Some(node_build) = node_builds.next()
            {
                node_build.into()
            } else {
                self.passed_on(rule, written, branch).into()
            };
            drafts.extend(self.expand_branch(branch, recipe));
        }
        let deriving: Vec<_> = written.alternatives.iter().map(derives).collect();
        self.keep_alternatives(rule, branches, &deriving);
        // One more production stands for what could not be read, so that the rule is not also
        // blamed for matching nothing.
        if written.is_broken {
            let origin = written.name.origin;
            drafts.push(Draft::of(self.placeholder("…", origin), origin));
        }
        drafts
    }

    /// The derived enum of another rule that `rule` has as its type, and may build variants of.
    fn shared_node(&self, rule: RuleId) -> Option<NodeId> {
        let Type::Node(node) = self.model.values.rule_types[rule] else { return None };
        let derived = &self.model.tree.nodes[node];
        (derived.is_enum && !derived.is_group).then_some(node)
    }

    fn action_recipe(
        &mut self,
        rule: RuleId,
        written: &syntax::Rule,
        action: &syntax::Action,
        branch: &Branch,
    ) -> Recipe {
        let mut reads = Vec::new();
        let mut arguments = Vec::new();
        for &(read, origin) in &action.reads {
            let (value_type, argument) = match read {
                Read::Value(position) => self.value_of(branch, position),
                Read::Span(position) => (Type::Span, Build::Span(position..position + 1)),
                Read::WholeSpan => (Type::Span, Build::Span(0..branch.terms.len())),
            };
            reads.push((read, origin, value_type));
            arguments.push(argument);
        }
        let values = &mut self.model.values;
        let action = values.actions.push(Action {
            code: action.code,
            reads,
            result: values.rule_types[rule].clone(),
            attributes: written.attributes.into_iter().chain(branch.attributes).collect(),
        });
        let call = Call { action, arguments, symbols: 0..branch.terms.len() };
        Recipe { calls: vec![call], result: Build::Outcome(0) }
    }

    /// The term at `position` as an action sees it: its type, and how to get its value.
    fn value_of(&mut self, branch: &Branch, position: usize) -> (Type, Build) {
        let (value_type, conversion) = self.expose(&branch.terms[position], View::Action);
        (value_type, Build::Value(position).converted(&conversion))
    }

    /// The value of an alternative that has no action, in a rule that derives no type.
    fn passed_on(&mut self, rule: RuleId, written: &syntax::Rule, branch: &Branch) -> Build {
        let wanted = self.model.values.rule_types[rule].clone();
        let name = || written.name.text.clone();
        if let Some(variant) = &branch.variant {
            self.diagnostics.report(variant.origin, Fault::VariantInTypedRule { rule: name() });
            return Build::UNIT;
        }
        if wanted == Type::UNIT || wanted == Type::Unknown {
            return Build::UNIT;
        }
        // Literals are passed over, as in `"(" expr ")"`, unless there is nothing else.
        let is_candidate =
            |&position: &usize| branch.terms.len() == 1 || !branch.terms[position].is_literal();
        let candidates: Vec<_> = (0..branch.terms.len()).filter(is_candidate).collect();
        let [position] = candidates[..] else {
            // An undefined name may be a literal that has lost its quotes.
            let values = &self.model.values;
            if !branch.terms.iter().any(|term| term.stored_type(values) == Type::Unknown) {
                let fault = Fault::NeedsAction { rule: name(), candidates: candidates.len() };
                self.diagnostics.report(branch.origin, fault);
            }
            return Build::UNIT;
        };
        let (found, value) = self.value_of(branch, position);
        if found == wanted || found.is_unknown() {
            return value;
        }
        if found == Type::Text && Some(&wanted) == self.model.values.text_type.as_ref() {
            return value.converted(&Conversion::ToText);
        }
        // Two spellings may still be one type, which only Rust can tell.
        let origin = branch.terms[position].origin;
        let coercion =
            self.model.values.coercions.push(Coercion { from: found, to: wanted, origin });
        value.converted(&Conversion::Coerce(coercion))
    }
}
