//! What is shown for the text under the pointer.

use super::failure::{Outcome, guarded};
use super::requests::Context;
use crate::{Analysis, Definition};
use gen_lsp_types::{Hover, HoverParams, MarkupContent, MarkupKind};
use grammar_runtime::Span;

/// The bytes of a long line that are shown on each side of a name.
const MOST_CONTEXT: usize = 100;
const SHORTEST_FENCE: usize = 3;

pub(super) fn hover(context: &Context<'_>, params: &HoverParams) -> Outcome<Option<Hover>> {
    let (file, offset) = context.cursor(&params.text_document_position_params)?;
    let analysis = &file.analysis;
    let hook = context.server.hover.as_ref();
    let own = guarded("the hover hook", || hook.and_then(|hook| hook(analysis, offset)))?;
    let names = analysis.names();
    let markdown = own.or_else(|| Some(describe(analysis, names.definition_at(offset)?)));
    Ok(markdown.map(|value| Hover {
        contents: MarkupContent { kind: MarkupKind::Markdown, value }.into(),
        range: names.at(offset).map(|name| file.range(name.span)),
    }))
}

fn describe(analysis: &Analysis, definition: &Definition) -> String {
    let kind = definition.kind.as_str();
    let number = analysis.lines().number(definition.span.start) + 1;
    let line = excerpt(analysis, definition.span);
    // No run of backticks in the line may close the fence.
    let longest_run = line.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(SHORTEST_FENCE.max(longest_run + 1));
    format!("{kind}, defined on line {number}\n\n{fence}\n{line}\n{fence}")
}

/// The line of `name`, or the part of it that is near.
fn excerpt(analysis: &Analysis, name: Span) -> String {
    let line = analysis.lines().around(name.start);
    let start = analysis.boundary(name.start.saturating_sub(MOST_CONTEXT)).max(line.start);
    let end = analysis.boundary(name.end + MOST_CONTEXT).min(line.end);
    let before = if line.start < start { "…" } else { "" };
    let after = if end < line.end { "…" } else { "" };
    let shown = analysis.text()[start..end].trim_start_matches('\u{FEFF}').trim();
    format!("{before}{shown}{after}")
}
