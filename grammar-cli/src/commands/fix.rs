//! `grammar fix`.
//!
//! It applies one fix at a time, and reads the text again. So each fix has been tried on just the
//! grammar that it changes, and one that only becomes possible after another is found too.

use crate::arguments::Source;
use crate::input::{Document, Input, is_standard_input, name_of, read_grammar};
use crate::outcome::{Outcome, Status, WrongCall};
use crate::progress::Progress;
use crate::render;
use crate::replace::replace;
use crate::splice::Splice;
use grammar_core::diagnostic::{ConflictReport, Diagnostics};
use grammar_core::explain::{Effort, Patch, Place, Reporter, explain, unexpected_conflicts};
use grammar_core::syntax::Dialect;
use grammar_core::{Parser, analysis, build_parser, compile, lexer, prepare};
use std::io::Write;

/// The most fixes for one grammar.
const MOST_FIXES: usize = 200;

pub(super) fn run(source: &Source, in_place: bool, out: &mut dyn Write) -> Outcome {
    if in_place && is_standard_input(&source.file) {
        return Err(WrongCall::NothingToRewrite.into());
    }
    let original = read_grammar(&source.file)?;
    let mut document = original.clone();
    let mut applied = Vec::new();
    for index in 0..Input::all(source, &original.text())?.len() {
        let _progress = Progress::of("trying fixes");
        let read = |document: &Document| Input::all(source, &document.text());
        for _ in 0..MOST_FIXES {
            let mut input = read(&document)?.swap_remove(index);
            let Some(report) = first_fixable(&mut input) else { break };
            let patches = report.fixes[0].patches.iter();
            let fixed = document.spliced(patches.map(|it| Splice::of(&input, it)).collect());
            // The fix was tried on the grammar, but not yet as text among the file's own.
            if !read(&fixed).is_ok_and(|inputs| !inputs[index].diagnostics.has_errors()) {
                break;
            }
            document = fixed;
            applied.push(report);
        }
    }

    if !in_place {
        out.write_all(&document.bytes())?;
    } else if !applied.is_empty() {
        let unwritable = |error| WrongCall::Unwritable { path: source.file.clone(), source: error };
        replace(&source.file, &document.bytes()).map_err(unwritable)?;
    }
    for report in &applied {
        render::note(&account(report));
    }
    let mut errors = 0;
    for mut input in Input::all(source, &document.text())? {
        input.tell_guesses();
        compile(&input.grammar, &mut input.diagnostics);
        render::show(&input.file, &input.diagnostics);
        errors += input.diagnostics.sorted().iter().filter(|it| it.is_error()).count();
    }
    let name = name_of(&source.file);
    render::note(&format!("{name}: fixes applied: {}; errors left: {errors}", applied.len()));
    Ok(Status::faulty_if(errors > 0))
}

/// The first conflict error that has a fix. Any other fault may be the cause of a conflict, so a
/// grammar that has one is left alone.
fn first_fixable(input: &mut Input) -> Option<ConflictReport> {
    let model = prepare(&input.grammar, &mut input.diagnostics);
    if input.diagnostics.has_errors() {
        return None;
    }
    analysis::without_cycles(&model.grammar, &mut input.diagnostics);
    let Parser { lr: table, ll: None } = build_parser(&model, &mut input.diagnostics)? else {
        return None;
    };
    if input.diagnostics.has_errors() {
        return None;
    }
    let sites = unexpected_conflicts(&model.settings, &table);
    let (explanations, _) = explain(&input.grammar, &model, &table, &sites, Effort::FIXING);
    let fixable = explanations.iter().find(|explanation| !explanation.fixes.is_empty())?;
    let has_patterns = model.dialect == Dialect::Macro;
    let lexer = has_patterns.then(|| lexer::build(&model, &mut Diagnostics::default())).flatten();
    Some(Reporter::new(&model, &table, lexer.as_ref()).summary(fixable))
}

/// What the first fix of `report` did. It names no line, since later fixes move them.
fn account(report: &ConflictReport) -> String {
    let fix = &report.fixes[0];
    let mut lines = vec![format!("fixed: {}", report.heading())];
    for Patch { text, place, subject, .. } in &fix.patches {
        lines.push(match place {
            Place::Declarations | Place::BeforeLevel | Place::AfterLevel => {
                format!("  added `{text}`")
            }
            Place::InLevel => format!("  added `{text}` to a precedence line"),
            Place::AfterAlternative | Place::BeforeRule => {
                format!("  added `{text}` to `{subject}`")
            }
            Place::Instead => format!("  changed a declaration to `{text}`"),
        });
    }
    lines.extend(fix.consequences());
    lines.join("\n") + "\n"
}
