//! Binding each reference to the innermost definition that is visible to it.

use super::{Definition, DefinitionId, Event, Names, Occurrence};
use std::collections::HashMap;

/// A namespace and a name.
type Key<'a> = (&'a str, &'a str);

/// What is visible at one place.
#[derive(Default)]
struct Visible<'a> {
    innermost: HashMap<Key<'a>, DefinitionId>,
    /// Each name that was revealed in a scope that is still open, and the definition that it hides.
    hidden: Vec<(Key<'a>, Option<DefinitionId>)>,
    /// For each open scope, the length of that list when it opened.
    scopes: Vec<usize>,
}

impl<'a> Visible<'a> {
    fn after(
        &mut self,
        event: Event,
        definitions: &'a [Definition],
        hoisted: &[Vec<DefinitionId>],
    ) {
        match event {
            Event::Open(scope) => {
                self.scopes.push(self.hidden.len());
                hoisted[scope.0].iter().for_each(|&id| self.reveal(id, definitions));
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
            Event::Reveal(id) => self.reveal(id, definitions),
            Event::Occur(_) => {}
        }
    }

    fn reveal(&mut self, id: DefinitionId, definitions: &'a [Definition]) {
        let definition = &definitions[id.0];
        let key = (definition.namespace, definition.name.as_str());
        self.hidden.push((key, self.innermost.insert(key, id)));
    }
}

impl Names {
    pub(super) fn resolve(&mut self, text: &str) {
        let mut visible = Visible::default();
        for &event in &self.events {
            visible.after(event, &self.definitions, &self.hoisted);
            if let Event::Occur(index) = event
                && let reference @ Occurrence { is_definition: false, .. } =
                    &mut self.occurrences[index]
            {
                let key = (reference.namespace, &text[reference.span]);
                reference.definition = visible.innermost.get(&key).copied();
            }
        }
    }

    /// The definitions that a reference in the place of `occurrence` could stand for, the latest
    /// to become visible first.
    pub(crate) fn visible_to(&self, occurrence: &Occurrence) -> Vec<DefinitionId> {
        let mut visible = Visible::default();
        for &event in &self.events {
            if matches!(event, Event::Occur(index) if self.occurrences[index].span == occurrence.span)
            {
                break;
            }
            visible.after(event, &self.definitions, &self.hoisted);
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
