//! Derivations, and what makes one better than another.

use super::subject::Subject;
use grammar_runtime::__private::ValueId;
use grammar_tables::print::Step;
use grammar_tables::{Production, Terminal};
use std::ops::Add;

/// What is to be kept low. An earlier field outweighs all later ones.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cost {
    /// Texts that are not their token when they stand alone. In a mode or a context they may yet be.
    pub(super) doubts: u32,
    /// Places at which a GLR parser has a choice, if those are to be avoided.
    pub(super) forks: u32,
    /// Brackets that add a node to the tree.
    pub(super) wrappings: u32,
    pub(super) tokens: u32,
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            doubts: self.doubts.saturating_add(other.doubts),
            forks: self.forks.saturating_add(other.forks),
            wrappings: self.wrappings.saturating_add(other.wrappings),
            tokens: self.tokens.saturating_add(other.tokens),
        }
    }
}

/// A link of [`Derivations`].
#[derive(Clone, Copy)]
pub(super) struct LinkId(usize);

/// A derivation of the last symbols of a production, or of a whole rule.
#[derive(Clone, Copy)]
pub(super) struct Derivation {
    /// Its first terminal. If it has none, this is the one that follows it.
    pub(super) first: Terminal,
    pub(super) cost: Cost,
    pub(super) start: Option<LinkId>,
}

/// One thing in a derivation.
#[derive(Clone, Copy)]
pub(super) enum Element {
    /// The rest is what this production derives.
    Production(Production),
    /// A token, or a rule whose text a function writes.
    Leaf(Step),
    /// A rule's own derivation.
    Inner(Option<LinkId>),
}

#[derive(Clone, Copy)]
struct Link {
    element: Element,
    value: ValueId,
    next: Option<LinkId>,
}

/// Derivations as linked lists, which share their ends and their inner derivations.
#[derive(Default)]
pub(super) struct Derivations(Vec<Link>);

/// An element of the chosen derivation.
pub(super) struct Piece {
    pub(super) kind: PieceKind,
    /// The value of the tree that it stands for, or is a part of.
    pub(super) value: ValueId,
}

pub(super) enum PieceKind {
    Production(Production),
    Leaf(Step, String),
}

impl Derivations {
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// Forgets the links that were made since there were `length` of them.
    pub(super) fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    /// `element`, which stands for `value`, and then all from `next` on.
    pub(super) fn link(
        &mut self,
        element: Element,
        value: ValueId,
        next: Option<LinkId>,
    ) -> LinkId {
        self.0.push(Link { element, value, next });
        LinkId(self.0.len() - 1)
    }

    /// The pieces from `start` on, each production before its symbols.
    pub(super) fn pieces(&self, start: Option<LinkId>, subject: &Subject<'_>) -> Vec<Piece> {
        let mut pieces = Vec::new();
        let mut pending = Vec::from_iter(start);
        while let Some(id) = pending.pop() {
            let Link { element, value, next } = self.0[id.0];
            pending.extend(next);
            let kind = match element {
                Element::Production(production) => PieceKind::Production(production),
                Element::Leaf(step) => {
                    PieceKind::Leaf(step, subject.text(value, step).unwrap_or_default())
                }
                Element::Inner(inner) => {
                    pending.extend(inner);
                    continue;
                }
            };
            pieces.push(Piece { kind, value: subject.owner(value) });
        }
        pieces
    }
}

/// Adds `candidate` to the `best` derivations, of which there is one for each first terminal. The
/// earlier one wins a tie.
pub(super) fn offer(best: &mut Vec<Derivation>, candidate: Derivation) {
    match best.iter_mut().find(|known| known.first == candidate.first) {
        Some(known) if candidate.cost < known.cost => *known = candidate,
        Some(_) => {}
        None => best.push(candidate),
    }
}
