//! The types that a grammar derives.

use super::{Conversion, Type};
use crate::collections::{IdVec, id};
use crate::diagnostic::Origin;
use crate::syntax::{AttributesId, Name};

id! {
    /// A derived type.
    pub NodeId
}
id! {
    /// A variant of a derived type. A struct has just one.
    pub VariantId
}

/// All the derived types.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    /// The types.
    pub nodes: IdVec<NodeId, Node>,
    /// Their variants.
    pub variants: IdVec<VariantId, Variant>,
}

/// A derived struct or enum.
#[derive(Clone, Debug)]
pub struct Node {
    /// Its Rust name.
    pub name: Name,
    /// The rule or the group that it comes from, as written.
    pub source: String,
    /// The rule's attributes.
    pub attributes: Option<AttributesId>,
    /// Its variants.
    pub variants: Vec<VariantId>,
    /// Whether it is an enum.
    pub is_enum: bool,
    /// Whether it comes from a group rather than from a rule.
    pub is_group: bool,
    /// Whether each variant's last field is its span.
    pub has_span: bool,
    /// The generic parameters that it takes.
    pub generics: super::Generics,
    /// Those of them whose bounds the types of its fields may need.
    pub bounded: super::Generics,
    /// Whether it can contain itself.
    pub is_recursive: bool,
}

/// A variant, or the body of a struct.
#[derive(Clone, Debug)]
pub struct Variant {
    /// Its type.
    pub node: NodeId,
    /// Its Rust name.
    pub name: Name,
    /// The first alternative that builds it, as written.
    pub source: String,
    /// That alternative's attributes.
    pub attributes: Option<AttributesId>,
    /// Its text, if it is made of literals alone.
    pub text: Option<String>,
    /// Its fields. All have names, or none has.
    pub fields: Vec<Field>,
}

/// A field.
#[derive(Clone, Debug)]
pub struct Field {
    /// Its Rust name.
    pub name: Option<Name>,
    /// The symbol that it holds, as written.
    pub source: String,
    /// Its type, boxes included. Under `%arena`, its boxes and lists stand for references.
    pub value_type: Type,
    /// What puts those boxes around a value, or its parts into the arena.
    pub boxing: Conversion,
    /// The place of its symbol.
    pub origin: Origin,
}

impl Tree {
    /// The fields of all of `node`'s variants.
    pub fn fields(&self, node: NodeId) -> impl Iterator<Item = &Field> {
        self.nodes[node].variants.iter().flat_map(|&variant| &self.variants[variant].fields)
    }
}
