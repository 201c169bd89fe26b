//! The children of a node, each with its role in the layout.

use super::sort::{Sort, Sorts};
use super::structure::Structure;
use crate::analysis::Node;
use grammar_runtime::__private::{self, Matcher, Passage};
use grammar_tables::Rule;
use grammar_tables::marks::{Hint, Mark};
use grammar_tables::shapes::{Form, Term};

/// Signs that are taken for a prefix whatever comes before their node.
const SIGILS: [&str; 6] = ["@", "#", "$", "!", "~", "\\"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// A node, or a token that is a value.
    Operand,
    Keyword,
    /// A bracket, with the index of the other one if that is in this node.
    Opener(Option<usize>),
    Closer,
    Separator,
    /// A sign with a space after it alone.
    Colon,
    /// A sign with no space around it.
    Member,
    Prefix,
    Infix,
    Postfix,
    /// A line break that is a token, or a token of `%indent`.
    Layout,
}

#[derive(Clone, Copy)]
pub(super) struct Part<'tree> {
    pub(super) node: Node<'tree>,
    /// The sort of a token, or of a node that is one operator.
    pub(super) sort: Option<Sort>,
    pub(super) role: Role,
    pub(super) before: Before,
    /// Whether it lies in a block of this node, and not in brackets inside that.
    pub(super) is_in_block: bool,
    /// Whether it lies in a list that is no block.
    pub(super) is_in_list: bool,
    pub(super) holds_lines: bool,
    /// Whether it is a bracket with a space inside, as `{` is and `${` is not.
    pub(super) is_padded: bool,
}

/// What the terms that begin with a part ask of the gap before it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Before {
    pub(super) begins_line: bool,
    /// Whether it begins an item of a list without separators.
    pub(super) begins_item: bool,
    pub(super) has_space: Option<bool>,
    /// `@break`, `@newline` or `@blank`.
    pub(super) line_break: Option<Hint>,
}

/// A change of level between two parts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Boundary {
    BeginBlock,
    EndBlock,
    Indent,
    Dedent,
}

impl Part<'_> {
    pub(super) fn rule(&self) -> Option<Rule> {
        rule_of(self.node)
    }

    pub(super) fn is(&self, sort: Sort) -> bool {
        self.sort == Some(sort)
    }
}

pub(super) fn rule_of(node: Node<'_>) -> Option<Rule> {
    match node.part() {
        __private::Part::Rule(rule) => Some(rule),
        _ => None,
    }
}

/// The parts of one node after another.
#[derive(Default)]
pub(super) struct Parts<'tree> {
    pub(super) all: Vec<Part<'tree>>,
    /// Each with the index of the part that it comes before.
    pub(super) boundaries: Vec<(usize, Boundary)>,
    matcher: Matcher,
}

impl<'tree> Parts<'tree> {
    /// Reads the children of `node`. If it `holds_lines`, it lies in a block that they are lines of.
    pub(super) fn read(&mut self, structure: &Structure, node: Node<'tree>, holds_lines: bool) {
        let shapes = structure.edges.shapes;
        let Self { all, boundaries, matcher } = self;
        all.clear();
        boundaries.clear();
        let mut before = Before::default();
        // The outermost term that has asked for something, while it has no part yet.
        let mut asker: Option<Term> = None;
        let mut blocks = usize::from(holds_lines);
        let mut lists = 0_usize;
        let own_list = rule_of(node).and_then(|rule| structure.lists.of_rule(rule));
        let is_list = own_list.is_some_and(|list| list.separator.has(Sort::Semicolon));
        // The blocks of a list's own rule are one with that which its user has begun.
        let is_own_block = |term| !holds_lines || shapes.parent(term) != node.shape();
        let is_plain_list = |term: Term, blocks| {
            let is_of_lines = || blocks > 0 && structure.duties(Term(term.0 + 1)).begins_line;
            matches!(shapes.form(term), Form::List { .. }) && !is_of_lines()
        };
        for (passage, child) in matcher.passages(node) {
            match passage {
                Passage::Open(term) => {
                    let duties = structure.duties(term);
                    if duties.begins_block && is_own_block(term) {
                        boundaries.push((all.len(), Boundary::BeginBlock));
                        blocks += 1;
                    }
                    let earlier = before;
                    before.begins_line |= duties.begins_line && blocks > 0;
                    before.begins_item |= shapes.parent(term).is_some_and(|list| {
                        is_plain_list(list, blocks)
                            && shapes.end(term) == shapes.end(list)
                            && term.0 == list.0 + 1
                    });
                    for mark in shapes.marks(term) {
                        match mark {
                            Mark::Hint(Hint::Indent) => {
                                boundaries.push((all.len(), Boundary::Indent))
                            }
                            Mark::Hint(hint) => before.add(hint),
                            _ => {}
                        }
                    }
                    if before != earlier {
                        asker = asker.or(Some(term));
                    }
                    lists += usize::from(is_plain_list(term, blocks));
                    if let Some(child) = child.filter(|it| it.is_leaf() || !it.span().is_empty()) {
                        let mut part = Part::of(structure, child, std::mem::take(&mut before));
                        part.is_in_block = blocks > 0;
                        part.is_in_list =
                            lists > 0 || (is_list && blocks == 0 && part.is(Sort::Semicolon));
                        part.holds_lines = duties.holds_lines && blocks > 0;
                        all.push(part);
                        asker = None;
                    }
                }
                Passage::Close(term) => {
                    lists -= usize::from(is_plain_list(term, blocks));
                    if asker.take_if(|asker| *asker == term).is_some() {
                        before = Before::default();
                    }
                    if shapes.marks(term).any(|mark| mark == Mark::Hint(Hint::Indent)) {
                        boundaries.push((all.len(), Boundary::Dedent));
                    }
                    if structure.duties(term).ends_block && is_own_block(term) {
                        boundaries.push((all.len(), Boundary::EndBlock));
                        blocks -= 1;
                    }
                }
            }
        }
    }

    /// Gives the parts their roles. If the node `goes_on` from an operand, so does its first sign.
    pub(super) fn cast(&mut self, structure: &Structure, own_rule: Option<Rule>, goes_on: bool) {
        self.pair_brackets();
        let has_question = self.all.iter().any(|it| it.is(Sort::Operator) && it.node.text() == "?");
        for index in 0..self.all.len() {
            let Part { role: Role::Infix, sort: Some(sort), node, .. } = self.all[index] else {
                continue;
            };
            let earlier = index.checked_sub(1).map(|it| self.all[it]);
            let later = self.all.get(index + 1);
            let has_left = earlier.map_or(goes_on && !SIGILS.contains(&node.text()), |it| {
                matches!(it.role, Role::Operand | Role::Closer | Role::Postfix)
            });
            let has_right = later.is_some_and(|it| match it.role {
                Role::Closer | Role::Separator | Role::Layout => false,
                // `&mut T`, but not `select * from`.
                Role::Keyword => index == 0,
                _ => !it.is(Sort::Assignment),
            });
            let is_field = || {
                let is_name = |it: &Part<'_>| {
                    it.rule().map_or(it.is(Sort::Name), |rule| {
                        structure.edges.of_rule(rule).first == Sorts::of(&[Sort::Name])
                            && Some(rule) != own_rule
                    })
                };
                earlier.is_some_and(|it| it.rule() == own_rule)
                    && later.is_some_and(is_name)
                    && self.all.len() == 3
            };
            self.all[index].role = match sort {
                Sort::Dot => Role::Member,
                Sort::Colon if has_question => Role::Infix,
                Sort::Colon if earlier.is_none() && !goes_on => Role::Prefix,
                Sort::Colon => Role::Colon,
                Sort::Assignment if node.text() == "->" && is_field() => Role::Member,
                Sort::Assignment => Role::Infix,
                // The bar before an arm of a `match`.
                _ if node.text() == "|" => Role::Infix,
                _ => match (has_left, has_right) {
                    (true, true) => Role::Infix,
                    (false, true) => Role::Prefix,
                    (true, false) if later.is_some_and(|it| it.role == Role::Keyword) => {
                        Role::Infix
                    }
                    (true, false) => Role::Postfix,
                    (false, false) => Role::Operand,
                },
            };
        }
    }

    /// Finds the other bracket of each opener. `<` and `>` are a pair where both are one node's, and
    /// so are the bars of `|x| x + 1`.
    fn pair_brackets(&mut self) {
        let mut open = Vec::<usize>::new();
        for index in 0..self.all.len() {
            let Part { role, sort, node, is_in_list, .. } = self.all[index];
            let opener_text = open.last().map(|&it| self.all[it].node.text());
            let is_sign = sort == Some(Sort::Operator) && node.is_leaf() && !is_in_list;
            match (role, node.text()) {
                (Role::Opener(_), _) => open.push(index),
                (Role::Closer, _) => {
                    while let Some(opener) = open.pop() {
                        if self.all[opener].role == Role::Opener(None) {
                            self.pair(opener, index);
                            break;
                        }
                    }
                }
                (_, text @ (">" | "|"))
                    if is_sign && opener_text == Some(if text == ">" { "<" } else { "|" }) =>
                {
                    let opener = open.pop().unwrap_or(0);
                    self.pair(opener, index);
                }
                (_, "<") if is_sign => open.push(index),
                (_, "|") if is_sign && index == 0 => open.push(index),
                _ => {}
            }
        }
    }

    fn pair(&mut self, opener: usize, closer: usize) {
        self.all[opener].role = Role::Opener(Some(closer));
        self.all[closer].role = Role::Closer;
        self.all[closer].is_padded = self.all[opener].is_padded;
    }
}

impl Before {
    fn add(&mut self, hint: Hint) {
        match hint {
            Hint::Tight | Hint::Space => self.has_space = Some(hint == Hint::Space),
            Hint::Break | Hint::Newline | Hint::Blank => {
                self.line_break = self.line_break.max(Some(hint))
            }
            Hint::Indent | Hint::Lines | Hint::Inline => {}
        }
    }
}

impl<'tree> Part<'tree> {
    fn of(structure: &Structure, node: Node<'tree>, before: Before) -> Self {
        // An operator may have a rule of its own.
        let is_operator = |rule| !structure.edges.of_rule(rule).is_compound;
        let sort = match rule_of(node) {
            None => structure.sort_of(node),
            Some(rule) if is_operator(rule) => {
                let mut sorts = node.descendants().filter_map(|it| structure.sort_of(it));
                sorts
                    .next()
                    .filter(|first| sorts.all(|other| other == *first && other == Sort::Keyword))
            }
            Some(_) => None,
        };
        let is_padded = sort == Some(Sort::ClosingBrace)
            || (sort == Some(Sort::Brace) && node.text().starts_with('{'));
        let role = match sort {
            None | Some(Sort::Name | Sort::Number | Sort::Text) => Role::Operand,
            Some(Sort::Keyword | Sort::ClosingKeyword) => Role::Keyword,
            Some(Sort::Opener | Sort::Brace) => Role::Opener(None),
            Some(Sort::Closer | Sort::ClosingBrace) => Role::Closer,
            Some(Sort::Comma | Sort::Semicolon) => Role::Separator,
            Some(Sort::LineEnd | Sort::Indent | Sort::Dedent) => Role::Layout,
            Some(Sort::Colon | Sort::Dot | Sort::Assignment | Sort::Operator) => Role::Infix,
        };
        Self {
            node,
            sort,
            role,
            before,
            is_in_block: false,
            is_in_list: false,
            holds_lines: false,
            is_padded,
        }
    }
}

impl Structure {
    /// The sort of `node`, if it is a token.
    pub(super) fn sort_of(&self, node: Node<'_>) -> Option<Sort> {
        match node.part() {
            __private::Part::Token(terminal) => {
                Some(self.edges.sort(terminal).of_token(node.text()))
            }
            _ => None,
        }
    }

    /// The sort of the first token of `node`.
    pub(super) fn first_sort(&self, node: Node<'_>) -> Option<Sort> {
        node.descendants().find_map(|it| self.sort_of(it))
    }

    /// The sort of the last token of `node`.
    pub(super) fn last_sort(&self, node: Node<'_>) -> Option<Sort> {
        node.descendants().rev().find_map(|it| self.sort_of(it))
    }
}
