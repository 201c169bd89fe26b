//! The parts of a file that an editor can fold away.

use crate::Analysis;
use crate::analysis::{Node, symbols};
use grammar_runtime::__private::Part;
use grammar_runtime::Span;

/// Some lines, of which the first stays visible when they are folded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fold {
    /// It starts on the first line and ends on the last.
    pub span: Span,
    /// Whether they are comments.
    pub is_comment: bool,
}

impl Analysis {
    /// The constructs, tokens and runs of comments that take several lines, in order. Of those that
    /// begin on one line, the shortest counts. A closer that begins its line is left out.
    #[must_use]
    pub fn folds(&self) -> Vec<Fold> {
        let code = self.tree().root().descendants().filter_map(|node| self.construct(node));
        let code = code.map(|span| Fold { span, is_comment: false });
        let comments = self.comment_runs().into_iter().map(|span| Fold { span, is_comment: true });
        let lines = self.lines();
        let mut folds: Vec<_> =
            code.chain(comments).filter(|it| lines.are_several_in(it.span)).collect();
        folds.sort_by_key(|fold| (lines.number(fold.span.start), fold.span.end));
        folds.dedup_by_key(|fold| lines.number(fold.span.start));
        folds
    }

    /// What folds of `node`, if it is a token, or a construct: it begins with a token of its own, or
    /// ends with a closer. Any other node is a list or a block, whose first line is no heading.
    fn construct(&self, node: Node<'_>) -> Option<Span> {
        let lines = self.lines();
        if !lines.are_several_in(node.span()) {
            return None;
        }
        if !node.is_leaf() {
            let first = symbols(node).next()?;
            let last = symbols(node).last()?;
            // `list : NAME ';' list` begins with a token too.
            let is_opened = first.is_leaf() && last.part() != node.part();
            let is_dedent = last.is_leaf() && last.span().is_empty();
            if !(is_opened || is_dedent || self.is_closer(last)) {
                return None;
            }
        }
        let is_written =
            |it: &Node<'_>| matches!(it.part(), Part::Token(_)) && !it.text().trim().is_empty();
        // To look for the first token of each link of a long chain would take quadratic time.
        let begins_with_token =
            node.parent().is_some() && !node.text().starts_with(char::is_whitespace);
        let first = if begins_with_token { node } else { node.descendants().find(is_written)? };
        let start = first.span().start;
        let last = node.descendants().rfind(is_written)?;
        let line = lines.around(last.span().start);
        let begins_line = self.source()[line.start..last.span().start].trim_end().is_empty();
        let stays_visible = begins_line && self.is_closer(last);
        let end = if stays_visible { self.end_of_last_line(line.start) } else { last.span().end };
        (start < end).then_some(Span { start, end })
    }

    fn is_closer(&self, node: Node<'_>) -> bool {
        matches!(node.part(), Part::Token(terminal) if self.grammar.closes(terminal))
    }

    /// Where the line before that of `offset` ends.
    fn end_of_last_line(&self, offset: usize) -> usize {
        let lines = self.lines();
        lines.around(lines.around(offset).start.saturating_sub(1)).end
    }

    /// Comments that follow one another line by line, with no token before them on their lines.
    fn comment_runs(&self) -> Vec<Span> {
        let lines = self.lines();
        let mut runs = Vec::<Span>::new();
        let mut code_line = None;
        let mut can_go_on = false;
        for leaf in self.tree().root().descendants().filter(|node| node.is_leaf()) {
            let start = leaf.span().start;
            // A line comment may hold its line break.
            let span = Span { start, end: start + leaf.text().trim_end().len() };
            match (leaf.part(), runs.last_mut()) {
                _ if span.is_empty() => {}
                (Part::Comment, Some(run))
                    if can_go_on && lines.number(start) <= lines.number(run.end) + 1 =>
                {
                    run.end = span.end;
                }
                (Part::Comment, _) => {
                    runs.push(span);
                    can_go_on = code_line != Some(lines.number(start));
                }
                _ => {
                    code_line = Some(lines.number(span.end));
                    can_go_on = false;
                }
            }
        }
        runs
    }
}
