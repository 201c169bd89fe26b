//! Diagnostics over their lines of source.

use crate::input::File;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use grammar_core::diagnostic::{Diagnostic, Diagnostics, Fault};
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
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let title =
        level.primary_title(diagnostic.message(&|origin| file.line(file.range(origin).start)));
    let rivals = match &diagnostic.fault {
        Fault::Conflict(report) => {
            report.reductions.iter().chain(&report.shifts).map(|&(_, origin)| origin).collect()
        }
        _ => BTreeSet::new(),
    };
    let rivals = rivals
        .into_iter()
        .filter(|&origin| origin != diagnostic.origin)
        .map(|origin| (AnnotationKind::Context, origin));
    let marks: Vec<_> = [(AnnotationKind::Primary, diagnostic.origin)]
        .into_iter()
        .chain(rivals)
        .map(|(kind, at)| (kind, file.range(at)))
        .collect();
    // Only the lines that are shown, since the renderer reads all that it is given.
    let (first, last) = marks
        .iter()
        .fold((usize::MAX, 0), |(first, last), (_, it)| (it.start.min(first), it.end.max(last)));
    let start = file.text[..first].rfind('\n').map_or(0, |newline| newline + 1);
    let end = file.text[last..].find('\n').map_or(file.text.len(), |length| last + length);
    let snippet = Snippet::source(&file.text[start..end])
        .line_start(file.line(first))
        .path(&file.name)
        .annotations(
            marks
                .into_iter()
                .map(|(kind, range)| kind.span(range.start - start..range.end - start)),
        );
    let renderer = if in_colour { Renderer::styled() } else { Renderer::plain() };
    renderer.term_width(100).render(&[title.element(snippet)]) + "\n"
}
