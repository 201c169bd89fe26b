//! The repairs of recovery, as edits that a person could have made.

use crate::analysis::Node;
use crate::{Analysis, Edit};
use grammar_runtime::__private::Part;
use grammar_runtime::Span;
use grammar_tables::Terminal;
use grammar_tables::marks::Kind;

/// A fix that removes more characters than this is no quick one.
const MOST_REMOVED: usize = 40;
/// Each fix is tried by parsing the file, so one call tries no more than this.
const MOST_TRIED: usize = 8;

/// A way to mend a syntax error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// What it does, such as "Insert `;`".
    pub title: String,
    /// The span of the error.
    pub error: Span,
    /// The edits, in order.
    pub edits: Vec<Edit>,
}

/// One thing that recovery did.
#[derive(Clone, Copy)]
pub(crate) enum Repair<'tree> {
    Insert(Node<'tree>, Terminal),
    Delete(Span),
}

impl Repair<'_> {
    pub(crate) fn span(self) -> Span {
        match self {
            Self::Insert(token, _) => token.span(),
            Self::Delete(span) => span,
        }
    }
}

impl Analysis {
    /// The fixes of the syntax errors on the lines of `span`. Each leaves the file with fewer errors,
    /// and none makes up a name or a number.
    #[must_use]
    pub fn fixes(&self, span: Span) -> Vec<Fix> {
        let lines = self.lines();
        let wanted = lines.number(span.start)..=lines.number(span.end);
        let errors = self.tree().errors();
        let mut repairs = vec![Vec::new(); errors.len()];
        for repair in self.repairs() {
            let distance = |&index: &usize| gap(errors[index].span(), repair.span());
            if let Some(nearest) = (0..errors.len()).min_by_key(distance) {
                repairs[nearest].push(repair);
            }
        }
        let is_wanted = |error: Span| {
            lines.number(error.start) <= *wanted.end() && *wanted.start() <= lines.number(error.end)
        };
        let mends = |fix: &Fix| {
            let fixed = Edit::apply(self.source(), &fix.edits);
            (self.grammar.tree)(&fixed).errors().len() < errors.len()
        };
        let all = errors.iter().map(|error| error.span()).zip(repairs);
        let fixes =
            all.filter(|(error, _)| is_wanted(*error)).filter_map(|it| self.fix(it.0, &it.1));
        fixes.take(MOST_TRIED).filter(mends).collect()
    }

    /// What recovery did, in the order of the text.
    pub(crate) fn repairs(&self) -> Vec<Repair<'_>> {
        let mut repairs = Vec::new();
        let mut deleted_to = 0;
        for node in self.tree().root().descendants() {
            let span = node.span();
            match node.part() {
                _ if span.start < deleted_to => {}
                Part::Token(terminal) if node.is_missing() => {
                    repairs.push(Repair::Insert(node, terminal))
                }
                Part::Error if !span.is_empty() => {
                    repairs.push(Repair::Delete(span));
                    deleted_to = span.end;
                }
                _ => {}
            }
        }
        repairs
    }

    fn fix(&self, error: Span, repairs: &[Repair<'_>]) -> Option<Fix> {
        let text = self.source();
        let is_adjacent = |first: &Repair<'_>, second: &Repair<'_>| {
            text[first.span().end..second.span().start].trim().is_empty()
        };
        let mut edits = Vec::<Edit>::new();
        let mut titles = Vec::new();
        for run in repairs.chunk_by(is_adjacent) {
            let (title, edit) = self.edit(run)?;
            if edits.last().is_some_and(|last| last.span.end > edit.span.start) {
                return None;
            }
            titles.push(title);
            edits.push(edit);
        }
        let title = titles.join(" and ");
        let (first, rest) = title.split_at_checked(1)?;
        Some(Fix { title: first.to_uppercase() + rest, error, edits })
    }

    /// One edit for repairs that lie side by side, and the words for it.
    fn edit(&self, run: &[Repair<'_>]) -> Option<(String, Edit)> {
        let text = self.source();
        let mut inserted = Vec::new();
        let mut removed: Option<Span> = None;
        for &repair in run {
            match repair {
                Repair::Insert(token, terminal) => inserted.push((token, terminal)),
                Repair::Delete(span) => removed = Some(removed.unwrap_or(span).to(span)),
            }
        }
        let spell = |&(_, terminal): &_| self.spelling(terminal);
        let words = inserted.iter().map(spell).collect::<Option<Vec<_>>>()?.join(" ");
        let Some(span) = removed else {
            let &(token, terminal) = inserted.first()?;
            return Some((format!("insert `{words}`"), self.insertion(token, terminal, &words)));
        };
        let old = &text[span];
        if old.chars().count() > MOST_REMOVED || self.lines().are_several_in(span) {
            return None;
        }
        if !words.is_empty() {
            return Some((format!("replace `{old}` with `{words}`"), self.kept_apart(span, words)));
        }
        // Of the spaces on both sides, one goes too.
        let is_spaced = text[..span.start].ends_with(' ') && text[span.end..].starts_with(' ');
        let span = Span { end: span.end + usize::from(is_spaced), ..span };
        Some((format!("remove `{old}`"), self.kept_apart(span, words)))
    }

    /// The one text that `terminal` has, if it has just one.
    pub(crate) fn spelling(&self, terminal: Terminal) -> Option<&'static str> {
        let is_fixed = self.grammar.is_literal(terminal)
            || matches!(self.grammar.shapes.kind(terminal), Kind::Keyword | Kind::Punctuation);
        self.grammar.sample(terminal).filter(|text| is_fixed && !text.trim().is_empty())
    }

    /// The edit that writes `words`, which begin with the made-up `token`.
    fn insertion(&self, token: Node<'_>, terminal: Terminal, words: &str) -> Edit {
        let (text, lines) = (self.source(), self.lines());
        let at = token.span().start;
        let line = lines.around(at);
        let opening = lines.around(token.parent().map_or(at, |construct| construct.span().start));
        let next_token =
            self.tokens().map(|it| it.span()).find(|it| it.start >= at && !it.is_empty());
        let ends_line = next_token.is_none_or(|next| next.start > line.end);
        // The closer of a block of lines goes on a line of its own, beneath the start of the block.
        let closes_block = self.grammar.closes(terminal) && !words.starts_with([')', ']']);
        if closes_block && ends_line && opening.start < line.start {
            let indentation =
                text[opening].len() - text[opening].trim_start_matches([' ', '\t']).len();
            let line_break = &text[opening.end..lines.next_start(opening.end)];
            let new_line = format!("{line_break}{}{words}", &text[opening][..indentation]);
            return Edit { span: Span { start: line.end, end: line.end }, text: new_line };
        }
        let is_spaced = at > line.start
            && !words.starts_with([':', '.'])
            && matches!(self.grammar.shapes.kind(terminal), Kind::Keyword | Kind::Operator);
        let space = if is_spaced || (words.starts_with('{') && at > line.start) { " " } else { "" };
        self.kept_apart(token.span(), format!("{space}{words}"))
    }

    /// `words` in the place of `span`, with a space wherever two words would run together.
    fn kept_apart(&self, span: Span, mut words: String) -> Edit {
        let (before, after) = (&self.source()[..span.start], &self.source()[span.end..]);
        let run_together =
            |left: &str, right: &str| left.ends_with(is_in_word) && right.starts_with(is_in_word);
        if run_together(before, if words.is_empty() { after } else { &words }) {
            words.insert(0, ' ');
        }
        if run_together(&words, after) {
            words.push(' ');
        }
        Edit { span, text: words }
    }
}

pub(crate) fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The number of bytes between two spans.
fn gap(first: Span, second: Span) -> usize {
    first.start.max(second.start).saturating_sub(first.end.min(second.end))
}
