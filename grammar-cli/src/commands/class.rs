//! `grammar class`: the classes of the grammar as written, with no rewriting and no precedence.

use crate::input::Input;
use crate::outcome::{Outcome, Status};
use crate::render;
use crate::working::Budget;
use crate::working::least_k::{LARGEST_K, LeastK, least_k};
use grammar_core::model::{Grammar, Symbol};
use grammar_core::syntax::{self, Construction, Notation, TermKind};
use grammar_core::{ll, lr};
use serde_json::{Map, json};
use std::io::Write;

pub(crate) struct Class {
    pub(crate) key: &'static str,
    pub(crate) title: &'static str,
    /// Why the grammar is not in it.
    pub(crate) obstacle: Option<String>,
}

pub(super) fn run(mut input: Input, with_k: bool, as_json: bool, out: &mut dyn Write) -> Outcome {
    let grammar = &input.model()?.grammar;
    let classes = classes(grammar)?;
    note_ebnf(&input.grammar);
    let budget = &Budget::for_terminal();
    if as_json {
        let verdict = |class: &Class| (class.key.to_owned(), class.obstacle.is_none().into());
        let mut verdicts: Map<_, _> = classes.iter().map(verdict).collect();
        if with_k {
            let (least, is_decided) = match least_k(grammar, budget).0 {
                LeastK::Is(k) => (Some(k), true),
                LeastK::LeftRecursive(_) | LeastK::Larger => (None, true),
                LeastK::Unknown(_) => (None, false),
            };
            verdicts.insert("least_k".to_owned(), json!(least));
            verdicts.insert("least_k_decided".to_owned(), json!(is_decided));
        }
        writeln!(out, "{}", serde_json::Value::Object(verdicts))?;
        return Ok(Status::Fine);
    }
    let indented = |text: &str| text.replace('\n', "\n             ");
    for Class { title, obstacle, .. } in classes {
        match obstacle {
            None => writeln!(out, "{title:8} yes")?,
            Some(obstacle) => writeln!(out, "{title:8} no: {}", indented(&obstacle))?,
        }
    }
    if with_k || grammar.notation != Notation::Yacc {
        let (answer, reasons) = lookahead_needed(grammar, budget);
        writeln!(out, "{:8} {answer}: {}", "LL(k)", indented(&reasons))?;
    }
    Ok(Status::Fine)
}

/// A repetition is written out with left recursion, and an option with a common prefix. So a course's
/// EBNF can be fit for recursive descent although its plain rules are not LL(1).
fn note_ebnf(source: &syntax::Grammar) {
    let mut terms = source.rules.iter().flat_map(|it| &it.alternatives).flat_map(|it| &it.terms);
    if source.notation != Notation::Yacc && terms.any(|it| !matches!(it.kind, TermKind::Atom(_))) {
        render::note(
            "note: these are the classes of the plain rules that `transform --step ebnf` prints; \
             `check --algorithm ll1` says whether the EBNF can be parsed top-down",
        );
    }
}

/// Whether the grammar is LL(k), in a word, and the reasons.
pub(super) fn lookahead_needed(grammar: &Grammar, budget: &Budget) -> (&'static str, String) {
    let (least, clashes) = least_k(grammar, budget);
    let (answer, reason) = match least {
        LeastK::Is(k) => ("yes", format!("the least k is {k}")),
        LeastK::LeftRecursive(id) => {
            ("no", format!("`{}` is left-recursive, so no k is enough", grammar.show(id, None)))
        }
        LeastK::Larger => ("no", format!("no k up to {LARGEST_K} is enough")),
        LeastK::Unknown(k) => ("unknown", format!("trying k = {k} takes too many steps")),
    };
    let clashes = (1..).zip(clashes).map(|(k, clash)| format!("\nk = {k}: {clash}"));
    (answer, reason + &clashes.collect::<String>())
}

pub(crate) fn classes(grammar: &Grammar) -> Outcome<Vec<Class>> {
    let grammar = &grammar.without_precedence();
    let table = ll::build_plain(grammar);
    let obstacle = ll::describe(grammar, &table, table.conflicts.iter().take(1), 1).pop();
    let mut classes = vec![Class {
        key: "ll1",
        title: "LL(1)",
        obstacle: obstacle.map(|it| it.report.summary()),
    }];
    // IELR(1) has a conflict just where canonical LR(1) has one, and is far smaller.
    for (key, title, construction) in [
        ("lr0", "LR(0)", Construction::Lr0),
        ("slr", "SLR(1)", Construction::Slr),
        ("lalr", "LALR(1)", Construction::Lalr),
        ("lr1", "LR(1)", Construction::Ielr),
    ] {
        let table = lr::build(grammar, construction)?;
        classes.push(Class { key, title, obstacle: first_conflict(grammar, &table) });
    }
    Ok(classes)
}

fn first_conflict(grammar: &Grammar, table: &lr::Table) -> Option<String> {
    let (state, conflict) = table.conflicts().next()?;
    let token = grammar.name(Symbol::Terminal(conflict.terminal));
    let prefix: Vec<_> = lr::Routes::of(grammar, table)
        .symbols(state)
        .into_iter()
        .map(|it| grammar.name(it))
        .collect();
    let place = if prefix.is_empty() {
        "at the start".to_owned()
    } else {
        format!("after `{}`", prefix.join(" "))
    };
    let mut lines = vec![format!("{} conflict on {token} {place}", conflict.kind())];
    lines.extend(
        conflict.reductions.iter().map(|&id| format!("reduce  {}", grammar.show(id, None))),
    );
    let shifts = table.shifting_items(state, conflict.terminal).into_iter().take(1);
    lines.extend(
        shifts.map(|item| format!("shift   {}", grammar.show(item.production, Some(item.dot)))),
    );
    Some(lines.join("\n"))
}
