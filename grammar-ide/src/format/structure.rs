//! Which lists of a grammar are *blocks*: their items stand one to a line, and they are indented.
//!
//! The evidence is what a list's items end with, and what stands around it. A block then takes in the
//! terms that follow it up to the next token, so in `'{' stmt* expr? '}'` the expression is a line of it.

use super::edges::Edges;
use super::lists::{List, Lists, SEPARATORS, is_rule, row};
use super::sort::{Sort, Sorts};
use grammar_runtime::__private::Reflection;
use grammar_tables::Rule;
use grammar_tables::marks::{Hint, Mark};
use grammar_tables::shapes::{Form, Term};
use std::collections::HashSet;

const LINE_ENDS: Sorts = Sorts::of(&[Sort::LineEnd]);

/// What a term does for the layout.
#[derive(Clone, Copy, Default)]
pub(super) struct Duties {
    pub(super) begins_block: bool,
    pub(super) ends_block: bool,
    /// In a block, it begins a line.
    pub(super) begins_line: bool,
    /// In a block, it is a node whose children are lines of that block.
    pub(super) holds_lines: bool,
}

pub(super) struct Structure {
    pub(super) edges: Edges,
    pub(super) lists: Lists,
    duties: Vec<Duties>,
    /// The rules that are the items of some block.
    statements: HashSet<Rule>,
    /// Whether the entry rule is itself a list of lines.
    pub(super) root_holds_lines: bool,
}

/// The terms on either side of a list.
#[derive(Clone, Copy, Default)]
struct Surroundings {
    before: Option<Term>,
    after: Option<Term>,
    /// Whether it is a term of the entry rule's own.
    is_at_top: bool,
}

impl Structure {
    pub(super) fn of(grammar: &Reflection, root: Rule) -> Self {
        let edges = Edges::of(grammar);
        let lists = Lists::of(&edges);
        let duties = vec![Duties::default(); edges.shapes.terms().count()];
        let mut structure =
            Self { edges, lists, duties, statements: HashSet::new(), root_holds_lines: false };
        let blocks = structure.find_blocks(root);
        structure.edges.settle(&|term| blocks.contains(&term));
        let mut covered_to = Term(0);
        for term in structure.edges.shapes.terms().filter(|term| blocks.contains(term)) {
            if !structure.is_clause(term)
                && (term >= covered_to || !structure.duties(term).begins_line)
            {
                covered_to = covered_to.max(structure.mark_block(term));
            }
        }
        for rule in structure.edges.rules() {
            structure.mark_list_rule(rule);
        }
        structure
    }

    pub(super) fn duties(&self, term: Term) -> Duties {
        self.duties[term.0 as usize]
    }

    /// Whether a node of `rule` is a statement, and so can be the body of another.
    pub(super) fn is_statement(&self, rule: Rule) -> bool {
        let edge = self.edges.of_rule(rule);
        let is_item = self.statements.contains(&rule) && !edge.first.has(Sort::Number);
        is_item || (edge.last.has(Sort::Semicolon) && !edge.ends_open)
    }

    fn find_blocks(&mut self, root: Rule) -> HashSet<Term> {
        let shapes = self.edges.shapes;
        let is_candidate =
            |&term: &Term| matches!(shapes.form(term), Form::List { .. } | Form::Rule(_));
        let with_list = |term| Some((term, self.lists.of_term(&self.edges, term)?));
        let mut uses: Vec<_> = shapes.terms().filter(is_candidate).filter_map(with_list).collect();
        // A rule that is just a list is judged where it is used, since that has the brackets.
        let mut inside_list_rules = HashSet::new();
        for rule in self.edges.rules() {
            let Some(own) = self.lists.of_rule(rule) else { continue };
            let terms = self
                .edges
                .alternatives(rule)
                .iter()
                .flat_map(|&it| it.0..shapes.end(it).0)
                .map(Term);
            inside_list_rules.extend(terms.map(|term| (term, own.item.first())));
        }
        uses.retain(|(term, list)| !inside_list_rules.contains(&(*term, list.item.first())));
        // An entry rule that can stand in parentheses is an expression, and no program.
        let is_parenthesised = |term: Term| {
            let before = self
                .position(term)
                .and_then(|(_, siblings, index)| Some(siblings[index.checked_sub(1)?]));
            before.is_some_and(|it| self.edges.is_only(it, Sorts::of(&[Sort::Opener])))
        };
        let mut uses_of_root = shapes.terms().filter(|&term| shapes.form(term) == Form::Rule(root));
        let top = Some(root).filter(|_| !uses_of_root.any(is_parenthesised));
        let mut blocks = HashSet::new();
        // What is a statement in one place is one in others too, so there is a second round.
        for _ in 0..2 {
            if let Some(list) = self.lists.of_rule(root).cloned() {
                let surroundings =
                    Surroundings { is_at_top: top.is_some(), ..Surroundings::default() };
                self.root_holds_lines =
                    self.learn(&list, surroundings) && !self.begins_inline(root);
            }
            for (term, list) in &uses {
                let is_block = match self.hint(*term) {
                    Some(hint) => hint == Hint::Lines,
                    None => {
                        let is_inline =
                            matches!(shapes.form(*term), Form::Rule(it) if self.begins_inline(it));
                        !is_inline && self.learn(list, self.surroundings(*term, list, top))
                    }
                };
                blocks.extend(is_block.then_some(*term));
            }
        }
        blocks.extend(shapes.terms().filter(|&term| self.hint(term) == Some(Hint::Lines)));
        blocks
    }

    /// `@lines` or `@inline`, if `term` has one.
    fn hint(&self, term: Term) -> Option<Hint> {
        self.edges.shapes.marks(term).find_map(|mark| match mark {
            Mark::Hint(hint @ (Hint::Lines | Hint::Inline)) => Some(hint),
            _ => None,
        })
    }

    /// Whether `rule` is a list that has `@inline` on its first term.
    fn begins_inline(&self, rule: Rule) -> bool {
        let mut firsts =
            self.edges.alternatives(rule).iter().flat_map(|&it| self.edges.shapes.parts(it).next());
        firsts.any(|first| self.hint(first) == Some(Hint::Inline))
    }

    /// Whether `list` is a block here. If so, its item is known as a statement from now on.
    fn learn(&mut self, list: &List, surroundings: Surroundings) -> bool {
        let is_block = self.is_block(list, surroundings);
        self.statements.extend(self.item_rule(list).filter(|_| is_block));
        is_block
    }

    fn item_rule(&self, list: &List) -> Option<Rule> {
        match list.item[..] {
            [only] => match self.edges.shapes.form(only) {
                Form::Rule(rule) => Some(rule),
                _ => None,
            },
            _ => None,
        }
    }

    fn is_block(
        &self,
        list: &List,
        Surroundings { before, after, is_at_top }: Surroundings,
    ) -> bool {
        let edges = &self.edges;
        let is = |term: Option<Term>, sorts: &[Sort]| {
            term.is_some_and(|it| edges.is_only(it, Sorts::of(sorts)))
        };
        if is(before, &[Sort::Opener]) && is(after, &[Sort::Closer]) {
            return false;
        }
        if list.separator != Sorts::default() {
            // Python's `a; b` is all one line.
            let ends_line = is(after, &[Sort::LineEnd]) && !list.separator.has(Sort::LineEnd);
            return list.separator.lies_in(Sorts::TERMINATORS) && !ends_line;
        }
        if is(before, &[Sort::Brace, Sort::Indent]) {
            return true;
        }
        let item = edges.of_terms(&list.item);
        let form = |term: Option<&Term>| term.map(|&term| edges.shapes.form(term));
        let is_token =
            list.item.len() == 1 && matches!(form(list.item.first()), Some(Form::Terminal(_)));
        // `term ("or" term)*` and `NAME ('.' NAME)*` go on with an expression.
        let is_chain = list.item.len() > 1 && form(list.item.last()) == form(before.as_ref());
        if is_token || is_chain || !item.is_compound && !item.last.meets(Sorts::TERMINATORS) {
            return false;
        }
        let follows_token = matches!(form(before.as_ref()), Some(Form::Terminal(_)));
        let is_expression = item.first.has(Sort::Number) || item.first.lies_in(Sorts::SIGNS);
        let is_chain_of_rule =
            item.first.lies_in(Sorts::SIGNS) && before.is_some() && !follows_token;
        // `stmt : expr ';'`.
        let is_terminated = item.last.meets(Sorts::TERMINATORS) && !item.last.has(Sort::Number);
        let is_known = self.item_rule(list).is_some_and(|rule| self.statements.contains(&rule));
        // `"do" stmt* "end"`.
        let is_between_keywords = follows_token && is(after, &[Sort::ClosingKeyword]);
        // `method : NAME '{' … '}'`, but not an argument that may be a table.
        let ends_in_body =
            item.last.meets(Sorts::BLOCK_ENDS) && !is_expression && !item.last.has(Sort::Number);
        // `program : decl*`, but not `sum : term tail*` or `command : "print" expr*`.
        let is_program = is_at_top && !is_chain_of_rule && !(follows_token && is_expression);
        is_terminated || is_known || is_between_keywords || ends_in_body || is_program
    }

    /// The sequence that `term` is a part of, and which part. An optional counts as its content.
    fn position(&self, mut term: Term) -> Option<(Term, Vec<Term>, usize)> {
        let shapes = self.edges.shapes;
        while shapes.form(shapes.parent(term)?) == Form::Optional {
            term = shapes.parent(term)?;
        }
        let sequence = shapes.parent(term).filter(|&it| shapes.form(it) == Form::Sequence)?;
        let siblings = row(&self.edges, sequence);
        let index = siblings.iter().position(|&it| it == term)?;
        Some((sequence, siblings, index))
    }

    fn surroundings(&self, term: Term, list: &List, top: Option<Rule>) -> Surroundings {
        let mut found = Surroundings::default();
        let mut inner = term;
        // A tail's list begins with the term before it.
        let mut skipped = usize::from(list.is_tail);
        while let Some((sequence, siblings, index)) = self.position(inner) {
            let is_mere_gap = |&&it: &&Term| self.edges.is_only(it, LINE_ENDS);
            let mut earlier = siblings[..index].iter().rev().skip(std::mem::take(&mut skipped));
            found.before = found.before.or(earlier.find(|it| !is_mere_gap(it)).copied());
            let mut later = siblings[index + 1..].iter().copied();
            found.after = found.after.or(later.find(|&it| !self.edges.of_term(it).may_be_empty));
            found.is_at_top =
                top.is_some_and(|root| self.edges.alternatives(root).contains(&sequence));
            inner = sequence;
        }
        found
    }

    /// Whether the list `term` holds clauses that follow another block, as `("elseif" …)*` does.
    fn is_clause(&self, term: Term) -> bool {
        let follows_block = self.position(term).is_some_and(|(_, siblings, index)| {
            index > 0 && self.edges.of_term(siblings[index - 1]).ends_open
        });
        follows_block && self.has_open_items(term) && self.hint(term).is_none()
    }

    fn has_open_items(&self, term: Term) -> bool {
        self.lists
            .of_term(&self.edges, term)
            .is_some_and(|it| self.edges.of_terms(&it.item).ends_open)
    }

    /// Marks the block around the list `term`, and returns the term after it.
    fn mark_block(&mut self, term: Term) -> Term {
        let (siblings, index) =
            self.position(term).map_or((vec![term], 0), |(_, all, index)| (all, index));
        let edges = &self.edges;
        let is_tail = self.lists.of_term(edges, term).is_some_and(|list| list.is_tail);
        let first = index.saturating_sub(usize::from(is_tail));
        let first = first
            - siblings[..first]
                .iter()
                .rev()
                .take_while(|&&it| edges.is_only(it, LINE_ENDS))
                .count();
        let takes_clauses = self.has_open_items(term);
        let belongs = |&&next: &&Term| {
            let edge = edges.of_term(next);
            let is_token =
                matches!(edges.shapes.form(next), Form::Terminal(_)) || !edge.is_compound;
            // A list of statements can be the next term, but not a keyword with its own block.
            let is_clause = edge.ends_open
                && (self.has_open_items(next) || self.lists.of_term(edges, next).is_none());
            let is_separator = edges.is_only(next, Sorts::of(&[Sort::Semicolon, Sort::LineEnd]));
            is_separator || !(is_token || (is_clause && !takes_clauses))
        };
        let last = index + siblings[index + 1..].iter().take_while(belongs).count();
        self.duties[siblings[first].0 as usize].begins_block = true;
        self.duties[siblings[last].0 as usize].ends_block = true;
        siblings[first..=last].iter().for_each(|&line| self.mark_lines(line, false));
        self.edges.shapes.end(siblings[last])
    }

    /// Notes that `term` begins a line, and so do its items if it is a list that can have lines.
    /// If it `is_asked` to by a hint around it, any list can.
    fn mark_lines(&mut self, term: Term, is_asked: bool) {
        self.duties[term.0 as usize].begins_line = true;
        let fits_lines = |list: List| {
            let is_suffix =
                self.edges.of_terms(&list.item).first.lies_in(Sorts::of(&[Sort::Dot, Sort::Comma]));
            list.separator.lies_in(Sorts::TERMINATORS)
                || (list.separator == Sorts::default() && !is_suffix)
        };
        let has_lines = match self.hint(term) {
            Some(hint) => hint == Hint::Lines,
            None => {
                self.lists.of_term(&self.edges, term).is_some_and(|it| is_asked || fits_lines(it))
            }
        };
        match self.edges.shapes.form(term) {
            _ if !has_lines => {}
            Form::List { .. } => {
                self.duties[term.0 as usize + 1].begins_line = true;
                self.mark_item(&row(&self.edges, Term(term.0 + 1)));
            }
            Form::Optional | Form::Sequence => {
                let is_asked = is_asked || self.hint(term).is_some();
                self.edges.shapes.parts(term).for_each(|part| self.mark_lines(part, is_asked));
            }
            _ => self.duties[term.0 as usize].holds_lines = true,
        }
    }

    /// Notes that an item with these `terms` begins a line, after its separator if it has that first.
    fn mark_item(&mut self, terms: &[Term]) {
        let has_separator = terms.first().is_some_and(|&it| self.edges.is_only(it, SEPARATORS));
        for term in terms.iter().take(1 + usize::from(has_separator)) {
            self.duties[term.0 as usize].begins_line = true;
        }
    }

    /// Notes where the lines of `rule` begin, for when it is used as a block.
    fn mark_list_rule(&mut self, rule: Rule) {
        if self.lists.of_rule(rule).is_none() {
            return;
        }
        for alternative in self.edges.alternatives(rule).to_vec() {
            let terms = row(&self.edges, alternative);
            if self.lists.is_recursive(rule) {
                for (index, &term) in terms.iter().enumerate() {
                    // The other terms are the parts of one item.
                    if is_rule(&self.edges, term, rule) {
                        self.mark_lines(term, true);
                        self.mark_item(&terms[index + 1..]);
                    }
                }
            } else {
                terms.into_iter().for_each(|term| self.mark_lines(term, false));
            }
        }
    }
}
