//! Reading the scopes, definitions and references off a tree.
//!
//! A mark is about the names in its symbol, however deep they lie. It does not reach into a scope or
//! into a symbol that has a mark of its own. So in `@define(function) function`, with
//! `function : NAME @scope '(' …`, it is about the first `NAME` alone.

use super::{Cases, Definition, DefinitionId, Event, Key, Names, Occurrence, ScopeId};
use crate::Analysis;
use crate::analysis::Node;
use crate::outline::Heading;
use crate::walk::{Step, Walk};
use grammar_runtime::Span;
use grammar_tables::Terminal;
use grammar_tables::marks::{self, Kind, Mark, Visibility};
use grammar_tables::shapes::{Form, ShapeTable, Term};
use std::collections::HashMap;

pub(super) fn collect(analysis: &Analysis) -> Names {
    let mut collector = Collector {
        shapes: analysis.grammar.shapes,
        text: analysis.text(),
        names: Names { cases: Cases::of(analysis.grammar.shapes), ..Names::default() },
        depth: 0,
        last_end: 0,
        nodes: Vec::new(),
        scopes: Vec::new(),
        reaches: Vec::new(),
        hoisted_by_name: HashMap::new(),
        last_heading: None,
    };
    // The file is a scope, though no mark says so.
    collector.open_scope(false, 0);
    for step in Walk::of(analysis.tree().root()) {
        match step {
            Step::Enter(_) => collector.nodes.push(OpenNode::default()),
            Step::Leave => collector.leave(),
            Step::Open(term) => collector.open(term),
            Step::Close(term) => collector.close(term),
            Step::Token(token, _) if token.span().is_empty() => {}
            Step::Token(token, terminal) => collector.token(token, terminal),
        }
    }
    collector.names
}

struct Collector<'a> {
    shapes: &'static ShapeTable<'static>,
    text: &'a str,
    names: Names,
    /// The number of terms that are open.
    depth: usize,
    /// Where the last token ends.
    last_end: usize,
    nodes: Vec<OpenNode>,
    scopes: Vec<OpenScope>,
    reaches: Vec<Reach<'a>>,
    hoisted_by_name: HashMap<(ScopeId, Key<'a>), DefinitionId>,
    /// The term after that of the last `@outline`, which may go on with its heading.
    last_heading: Option<Term>,
}

/// The definitions that wait for a later place in a node's alternative.
#[derive(Default)]
struct OpenNode {
    for_its_end: Vec<DefinitionId>,
    for_next_scope: Vec<DefinitionId>,
}

#[derive(Clone, Copy)]
struct OpenScope {
    id: ScopeId,
    hoists: bool,
    /// The depth of the term with which it closes.
    depth: usize,
}

/// The marks that reach the names of an open term.
#[derive(Clone, Copy, Default)]
struct Reach<'a> {
    /// The depth of that term.
    depth: usize,
    /// Whether the term is a token, which then counts as a name whatever it looks like.
    is_token: bool,
    /// The place of its node in `nodes`.
    node: usize,
    binding: Option<Binding>,
    highlight: Option<Kind>,
    outline: Option<Kind>,
    /// The first name that `outline` has reached, and the span from that to the last.
    outlined: Option<(Node<'a>, Span)>,
}

#[derive(Clone, Copy)]
struct Binding {
    names: marks::Names<&'static str>,
    /// What it defines, unless it refers.
    defines: Option<(Kind, Visibility)>,
}

impl<'a> Collector<'a> {
    fn open(&mut self, term: Term) {
        self.depth += 1;
        if self.shapes.marks(term).next().is_none() {
            return;
        }
        let is_token = matches!(self.shapes.form(term), Form::Terminal(_));
        let mut reach =
            Reach { depth: self.depth, is_token, node: self.nodes.len() - 1, ..Reach::default() };
        for mark in self.shapes.marks(term) {
            match mark {
                Mark::Scope { hoists } => {
                    let parent = self.shapes.parent(term).map(|parent| self.shapes.form(parent));
                    self.open_scope(
                        hoists,
                        self.depth - usize::from(parent == Some(Form::Sequence)),
                    );
                }
                Mark::Define { kind, visibility, names, implicit: Some(name) } => {
                    let span = Span { start: self.last_end, end: self.last_end };
                    self.define(name, span, kind, visibility, names.namespace, reach.node);
                }
                Mark::Define { kind, visibility, names, implicit: None } => {
                    reach.binding = Some(Binding { names, defines: Some((kind, visibility)) });
                }
                Mark::Reference(names) => reach.binding = Some(Binding { names, defines: None }),
                Mark::Outline(kind) => reach.outline = Some(kind),
                Mark::Highlight(kind) => reach.highlight = Some(kind),
                Mark::Hint(_) => {}
            }
        }
        if reach.binding.is_some() || reach.highlight.is_some() || reach.outline.is_some() {
            self.reaches.push(reach);
        }
    }

    fn open_scope(&mut self, hoists: bool, depth: usize) {
        let id = ScopeId(self.names.hoisted.len());
        self.scopes.push(OpenScope { id, hoists, depth });
        self.names.events.push(Event::Open(id));
        self.names.hoisted.push(Vec::new());
        // No mark from outside reaches into it.
        self.reaches.push(Reach { depth, ..Reach::default() });
        let waiting = self.nodes.last_mut().map(|node| std::mem::take(&mut node.for_next_scope));
        for definition in waiting.into_iter().flatten() {
            let moved = &mut self.names.definitions[definition.0];
            moved.scope = id;
            moved.depth = self.scopes.len() - 1;
            self.names.events.push(Event::Reveal(definition));
        }
    }

    fn close(&mut self, term: Term) {
        while let Some(reach) = self.reaches.pop_if(|reach| reach.depth >= self.depth) {
            if let (Some(kind), Some((first, span))) = (reach.outline, reach.outlined) {
                self.outline(term, kind, first, span);
            }
        }
        while self.scopes.pop_if(|scope| scope.depth >= self.depth).is_some() {
            self.names.events.push(Event::Close);
        }
        self.depth -= 1;
    }

    fn leave(&mut self) {
        let waiting = self.nodes.pop().map(|node| node.for_its_end).unwrap_or_default();
        // A definition whose scope has closed before its alternative is never visible.
        let scope = self.scope().id;
        let in_scope = waiting.into_iter().filter(|id| self.names.definitions[id.0].scope == scope);
        self.names.events.extend(in_scope.map(Event::Reveal));
    }

    fn scope(&self) -> OpenScope {
        self.scopes[self.scopes.len() - 1]
    }

    fn token(&mut self, token: Node<'a>, terminal: Terminal) {
        let span = token.span();
        self.last_end = span.end;
        let own_kind = self.shapes.kind(terminal);
        let Some(reach) = self.reaches.last_mut() else { return };
        let is_name = reach.is_token || own_kind.is_name();
        // In `@highlight(type) type`, the word `int` is a type and the sign `<` is not.
        let takes = |kind: &Kind| is_name || own_kind == Kind::Keyword || !kind.is_name();
        let outlined = reach.outline.filter(|_| is_name && reach.binding.is_none());
        let marked = reach.highlight.filter(takes).or(outlined);
        self.names.marked_kinds.extend(marked.map(|kind| (span.start, kind)));
        // What recovery dropped is no part of the symbol around it.
        if !is_name || token.parent().is_none_or(|parent| parent.shape().is_none()) {
            return;
        }
        let (first, so_far) = reach.outlined.unwrap_or((token, span));
        reach.outlined = Some((first, so_far.to(span)));

        let Reach { binding: Some(Binding { names, defines }), node, outline, .. } = *reach else {
            return;
        };
        if names.only_first {
            reach.binding = None;
        }
        let namespace = names.namespace;
        self.names.events.push(Event::Occur(self.names.occurrences.len()));
        let definition = defines.map(|(kind, visibility)| {
            let id = self.define(&self.text[span], span, kind, visibility, namespace, node);
            // An outline is no place for what is local to one construct, or for each assignment.
            let is_again = self.names[id].span != span && kind == Kind::Variable;
            let is_local = kind == Kind::Parameter || visibility == Visibility::NextScope;
            if outline.is_none() && !is_again && !is_local {
                self.names.headings.push(Heading::of(token, span, kind));
            }
            id
        });
        let is_definition = defines.is_some();
        self.names.occurrences.push(Occurrence { span, definition, is_definition, namespace });
    }

    /// Adds a definition whose mark is in the alternative of `nodes[node]`.
    fn define(
        &mut self,
        name: &'a str,
        span: Span,
        kind: Kind,
        visibility: Visibility,
        namespace: &'static str,
        node: usize,
    ) -> DefinitionId {
        let OpenScope { id: scope, hoists, .. } = self.scope();
        let id = DefinitionId(self.names.definitions.len());
        match visibility {
            Visibility::NextScope => self.nodes[node].for_next_scope.push(id),
            Visibility::AfterName if !hoists => self.names.events.push(Event::Reveal(id)),
            Visibility::AfterAlternative if !hoists => self.nodes[node].for_its_end.push(id),
            _ => {
                // Two that are visible in all of one scope cannot hide one another, so they are one.
                let key = self.names.cases.key(namespace, name);
                let first = *self.hoisted_by_name.entry((scope, key)).or_insert(id);
                if first != id {
                    return first;
                }
                self.names.hoisted[scope.0].push(id);
            }
        }
        let depth = self.scopes.len() - 1;
        let name = name.to_owned();
        self.names.definitions.push(Definition { name, span, kind, namespace, depth, scope });
        id
    }

    /// Adds the heading of `term`, whose names begin with the token `first` and cover `span`.
    fn outline(&mut self, term: Term, kind: Kind, first: Node<'a>, span: Span) {
        let heading = Heading::of(first, span, kind);
        let parent = self.shapes.parent(term).map(|parent| self.shapes.form(parent));
        let goes_on = self.last_heading == Some(term) && parent == Some(Form::Sequence);
        match self.names.headings.last_mut() {
            // Symbols side by side make one heading, as in Lua's `function a.b:c`.
            Some(last) if goes_on && last.span == heading.span => {
                last.name = last.name.to(span);
                last.kind = kind;
            }
            _ => self.names.headings.push(heading),
        }
        self.last_heading = Some(self.shapes.end(term));
    }
}
