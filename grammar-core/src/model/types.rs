//! The types of values.

use super::NodeId;
use crate::syntax::{Generic, TypeId};
use std::rc::Rc;

/// The type of a value. Types that differ here may still be one type to Rust.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// `bool`.
    Bool,
    /// `&'input str`.
    Text,
    /// `Span`.
    Span,
    /// `ParseError`.
    Error,
    /// A derived type.
    Node(NodeId),
    /// `Option<T>`.
    Option(Box<Type>),
    /// `Vec<T>`.
    List(Box<Type>),
    /// `Box<T>`.
    Boxed(Box<Type>),
    /// `()`, or a tuple of two or more.
    Tuple(Vec<Type>),
    /// The value of whichever alternative of a group matched. Users never see one: each use
    /// converts it, so that uses which want different types can share one repetition.
    Choice(Vec<Type>),
    /// A type that the user wrote.
    Opaque(Rc<Opaque>),
    /// The type of something faulty.
    Unknown,
}

/// A type that the user wrote, and what its spelling shows.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Opaque {
    /// Its code.
    pub id: TypeId,
    /// The types that stand for a template's parameters in it.
    pub arguments: Vec<(String, Type)>,
    /// The derived types that it names without their generic arguments, which are filled in.
    pub bare_nodes: Vec<NodeId>,
    /// The derived types and the arguments that it mentions.
    pub contents: Vec<Type>,
    /// Whether it holds its contents behind a pointer.
    pub is_pointer: bool,
    /// Whether it may be a type only if the generic parameters in it keep their bounds.
    pub may_need_bounds: bool,
    /// The generic parameters that its code mentions.
    pub generics: Generics,
}

/// A set of the parser's generic parameters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Generics(u32);

impl Generics {
    /// `'input`.
    pub const INPUT: Self = Self(1);
    /// All that there are.
    pub const ALL: Self = Self(u32::MAX);

    /// The one at `index` among the others.
    pub fn declared(index: usize) -> Self {
        Self(2 << index)
    }

    /// The one that is called `name`, among `'input` and the `declared` ones.
    pub fn named(name: &str, declared: &[Generic]) -> Option<Self> {
        if name == "'input" {
            return Some(Self::INPUT);
        }
        declared.iter().position(|generic| generic.name == name).map(Self::declared)
    }

    /// Whether it has any of `other`.
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// Those in either.
    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Whether it has all of `other`.
    pub fn contains(self, other: Self) -> bool {
        self.union(other) == self
    }
}

impl Type {
    /// `()`.
    pub const UNIT: Self = Self::Tuple(Vec::new());

    /// The type of several values together, where one value stands for itself.
    pub fn product(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::Tuple(parts) }
    }

    /// The types directly inside this one. A derived type's fields do not count.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Option(inner) | Self::List(inner) | Self::Boxed(inner) => {
                std::slice::from_ref(inner)
            }
            Self::Tuple(parts) | Self::Choice(parts) => parts,
            Self::Opaque(opaque) => &opaque.contents,
            Self::Bool | Self::Text | Self::Span | Self::Error | Self::Node(_) | Self::Unknown => {
                &[]
            }
        }
    }

    /// Whether `test` holds for this type or for one inside it.
    pub fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }

    /// The derived types in this one, looking only into the types that `enter` picks.
    pub fn nodes(&self, enter: fn(&Self) -> bool) -> Vec<NodeId> {
        match self {
            Self::Node(node) => vec![*node],
            _ if enter(self) => self.parts().iter().flat_map(|part| part.nodes(enter)).collect(),
            _ => Vec::new(),
        }
    }

    /// Whether its parts lie in its own bytes.
    pub fn is_flat(&self) -> bool {
        match self {
            Self::List(_) | Self::Boxed(_) => false,
            Self::Opaque(opaque) => !opaque.is_pointer,
            _ => true,
        }
    }

    /// Whether it has a list or a box that is not hidden in a type of the user's.
    pub fn has_pointer(&self) -> bool {
        match self {
            Self::List(_) | Self::Boxed(_) => true,
            Self::Opaque(_) => false,
            _ => self.parts().iter().any(Self::has_pointer),
        }
    }

    /// Whether a fault has left any of it unknown.
    pub fn is_unknown(&self) -> bool {
        self.any(&|part| *part == Self::Unknown)
    }
}
