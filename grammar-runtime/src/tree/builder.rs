//! Building a syntax tree from the steps of a parse.
//!
//! Nodes are added as they are finished, each after its children. Those that have no parent yet are the
//! roots of a forest, which covers the input so far without a gap.

use super::nodes::{Code, Codes, MISSING, Node, Nodes};
use crate::lexer::Lexeme;
use crate::lr::Listener;
use crate::span::Span;
use crate::step::Refusal;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::convert::Infallible;
use grammar_tables::lr::LrTable;
use grammar_tables::{Production, Rule, Terminal};

/// Real programs have about one node for every two bytes.
const BYTES_PER_NODE: usize = 2;

pub(super) struct Builder<'input> {
    codes: Codes,
    input: &'input str,
    nodes: Vec<Node>,
    /// For each symbol on the parser's stack, the index of its first node.
    symbols: Vec<usize>,
    /// The text that the lexer has skipped, and that the forest does not cover yet.
    pub(super) skipped: VecDeque<Span>,
    /// The offset up to which the forest covers the input.
    covered: usize,
}

impl Listener<'_, Infallible> for Builder<'_> {
    const HEARS_RENAMINGS: bool = true;

    #[inline(always)]
    fn shift(&mut self, token: Lexeme) -> Result<(), Refusal<Infallible>> {
        self.token(token.terminal, token.span, false);
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, table: &LrTable<'_>, done: Production) -> Result<(), Refusal<Infallible>> {
        self.branch(table, done);
        Ok(())
    }

    #[inline(always)]
    fn skipped(&mut self, span: Span) {
        self.skipped.push_back(span);
    }
}

impl<'input> Builder<'input> {
    #[inline(always)]
    pub(super) fn new(codes: Codes, input: &'input str) -> Self {
        let mut nodes = Vec::new();
        // It is only a guess, and a huge input that is mostly one comment needs none of it.
        _ = nodes.try_reserve(input.len() / BYTES_PER_NODE);
        Self { codes, input, nodes, symbols: Vec::new(), skipped: VecDeque::new(), covered: 0 }
    }

    #[inline(always)]
    pub(super) fn token(&mut self, terminal: Terminal, span: Span, is_missing: bool) {
        self.reach(span.start);
        self.symbols.push(self.nodes.len());
        self.leaf(Code::of_token(terminal), span.len(), is_missing);
    }

    /// A helper rule gets no node, so the items of a list lie side by side.
    #[inline(always)]
    pub(super) fn branch(&mut self, table: &LrTable<'_>, production: Production) {
        let length = table.length(production);
        if length == 0 {
            self.symbols.push(self.nodes.len());
        } else {
            self.symbols.truncate(self.symbols.len() + 1 - length);
        }
        if let Some(code) = self.codes.of(production, table.rule(production))
            && let Some(first) = self.symbols.last_mut()
        {
            if begins_without_text(&self.nodes[*first..], self.covered) {
                *first += move_gap_out(&mut self.nodes[*first..], self.covered);
            }
            let first = *first;
            self.wrap(code, first);
        }
    }

    /// Adds the `error` token at `span`.
    pub(super) fn error_token(&mut self, span: Span) {
        // What was unwound is in the forest already, as an error.
        let was_unwound = span.start < self.covered && !span.is_empty();
        self.reach(span.start);
        let unwound = self.nodes.last().filter(|_| was_unwound);
        let first = self.nodes.len() - unwound.map_or(0, |last| 1 + last.descendants as usize);
        self.reach(span.end);
        self.symbols.push(first);
        self.wrap_error(first);
    }

    /// Turns the newest symbol into an error.
    pub(super) fn discard(&mut self) {
        let first = self.symbols.pop().unwrap_or(0);
        self.wrap_error(first);
    }

    /// Adds a token that the parser does not get.
    pub(super) fn skip(&mut self, terminal: Terminal, span: Span) {
        self.reach(span.start);
        self.leaf(Code::of_token(terminal), span.len(), false);
        if terminal != Terminal::INVALID {
            self.wrap_error(self.nodes.len() - 1);
        }
    }

    /// The tree, whose root is the node of `rule`, widened to the whole input. There is none if its
    /// nodes are too many to be numbered.
    pub(super) fn finish(mut self, rule: Rule, is_complete: bool) -> Option<Nodes> {
        self.reach(self.input.len());
        let first = self.symbols.first().filter(|_| is_complete);
        let own = first.and_then(|&first| Some(first + roots(&self.nodes[first..]).last()?));
        let code = match own.filter(|&own| !self.codes.is_leaf(self.nodes[own].code)) {
            Some(own) => self.nodes.remove(own).code,
            None => {
                self.wrap_error(0);
                self.any_code_of(rule)
            }
        };
        self.wrap(code, 0);
        u32::try_from(self.nodes.len()).is_ok().then(|| Nodes::of_postorder(self.nodes))
    }

    /// A tree whose root has just one child, which is all of the input as an error.
    pub(super) fn give_up(mut self, rule: Rule) -> Nodes {
        self.leaf(Code::UNREAD, 0, false);
        self.wrap(self.any_code_of(rule), 0);
        Nodes::of_postorder(self.nodes)
    }

    fn any_code_of(&self, rule: Rule) -> Code {
        let mut productions = (0..self.codes.parser.productions() as u32).map(Production);
        let own = productions.find(|&production| self.codes.parser.rule(production) == rule);
        own.and_then(|production| self.codes.of(production, rule)).unwrap_or(Code::ERROR)
    }

    /// Adds the white space and the comments up to `offset`. What the lexer did not skip is an error.
    #[inline(always)]
    fn reach(&mut self, offset: usize) {
        let mut last = Code::ERROR;
        while self.covered < offset {
            let (code, end) = match self.skipped.front() {
                Some(&piece) if piece.start == self.covered => {
                    self.skipped.pop_front();
                    let is_blank = is_blank(self.input, piece);
                    (if is_blank { Code::WHITESPACE } else { Code::COMMENT }, piece.end)
                }
                Some(piece) if piece.start < self.covered => {
                    self.skipped.pop_front();
                    continue;
                }
                next => (Code::UNREAD, next.map_or(offset, |piece| piece.start.min(offset))),
            };
            if code == Code::WHITESPACE && last == code {
                self.covered = end;
            } else {
                self.leaf(code, end - self.covered, false);
            }
            last = code;
        }
    }

    #[inline(always)]
    fn leaf(&mut self, code: Code, length: usize, is_missing: bool) {
        let link = if is_missing { MISSING } else { 0 };
        self.nodes.push(Node { offset: self.covered as u32, descendants: 0, code, link });
        self.covered += length;
    }

    /// Adds the parent of all nodes from `first` on.
    #[inline(always)]
    fn wrap(&mut self, code: Code, first: usize) {
        let descendants = (self.nodes.len() - first) as u32;
        self.nodes.push(Node { offset: self.covered as u32, descendants, code, link: 0 });
    }

    fn wrap_error(&mut self, first: usize) {
        let is_wrapped = self.nodes[first..].split_last().is_some_and(|(last, inner)| {
            last.code == Code::ERROR && last.descendants as usize == inner.len()
        });
        if !is_wrapped {
            self.wrap(Code::ERROR, first);
        }
    }
}

#[inline(always)]
fn is_blank(input: &str, piece: Span) -> bool {
    let bytes = &input.as_bytes()[piece.start..piece.end];
    match bytes.iter().find(|byte| !matches!(byte, b' ' | b'\t'..=b'\r')) {
        None => true,
        Some(other) if other.is_ascii() => false,
        Some(_) => input[piece].chars().all(|it| it.is_whitespace() || it == '\u{FEFF}'),
    }
}

/// Whether the first leaf of a `forest` that ends at `covered` is a gap or has no text.
#[inline(always)]
fn begins_without_text(forest: &[Node], covered: usize) -> bool {
    let Some(first) = forest.first() else { return false };
    first.code.is_gap() || first.offset == forest.get(1).map_or(covered as u32, |next| next.offset)
}

/// The indices of the roots of a `forest`, from the last.
fn roots(forest: &[Node]) -> impl Iterator<Item = usize> {
    let earlier = |&root: &usize| root.checked_sub(1 + forest[root].descendants as usize);
    core::iter::successors(forest.len().checked_sub(1), earlier)
}

/// If the first text of a `forest` is a gap, moves that before the empty trees, since no node but the
/// root begins in skipped text. Returns the number of its nodes.
#[cold]
fn move_gap_out(forest: &mut [Node], covered: usize) -> usize {
    let start = forest[0].offset;
    let end_of = |index: usize| forest.get(index + 1).map_or(covered as u32, |next| next.offset);
    let mut roots: Vec<_> = roots(forest).collect();
    roots.reverse();
    let is_empty = |&&root: &&usize| end_of(root) == start && forest[root].offset == start;
    let empty = roots.iter().take_while(is_empty).count();
    let gap = roots[empty..].iter().take_while(|&&root| forest[root].code.is_gap()).count();
    if gap == 0 {
        return 0;
    }
    let first = roots[empty];
    let end = end_of(first + gap - 1);
    forest[..first].iter_mut().for_each(|node| node.offset = end);
    forest[..first + gap].rotate_right(gap);
    gap
}
