//! A fix's patch as a change to the file's text, laid out like the lines around it.

use crate::input::Input;
use grammar_core::diagnostic::Origin;
use grammar_core::explain::{Patch, Place};
use grammar_core::syntax::Notation;
use std::ops::Range;

/// Some bytes of a text, and what takes their place.
pub(crate) struct Splice {
    pub(crate) range: Range<usize>,
    pub(crate) text: String,
}

impl Splice {
    pub(crate) fn of(input: &Input, Patch { text, place, origin, .. }: &Patch) -> Self {
        let source = &input.file.text;
        let anchor = input.file.range(*origin);
        match place {
            Place::Declarations => match last_opening_declaration(input) {
                Some(last) => Self::line_after(source, input.file.range(last), text),
                None => Self::line_before(source, anchor.start, text),
            },
            Place::BeforeLevel => Self::line_before(source, anchor.start, text),
            Place::AfterLevel => Self::line_after(source, anchor, text),
            Place::InLevel => Self::insertion(anchor.end, format!(" {text}")),
            // In a course's notation, a bracket there opens the number of the next rule.
            Place::AfterAlternative if input.grammar.notation != Notation::Yacc => {
                Self::insertion(anchor.end, format!(" {text}"))
            }
            Place::AfterAlternative => {
                Self::insertion(past_symbol_name(source, anchor.end), format!(" {text}"))
            }
            Place::BeforeRule => Self::insertion(anchor.start, format!("{text} ")),
            Place::Instead => Self { range: anchor, text: text.clone() },
        }
    }

    fn insertion(offset: usize, text: String) -> Self {
        Self { range: offset..offset, text }
    }

    /// Puts `line` before what starts at `offset`, on a line of its own if that has one.
    fn line_before(source: &str, offset: usize, line: &str) -> Self {
        let before = line_up_to(source, offset);
        let gap = if before.trim().is_empty() { &format!("\n{before}") } else { " " };
        Self::insertion(offset, format!("{line}{gap}"))
    }

    /// Puts `line` after the `declaration`, its `;` and any comment that ends its line.
    fn line_after(source: &str, declaration: Range<usize>, line: &str) -> Self {
        let after = &source[declaration.end..];
        let after = after.trim_start_matches([' ', '\t']).strip_prefix(';').unwrap_or(after);
        let end = source.len() - after.len();
        let rest_of_line = after.split('\n').next().unwrap_or_default();
        let rest = rest_of_line.trim();
        let is_one_comment = rest.starts_with("/*") && rest.find("*/") == Some(rest.len() - 2);
        if !(rest.is_empty() || rest.starts_with("//") || is_one_comment) {
            return Self::insertion(end, format!(" {line}"));
        }
        let before = line_up_to(source, declaration.start);
        let indent = &before[..before.len() - before.trim_start().len()];
        Self::insertion(end + rest_of_line.len(), format!("\n{indent}{line}"))
    }
}

/// The last declaration of a `grammar!` that stands before all its rules and precedence lines.
fn last_opening_declaration(input: &Input) -> Option<Origin> {
    let grammar = &input.grammar;
    let first_rule = grammar.rules.first().map(|rule| rule.name.origin);
    let first_level = grammar.precedence.first().map(|level| level.keyword);
    let limit = first_rule.into_iter().chain(first_level).min()?;
    grammar.declared.iter().map(|&(_, origin)| origin).rfind(|origin| origin.last < limit.first)
}

fn line_up_to(source: &str, offset: usize) -> &str {
    source[..offset].rsplit('\n').next().unwrap_or_default()
}

/// The place of a symbol leaves out the `[name]` that it may be given.
fn past_symbol_name(source: &str, offset: usize) -> usize {
    let name = source[offset..].trim_start().strip_prefix('[').and_then(|it| it.split_once(']'));
    name.map_or(offset, |(_, after)| source.len() - after.len())
}
