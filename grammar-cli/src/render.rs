//! Diagnostics over their lines of source.

use crate::file::File;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use grammar_core::diagnostic::{Diagnostic, Diagnostics, Fault, Origin};
use std::collections::BTreeSet;
use std::io::{IsTerminal, Write};

/// Writes a line to standard error. If that is closed there is nobody left to tell.
pub(crate) fn note(text: &str) {
    _ = writeln!(std::io::stderr(), "{text}");
}

pub(crate) fn wants_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Shows `diagnostics` on standard error.
pub(crate) fn show(file: &File, diagnostics: &Diagnostics) {
    for diagnostic in diagnostics.sorted() {
        note(&render(file, diagnostic, wants_colour(&std::io::stderr())));
    }
}

pub(crate) fn render(file: &File, diagnostic: &Diagnostic, in_colour: bool) -> String {
    let level = match &diagnostic.fault {
        Fault::Conflict(report) if report.is_settled() => Level::NOTE,
        _ if diagnostic.is_error() => Level::ERROR,
        _ => Level::WARNING,
    };
    let title = level.primary_title(diagnostic.message(&|origin| file.line_of(origin)));
    let primary = file.range(diagnostic.origin);
    let mut marks = vec![(AnnotationKind::Primary, primary.clone())];
    let mut marked = primary;
    for rival in rivals(diagnostic) {
        let range = file.range(rival);
        marked = marked.start.min(range.start)..marked.end.max(range.end);
        marks.push((AnnotationKind::Context, range));
    }

    // Only the lines that are shown, since the renderer reads all that it is given.
    let lines = file.whole_lines(marked);
    let in_snippet = |offset: usize| without_modifiers(&file.text[lines.start..offset]).len();
    let annotations = marks
        .into_iter()
        .map(|(kind, range)| kind.span(in_snippet(range.start)..in_snippet(range.end)));
    let snippet = Snippet::source(without_modifiers(&file.text[lines.clone()]))
        .line_start(file.line(lines.start))
        .path(&file.name)
        .annotations(annotations);
    let renderer = if in_colour { Renderer::styled() } else { Renderer::plain() };
    renderer.term_width(100).render(&[title.element(snippet)]) + "\n"
}

/// The other alternatives that take part in a conflict.
fn rivals(diagnostic: &Diagnostic) -> BTreeSet<Origin> {
    let Fault::Conflict(report) = &diagnostic.fault else { return BTreeSet::new() };
    let origins = report.reductions.iter().chain(&report.shifts).map(|&(_, origin)| origin);
    origins.filter(|&origin| origin != diagnostic.origin).collect()
}

/// The renderer places its carets by adding up the widths of single characters, which goes wrong
/// after a variation selector or a skin tone. Each becomes a zero-width joiner, which the renderer
/// leaves out of the line but still counts in the column that it reports.
fn without_modifiers(source: &str) -> String {
    let is_modifier =
        |character| matches!(character, '\u{FE00}'..='\u{FE0F}' | '\u{1F3FB}'..='\u{1F3FF}');
    source.replace(is_modifier, "\u{200D}")
}
