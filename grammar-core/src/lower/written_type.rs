//! The meaning of a type that the user wrote.
//!
//! A type's structure is taken from its spelling only where it holds a derived type or a template's
//! parameter, which boxes and visitors must be able to reach. Otherwise it stays as written, so
//! `Option` may well be the user's own.

use super::Lowering;
use super::expose::View;
use super::term::Term;
use crate::model::{Generics, NodeId, Opaque, Type};
use crate::syntax::{self, Mention, Outline, Usage};
use std::rc::Rc;

/// The parameters of a template, each with its argument.
type Arguments<'a> = [(&'a str, &'a Term)];

impl Lowering<'_> {
    /// In a template, a parameter's name stands for the type of its argument.
    pub(super) fn written_type(&mut self, written: &syntax::Type, arguments: &Arguments) -> Type {
        let mut opaque = self.opaque_type(written, arguments);
        let has_contents = !opaque.contents.is_empty();
        let mut inner = |part: &syntax::Type| self.written_type(part, arguments);
        match &written.outline {
            Outline::Broken => Type::Unknown,
            Outline::Text => Type::Text,
            Outline::Tuple(parts) if parts.is_empty() || has_contents => {
                Type::Tuple(parts.iter().map(inner).collect())
            }
            Outline::Name(_) if has_contents => opaque.contents.remove(0),
            Outline::Option(part) if has_contents => Type::Option(Box::new(inner(part))),
            Outline::List(part) if has_contents => Type::List(Box::new(inner(part))),
            Outline::Boxed(part) if has_contents => Type::Boxed(Box::new(inner(part))),
            _ => Type::Opaque(Rc::new(opaque)),
        }
    }

    /// Looks up each name in `written`, from the innermost scope outwards as Rust would.
    fn opaque_type(&mut self, written: &syntax::Type, arguments: &Arguments) -> Opaque {
        let mut opaque = Opaque {
            id: written.id,
            arguments: Vec::new(),
            bare_nodes: Vec::new(),
            contents: Vec::new(),
            is_pointer: matches!(written.outline, Outline::Pointer),
            may_need_bounds: written.may_need_bounds,
            generics: Generics::default(),
        };
        for mention in &written.mentions {
            let sees_parameters = mention.usage != Usage::InThisModule;
            let argument = arguments.iter().find(|(parameter, _)| *parameter == mention.name);
            if let Some(generics) = self.generics_for(mention).filter(|_| sees_parameters) {
                opaque.generics = opaque.generics.union(generics);
            } else if let Some((_, term)) = argument.filter(|_| sees_parameters) {
                let (value_type, _) = self.expose(term, View::Action);
                opaque.contents.push(value_type.clone());
                opaque.arguments.push((mention.name.clone(), value_type));
            } else if let Some(node) = self.mentioned_node(mention) {
                opaque.contents.push(Type::Node(node));
                if mention.usage == Usage::Bare {
                    opaque.bare_nodes.push(node);
                }
            }
        }
        opaque
    }

    /// The generic parameter that `mention` names. `T::Item` is short for `<T as Trait<S>>::Item`,
    /// so it uses `S` as well.
    fn generics_for(&self, mention: &Mention) -> Option<Generics> {
        let declared = &self.source.generics;
        let own = Generics::named(&mention.name, declared)?;
        let hidden = declared
            .iter()
            .filter(|generic| mention.usage == Usage::Qualifier && generic.name == mention.name)
            .flat_map(|generic| &generic.trait_arguments)
            .filter_map(|name| Generics::named(name, declared));
        Some(hidden.fold(own, Generics::union))
    }

    /// The derived type of a rule that `mention` names. A derived type has no associated types, so
    /// a qualifier of its name is something else.
    pub(super) fn mentioned_node(&self, mention: &Mention) -> Option<NodeId> {
        let node = *self.node_names.get(&mention.name)?;
        (mention.usage != Usage::Qualifier && !self.model.tree.nodes[node].is_group).then_some(node)
    }
}
