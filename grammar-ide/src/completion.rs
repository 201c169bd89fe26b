//! What can be typed at a place.
//!
//! The parser knows which tokens can follow a text without errors, so it is given the text up to the
//! half-typed word, with recovery's repairs made. Which names can come depends on the marks around
//! the place, and only a tree shows those. So a *probe*, any name, is put there and the file parsed.

use crate::fix::{Repair, is_in_word};
use crate::{Analysis, Edit};
use grammar_runtime::__private::Part;
use grammar_runtime::Span;
use grammar_tables::Terminal;
use grammar_tables::marks::Kind;

/// How many tokens are tried after a probe that recovery does not leave alone.
const MOST_FOLLOWERS: usize = 3;
/// How many of the last repairs before the cursor may be due to what is being typed.
const DOUBTFUL_REPAIRS: usize = 3;

/// A word or a sign that can be typed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// Its text.
    pub text: String,
    /// What it is.
    pub kind: Kind,
    /// What has been typed of it, up to the cursor.
    pub typed: Span,
}

impl Analysis {
    /// What can come at `offset`, and begins with the half-typed word there in any case: the names in
    /// scope from the innermost, then keywords, then signs. Inside a comment or a string nothing can.
    #[must_use]
    pub fn completions(&self, offset: usize) -> Vec<Completion> {
        let offset = self.boundary(offset);
        let Some(word) = self.word_at(offset) else { return Vec::new() };
        let typed = Span { end: offset, ..word };

        let Some((prefix, expected)) = self.repaired_prefix(word.start) else { return Vec::new() };

        let probe = expected.iter().find_map(|&terminal| self.probe(terminal));
        let rest = &self.source()[word.end..];
        let mut found =
            probe.and_then(|it| self.names_after(&prefix, it, rest)).unwrap_or_default();
        // A keyword that can have any case goes on in that of the typed letters.
        let letters = &self.source()[typed];
        let is_in_capitals =
            letters.contains(char::is_uppercase) && !letters.contains(char::is_lowercase);
        let literal = |&terminal: &Terminal| {
            let text = self.spelling(terminal)?;
            let takes_capitals = is_in_capitals && self.grammar.ignores_case(terminal);
            let text = if takes_capitals { text.to_uppercase() } else { text.to_owned() };
            Some((text, self.grammar.shapes.kind(terminal)))
        };
        let (keywords, signs): (Vec<_>, Vec<_>) =
            expected.iter().filter_map(literal).partition(|(text, _)| text.contains(is_in_word));
        found.extend(keywords.into_iter().chain(signs));

        let beginning = self.source()[typed].to_lowercase();
        let fitting =
            found.into_iter().filter(|(text, _)| text.to_lowercase().starts_with(&beginning));
        fitting.map(|(text, kind)| Completion { text, kind, typed }).collect()
    }

    /// The word that `offset` lies in or at an end of, which may be empty. There is none inside a
    /// comment, a string or a number.
    fn word_at(&self, offset: usize) -> Option<Span> {
        let text = self.source();
        if self.shebang().is_some_and(|line| offset <= line.end) {
            return None;
        }
        if let Some(leaf) = offset.checked_sub(1).and_then(|last| self.leaf_at(last)) {
            let span = leaf.span();
            let is_inside = offset < span.end;
            match leaf.part() {
                Part::Comment if is_inside || self.goes_on_at_end(span) => return None,
                Part::Token(terminal) => match self.grammar.shapes.kind(terminal) {
                    // A name may have signs in it, as `$x` and `font-size` do.
                    kind if kind.is_name() => return Some(span),
                    Kind::String | Kind::Regex | Kind::Comment if is_inside => return None,
                    Kind::Number => return None,
                    _ => {}
                },
                // A string that is not closed yet.
                Part::Error if leaf.text().starts_with(['"', '\'']) => return None,
                _ => {}
            }
        }
        let start = text[..offset].trim_end_matches(is_in_word).len();
        let end = text.len() - text[offset..].trim_start_matches(is_in_word).len();
        Some(Span { start, end })
    }

    /// Whether a letter after the `comment` would be a part of it.
    fn goes_on_at_end(&self, comment: Span) -> bool {
        let longer = format!("{}x", &self.source()[comment]);
        let tree = (self.grammar.tree)(&longer);
        tree.root().descendants().any(|it| it.part() == Part::Comment && it.text() == longer)
    }

    /// A text for `terminal`, if that is a name.
    fn probe(&self, terminal: Terminal) -> Option<&'static str> {
        let is_name =
            self.grammar.shapes.kind(terminal).is_name() && !self.grammar.is_literal(terminal);
        self.grammar.sample(terminal).filter(|_| is_name)
    }

    /// The text up to `end` with its errors repaired, and the tokens that can follow that.
    fn repaired_prefix(&self, end: usize) -> Option<(String, Vec<Terminal>)> {
        let prefix = &self.source()[..end];
        let if_valid = |text: String| {
            let expected = self.expected_after(&text);
            (!expected.is_empty()).then_some((text, expected))
        };
        let repaired_as_in = |file: &Self| {
            let earlier = file.repairs().into_iter().filter(|repair| repair.span().start < end);
            let edits: Vec<_> = earlier.map(|repair| self.edit_before(end, repair)).collect();
            let counts = edits.len().saturating_sub(DOUBTFUL_REPAIRS).max(1)..=edits.len();
            counts.into_iter().find_map(|count| if_valid(Edit::apply(prefix, &edits[..count])))
        };
        // What follows the cursor makes most repairs better, but an unfinished line can spoil them.
        if_valid(prefix.to_owned())
            .or_else(|| repaired_as_in(self))
            .or_else(|| repaired_as_in(&Self::new(self.grammar, prefix.to_owned())))
    }

    fn edit_before(&self, end: usize, repair: Repair<'_>) -> Edit {
        let inserted = match repair {
            Repair::Insert(_, terminal) => self.grammar.sample(terminal).unwrap_or_default(),
            Repair::Delete(_) => "",
        };
        let span = Span { end: repair.span().end.min(end), ..repair.span() };
        Edit { span, text: format!(" {inserted} ") }
    }

    fn expected_after(&self, prefix: &str) -> Vec<Terminal> {
        // Under `%indent`, only a word on the last line makes its indentation count.
        let last_line = &prefix[prefix.rfind(['\n', '\r']).map_or(0, |at| at + 1)..];
        let needs_word = self.grammar.layout().is_some() && last_line.trim_start().is_empty();
        let word =
            self.grammar.terminals().find_map(|(it, _)| self.probe(it)).filter(|_| needs_word);
        let names =
            (self.grammar.completions)(&format!("{prefix}{}", word.unwrap_or("")), prefix.len());
        let expected = self.grammar.terminals().filter(|(_, name)| names.contains(name));
        expected.map(|(terminal, _)| terminal).collect()
    }

    /// The names that could stand for a `probe` between `prefix` and `rest`.
    fn names_after(&self, prefix: &str, probe: &str, rest: &str) -> Option<Vec<(String, Kind)>> {
        let probed = format!("{prefix}{probe}");
        let span = Span { start: prefix.len(), end: probed.len() };
        let with =
            |after: String| Self::new(self.grammar, format!("{probed}{after}")).names_for(span);
        // A name alone may be no statement, and then recovery drops it or joins it to the last one.
        // With one more token, such as `=`, it is cheaper to complete.
        with(rest.to_owned()).or_else(|| {
            let followers =
                self.expected_after(&probed).into_iter().filter_map(|it| self.spelling(it));
            let followers: Vec<_> = followers.take(MOST_FOLLOWERS).collect();
            [rest, ""]
                .iter()
                .find_map(|rest| followers.iter().find_map(|it| with(format!(" {it} {rest}"))))
        })
    }

    /// The names that could stand for the probe at `span`, unless a repair has changed what it is.
    fn names_for(&self, span: Span) -> Option<Vec<(String, Kind)>> {
        if self.repairs().first().is_some_and(|repair| repair.span().start < span.end) {
            return None;
        }
        let names = self.names();
        let Some(probe) = names.at(span.start).filter(|it| it.span.start == span.start) else {
            return Some(Vec::new());
        };
        // A new name is wanted here, unless defining one again is how it is assigned.
        let own = probe.definition.filter(|_| probe.is_definition);
        if own.is_some_and(|id| !names.is_hoisted(id) || names[id].kind != Kind::Variable) {
            return Some(Vec::new());
        }
        let is_only_probe = |id| {
            Some(id) == own && names.occurrences_of(id).filter(|it| it.is_definition).count() == 1
        };
        let visible = names.visible_to(probe).into_iter().filter(|&id| !is_only_probe(id));
        Some(visible.map(|id| (names[id].name.clone(), names[id].kind)).collect())
    }
}
