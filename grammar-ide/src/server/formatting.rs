//! Formatting a document.

use super::failure::{Failure, Outcome};
use super::requests::Context;
use crate::{Edit, Style};
use gen_lsp_types::{DocumentFormattingParams, FormattingOptions, TextEdit};
use grammar_runtime::Span;

pub(super) fn format(
    context: &Context<'_>,
    params: &DocumentFormattingParams,
) -> Outcome<Vec<TextEdit>> {
    let file = context.file(&params.text_document.uri)?;
    let style = context.server.style.unwrap_or_else(|| style_of(&params.options));
    let formatted = file.analysis.format(style).map_err(Failure::refusal)?;
    let edit = |(span, text): (Span, &str)| file.text_edit(Edit { span, text: text.to_owned() });
    Ok(changed_gaps(file.analysis.text(), &formatted).into_iter().map(edit).collect())
}

fn style_of(options: &FormattingOptions) -> Style {
    let size = u8::try_from(options.tab_size).unwrap_or(u8::MAX);
    if options.insert_spaces { Style::default().spaces(size) } else { Style::default().tabs(size) }
}

/// Each run of white space in `old` that `new` has otherwise. An edit for each keeps the editor's
/// cursor and marks on their tokens, as one edit of the whole text would not.
fn changed_gaps<'new>(old: &str, mut new: &'new str) -> Vec<(Span, &'new str)> {
    let mut changes = Vec::new();
    let mut start = 0;
    loop {
        let span = Span { start, end: old.len() - old[start..].trim_start().len() };
        let (gap, rest) = new.split_at(new.len() - new.trim_start().len());
        let Some(next) = old[span.end..].chars().next().filter(|&next| rest.starts_with(next))
        else {
            let tail = Span { start, end: old.len() };
            changes.extend((old[tail] != *new).then_some((tail, new)));
            return changes;
        };
        changes.extend((old[span] != *gap).then_some((span, gap)));
        start = span.end + next.len_utf8();
        new = &rest[next.len_utf8()..];
    }
}
