//! `grammar sets`.

use crate::input::Input;
use crate::outcome::{Outcome, Status};
use grammar_core::analysis::{First, follow, reachable};
use grammar_core::model::{Grammar, RuleId, RuleKind, Symbol, TerminalSet};
use serde_json::{Map, json};
use std::io::Write;

/// FIRST and FOLLOW of one rule, each sorted.
pub(crate) struct Sets<'a> {
    pub(crate) rule: &'a str,
    pub(crate) first: Vec<&'a str>,
    pub(crate) follow: Vec<&'a str>,
}

pub(super) fn run(mut input: Input, as_json: bool, out: &mut dyn Write) -> Outcome {
    // Once it is substituted, nothing would follow an inline rule.
    input.grammar.rules.iter_mut().for_each(|rule| rule.is_inline = false);
    let model = input.model()?;
    let all = sets(&model.grammar);
    if as_json {
        let by_rule = |pick: fn(&Sets<'_>) -> serde_json::Value| -> Map<_, _> {
            all.iter().map(|sets| (sets.rule.to_owned(), pick(sets))).collect()
        };
        let first = by_rule(|sets| json!(sets.first));
        let follow = by_rule(|sets| json!(sets.follow));
        writeln!(out, "{}", json!({ "first": first, "follow": follow }))?;
    } else {
        for Sets { rule, first, follow } in all {
            writeln!(out, "{rule}\n  FIRST   {}\n  FOLLOW  {}", first.join(" "), follow.join(" "))?;
        }
    }
    Ok(Status::Fine)
}

/// The sets of the rules that the user wrote and that take part in some parse.
pub(crate) fn sets(grammar: &Grammar) -> Vec<Sets<'_>> {
    let first = First::of(grammar);
    let follow = follow(grammar, &first);
    let names = |set: &TerminalSet, has_empty: bool| {
        let names = set.iter().map(|terminal| grammar.name(Symbol::Terminal(terminal)));
        let mut names: Vec<_> = names.chain(has_empty.then_some("%empty")).collect();
        names.sort_unstable();
        names
    };
    let is_shown =
        |&id: &RuleId| matches!(grammar.rules[id].kind, RuleKind::Written | RuleKind::Instance);
    let of_rule = |id: RuleId| Sets {
        rule: &grammar.rules[id].name,
        first: names(&first.sets[id], first.nullable.contains(Symbol::Rule(id))),
        follow: names(&follow[id], false),
    };
    reachable(grammar).iter().filter(is_shown).map(of_rule).collect()
}
