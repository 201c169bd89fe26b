//! The tree that is being printed, and how patterns take its values apart.

use super::number_map::NumberMap;
use grammar_runtime::__private::{Printer, Value, ValueId, ValueKind, Values};
use grammar_tables::Terminal;
use grammar_tables::print::{Constructor, Form, Pattern, PrintTable, Step};
use std::collections::HashSet;
use std::ops::Range;

/// A tree with its grammar.
pub(super) struct Subject<'a> {
    pub(super) printer: &'a Printer,
    pub(super) table: &'a PrintTable,
    pub(super) root: ValueId,
    /// What a symbol is given if the tree keeps nothing of it. All values from here on are made up.
    pub(super) nothing: ValueId,
    values: Values<'a>,
    /// How far each value of the tree is from the root.
    depths: Vec<u32>,
    /// Lists less some items. Like the tuples, each is made once, so that its answers are found again.
    sublists: NumberMap<Range<usize>, ValueId>,
    /// What tail rules are given.
    tuples: NumberMap<Vec<ValueId>, ValueId>,
    /// For each value that is made up, the one of the tree that it belongs to.
    owners: Vec<ValueId>,
    /// The empty lists that some alternative has taken.
    allowed_empty: HashSet<ValueId>,
}

impl<'a> Subject<'a> {
    pub(super) fn new(
        printer: &'a Printer,
        table: &'a PrintTable,
        mut values: Values<'a>,
        root: ValueId,
    ) -> Self {
        values.finish();
        Self {
            printer,
            table,
            root,
            depths: depths(&values, root),
            nothing: values.add(ValueKind::Built(Constructor::Tuple), &[]),
            values,
            sublists: NumberMap::default(),
            tuples: NumberMap::default(),
            owners: vec![root],
            allowed_empty: HashSet::new(),
        }
    }

    pub(super) fn kind(&self, value: ValueId) -> ValueKind {
        self.values.all[value.0].kind
    }

    pub(super) fn parts(&self, value: ValueId) -> &[ValueId] {
        &self.values.parts[self.values.all[value.0].parts.clone()]
    }

    /// How far `value`, which is one of the tree, is from the root.
    pub(super) fn depth(&self, value: ValueId) -> u32 {
        self.depths[value.0]
    }

    /// The value of the tree that `value` is, or was made up from.
    pub(super) fn owner(&self, value: ValueId) -> ValueId {
        value.0.checked_sub(self.nothing.0).map_or(value, |index| self.owners[index])
    }

    /// Whether `value` is an empty list, and some alternative has a way to leave its items out.
    pub(super) fn is_allowed_empty(&self, value: ValueId) -> bool {
        self.allowed_empty.contains(&value)
    }

    /// The text of `value` as the token or the written rule of `step`.
    pub(super) fn text(&self, value: ValueId, step: Step) -> Option<String> {
        match step {
            Step::Fixed(terminal) => Some(self.table.texts[terminal.0 as usize].clone()),
            _ => self.values.text(value, step),
        }
    }

    /// Whether `text`, standing alone, is one token of this `terminal`.
    pub(super) fn is_token(&self, terminal: Terminal, text: &str) -> bool {
        let (found, span) = self.printer.grammar.first_token(text, Some(terminal));
        found == terminal && span.len() == text.len()
    }

    /// The value of each symbol of `form`, if that suits `value`.
    pub(super) fn take_apart(&mut self, form: &Form, value: ValueId) -> Option<Vec<ValueId>> {
        let mut holes = Vec::new();
        self.fill(&form.pattern, value, &mut holes).then_some(())?;
        let of_symbol = |position| {
            let own = || holes.iter().filter(|hole| hole.0 == position).map(|hole| hole.1);
            match own().nth(1) {
                None => own().next().unwrap_or(self.nothing),
                Some(_) => self.tuple(own().collect(), value),
            }
        };
        Some((0..form.steps.len() as u32).map(of_symbol).collect())
    }

    /// Whether `value` matches `pattern`. This recurses on the pattern, which the grammar bounds.
    fn fill(&mut self, pattern: &Pattern, value: ValueId, holes: &mut Vec<(u32, ValueId)>) -> bool {
        let (constructor, patterns) = match pattern {
            Pattern::Hole(position) => {
                holes.push((*position, value));
                return true;
            }
            Pattern::Any => return true,
            Pattern::Text(text) => {
                return self.values.text(value, Step::Fixed(Terminal::END)).as_ref() == Some(text);
            }
            Pattern::Built(constructor, patterns) => (*constructor, patterns),
        };
        let Value { kind, parts: Range { start, end } } = self.values.all[value.0];
        let pair = match (kind, constructor) {
            (ValueKind::Built(own), _) if own == constructor && end - start == patterns.len() => {
                let mut parts = patterns.iter().zip(start..end);
                return parts.all(|(it, index)| self.fill(it, self.values.parts[index], holes));
            }
            (ValueKind::List, Constructor::EmptyList) if start == end => {
                self.allowed_empty.insert(value);
                return true;
            }
            (ValueKind::List, Constructor::Append) if start < end => {
                [self.sublist(start..end - 1, value), self.values.parts[end - 1]]
            }
            (ValueKind::List, Constructor::Prepend) if start < end => {
                [self.values.parts[start], self.sublist(start + 1..end, value)]
            }
            _ => return false,
        };
        patterns.iter().zip(pair).all(|(pattern, part)| self.fill(pattern, part, holes))
    }

    fn sublist(&mut self, parts: Range<usize>, whole: ValueId) -> ValueId {
        let owner = self.owner(whole);
        *self.sublists.entry(parts.clone()).or_insert_with(|| {
            self.owners.push(owner);
            self.values.all.push(Value { kind: ValueKind::List, parts });
            ValueId(self.values.all.len() - 1)
        })
    }

    fn tuple(&mut self, parts: Vec<ValueId>, whole: ValueId) -> ValueId {
        let owner = self.owner(whole);
        *self.tuples.entry(parts).or_insert_with_key(|parts| {
            self.owners.push(owner);
            self.values.add(ValueKind::Built(Constructor::Tuple), parts)
        })
    }
}

fn depths(values: &Values<'_>, root: ValueId) -> Vec<u32> {
    let mut depths = vec![0; values.all.len()];
    let mut pending = vec![root];
    while let Some(parent) = pending.pop() {
        for &part in &values.parts[values.all[parent.0].parts.clone()] {
            depths[part.0] = depths[parent.0] + 1;
            pending.push(part);
        }
    }
    depths
}
