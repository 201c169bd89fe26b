//! Binding each reference to the innermost definition that is visible to it.

use super::{Cases, Definition, DefinitionId, Event, Key, Names, Occurrence};
use std::collections::HashMap;

/// What is visible at one place.
struct Visible<'a> {
    definitions: &'a [Definition],
    hoisted: &'a [Vec<DefinitionId>],
    cases: &'a Cases,
    innermost: HashMap<Key<'a>, DefinitionId>,
    /// Each name that was revealed in a scope that is still open, and the definition that it hides.
    hidden: Vec<(Key<'a>, Option<DefinitionId>)>,
    /// For each open scope, the length of that list when it opened.
    scopes: Vec<usize>,
}

impl<'a> Visible<'a> {
    fn new(
        definitions: &'a [Definition],
        hoisted: &'a [Vec<DefinitionId>],
        cases: &'a Cases,
    ) -> Self {
        Self {
            definitions,
            hoisted,
            cases,
            innermost: HashMap::new(),
            hidden: Vec::new(),
            scopes: Vec::new(),
        }
    }

    fn after(&mut self, event: Event) {
        match event {
            Event::Open(scope) => {
                self.scopes.push(self.hidden.len());
                self.hoisted[scope.0].iter().for_each(|&id| self.reveal(id));
            }
            Event::Close => {
                let outside = self.scopes.pop().unwrap_or(0);
                for (key, earlier) in self.hidden.drain(outside..).rev() {
                    match earlier {
                        Some(earlier) => self.innermost.insert(key, earlier),
                        None => self.innermost.remove(&key),
                    };
                }
            }
            Event::Reveal(id) => self.reveal(id),
            Event::Occur(_) => {}
        }
    }

    fn reveal(&mut self, id: DefinitionId) {
        let definition = &self.definitions[id.0];
        let key = self.cases.key(definition.namespace, &definition.name);
        self.hidden.push((key.clone(), self.innermost.insert(key, id)));
    }
}

impl Names {
    pub(super) fn resolve(&mut self, text: &str) {
        let mut visible = Visible::new(&self.definitions, &self.hoisted, &self.cases);
        for &event in &self.events {
            visible.after(event);
            if let Event::Occur(index) = event
                && let reference @ Occurrence { is_definition: false, .. } =
                    &mut self.occurrences[index]
            {
                let key = self.cases.key(reference.namespace, &text[reference.span]);
                reference.definition = visible.innermost.get(&key).copied();
            }
        }
    }

    /// The definitions that a reference in the place of `occurrence` could stand for, the latest
    /// to become visible first.
    pub(crate) fn visible_to(&self, occurrence: &Occurrence) -> Vec<DefinitionId> {
        let mut visible = Visible::new(&self.definitions, &self.hoisted, &self.cases);
        for &event in &self.events {
            if matches!(event, Event::Occur(index) if self.occurrences[index].span == occurrence.span)
            {
                break;
            }
            visible.after(event);
        }
        let keys = visible.hidden.iter().rev().map(|(key, _)| key);
        let keys = keys.filter(|(namespace, _)| *namespace == occurrence.namespace);
        keys.filter_map(|key| visible.innermost.remove(key)).collect()
    }

    /// Whether other names of its scope can define `definition` again, as assignments may.
    pub(crate) fn is_hoisted(&self, definition: DefinitionId) -> bool {
        self.hoisted[self[definition].scope.0].contains(&definition)
    }
}
