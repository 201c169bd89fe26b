//! Turning indentation into tokens, as Python does.
//!
//! Indentation is compared as text, not counted in columns: a deeper line starts with the
//! indentation of the outer one. So no tab width is assumed, and a mixture that would need one is
//! an error.

use super::Problem;
use crate::span::{Span, text_start};
use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::features::{Bracket, Layout};

#[derive(Clone, Debug, Default)]
pub(super) struct Lines {
    /// Where the line in hand starts.
    start: usize,
    /// Whether it has had a token.
    is_open: bool,
    /// The indentation of each enclosing block.
    blocks: Vec<Span>,
    dedents: usize,
    brackets: usize,
}

/// A token, or with `None` skipped text, and where it ends.
type Instead = Result<(Option<Terminal>, usize), Problem>;

impl Lines {
    /// Whether the next token must take the careful path, whatever it is.
    pub(super) fn needs_next_token(&self) -> bool {
        !self.is_open || self.dedents > 0
    }

    pub(super) fn owed(&mut self, tokens: Layout) -> Option<Terminal> {
        self.dedents = self.dedents.checked_sub(1)?;
        Some(tokens.dedent)
    }

    pub(super) fn count(&mut self, bracket: Option<Bracket>) {
        match bracket {
            Some(Bracket::Open) => self.brackets += 1,
            Some(Bracket::Close) => self.brackets = self.brackets.saturating_sub(1),
            None => {}
        }
    }

    /// What to give instead of the token at `span`. If that is empty, the token is read again.
    pub(super) fn before(
        &mut self,
        tokens: Layout,
        input: &str,
        terminal: Option<Terminal>,
        span: Span,
        in_mode: bool,
    ) -> Option<Instead> {
        let is_joined = self.brackets > 0 || in_mode;
        let empty = |terminal| Some(Ok((Some(terminal), span.start)));
        match terminal? {
            Terminal::END if is_joined => None,
            Terminal::END if core::mem::take(&mut self.is_open) => empty(tokens.newline),
            Terminal::END => self.blocks.pop().and(empty(tokens.dedent)),
            newline if newline == tokens.newline => {
                self.start = span.end;
                let ends_line = !is_joined && core::mem::take(&mut self.is_open);
                Some(Ok((ends_line.then_some(newline), span.end)))
            }
            _ if core::mem::replace(&mut self.is_open, true) => None,
            _ => Some(
                self.indent(tokens, input)
                    .transpose()?
                    .map(|terminal| (Some(terminal), span.start)),
            ),
        }
    }

    /// After an error the line counts as part of the block that it is nearest to.
    fn indent(&mut self, tokens: Layout, input: &str) -> Result<Option<Terminal>, Problem> {
        let start = self.start.max(text_start(input));
        let own =
            Span { start, end: input.len() - input[start..].trim_start_matches([' ', '\t']).len() };
        let innermost = |blocks: &[Span]| blocks.last().map_or("", |&block| &input[block]);
        let (text, outer) = (&input[own], innermost(&self.blocks));
        if text.len() > outer.len() && text.starts_with(outer) {
            self.blocks.push(own);
            return Ok(Some(tokens.indent));
        }
        if !outer.starts_with(text) {
            return Err(Problem::MixedIndentation);
        }
        let kept = self.blocks.partition_point(|block| block.len() <= text.len());
        self.dedents = self.blocks.drain(kept..).count();
        if innermost(&self.blocks) != text {
            self.blocks.push(own);
            self.dedents -= 1;
            return Err(Problem::BadDedent);
        }
        Ok(self.owed(tokens))
    }
}
