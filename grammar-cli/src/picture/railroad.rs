//! The railroad diagram of a rule, as it was written.

use crate::escape::printable;
use grammar_core::syntax::{Alternative, Atom, BUILT_IN_LISTS, Repetition, Term, TermKind};
use railroad::{
    Choice, Comment, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence,
    SimpleEnd, SimpleStart, Terminal,
};

type Part = Box<dyn Node>;

/// `anchor` gives the id of the element that defines a name, if it is a rule's.
pub(crate) fn rule_diagram(
    alternatives: &[&Alternative],
    anchor: &dyn Fn(&str) -> Option<String>,
) -> String {
    let drawer = Drawer { anchor };
    let parts: Vec<Part> = vec![
        Box::new(SimpleStart),
        drawer.choice(alternatives.iter().copied()),
        Box::new(SimpleEnd),
    ];
    let diagram = Diagram::new(Sequence::new(parts));
    format!("<div style=\"width:{}px\">{diagram}</div>", diagram.width())
}

struct Drawer<'a> {
    anchor: &'a dyn Fn(&str) -> Option<String>,
}

impl Drawer<'_> {
    fn choice<'t>(&self, alternatives: impl Iterator<Item = &'t Alternative>) -> Part {
        Box::new(Choice::new(
            alternatives.map(|alternative| self.sequence(&alternative.terms)).collect(),
        ))
    }

    fn sequence(&self, terms: &[Term]) -> Part {
        if terms.is_empty() {
            Box::new(Empty)
        } else {
            Box::new(Sequence::new(terms.iter().map(|term| self.term(term)).collect()))
        }
    }

    fn word(&self, word: &str) -> Part {
        match (self.anchor)(word) {
            Some(anchor) => {
                Box::new(Link::new(NonTerminal::new(printable(word)), format!("#{anchor}")))
            }
            None => Box::new(Terminal::new(printable(word))),
        }
    }

    fn term(&self, term: &Term) -> Part {
        let optional = |part: Part, is_optional: bool| -> Part {
            if is_optional { Box::new(Optional::new(part)) } else { part }
        };
        match &term.kind {
            TermKind::Atom(atom) => self.word(Atom::spelling(atom)),
            TermKind::Group(alternatives) => self.choice(alternatives.iter()),
            TermKind::Repeat(inner, Repetition::Optional) => optional(self.term(inner), true),
            TermKind::Repeat(inner, repetition) => optional(
                Box::new(Repeat::new(self.term(inner), Empty)),
                *repetition == Repetition::ZeroOrMore,
            ),
            TermKind::Call(name, arguments) => {
                let built_in = BUILT_IN_LISTS
                    .iter()
                    .find(|list| list.name == name.text && (self.anchor)(list.name).is_none());
                if let (Some(list), [item, separator]) = (built_in, arguments.as_slice()) {
                    let items: Part = Box::new(Repeat::new(self.term(item), self.term(separator)));
                    let trailing =
                        list.allows_trailing.then(|| optional(self.term(separator), true));
                    return optional(
                        Box::new(Sequence::new([items].into_iter().chain(trailing).collect())),
                        list.may_be_empty,
                    );
                }
                let remark = |text: &str| -> Part { Box::new(Comment::new(text.to_owned())) };
                let arguments = arguments.iter().enumerate().flat_map(|(index, it)| {
                    [remark(if index == 0 { "of" } else { "and" }), self.term(it)]
                });
                Box::new(Sequence::new(
                    [self.word(&name.text)].into_iter().chain(arguments).collect(),
                ))
            }
        }
    }
}
