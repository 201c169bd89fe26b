//! The meaning of a type that the user wrote.

use super::Lowering;
use super::expose::View;
use super::term::Term;
use crate::model::{Generics, Opaque, Type};
use crate::syntax::{self, Outline};
use std::rc::Rc;

impl Lowering<'_> {
    /// In a template, a parameter's name stands for the type of its argument.
    ///
    /// A type's structure is taken from its spelling only where it holds such a parameter or a
    /// derived type. Otherwise it stays as written, so `Option` may well be the user's own.
    pub(super) fn written_type(
        &mut self,
        written: &syntax::Type,
        arguments: &[(&str, &Term)],
    ) -> Type {
        let mut mentioned = Vec::new();
        let mut contents = Vec::new();
        let mut generics = Generics::default();
        for name in &written.mentions {
            if name == "'input" {
                generics = generics.union(Generics::INPUT);
            } else if let Some(index) = self.source.generics.iter().position(|known| known == name)
            {
                generics = generics.union(Generics::declared(index));
            } else if let Some((_, term)) =
                arguments.iter().find(|(parameter, _)| parameter == name)
            {
                let (value_type, _) = self.expose(term, View::Action);
                contents.push(value_type.clone());
                mentioned.push((name.clone(), value_type));
            } else if let Some(&node) = self.node_names.get(name)
                && !self.model.tree.nodes[node].is_group
            {
                contents.push(Type::Node(node));
            }
        }
        let mut inner = |written: &syntax::Type| self.written_type(written, arguments);
        match &written.outline {
            Outline::Broken => Type::Unknown,
            Outline::Text => Type::Text,
            Outline::Tuple(parts) if parts.is_empty() || !contents.is_empty() => {
                Type::Tuple(parts.iter().map(inner).collect())
            }
            Outline::Name(_) if !contents.is_empty() => contents.remove(0),
            Outline::Option(part) if !contents.is_empty() => Type::Option(Box::new(inner(part))),
            Outline::List(part) if !contents.is_empty() => Type::List(Box::new(inner(part))),
            Outline::Boxed(part) if !contents.is_empty() => Type::Boxed(Box::new(inner(part))),
            outline => Type::Opaque(Rc::new(Opaque {
                id: written.id,
                arguments: mentioned,
                contents,
                is_pointer: matches!(outline, Outline::Pointer),
                generics,
            })),
        }
    }
}
