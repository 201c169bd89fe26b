//! The parts of a file that an editor can fold away.

use crate::Analysis;
use crate::analysis::Node;
use crate::walk::{Step, Walk};
use grammar_runtime::__private::Part;
use grammar_runtime::Span;
use grammar_tables::shapes::Form;

/// Some lines, of which the first stays visible when they are folded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fold {
    /// It starts on the first line and ends on the last.
    pub span: Span,
    /// Whether they are comments.
    pub is_comment: bool,
}

#[derive(Clone, Copy, Default)]
struct OpenNode {
    /// Whether it has a token of its own, outside its lists.
    is_construct: bool,
    /// Whether it has a token or a node yet.
    has_begun: bool,
    /// Whether its first child is an item of a list, as in a block of statements.
    begins_with_list: bool,
    open_lists: usize,
}

impl Analysis {
    /// The constructs, tokens and runs of comments that take several lines, in order. Of those that
    /// begin on one line, the shortest counts. A closer that begins its line is left out.
    #[must_use]
    pub fn folds(&self) -> Vec<Fold> {
        let code = self.constructs().into_iter().map(|span| Fold { span, is_comment: false });
        let comments = self.comment_runs().into_iter().map(|span| Fold { span, is_comment: true });
        let lines = self.lines();
        let mut folds: Vec<_> =
            code.chain(comments).filter(|it| lines.are_several_in(it.span)).collect();
        folds.sort_by_key(|fold| (lines.number(fold.span.start), fold.span.end));
        folds.dedup_by_key(|fold| lines.number(fold.span.start));
        folds
    }

    fn constructs(&self) -> Vec<Span> {
        let is_list = |term| matches!(self.grammar.shapes.form(term), Form::List { .. });
        let mut spans = Vec::new();
        let mut open = vec![OpenNode::default()];
        // Where the last token ends, and where a fold that has that token would.
        let mut token_end = 0;
        let mut fold_end = 0;
        for step in Walk::of(self.tree().root()) {
            let Some(current) = open.last_mut() else { break };
            if matches!(step, Step::Enter(_) | Step::Token(..)) && !current.has_begun {
                current.has_begun = true;
                current.begins_with_list = current.open_lists > 0;
            }
            match step {
                Step::Open(term) => current.open_lists += usize::from(is_list(term)),
                Step::Close(term) => current.open_lists -= usize::from(is_list(term)),
                Step::Enter(_) => open.push(OpenNode::default()),
                Step::Leave(node) => {
                    // A block of statements would fold from its first statement to its last.
                    let is_block = current.begins_with_list
                        && (!current.is_construct || self.has_line_of_its_own(node));
                    if !is_block && let Some(start) = first_token(node).filter(|&it| it < fold_end)
                    {
                        spans.push(Span { start, end: fold_end });
                    }
                    open.pop();
                }
                Step::Token(token, _) if self.source()[token.span()].trim().is_empty() => {}
                Step::Token(token, terminal) => {
                    let span = token.span();
                    current.is_construct |= current.open_lists == 0;
                    let begins_line =
                        self.lines().are_several_in(Span { start: token_end, end: span.start });
                    let stays_visible = begins_line && self.grammar.closes(terminal);
                    fold_end =
                        if stays_visible { self.end_of_last_line(span.start) } else { span.end };
                    token_end = span.end;
                    spans.push(span);
                }
            }
        }
        spans
    }

    /// Whether the second child of `node` begins on a later line than the first one ends.
    fn has_line_of_its_own(&self, node: Node<'_>) -> bool {
        let mut parts =
            node.children().filter(|it| !matches!(it.part(), Part::Whitespace | Part::Comment));
        let (Some(first), Some(second)) = (parts.next(), parts.next()) else { return true };
        self.lines().are_several_in(Span { start: first.span().end, end: second.span().start })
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

/// Where the text of `node` begins. The root also holds what is skipped before that.
fn first_token(node: Node<'_>) -> Option<usize> {
    if node.parent().is_some() {
        return Some(node.span().start);
    }
    Some(node.descendants().find(|it| matches!(it.part(), Part::Token(_)))?.span().start)
}
