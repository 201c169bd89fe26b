//! Building a syntax tree from the events of a recovering parse.
//!
//! Drafts know their lengths but not their places, so a node can hand the skipped text at its start
//! to its parent. A last pass lays them out.

use super::{Kind, Node, SyntaxTree};
use crate::error::ParseError;
use crate::recovery::Recovery;
use crate::session::Event;
use crate::source::TextSource;
use crate::span::Span;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use grammar_tables::{Entry, Production, Rule, Terminal};

#[derive(Clone)]
struct Draft {
    length: usize,
    shape: Shape,
}

#[derive(Clone)]
enum Shape {
    Token {
        kind: Kind,
        is_missing: bool,
    },
    /// Text between tokens.
    Gap,
    /// With the place of its children among the finished drafts.
    Branch(Kind, Range<usize>),
}

struct Builder<'a> {
    tables: &'a Recovery,
    /// The drafts that have no parent yet.
    forest: Vec<Draft>,
    /// Where each symbol on the parser's stack begins in the forest.
    symbols: Vec<usize>,
    finished: Vec<Draft>,
    /// The offset up to which the forest covers the input.
    covered: usize,
}

impl Recovery {
    /// The tree of `input` as the first entry rule, which is `root`.
    pub fn syntax_tree<'input, K>(
        &'static self,
        root: Rule,
        input: &'input str,
        kinds: &'static [K],
    ) -> SyntaxTree<'input, K> {
        let (nodes, errors) = self.nodes(root, input);
        SyntaxTree { input, kinds, nodes, errors }
    }

    fn nodes(&'static self, root: Rule, input: &str) -> (Vec<Node>, Vec<ParseError>) {
        let mut source = TextSource::noting_skipped(&self.language.vocabulary, input);
        let mut builder = Builder {
            tables: self,
            forest: Vec::new(),
            symbols: Vec::new(),
            finished: Vec::new(),
            covered: 0,
        };
        let (is_complete, errors) =
            self.run_without_tests(Entry(0), input, &mut source, &mut |event| builder.act(event));
        builder.reach(input.len());
        let root = builder.root(root, is_complete);
        (builder.lay_out(root, input, &source.into_skipped()), errors)
    }
}

impl Builder<'_> {
    fn act(&mut self, event: Event<&str>) {
        match event {
            Event::Shift(terminal, span, text) => {
                self.reach(span.start);
                self.symbols.push(self.forest.len());
                let may_be_empty = self.tables.language.vocabulary.name(terminal).may_be_empty();
                let is_missing = span.is_empty() && !(may_be_empty && text.is_some());
                self.token(Kind(terminal.0), span, is_missing);
            }
            Event::Reduce(production) => self.reduce(production),
            Event::Error(span, _) => {
                // What was unwound is in the forest already, as an error.
                let was_unwound = span.start < self.covered && !span.is_empty();
                self.reach(span.start);
                let start = self.forest.len() - usize::from(was_unwound);
                self.reach(span.end);
                self.symbols.push(start);
                self.wrap_error(start);
            }
            Event::Discard(_) => {
                let start = self.symbols.pop().unwrap_or(0);
                self.wrap_error(start);
            }
            Event::Skip(terminal, span) => {
                self.reach(span.start);
                self.token(Kind(terminal.0), span, false);
                if terminal != Terminal::INVALID {
                    self.wrap_error(self.forest.len() - 1);
                }
            }
            Event::Ask(..) | Event::Spans(_) => {}
        }
    }

    fn reach(&mut self, offset: usize) {
        if offset > self.covered {
            self.forest.push(Draft { length: offset - self.covered, shape: Shape::Gap });
            self.covered = offset;
        }
    }

    fn token(&mut self, kind: Kind, span: Span, is_missing: bool) {
        self.forest.push(Draft { length: span.len(), shape: Shape::Token { kind, is_missing } });
        self.covered += span.len();
    }

    fn kind(&self, rule: Rule) -> Option<Kind> {
        Some(Kind(
            self.tables.language.vocabulary.names.len() as u32 + self.tables.table.node(rule)?,
        ))
    }

    /// A helper rule gets no node, so the items of a list lie side by side.
    fn reduce(&mut self, production: Production) {
        let parser = &self.tables.language.parser;
        let first = self.symbols.len() - parser.length(production);
        let mut start = self.symbols.get(first).copied().unwrap_or(self.forest.len());
        if let Some(kind) = self.kind(parser.rule(production)) {
            let empty = self.forest[start..].iter().take_while(|draft| draft.length == 0).count();
            if matches!(self.forest.get(start + empty), Some(Draft { shape: Shape::Gap, .. })) {
                self.forest[start..=start + empty].rotate_right(1);
                start += 1;
            }
            self.wrap(kind, start);
        }
        self.symbols.truncate(first);
        self.symbols.push(start);
    }

    fn wrap(&mut self, kind: Kind, start: usize) {
        let first = self.finished.len();
        self.finished.extend(self.forest.drain(start..));
        let length = self.finished[first..].iter().map(|child| child.length).sum();
        self.forest.push(Draft { length, shape: Shape::Branch(kind, first..self.finished.len()) });
    }

    fn wrap_error(&mut self, start: usize) {
        if !matches!(self.forest[start..], [Draft { shape: Shape::Branch(Kind::ERROR, _), .. }]) {
            self.wrap(Kind::ERROR, start);
        }
    }

    /// The entry rule's node, widened to the whole input.
    fn root(&mut self, rule: Rule, is_complete: bool) -> Draft {
        let kind = self.kind(rule).unwrap_or(Kind::ERROR);
        match self.symbols.first().map(|&start| (start, self.forest.get(start).cloned())) {
            Some((start, Some(Draft { shape: Shape::Branch(_, children), .. }))) if is_complete => {
                self.forest.splice(start..=start, self.finished[children].iter().cloned());
            }
            _ => self.wrap_error(0),
        }
        self.wrap(kind, 0);
        self.forest.remove(0)
    }

    fn lay_out(&self, root: Draft, input: &str, skipped: &[Span]) -> Vec<Node> {
        let mut nodes = Vec::<Node>::new();
        let mut offset = 0;
        let mut open = vec![(0, core::slice::from_ref(&root).iter())];
        while let Some((parent, children)) = open.last_mut() {
            let parent = *parent;
            let Some(draft) = children.next() else {
                nodes[parent].end = nodes.len();
                open.pop();
                continue;
            };
            let span = Span { start: offset, end: offset + draft.length };
            let leaf = Node {
                kind: Kind::ERROR,
                span,
                parent,
                end: nodes.len() + 1,
                is_leaf: true,
                is_missing: false,
            };
            match draft.shape {
                Shape::Token { kind, is_missing } => nodes.push(Node { kind, is_missing, ..leaf }),
                Shape::Gap => split_gap(&mut nodes, leaf, input, skipped),
                Shape::Branch(kind, ref children) => {
                    open.push((nodes.len(), self.finished[children.clone()].iter()));
                    nodes.push(Node { kind, is_leaf: false, ..leaf });
                    continue;
                }
            }
            offset = span.end;
        }
        nodes
    }
}

/// Adds the whitespace and the comments in `gap`. What the lexer did not skip is an error.
fn split_gap(nodes: &mut Vec<Node>, gap: Node, input: &str, skipped: &[Span]) {
    let first = nodes.len();
    let mut start = gap.span.start;
    let mut pieces =
        skipped[skipped.partition_point(|piece| piece.start < start)..].iter().peekable();
    while start < gap.span.end {
        let is_blank =
            |piece: Span| input[piece].chars().all(|it| it.is_whitespace() || it == '\u{FEFF}');
        let (kind, end) = match pieces.next_if(|piece| piece.start == start) {
            Some(&piece) => {
                (if is_blank(piece) { Kind::WHITESPACE } else { Kind::COMMENT }, piece.end)
            }
            None => (
                Kind::ERROR,
                pieces.peek().map_or(gap.span.end, |piece| piece.start.min(gap.span.end)),
            ),
        };
        match nodes[first..].last_mut() {
            Some(last) if last.kind == Kind::WHITESPACE && kind == Kind::WHITESPACE => {
                last.span.end = end
            }
            _ => nodes.push(Node { kind, span: Span { start, end }, end: nodes.len() + 1, ..gap }),
        }
        start = end;
    }
}
