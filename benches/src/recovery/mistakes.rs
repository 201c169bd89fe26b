//! Breaking programs by seeded edits of their tokens. Every line keeps its indentation.

use crate::random::Random;
use grammar_runtime::Span;

#[derive(Clone, Copy)]
pub enum Mistake {
    /// One of these tokens is left out.
    DeletedOneOf(&'static [&'static str]),
    Deleted,
    /// A copy of some token of the file stands before another.
    Inserted,
    /// The same, in place of the other.
    Replaced,
    /// Any of the last three.
    Any,
}

/// A valid program.
pub struct Program {
    pub text: String,
    pub tokens: Vec<Span>,
}

/// Puts `text` in place of `span`.
struct Change<'a> {
    span: Span,
    text: &'a str,
}

impl Program {
    /// The program with `mistakes`, if each is possible and is a syntax error by itself.
    pub fn broken(
        &self,
        mistakes: &[Mistake],
        parses: fn(&str) -> bool,
        random: &mut Random,
    ) -> Option<String> {
        let mut changes = Vec::new();
        for &mistake in mistakes {
            let change = self.change(mistake, random)?;
            if parses(&change.made_in(&self.text)) {
                return None;
            }
            changes.push(change);
        }
        changes.sort_by_key(|change| change.span.start);
        if changes.windows(2).any(|pair| pair[0].span.end >= pair[1].span.start) {
            return None;
        }
        let text = changes.iter().rfold(self.text.clone(), |text, change| change.made_in(&text));
        (!parses(&text)).then_some(text)
    }

    fn change(&self, mistake: Mistake, random: &mut Random) -> Option<Change<'_>> {
        let span = random.pick(&self.tokens);
        let other = &self.text[random.pick(&self.tokens)];
        match mistake {
            Mistake::DeletedOneOf(texts) => {
                let mut spans = self.tokens.clone();
                spans.retain(|&span| texts.contains(&&self.text[span]));
                (!spans.is_empty()).then(|| Change { span: random.pick(&spans), text: "" })
            }
            Mistake::Deleted => Some(Change { span, text: "" }),
            Mistake::Inserted => {
                Some(Change { span: (span.start..span.start).into(), text: other })
            }
            Mistake::Replaced => Some(Change { span, text: other }),
            Mistake::Any => {
                let kinds = [Mistake::Deleted, Mistake::Inserted, Mistake::Replaced];
                self.change(random.pick(&kinds), random)
            }
        }
    }
}

impl Change<'_> {
    /// Spaces keep the tokens apart, but none is added to a line's indentation.
    fn made_in(&self, program: &str) -> String {
        let before = &program[..self.span.start];
        let after = program[self.span.end..].trim_start_matches(' ');
        let line = before.rsplit('\n').next().unwrap_or_default();
        let left = if line.trim().is_empty() { "" } else { " " };
        let right = if self.text.is_empty() { "" } else { " " };
        [before, left, self.text, right, after].concat()
    }
}
