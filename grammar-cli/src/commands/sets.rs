//! `grammar sets`.

use crate::arguments::Format;
use crate::input::Input;
use crate::outcome::{Outcome, Status};
use crate::render;
use crate::working::rounds::rounds;
use crate::working::{Budget, symbols};
use grammar_core::analysis::{First, follow, reachable};
use grammar_core::model::{Grammar, RuleId, RuleKind, Symbol};
use serde_json::{Map, json};
use std::io::Write;

/// FIRST and FOLLOW of one rule, each sorted.
pub(crate) struct Sets<'a> {
    pub(crate) rule: &'a str,
    pub(crate) first: Vec<&'a str>,
    pub(crate) follow: Vec<&'a str>,
    pub(crate) is_reachable: bool,
}

pub(super) fn run(
    mut input: Input,
    with_steps: bool,
    string: Option<&str>,
    as_json: bool,
    out: &mut dyn Write,
) -> Outcome {
    // Once it is substituted, nothing would follow an inline rule.
    input.grammar.rules.iter_mut().for_each(|rule| rule.is_inline = false);
    let grammar = &input.model()?.grammar;
    if let Some(string) = string {
        return first_of(grammar, &symbols::read(grammar, string)?, as_json, out);
    }
    if with_steps {
        let format = if as_json { Format::Json } else { Format::Text };
        rounds(grammar, &Budget::for_terminal())?.write(format, out)?;
        if as_json {
            return Ok(Status::Fine);
        }
        writeln!(out)?;
    }
    let all = sets(grammar);
    if as_json {
        let (reachable, unreachable): (Vec<_>, _) = all.iter().partition(|sets| sets.is_reachable);
        note_left_out(unreachable.iter().map(|sets| sets.rule));
        let by_rule = |pick: fn(&Sets<'_>) -> serde_json::Value| -> Map<_, _> {
            reachable.iter().map(|sets| (sets.rule.to_owned(), pick(sets))).collect()
        };
        let first = by_rule(|sets| json!(sets.first));
        let follow = by_rule(|sets| json!(sets.follow));
        writeln!(out, "{}", json!({ "first": first, "follow": follow }))?;
    } else {
        for Sets { rule, first, follow, is_reachable } in all {
            let follow = if is_reachable {
                follow.join(" ")
            } else {
                format!("nothing: {rule} is unreachable")
            };
            writeln!(out, "{rule}\n  FIRST   {}\n  FOLLOW  {follow}", first.join(" "))?;
        }
    }
    Ok(Status::Fine)
}

/// Names the unreachable rules that some output lacks.
pub(super) fn note_left_out<'a>(rules: impl Iterator<Item = &'a str>) {
    for rule in rules {
        render::note(&format!("note: `{rule}` is unreachable, and is left out"));
    }
}

fn first_of(grammar: &Grammar, string: &[Symbol], as_json: bool, out: &mut dyn Write) -> Outcome {
    let first = First::of(grammar);
    let members = |string: &[Symbol]| {
        let mut terminals = grammar.no_terminals();
        let has_empty = first.add(string, &mut terminals);
        symbols::members(grammar, &terminals, has_empty)
    };
    let shown = symbols::string(grammar, string);
    if as_json {
        writeln!(out, "{}", json!({ "of": shown, "first": members(string) }))?;
        return Ok(Status::Fine);
    }
    writeln!(out, "FIRST({shown})  {}", members(string).join(" "))?;
    // The symbols that count are those up to the first that cannot be empty.
    for &symbol in first.nullable.opening(string).iter().filter(|_| string.len() > 1) {
        writeln!(out, "  from FIRST({})  {}", grammar.name(symbol), members(&[symbol]).join(" "))?;
    }
    Ok(Status::Fine)
}

/// The sets of the rules that the user wrote.
pub(crate) fn sets(grammar: &Grammar) -> Vec<Sets<'_>> {
    let first = First::of(grammar);
    let follow = follow(grammar, &first);
    let reachable = reachable(grammar);
    let is_shown =
        |&id: &RuleId| matches!(grammar.rules[id].kind, RuleKind::Written | RuleKind::Instance);
    let of_rule = |id: RuleId| Sets {
        rule: &grammar.rules[id].name,
        first: symbols::members(
            grammar,
            &first.sets[id],
            first.nullable.contains(Symbol::Rule(id)),
        ),
        follow: symbols::members(grammar, &follow[id], false),
        is_reachable: reachable.contains(id),
    };
    grammar.rules.ids().filter(is_shown).map(of_rule).collect()
}
