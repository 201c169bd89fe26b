//! A document's diagnostics, and the quick fixes for them.

use super::Server;
use super::documents::File;
use super::failure::{Failure, Outcome, guarded};
use super::requests::Context;
use crate::{Analysis, Diagnostic, Fix, Severity};
use gen_lsp_types::{
    self as lsp, CodeAction, CodeActionKind, CodeActionParams, DiagnosticRelatedInformation,
    DiagnosticSeverity, Uri,
};
use grammar_runtime::Span;

/// What to publish for a document, and the panic that has cut that short, if any has.
pub(super) fn of_document(
    context: &Context<'_>,
    uri: &Uri,
) -> (Vec<lsp::Diagnostic>, Option<Failure>) {
    // The editor shows those of a closed file until it gets others.
    if context.documents.version(uri).is_none() {
        return (Vec::new(), None);
    }
    let analysed = guarded("the analysis", || match context.file(uri) {
        Ok(file) => of_file(context.server, file),
        Err(lost) => (vec![plain(lsp::Range::default(), Severity::Error, lost.message)], None),
    });
    analysed.unwrap_or_else(|panic| (Vec::new(), Some(panic)))
}

fn of_file(server: &Server, file: &File) -> (Vec<lsp::Diagnostic>, Option<Failure>) {
    let mut found = file.analysis.diagnostics();
    let mut panic = None;
    // Recovery may have dropped a definition, so a broken file's names prove nothing.
    if found.is_empty() {
        if let Some(hook) = &server.check {
            match guarded("the check hook", || hook(&file.analysis)) {
                Ok(checked) => found = checked.unwrap_or_else(|error| vec![error]),
                Err(failure) => panic = Some(failure),
            }
        }
        if let Some(builtins) = &server.builtins {
            found.extend(unknown_names(&file.analysis, builtins));
        }
    }
    (found.iter().map(|diagnostic| convert(file, diagnostic)).collect(), panic)
}

fn unknown_names(analysis: &Analysis, builtins: &[String]) -> Vec<Diagnostic> {
    let text = analysis.text();
    let is_builtin = |span: Span| builtins.iter().any(|builtin| *builtin == text[span]);
    let unknown = analysis.names().unknown().map(|it| it.span).filter(|&span| !is_builtin(span));
    let warning = |span| Diagnostic::warning(span, format!("`{}` is not defined", &text[span]));
    unknown.map(warning).collect()
}

fn convert(file: &File, diagnostic: &Diagnostic) -> lsp::Diagnostic {
    let related = |(span, message): &(Span, String)| DiagnosticRelatedInformation {
        location: file.location(*span),
        message: message.clone(),
    };
    let notes: Vec<_> = diagnostic.notes.iter().map(related).collect();
    lsp::Diagnostic {
        related_information: (!notes.is_empty()).then_some(notes),
        ..plain(file.range(diagnostic.span), diagnostic.severity, diagnostic.message.clone())
    }
}

fn plain(range: lsp::Range, severity: Severity, message: String) -> lsp::Diagnostic {
    let severity = Some(match severity {
        Severity::Error => DiagnosticSeverity::Error,
        Severity::Warning => DiagnosticSeverity::Warning,
    });
    lsp::Diagnostic { range, severity, message: message.into(), ..lsp::Diagnostic::default() }
}

pub(super) fn quick_fixes(
    context: &Context<'_>,
    params: &CodeActionParams,
) -> Outcome<Vec<CodeAction>> {
    let file = context.file(&params.text_document.uri)?;
    let has_fixes = |kind: &_| matches!(kind, CodeActionKind::QuickFix | CodeActionKind::Empty);
    if params.context.only.as_ref().is_some_and(|kinds| !kinds.iter().any(has_fixes)) {
        return Ok(Vec::new());
    }
    let errors = file.analysis.diagnostics();
    let action = |fix: Fix| {
        let mended = errors.iter().filter(|error| error.span == fix.error);
        CodeAction {
            title: fix.title,
            kind: Some(CodeActionKind::QuickFix),
            diagnostics: Some(mended.map(|error| convert(file, error)).collect()),
            edit: Some(file.workspace_edit(fix.edits)),
            ..CodeAction::default()
        }
    };
    Ok(file.analysis.fixes(file.positions.span(params.range)).into_iter().map(action).collect())
}
