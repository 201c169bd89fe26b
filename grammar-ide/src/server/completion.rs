//! Completions, with the builtins among the names.

use super::failure::Outcome;
use super::requests::Context;
use crate::fix::is_in_word;
use crate::{Analysis, Completion, Edit, Kind};
use gen_lsp_types::{CompletionItem, CompletionItemKind, CompletionParams};
use grammar_runtime::Span;

pub(super) fn complete(
    context: &Context<'_>,
    params: &CompletionParams,
) -> Outcome<Vec<CompletionItem>> {
    let (file, offset) = context.cursor(&params.text_document_position_params)?;
    let mut found = file.analysis.completions(offset);
    if let Some(builtins) = &context.server.builtins {
        let after_names = found.iter().take_while(|it| it.kind.is_name()).count();
        let fitting = fitting_builtins(&file.analysis, offset, builtins, &found[..after_names]);
        found.splice(after_names..after_names, fitting);
    }
    let digits = found.len().to_string().len();
    let item = |(rank, Completion { text, kind, typed })| CompletionItem {
        label: String::clone(&text),
        kind: Some(item_kind(kind)),
        // Without this, an editor sorts by the alphabet.
        sort_text: Some(format!("{rank:0digits$}")),
        text_edit: Some(file.text_edit(Edit { span: typed, text }).into()),
        ..CompletionItem::default()
    };
    Ok(found.into_iter().enumerate().map(item).collect())
}

/// The `builtins` that can come at `offset`, and that none of the file's own `names` hides.
fn fitting_builtins(
    analysis: &Analysis,
    offset: usize,
    builtins: &[String],
    names: &[Completion],
) -> Vec<Completion> {
    let text = analysis.source();
    let word = Span { start: text[..offset].trim_end_matches(is_in_word).len(), end: offset };
    // A name may have signs in it, as `$x` does.
    let marked = analysis.names().at(offset).map(|it| Span { end: offset, ..it.span });
    let typed = names.first().map(|name| name.typed).or(marked).unwrap_or(word);
    let beginning = text[typed].to_lowercase();
    let fitting: Vec<_> = builtins
        .iter()
        .filter(|builtin| builtin.to_lowercase().starts_with(&beginning))
        .filter(|&builtin| names.iter().all(|name| name.text != *builtin))
        .map(|builtin| Completion { text: builtin.clone(), kind: Kind::Name, typed })
        .collect();
    let can_come = |it: &Completion| !names.is_empty() || would_refer(analysis, it);
    if fitting.first().is_some_and(can_come) { fitting } else { Vec::new() }
}

/// Whether `name` would be a reference, and not a new definition, a field or part of a comment.
fn would_refer(analysis: &Analysis, name: &Completion) -> bool {
    let edit = Edit { span: name.typed, text: name.text.clone() };
    let completed = Analysis::new(analysis.grammar, Edit::apply(analysis.source(), &[edit]));
    let start = name.typed.start;
    completed.names().at(start).is_some_and(|it| it.span.start == start && !it.is_definition)
}

fn item_kind(kind: Kind) -> CompletionItemKind {
    match kind {
        Kind::Keyword => CompletionItemKind::Keyword,
        Kind::Operator | Kind::Punctuation => CompletionItemKind::Operator,
        Kind::Name | Kind::Variable | Kind::Parameter => CompletionItemKind::Variable,
        Kind::Constant => CompletionItemKind::Constant,
        Kind::Function | Kind::Macro => CompletionItemKind::Function,
        Kind::Method => CompletionItemKind::Method,
        Kind::Class | Kind::Type => CompletionItemKind::Class,
        Kind::Struct => CompletionItemKind::Struct,
        Kind::Enum => CompletionItemKind::Enum,
        Kind::Variant => CompletionItemKind::EnumMember,
        Kind::Interface => CompletionItemKind::Interface,
        Kind::Module => CompletionItemKind::Module,
        Kind::Field => CompletionItemKind::Field,
        Kind::Label => CompletionItemKind::Reference,
        _ => CompletionItemKind::Text,
    }
}
