//! The value that a production builds, as a pattern with holes for its symbols.
//!
//! A helper rule's value is converted after it is built, and a tree holds only the result. So the
//! conversion is pushed down through the recipe, and what reaches a hole goes on to that symbol's rule.

use super::Inversion;
use crate::collections::Id;
use crate::model::{ActionId, Build, Call, Conversion, Recipe, Type};
use crate::syntax::{Gist, Read};
use grammar_tables::print::{Constructor, Pattern};

/// What a tree keeps of a symbol's value.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Kept {
    /// Which of the values that it carries, if the symbol is a tail rule.
    pub(super) index: Option<usize>,
    /// What is done to the value on its way into the tree.
    pub(super) conversion: Conversion,
}

impl Kept {
    pub(super) const WHOLE: Self = Self { index: None, conversion: Conversion::Keep };
}

/// A [`Pattern`] in the making.
#[derive(Clone, Debug)]
pub(super) enum Sketch {
    Hole(usize, Kept),
    Any,
    Text(String),
    Built(Constructor, Vec<Sketch>),
    /// This alternative of a group, before a conversion has said what becomes of it.
    Branch(usize, Box<Sketch>),
    /// The value of an action that cannot be undone.
    Unknown(ActionId),
}

impl Inversion<'_> {
    pub(super) fn sketch(&mut self, build: &Build, recipe: &Recipe) -> Sketch {
        let mut parts: Vec<_> =
            build.operands().into_iter().map(|part| self.sketch(part, recipe)).collect();
        let constructor = match build {
            &Build::Value(position) => return Sketch::Hole(position, Kept::WHOLE),
            &Build::Carried { position, index } => {
                return Sketch::Hole(position, Kept { index: Some(index), ..Kept::WHOLE });
            }
            Build::Span(_) => return Sketch::Any,
            &Build::Outcome(call) => return self.undone(&recipe.calls[call], recipe),
            Build::Text(text) => return Sketch::Text(text.clone()),
            &Build::Branch { index, .. } => return Sketch::Branch(index, parts.remove(0).into()),
            Build::Convert(_, conversion) => return parts.remove(0).converted(conversion),
            &Build::Bool(value) => Constructor::Bool(value),
            Build::Option(_) | Build::Tuple(_) => Constructor::Tuple,
            Build::EmptyList | Build::EmptySlice => Constructor::EmptyList,
            Build::Push(..) => Constructor::Append,
            Build::Node(variant, _) => Constructor::Variant(variant.index() as u32),
        };
        Sketch::Built(constructor, parts)
    }

    /// The value of an action in terms of its arguments.
    fn undone(&mut self, call: &Call, recipe: &Recipe) -> Sketch {
        if self.model.values.actions[call.action].result == Type::UNIT {
            return Sketch::Any;
        }
        self.by_gist(call, recipe).unwrap_or(Sketch::Unknown(call.action))
    }

    fn by_gist(&mut self, call: &Call, recipe: &Recipe) -> Option<Sketch> {
        let model = self.model;
        let action = &model.values.actions[call.action];
        let argument = |position| {
            let mut reads = action.reads.iter().zip(&call.arguments);
            let ((.., value_type), build) = reads.find(|(it, _)| it.0 == Read::Value(position))?;
            Some((value_type, build))
        };
        let empty = Sketch::Built(Constructor::EmptyList, Vec::new());
        let gist = *self.source.printing.gists.get(&action.code)?;
        let (list, item) = match gist {
            Gist::Value(position) | Gist::Pointer(position) => {
                let (inner, build) = argument(position)?;
                let seen = match gist {
                    Gist::Pointer(_) => Type::Boxed(Box::new(inner.clone())),
                    _ => inner.clone(),
                };
                self.aliases.equate(&action.result, &seen);
                return Some(self.sketch(build, recipe));
            }
            // Other types have a `push` too, and need not give their items back.
            _ if !self.is_vector(&action.result) => return None,
            Gist::EmptyList => return Some(empty),
            Gist::OneItem(item) => (empty, item),
            Gist::Append { list, item } | Gist::Prepend { list, item } => {
                let (list_type, build) = argument(list)?;
                self.aliases.equate(&action.result, list_type);
                (self.sketch(build, recipe), item)
            }
        };
        let (item_type, item) = argument(item)?;
        self.aliases.equate(&action.result, &Type::List(Box::new(item_type.clone())));
        let item = self.sketch(item, recipe);
        Some(match gist {
            Gist::Prepend { .. } => Sketch::Built(Constructor::Prepend, vec![item, list]),
            _ => Sketch::Built(Constructor::Append, vec![list, item]),
        })
    }

    fn is_vector(&self, value_type: &Type) -> bool {
        let Type::Opaque(opaque) = value_type else { return matches!(value_type, Type::List(_)) };
        let mut written = self.source.written_types();
        written
            .any(|it| it.id == opaque.id && matches!(it.outline, crate::syntax::Outline::List(_)))
    }
}

impl Sketch {
    /// Several values together, where one value stands for itself.
    pub(super) fn product(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::Built(Constructor::Tuple, parts) }
    }

    /// What a tree keeps of this value.
    pub(super) fn kept(&self, kept: &Kept) -> Self {
        let part = match (self, kept.index) {
            (Self::Built(Constructor::Tuple, parts), Some(index)) => &parts[index],
            _ => self,
        };
        part.clone().converted(&kept.conversion)
    }

    fn converted(self, conversion: &Conversion) -> Self {
        match (self, conversion) {
            // The printer looks through pointers, and through other spellings of a type.
            (value, Conversion::Keep | Conversion::Boxed) => value,
            (value, Conversion::ToText | Conversion::Coerce(_)) => value,
            (value, Conversion::Reference(inner)) => value.converted(inner),
            (value, Conversion::Both(steps)) => value.converted(&steps[0]).converted(&steps[1]),
            (_, Conversion::Text(text)) => Self::Text(text.clone()),
            (value, Conversion::Parts(parts, variant)) if parts.len() == 1 => {
                Self::reassembled(vec![value], parts, variant.map(Id::index))
            }
            (Self::Built(Constructor::Tuple, values), Conversion::Parts(parts, variant)) => {
                Self::reassembled(values, parts, variant.map(Id::index))
            }
            (Self::Branch(index, value), Conversion::Choice(arms)) => value.converted(&arms[index]),
            (Self::Built(kind, content), Conversion::Option(inner)) => {
                Self::Built(kind, content.into_iter().map(|it| it.converted(inner)).collect())
            }
            (Self::Built(kind, parts), Conversion::List(item) | Conversion::Slice(item)) => {
                let list_position = usize::from(kind == Constructor::Prepend);
                let convert = |(position, part): (usize, Self)| {
                    part.converted(if position == list_position { conversion } else { item })
                };
                Self::Built(kind, parts.into_iter().enumerate().map(convert).collect())
            }
            (Self::Hole(position, Kept { index, conversion: earlier }), _) => {
                Self::Hole(position, Kept { index, conversion: earlier.then(conversion.clone()) })
            }
            (value, _) => value,
        }
    }

    fn reassembled(
        values: Vec<Self>,
        parts: &[Option<Conversion>],
        variant: Option<usize>,
    ) -> Self {
        let kept = values.into_iter().zip(parts);
        let kept = kept.filter_map(|(value, part)| Some(value.converted(part.as_ref()?))).collect();
        match variant {
            Some(variant) => Self::Built(Constructor::Variant(variant as u32), kept),
            None => Self::product(kept),
        }
    }

    /// The pattern. What is kept of each symbol is added to `kept`, in the order of the holes.
    pub(super) fn pattern(&self, kept: &mut [Vec<Kept>]) -> Result<Pattern, ActionId> {
        Ok(match self {
            Self::Hole(position, part) => {
                kept[*position].push(part.clone());
                Pattern::Hole(*position as u32)
            }
            Self::Any => Pattern::Any,
            Self::Text(text) => Pattern::Text(text.clone()),
            Self::Built(constructor, parts) => {
                let parts = parts.iter().map(|part| part.pattern(kept));
                Pattern::Built(*constructor, parts.collect::<Result<_, _>>()?)
            }
            Self::Branch(_, value) => value.pattern(kept)?,
            Self::Unknown(action) => return Err(*action),
        })
    }

    /// Whether this form can be taken to print the values of an `other` that cannot be printed.
    pub(super) fn stands_in_for(&self, other: &Self) -> bool {
        match (self, other) {
            // A value that is passed on belongs to another rule, which may not have this variant.
            (Self::Hole(..), Self::Built(..)) => false,
            _ => self.covers(other),
        }
    }

    fn covers(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Hole(..) | Self::Any, _) => true,
            // An action in a derived type is a shorthand for some of its variants.
            (Self::Built(Constructor::Variant(_), _), Self::Unknown(_) | Self::Hole(..)) => true,
            (Self::Text(own), Self::Text(text)) => own == text,
            (Self::Built(own, own_parts), Self::Built(constructor, parts)) => {
                own == constructor
                    && own_parts.len() == parts.len()
                    && own_parts.iter().zip(parts).all(|(own, part)| own.covers(part))
            }
            _ => false,
        }
    }
}
