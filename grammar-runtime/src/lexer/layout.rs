//! Turning indentation into tokens, as Python does (its reference, "Lexical analysis").
//!
//! A stack holds the indentation of the enclosing blocks. The first token of a line is preceded by
//! an `INDENT` if the line lies deeper than the top of that stack, and else by a `DEDENT` for each
//! block that it leaves. A line break is a `NEWLINE` only if it ends a line that has a token.
//!
//! Unlike Python, we compare indentation as text and do not count columns: a deeper line starts
//! with the indentation of the outer one. So no tab width is assumed, and a mixture that would need
//! one is an error.

use super::lexeme::Problem;
use super::memory::Nesting;
use crate::span::{Span, text_start};
use alloc::vec::Vec;
use grammar_tables::Terminal;
use grammar_tables::features::{Bracket, Layout};

const FORM_FEED: char = '\u{C}';

/// Where the lexer is among lines and blocks.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Lines {
    /// Where the line in hand starts.
    line_start: usize,
    /// Whether it has had a token, so that its indentation is dealt with and its end counts.
    has_token: bool,
    /// The enclosing blocks, outermost first. The top level is none.
    blocks: Vec<Block>,
    /// The blocks that this line has left, and for which no `DEDENT` has been given yet.
    owed_dedents: usize,
    open_brackets: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Block {
    indentation: Span,
    kind: BlockKind,
}

/// All but the first come from repairs, which thus mend both ends of a block with one edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum BlockKind {
    Indented,
    /// The parser is not in this block, so it ends without a `DEDENT`.
    Disregarded,
    /// The parser is in this block, though it is not indented. It holds one line.
    Assumed,
    /// That line is over, so the block ends unless the next lies deeper.
    Spent,
}

/// What layout does about a token that was matched.
pub(super) enum Effect {
    /// Nothing.
    Pass,
    /// The token is a line break that ends nothing.
    Skip,
    /// This empty token comes first, and then the text is matched again.
    Insert(Terminal),
    /// The same, with an invalid token.
    Complain(Problem),
}

impl Lines {
    /// Whether a `DEDENT` comes before anything more is matched.
    #[inline(always)]
    pub(super) fn owes_dedent(&self) -> bool {
        self.owed_dedents > 0
    }

    /// One of the `DEDENT`s that come before anything more is matched.
    pub(super) fn take_owed_dedent(&mut self, tokens: Layout) -> Option<Terminal> {
        self.owed_dedents = self.owed_dedents.checked_sub(1)?;
        Some(tokens.dedent)
    }

    #[inline(always)]
    pub(super) fn count(&mut self, depth_change: i8) {
        self.open_brackets = self.open_brackets.saturating_add_signed(depth_change.into());
    }

    /// Takes note of the token `terminal` at `span`.
    #[inline(always)]
    pub(super) fn see(
        &mut self,
        tokens: Layout,
        input: &str,
        terminal: Terminal,
        span: Span,
        is_in_pushed_mode: bool,
    ) -> Effect {
        let joins_lines = self.open_brackets > 0 || is_in_pushed_mode;
        if terminal == Terminal::END {
            // Inside brackets the parser should miss the closer, not meet the end of a line.
            if joins_lines { Effect::Pass } else { self.close_at_end(tokens) }
        } else if terminal == tokens.newline {
            self.line_start = span.end;
            if joins_lines || !self.has_token {
                return Effect::Skip;
            }
            self.has_token = false;
            if let Some(Block { kind: kind @ BlockKind::Assumed, .. }) = self.blocks.last_mut() {
                *kind = BlockKind::Spent;
            }
            Effect::Pass
        } else if self.has_token {
            Effect::Pass
        } else {
            self.has_token = true;
            self.begin_line(tokens, input, span.start)
        }
    }

    /// Deals with the indentation of the line whose first token is at `first_token`.
    fn begin_line(&mut self, tokens: Layout, input: &str, first_token: usize) -> Effect {
        // Most lines are indented just like the one before, and nothing else precedes their token.
        if let Some(&Block { indentation, kind: BlockKind::Indented }) = self.blocks.last()
            && input.as_bytes().get(self.line_start..first_token)
                == input.as_bytes().get(indentation.start..indentation.end)
            && !matches!(input.as_bytes().get(first_token), Some(b' ' | b'\t' | b'\x0C'))
        {
            return Effect::Pass;
        }
        match self.indentation(input, first_token) {
            Ok(indentation) => self.enter_line(tokens, input, indentation),
            Err(problem) => Effect::Complain(problem),
        }
    }

    /// The end of the input ends the last line, and then each block in turn.
    fn close_at_end(&mut self, tokens: Layout) -> Effect {
        if core::mem::take(&mut self.has_token) {
            Effect::Insert(tokens.newline)
        } else if let Some(innermost) = self.blocks.iter().rposition(Block::has_dedent) {
            self.blocks.truncate(innermost);
            Effect::Insert(tokens.dedent)
        } else {
            Effect::Pass
        }
    }

    /// The spaces and tabs that begin the line whose first token is at `first_token`.
    fn indentation(&self, input: &str, first_token: usize) -> Result<Span, Problem> {
        let line = &input[self.line_start.max(text_start(input))..];
        // A form feed there is a page break, and no part of the line.
        let indented = line.trim_start_matches(FORM_FEED);
        let rest = indented.trim_start_matches([' ', '\t']);
        let span = Span { start: input.len() - indented.len(), end: input.len() - rest.len() };
        // Other blank text looks like indentation. To pass over it would move the line unseen.
        match rest.chars().next() {
            Some(next) if span.end < first_token && is_blank(next) => {
                Err(Problem::OddIndentation(next, span.end))
            }
            _ => Ok(span),
        }
    }

    /// Opens or closes blocks for a line with this indentation. After a problem, the line counts as
    /// part of the block that it is nearest to, so that recovery can go on.
    fn enter_line(&mut self, tokens: Layout, input: &str, indentation: Span) -> Effect {
        let own = &input[indentation];
        let outer = self.innermost(input);
        if own.len() > outer.len() && own.starts_with(outer) {
            self.blocks.push(Block { indentation, kind: BlockKind::Indented });
            return Effect::Insert(tokens.indent);
        }
        if !outer.starts_with(own) {
            return Effect::Complain(Problem::MixedIndentation);
        }

        // Each block's indentation extends that of the one before, so their lengths ascend.
        let mut kept = self.blocks.partition_point(|block| block.indentation.len() <= own.len());
        let depth = self.blocks[..kept].last().map_or(0, |block| block.indentation.len());
        let is_between_blocks = depth != own.len();
        if is_between_blocks {
            // The deeper one stays open, and takes on this indentation, so that the lines after it
            // raise no further error.
            self.blocks[kept].indentation = indentation;
            kept += 1;
        }
        while self.blocks[..kept].last().is_some_and(|block| block.kind == BlockKind::Spent) {
            kept -= 1;
        }
        self.owed_dedents = self.blocks.drain(kept..).filter(Block::has_dedent).count();
        if is_between_blocks {
            return Effect::Complain(Problem::BadDedent);
        }
        self.take_owed_dedent(tokens).map_or(Effect::Pass, Effect::Insert)
    }

    /// The indentation of the innermost block.
    fn innermost<'input>(&self, input: &'input str) -> &'input str {
        self.blocks.last().map_or("", |block| &input[block.indentation])
    }
}

impl Block {
    fn has_dedent(&self) -> bool {
        self.kind != BlockKind::Disregarded
    }
}

/// How the edits of a repair bear on the lines after them.
impl Nesting {
    /// Goes on as if `terminal`, which may be a `bracket`, had just been read.
    pub(crate) fn assume(&mut self, tokens: Layout, terminal: Terminal, bracket: Option<Bracket>) {
        let lines = &mut self.lines;
        if terminal == tokens.indent {
            let indentation = lines.blocks.last().map_or(Span::at(0), |block| block.indentation);
            lines.blocks.push(Block { indentation, kind: BlockKind::Assumed });
        } else if terminal == tokens.dedent {
            if lines.take_owed_dedent(tokens).is_none()
                && let Some(block) = lines.blocks.iter_mut().rfind(|block| block.has_dedent())
            {
                block.kind = BlockKind::Disregarded;
            }
        } else if let Some(bracket) = bracket.filter(|_| self.modes.is_empty()) {
            lines.count(bracket.depth_change());
        }
    }

    /// Goes on as if `terminal`, which has just been read with the nesting `before`, had not.
    pub(crate) fn disregard(&mut self, tokens: Layout, terminal: Terminal, before: &Self) {
        self.lines.open_brackets = before.lines.open_brackets;
        if let Some(block) = self.lines.blocks.last_mut().filter(|_| terminal == tokens.indent) {
            block.kind = BlockKind::Disregarded;
        }
    }
}

/// White space, a control character, or one of the spaces and marks that have no width.
fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || character.is_control()
        || matches!(character, '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}')
}
