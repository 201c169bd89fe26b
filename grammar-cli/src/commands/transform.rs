//! `grammar transform`.

use super::names::Names;
use crate::arguments::Rewriting;
use crate::input::Input;
use crate::outcome::{Outcome, Status};
use crate::render;
use grammar_core::analysis::{is_left_recursive, reachable};
use grammar_core::diagnostic::Limit;
use grammar_core::model::{Grammar, Model, RuleKind, Symbol, TerminalKind};
use grammar_core::syntax::{Construction, Dialect};
use grammar_core::transform::{Marked, left_factor, remove_left_recursion};
use grammar_core::{ll, lr};
use std::io::{self, Write};

/// The declarations that say what the tokens are. They are copied as they stand.
const LEXICAL: &str =
    "token skip fragment keep_whitespace mode soft contextual indent extern param error";

pub(super) fn run(mut input: Input, step: Rewriting, out: &mut dyn Write) -> Outcome {
    let model = input.model()?;
    let grammar = &rewritten(&model, step)?;
    if step != Rewriting::Ebnf
        && model.grammar.terminals.iter().any(|terminal| terminal.precedence.is_some())
    {
        render::note("note: precedence is left out, since it speaks of the rules as they were");
    }
    if matches!(step, Rewriting::LeftRecursion | Rewriting::Ll1) && is_left_recursive(grammar) {
        render::note("note: left recursion behind a rule that can be empty remains");
    }
    let names = Names::for_rules(grammar);
    let starts: Vec<_> =
        grammar.entries.iter().map(|entry| names.get(Symbol::Rule(entry.rule))).collect();
    let mut declarations = declarations(&input, grammar);
    declarations
        .extend(names.levels(grammar).into_iter().chain([format!("%start {}", starts.join(" "))]));
    if model.dialect == Dialect::Bison {
        writeln!(out, "{}\n%%", declarations.join("\n"))?;
        rules(grammar, &names, "", out)?;
    } else {
        writeln!(
            out,
            "grammar_runtime::grammar! {{\n    %type ();\n    {};",
            declarations.join(";\n    ")
        )?;
        rules(grammar, &names, "    ", out)?;
        writeln!(out, "}}")?;
    }
    Ok(Status::Fine)
}

fn rewritten(model: &Model, step: Rewriting) -> Result<Grammar, Limit> {
    let bare = &model.grammar.without_precedence();
    let mut marked = Marked::new(bare);
    Ok(match step {
        Rewriting::Ebnf => model.grammar.clone(),
        Rewriting::LeftRecursion => remove_left_recursion(&mut marked).map(|()| marked.plain())?,
        Rewriting::LeftFactor => left_factor(bare, &marked, &|_| false)?.marked.plain(),
        Rewriting::Ll1 => {
            ll::build(bare, &Default::default(), &lr::build(bare, Construction::Lr0)?)?
                .marked
                .plain()
        }
    })
}

fn declarations(input: &Input, grammar: &Grammar) -> Vec<String> {
    if input.grammar.dialect == Dialect::Bison {
        let is_named = |it: &&grammar_core::model::Terminal| {
            matches!(it.kind, TerminalKind::Named) && !it.name.starts_with('"')
        };
        return grammar
            .terminals
            .iter()
            .filter(is_named)
            .map(|terminal| format!("%token {}", terminal.name))
            .collect();
    }
    let lexical = input
        .grammar
        .declared
        .iter()
        .filter(|(keyword, _)| LEXICAL.split(' ').any(|it| it == keyword));
    lexical.map(|&(_, origin)| input.file.text[input.file.range(origin)].to_owned()).collect()
}

/// Helper rules follow the rule that they come from.
fn rules(grammar: &Grammar, names: &Names, indent: &str, out: &mut dyn Write) -> io::Result<()> {
    let mut rules: Vec<_> = reachable(grammar)
        .iter()
        .filter(|&id| grammar.rules[id].kind != RuleKind::Accept)
        .collect();
    rules.sort_by_key(|&id| grammar.rules[id].origin);
    for id in rules {
        let alternatives: Vec<_> = grammar.rules[id]
            .productions
            .iter()
            .map(|&it| names.alternative(&grammar.productions[it]))
            .collect();
        let alternatives = alternatives.join(&format!("\n{indent}    | "));
        writeln!(
            out,
            "\n{indent}{}\n{indent}    : {alternatives}\n{indent}    ;",
            names.get(Symbol::Rule(id))
        )?;
    }
    Ok(())
}
