//! Which term of its alternative each child of a node is.
//!
//! The shape of an alternative is a regular expression, and this matches it by backtracking, greedily
//! as the parser does. No state is tried twice, so the time is linear in the number of children.

use super::{Part, SyntaxNode};
use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::shapes::{Form, ShapeTable, Term};

/// A step through the terms of an alternative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passage {
    /// The term begins. If it is a symbol, it takes a child.
    Open(Term),
    /// The term ends.
    Close(Term),
}

#[derive(Clone, Copy)]
struct State {
    passage: Passage,
    /// The number of children that have been taken.
    taken: usize,
}

/// Room for matching, which serves one node after another.
#[derive(Default)]
pub struct Matcher {
    /// The children that a term may take, each with its index in the tree.
    children: Vec<(Form, usize)>,
    /// The states that led here.
    trail: Vec<State>,
    /// The states to try if this one fails, each with the length of its trail.
    untried: Vec<(State, usize)>,
    /// A bit for each term and each number of children, set once the term has closed there.
    closed: Vec<u64>,
}

/// What text that does not fit the grammar looks like to a shape.
const ERROR: Form = Form::Terminal(Terminal::ERROR);

impl Matcher {
    /// The way through the alternative of `node`, where each symbol that opens comes with its child.
    /// It is empty for a leaf, an error, and a root that recovery could not complete.
    pub fn passages<'tree, 'input, K: Copy>(
        &mut self,
        node: SyntaxNode<'tree, 'input, K>,
    ) -> impl DoubleEndedIterator<Item = (Passage, Option<SyntaxNode<'tree, 'input, K>>)> {
        let shapes = node.tree.shapes;
        self.trail.clear();
        if let Some(alternative) = node.shape() {
            self.gather(node);
            self.search(shapes, alternative);
        }
        let Self { trail, children, .. } = &*self;
        trail.iter().enumerate().map(move |(place, state)| {
            let takes =
                matches!(state.passage, Passage::Open(term) if shapes.form(term).is_symbol());
            let index = takes.then(|| children[trail[place + 1].taken - 1].1);
            (state.passage, index.map(|index| SyntaxNode { index, ..node }))
        })
    }

    fn gather<K: Copy>(&mut self, node: SyntaxNode<'_, '_, K>) {
        self.children.clear();
        for child in node.children() {
            let form = match child.part() {
                Part::Whitespace | super::Part::Comment => continue,
                Part::Token(terminal) => Form::Terminal(terminal),
                Part::Rule(rule) => Form::Rule(rule),
                Part::Error => ERROR,
            };
            // A run of errors counts as one, so that passing over it takes one step.
            if form != ERROR || self.children.last().is_none_or(|last| last.0 != ERROR) {
                self.children.push((form, child.index));
            }
        }
    }

    /// Leaves the states of a match in `trail`, or none.
    fn search(&mut self, shapes: &ShapeTable<'_>, alternative: Term) {
        let terms = (shapes.end(alternative).0 - alternative.0) as usize;
        self.closed.clear();
        self.closed.resize((terms * (self.children.len() + 1)).div_ceil(64), 0);
        self.untried.clear();
        let mut state = State { passage: Passage::Open(alternative), taken: 0 };
        loop {
            self.trail.push(state);
            let next = match state.passage {
                Passage::Open(term) => self.open(shapes, term, state.taken),
                Passage::Close(term) => {
                    let bit = state.taken * terms + (term.0 - alternative.0) as usize;
                    let is_new = self.closed[bit / 64] & (1 << (bit % 64)) == 0;
                    self.closed[bit / 64] |= 1 << (bit % 64);
                    match shapes.parent(term) {
                        None if self.past_error(state.taken) == self.children.len() => return,
                        Some(parent) if is_new => {
                            Some(self.close(shapes, term, parent, state.taken))
                        }
                        _ => None,
                    }
                }
            };
            state = match next {
                Some(next) => next,
                None => {
                    let Some((other, length)) = self.untried.pop() else {
                        return self.trail.clear();
                    };
                    self.trail.truncate(length);
                    other
                }
            };
        }
    }

    /// What recovery dropped may lie between any two symbols.
    fn past_error(&self, taken: usize) -> usize {
        taken + usize::from(self.children.get(taken).is_some_and(|child| child.0 == ERROR))
    }

    /// The number of children that have been taken once the symbol `form` has taken its own.
    fn take(&self, form: Form, taken: usize) -> Option<usize> {
        let place = if form == ERROR { taken } else { self.past_error(taken) };
        (self.children.get(place)?.0 == form || form == Form::Any).then_some(place + 1)
    }

    /// Notes a way to go on if the preferred one fails.
    fn or_else(&mut self, passage: Passage, taken: usize) {
        self.untried.push((State { passage, taken }, self.trail.len()));
    }

    fn open(&mut self, shapes: &ShapeTable<'_>, term: Term, taken: usize) -> Option<State> {
        let part = Term(term.0 + 1);
        match shapes.form(term) {
            form if form.is_symbol() => {
                return Some(State {
                    passage: Passage::Close(term),
                    taken: self.take(form, taken)?,
                });
            }
            Form::Sequence if part == shapes.end(term) => {
                return Some(State { passage: Passage::Close(term), taken });
            }
            Form::Optional | Form::List { may_be_empty: true, .. } => {
                self.or_else(Passage::Close(term), taken);
            }
            Form::Choice => {
                // Most choices are between tokens, and those that cannot fit need no state.
                let first = self.untried.len();
                for branch in shapes.parts(term) {
                    let form = shapes.form(branch);
                    if !form.is_symbol() || self.take(form, taken).is_some() {
                        self.or_else(Passage::Open(branch), taken);
                    }
                }
                self.untried[first..].reverse();
                return None;
            }
            _ => {}
        }
        Some(State { passage: Passage::Open(part), taken })
    }

    /// What follows `term`, which is a part of `parent`.
    fn close(&mut self, shapes: &ShapeTable<'_>, term: Term, parent: Term, taken: usize) -> State {
        let next_part = Some(shapes.end(term)).filter(|&next| next < shapes.end(parent));
        let passage = match (shapes.form(parent), next_part) {
            (Form::Sequence, Some(next)) => Passage::Open(next),
            (Form::List { allows_trailing, .. }, _) => {
                let item = Term(parent.0 + 1);
                if term == item || allows_trailing {
                    self.or_else(Passage::Close(parent), taken);
                }
                Passage::Open(next_part.unwrap_or(item))
            }
            _ => Passage::Close(parent),
        };
        State { passage, taken }
    }
}
