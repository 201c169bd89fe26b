//! The parts of the page that need no script.

use crate::commands::explain::Explained;
use crate::commands::{class, sets};
use crate::escape;
use crate::file::{File, Host};
use crate::input::Input;
use crate::outcome::Outcome;
use crate::picture::{self, Labelled};
use crate::working::Budget;
use grammar_core::model::Grammar;
use grammar_core::syntax::Rule;
use std::collections::HashMap;

/// The most conflicts that are shown.
const MOST_CONFLICTS: usize = 300;

pub(super) fn rules(input: &Input, grammar: &Grammar) -> String {
    // A rule may have several definitions, which share one section.
    let mut numbers = HashMap::new();
    let mut rules: Vec<Vec<&Rule>> = Vec::new();
    for rule in &input.grammar.rules {
        let number = *numbers.entry(rule.name.text.as_str()).or_insert(rules.len());
        rules.resize_with(rules.len().max(number + 1), Vec::new);
        rules[number].push(rule);
    }
    let all_sets = sets::sets(grammar);
    let section = |(number, definitions): (usize, &Vec<&Rule>)| {
        let rule = definitions[0];
        let anchor = |name: &str| {
            let is_parameter = rule.parameters.iter().any(|parameter| parameter.text == name);
            numbers.get(name).filter(|_| !is_parameter).map(|number| format!("rule-{number}"))
        };
        let alternatives: Vec<_> = definitions.iter().flat_map(|rule| &rule.alternatives).collect();
        let parameters: Vec<_> =
            rule.parameters.iter().map(|parameter| parameter.text.as_str()).collect();
        let mut name = escape::html(&rule.name.text);
        if !parameters.is_empty() {
            name += &format!("({})", parameters.join(", "));
        }
        let doc = match (&input.file.host, rule.attributes) {
            (Host::Rust(fragments), Some(id)) => fragments.attributes[id]
                .iter()
                .filter_map(|it| it.doc())
                .collect::<Vec<_>>()
                .join("\n"),
            _ => String::new(),
        };
        let sets = all_sets.iter().find(|sets| sets.rule == rule.name.text);
        // An inline rule is unreachable only because it is written out.
        let sets = sets.filter(|sets| sets.is_reachable || !rule.is_inline).map(|sets| {
            format!(
                "<dl><dt>FIRST<dd>{}<dt>FOLLOW<dd>{}</dl>",
                escape::html(&sets.first.join(" ")),
                if sets.is_reachable {
                    escape::html(&sets.follow.join(" "))
                } else {
                    "nothing: the rule is unreachable".to_owned()
                }
            )
        });
        format!(
            "<article id=\"rule-{number}\" tabindex=-1><h3>{name}</h3><p class=doc>{}</p><div class=scroll>{}</div>{}</article>",
            escape::html(doc.trim()),
            picture::rule_diagram(&alternatives, &anchor),
            sets.unwrap_or_default(),
        )
    };
    rules.iter().enumerate().map(section).collect()
}

pub(super) fn classes(grammar: &Grammar) -> Outcome<String> {
    let row = |class: class::Class| match class.obstacle {
        None => format!("<tr><th>{}<td class=yes>yes<td>", class.title),
        Some(obstacle) => format!(
            "<tr><th>{}<td class=conflict>no<td><pre>{}</pre>",
            class.title,
            escape::html(&obstacle)
        ),
    };
    let rows: String = class::classes(grammar)?.into_iter().map(row).collect();
    let (answer, reasons) = class::lookahead_needed(grammar, &Budget::for_page());
    let style = if answer == "no" { "conflict" } else { answer };
    Ok(format!(
        "{rows}<tr><th>LL(k)<td class={style}>{answer}<td><pre>{}</pre>",
        escape::html(&reasons)
    ))
}

pub(super) fn conflicts(file: &File, grammar: &Grammar, conflicts: &[Explained]) -> String {
    let section = |conflict: &Explained| {
        let message = conflict.diagnostic.message(&|origin| file.line_of(origin));
        let figure = |(number, tree)| {
            let drawing = picture::trees(&[Labelled::of(grammar, tree, &mut |symbol| {
                grammar.name(symbol).to_owned()
            })]);
            format!(
                "<figure class=scroll tabindex=0><figcaption>Reading {number}</figcaption>{drawing}</figure>"
            )
        };
        format!(
            "<article><h3>{} on {}</h3>{}<div class=pair>{}</div><pre>{}</pre></article>",
            conflict.kind,
            escape::html(&conflict.token),
            conflict
                .state
                .map(|state| format!("<p>In <a href=\"#state-{state}\">state {state}</a>.</p>"))
                .unwrap_or_default(),
            (1..).zip(conflict.derivations.iter().flatten()).map(figure).collect::<String>(),
            escape::html(&message),
        )
    };
    let rest = match conflicts.len() {
        0 => "<p>There is no conflict.</p>".to_owned(),
        1..=MOST_CONFLICTS => String::new(),
        count => format!(
            "<p><code>grammar explain</code> shows the other {}.</p>",
            count - MOST_CONFLICTS
        ),
    };
    conflicts.iter().take(MOST_CONFLICTS).map(section).collect::<String>() + &rest
}
