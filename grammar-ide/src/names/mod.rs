//! Which definition each name stands for.
//!
//! `collect` reads the marks off the tree, as a list of events in the order of the text. `resolve`
//! goes through that list with a stack of definitions for each name, so the time is linear.

mod collect;
mod resolve;

use crate::Analysis;
use crate::outline::Heading;
use grammar_runtime::Span;
use grammar_tables::marks::{Kind, Mark};
use grammar_tables::shapes::ShapeTable;
use std::borrow::Cow;

/// The names of one file.
#[derive(Debug, Default)]
pub struct Names {
    definitions: Vec<Definition>,
    occurrences: Vec<Occurrence>,
    /// For each scope, the definitions that are visible from its start.
    hoisted: Vec<Vec<DefinitionId>>,
    events: Vec<Event>,
    cases: Cases,
    /// The tokens whose kind a mark gives, each by its start.
    pub(crate) marked_kinds: Vec<(usize, Kind)>,
    /// The headings in the order of their names, not yet nested.
    pub(crate) headings: Vec<Heading>,
}

/// One of a file's definitions. They count from 0, in the order of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DefinitionId(usize);

impl DefinitionId {
    /// Its place in [`Names::definitions`].
    #[must_use]
    pub fn index(self) -> usize {
        self.0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ScopeId(usize);

/// Something that has a name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Definition {
    /// The name.
    pub name: String,
    /// Where the name is first defined. It is empty if the name is not written, as `self` is not.
    pub span: Span,
    /// What it is.
    pub kind: Kind,
    /// The word after `in`, or else `""`.
    pub namespace: &'static str,
    /// The number of `@scope`s around it.
    pub depth: usize,
    pub(crate) scope: ScopeId,
}

/// A name in the text that defines something or refers to something.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Occurrence {
    /// Where it is.
    pub span: Span,
    /// What it stands for, unless it is unknown.
    pub definition: Option<DefinitionId>,
    /// Whether it defines that. Several can, where they are `hoisted` in one scope.
    pub is_definition: bool,
    /// The word after `in`, or else `""`.
    pub namespace: &'static str,
}

#[derive(Clone, Copy, Debug)]
enum Event {
    Open(ScopeId),
    Close,
    /// A definition becomes visible, in the innermost scope.
    Reveal(DefinitionId),
    /// The occurrence at this index.
    Occur(usize),
}

/// Every mark of a grammar.
pub(crate) fn all_marks(shapes: &ShapeTable<'static>) -> impl Iterator<Item = Mark<&'static str>> {
    shapes.terms().flat_map(|term| shapes.marks(term))
}

/// A namespace, and a name as it is compared there.
type Key<'a> = (&'a str, Cow<'a, str>);

/// The namespaces in which case does not matter.
#[derive(Debug, Default)]
struct Cases(Vec<&'static str>);

impl Cases {
    fn of(shapes: &ShapeTable<'static>) -> Self {
        let namespace = |mark| match mark {
            Mark::Define { names, .. } if names.ignores_case => Some(names.namespace),
            _ => None,
        };
        Self(all_marks(shapes).filter_map(namespace).collect())
    }

    fn key<'a>(&self, namespace: &'a str, name: &'a str) -> Key<'a> {
        (
            namespace,
            if self.0.contains(&namespace) { name.to_lowercase().into() } else { name.into() },
        )
    }
}

impl Names {
    /// Whether the two are one name in `namespace`.
    pub(crate) fn are_same(&self, namespace: &str, first: &str, second: &str) -> bool {
        self.cases.key(namespace, first) == self.cases.key(namespace, second)
    }

    pub(crate) fn of(analysis: &Analysis) -> Self {
        let mut names = collect::collect(analysis);
        names.resolve(analysis.text());
        names
    }

    /// The definitions, in the order of the text.
    #[must_use]
    pub fn definitions(&self) -> &[Definition] {
        &self.definitions
    }

    /// The names that define or refer, in the order of the text.
    #[must_use]
    pub fn occurrences(&self) -> &[Occurrence] {
        &self.occurrences
    }

    /// The name that `offset` lies in, or at either end of.
    #[must_use]
    pub fn at(&self, offset: usize) -> Option<&Occurrence> {
        let after = self.occurrences.partition_point(|it| it.span.start <= offset);
        self.occurrences[..after].last().filter(|it| offset <= it.span.end)
    }

    /// What the name at `offset` stands for.
    #[must_use]
    pub fn definition_at(&self, offset: usize) -> Option<&Definition> {
        Some(&self[self.at(offset)?.definition?])
    }

    /// The names that stand for `definition`, its own among them.
    pub fn occurrences_of(&self, definition: DefinitionId) -> impl Iterator<Item = &Occurrence> {
        self.occurrences.iter().filter(move |it| it.definition == Some(definition))
    }

    /// The references that no definition of this file is visible to.
    pub fn unknown(&self) -> impl Iterator<Item = &Occurrence> {
        self.occurrences.iter().filter(|it| it.definition.is_none())
    }
}

impl std::ops::Index<DefinitionId> for Names {
    type Output = Definition;

    fn index(&self, id: DefinitionId) -> &Definition {
        &self.definitions[id.0]
    }
}
