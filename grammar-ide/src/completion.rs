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

/// How many tokens are tried after a probe that recovery drops.
const MOST_FOLLOWERS: usize = 3;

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

        // The half-typed word may be a keyword by chance, or missing, and so be the cause of repairs.
        let any_name = self.grammar.terminals().find_map(|(terminal, _)| self.probe(terminal));
        let probed = any_name.map(|probe| self.with(word, probe));
        let prefix = probed.as_ref().unwrap_or(self).repaired_prefix(word.start);
        let expected = self.expected_after(&prefix);

        let probe = expected.iter().find_map(|&terminal| self.probe(terminal));
        let probed = match (probe, probed) {
            (Some(_), Some(probed)) if probe == any_name => Some(probed),
            (Some(probe), _) => Some(self.with(word, probe)),
            (None, probed) => probed.filter(|_| expected.is_empty()),
        };
        let mut found = probed.map_or_else(Vec::new, |it| it.names_for_probe(&prefix, word.start));
        let literal =
            |&it: &Terminal| Some((self.spelling(it)?.to_owned(), self.grammar.shapes.kind(it)));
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

    /// This file with `text` in the place of `span`.
    fn with(&self, span: Span, text: &str) -> Self {
        Self::new(self.grammar, Edit::apply(self.source(), &[Edit { span, text: text.to_owned() }]))
    }

    /// The text up to `end`. If it has errors, they are repaired as recovery did.
    fn repaired_prefix(&self, end: usize) -> String {
        let prefix = &self.source()[..end];
        if self.tree().errors().is_empty() || !(self.grammar.completions)(prefix).is_empty() {
            return prefix.to_owned();
        }
        let edit = |repair: Repair<'_>| {
            let text = match repair {
                Repair::Insert(_, terminal) => {
                    format!(" {} ", self.grammar.sample(terminal).unwrap_or(""))
                }
                Repair::Delete(_) => " ".to_owned(),
            };
            Edit { span: Span { end: repair.span().end.min(end), ..repair.span() }, text }
        };
        let earlier = self.repairs().into_iter().filter(|repair| repair.span().start < end);
        Edit::apply(prefix, &earlier.map(edit).collect::<Vec<_>>())
    }

    fn expected_after(&self, prefix: &str) -> Vec<Terminal> {
        let names = (self.grammar.completions)(prefix);
        let expected = self.grammar.terminals().filter(|(_, name)| names.contains(name));
        expected.map(|(terminal, _)| terminal).collect()
    }

    /// The names that could stand for the probe at `start`. `prefix` is the repaired text before it.
    fn names_for_probe(&self, prefix: &str, start: usize) -> Vec<(String, Kind)> {
        if let Some(names) = self.names_in_place_of(start) {
            return names;
        }
        // A name alone may be no statement, and then recovery drops it. With one more token, such
        // as `=`, it is cheaper to complete.
        let Some(probe) = self.leaf_at(start).map(|leaf| leaf.span()) else { return Vec::new() };
        let followers = self.expected_after(&format!("{prefix}{}", &self.source()[probe]));
        let followers = followers.into_iter().filter_map(|terminal| self.spelling(terminal));
        let after = Span { start: probe.end, end: probe.end };
        let mut longer =
            followers.take(MOST_FOLLOWERS).map(|it| self.with(after, &format!(" {it} ")));
        longer.find_map(|analysis| analysis.names_in_place_of(start)).unwrap_or_default()
    }

    /// The same, unless recovery has dropped the probe.
    fn names_in_place_of(&self, start: usize) -> Option<Vec<(String, Kind)>> {
        let leaf = self.leaf_at(start)?;
        if std::iter::successors(Some(leaf), |node| node.parent())
            .any(|it| it.part() == Part::Error)
        {
            return None;
        }
        let names = self.names();
        let Some(probe) = names.at(start).filter(|it| it.span.start == start) else {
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
