//! `grammar explain`.

use crate::input::Input;
use crate::outcome::{Failure, Outcome, Status};
use crate::progress::Progress;
use crate::render;
use crate::splice::Splice;
use grammar_core::collections::Id;
use grammar_core::diagnostic::{Diagnostic, Fault, FixReport};
use grammar_core::explain::{Cure, Derivation, Effort, Patch, Reporter, Settlement, explain};
use grammar_core::model::{Grammar, Model};
use grammar_core::syntax::Algorithm;
use grammar_core::{Compiled, Parser, compile, ll};
use serde_json::{Value, json};
use std::io::Write;

/// One conflict, in full.
pub(crate) struct Explained {
    pub(crate) diagnostic: Diagnostic,
    pub(crate) kind: &'static str,
    pub(crate) token: String,
    /// The number of its LR state.
    pub(crate) state: Option<usize>,
    pub(crate) is_ambiguous: bool,
    /// Under `glr`, what decides between its actions.
    pub(crate) settlement: Option<Settlement>,
    pub(crate) derivations: Option<[Derivation; 2]>,
}

pub(super) fn run(mut input: Input, as_json: bool, out: &mut dyn Write) -> Outcome {
    let unread = input.why_unread();
    let compiled = compile(&input.grammar, &mut input.diagnostics);
    let is_conflict = |it: &Diagnostic| {
        matches!(it.fault, Fault::Conflict(_) | Fault::Prediction(_) | Fault::MoreConflicts { .. })
    };
    for other in
        input.diagnostics.sorted().into_iter().filter(|it| it.is_error() && !is_conflict(it))
    {
        render::note(&render::render(&input.file, other, render::wants_colour(&std::io::stderr())));
    }
    if let Some(first) = unread.filter(|_| as_json) {
        return Err(Failure::Shown { first });
    }
    let failure =
        || input.first_error().map_or(Failure::Reported, |first| Failure::Shown { first });
    let conflicts = all_conflicts(&input, &compiled).ok_or_else(failure)?;
    if as_json {
        let conflicts: Vec<_> =
            conflicts.iter().map(|it| to_json(&input, &compiled.model.grammar, it)).collect();
        writeln!(out, "{}", json!({ "conflicts": conflicts }))?;
    } else {
        let in_colour = render::wants_colour(&std::io::stdout());
        for conflict in &conflicts {
            writeln!(out, "{}", render::render(&input.file, &conflict.diagnostic, in_colour))?;
        }
        let is_glr = compiled.model.settings.algorithm() == Algorithm::Glr;
        let noun = if is_glr { "forks" } else { "conflicts" };
        writeln!(out, "{}: {noun}: {}", input.file.name, conflicts.len())?;
    }
    Ok(Status::faulty_if(input.diagnostics.has_errors()))
}

/// Every conflict, expected or not. There is no answer where there is no table.
pub(crate) fn all_conflicts(input: &Input, compiled: &Compiled) -> Option<Vec<Explained>> {
    let Compiled { model: Model { grammar, .. }, lexer, parser, .. } = compiled;
    let Parser { lr: table, ll } = parser.as_ref()?;
    if let Some(ll) = ll {
        return Some(predictions(grammar, ll, table.conflicts().next().is_none()));
    }
    let _progress = Progress::of("searching for examples and trying fixes");
    let sites: Vec<_> = table.conflicts().collect();
    let (explanations, _) = explain(&input.grammar, &compiled.model, table, &sites, Effort::DEEP);
    let reporter = Reporter::new(&compiled.model, table, lexer.as_ref());
    let mut conflicts = Vec::new();
    for explanation in &explanations {
        for (index, ((state, _), example)) in explanation.conflicts().enumerate() {
            let report = reporter.report(explanation, index);
            conflicts.push(Explained {
                kind: report.kind,
                settlement: report.settlement,
                state: Some(state.index()),
                token: report.token.clone(),
                is_ambiguous: example.is_some_and(|it| it.is_ambiguous),
                derivations: example.map(|it| it.derivations.clone()),
                diagnostic: report.into(),
            });
        }
    }
    Some(conflicts)
}

fn predictions(grammar: &Grammar, table: &ll::Table, suits_lalr: bool) -> Vec<Explained> {
    let explained = |ll::Description { origin, mut report, derivations }| {
        report.suits_lalr = suits_lalr;
        let kind = report.kind();
        let token = report.token.clone();
        Explained {
            diagnostic: Diagnostic { origin, fault: Fault::Prediction(Box::new(report)) },
            kind,
            token,
            state: None,
            settlement: None,
            is_ambiguous: false,
            derivations,
        }
    };
    ll::describe(grammar, table, table.conflicts.iter(), usize::MAX)
        .into_iter()
        .map(explained)
        .collect()
}

fn to_json(input: &Input, grammar: &Grammar, conflict: &Explained) -> Value {
    let derivations: Vec<_> =
        conflict.derivations.iter().flatten().map(|it| tree_to_json(grammar, it)).collect();
    // Two alternatives that are spelled alike give trees that cannot be told apart.
    let is_ambiguous = conflict.is_ambiguous && derivations.first() != derivations.last();
    let fixes = match &conflict.diagnostic.fault {
        Fault::Conflict(report) => report.fixes.as_slice(),
        _ => &[],
    };
    // A fix takes away the fault. That is the conflict itself, unless the parser forks already.
    let kind = |fix: &FixReport| match fix.result {
        Cure::Follows if conflict.settlement.is_some() => Cure::Removes,
        cure => cure,
    };
    let fixes = |cure: Cure| {
        let of_kind = fixes.iter().filter(|fix| kind(fix) == cure);
        of_kind.map(|fix| fix_to_json(input, fix)).collect::<Vec<_>>()
    };
    let mut value = json!({
        "kind": conflict.kind,
        "token": conflict.token,
        "ambiguous": is_ambiguous,
        "derivations": derivations,
        "fixes": fixes(Cure::Removes),
        "glr_fixes": fixes(Cure::Follows),
        "tolerations": fixes(Cure::Tolerates),
    });
    if let Some(settlement) = conflict.settlement {
        value["fork"] = json!(match settlement {
            Settlement::Tied => "tied",
            Settlement::Preference => "preference",
            Settlement::Lookahead => "lookahead",
        });
    }
    value
}

fn tree_to_json(grammar: &Grammar, tree: &Derivation) -> Value {
    let root = Value::from(grammar.name(tree.root(grammar)));
    match tree {
        Derivation::Leaf(_) => root,
        Derivation::Node(_, children) => {
            [root].into_iter().chain(children.iter().map(|it| tree_to_json(grammar, it))).collect()
        }
    }
}

fn fix_to_json(input: &Input, fix: &FixReport) -> Value {
    let instructions = fix.instructions(&|origin| input.file.line_of(origin));
    let edits: Vec<_> = fix.patches.iter().map(|patch| edit_to_json(input, patch)).collect();
    let reading = |[text, bracketed]: &[String; 2]| json!({ "input": text, "read_as": bracketed });
    json!({
        "text": instructions.join("\n"),
        "effect": fix.effect(),
        "edits": edits,
        "readings": fix.groupings.iter().map(reading).collect::<Vec<_>>(),
        "loses": fix.lost,
    })
}

fn edit_to_json(input: &Input, patch: &Patch) -> Value {
    let Splice { range, text } = Splice::of(input, patch);
    json!({
        "line": input.file.line(range.start),
        "column": input.file.column(range.start),
        "delete": input.file.text[range],
        "insert": text,
    })
}
