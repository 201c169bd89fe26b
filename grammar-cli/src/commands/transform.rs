//! `grammar transform`.

use super::names::Names;
use super::sets::note_left_out;
use crate::arguments::Rewriting;
use crate::input::Input;
use crate::outcome::{Outcome, Status};
use crate::render;
use crate::working::Budget;
use crate::working::rewrite::{in_order, name_helpers, plain, rewrite, show_rule};
use grammar_core::analysis::{is_left_recursive, reachable};
use grammar_core::diagnostic::Diagnostics;
use grammar_core::model::{Grammar, Symbol, TerminalId, TerminalKind};
use grammar_core::syntax::{Construction, Dialect, Notation};
use grammar_core::transform::{Marked, left_factor, remove_left_recursion};
use grammar_core::{ll, lr};
use std::collections::HashSet;
use std::io::{self, Write};

/// The declarations that say what the tokens are. They are copied as they stand.
const LEXICAL: &str =
    "token skip fragment keep_whitespace mode soft contextual indent extern param error";

pub(super) fn run(
    mut input: Input,
    step: Rewriting,
    with_steps: bool,
    out: &mut dyn Write,
) -> Outcome {
    let model = input.model()?;
    let is_course = model.grammar.notation != Notation::Yacc;
    let grammar = &if with_steps || is_course {
        as_by_hand(&model.grammar, step, with_steps, out)?
    } else {
        rewritten(&model.grammar, step)?
    };
    note_useless(&input, &model.grammar, grammar);
    if (step != Rewriting::Ebnf || is_course)
        && model.grammar.terminals.iter().any(|terminal| terminal.precedence.is_some())
    {
        render::note("note: precedence is left out, since it speaks of the rules as they were");
    }
    if matches!(step, Rewriting::LeftRecursion | Rewriting::Ll1) && is_left_recursive(grammar) {
        render::note("note: left recursion behind a rule that can be empty remains");
    }
    if is_course {
        write!(out, "{}", as_a_course(grammar))?;
        return Ok(Status::Fine);
    }
    let names = Names::for_rules(grammar);
    let starts: Vec<_> =
        grammar.entries.iter().map(|entry| names.get(Symbol::Rule(entry.rule))).collect();
    let mut declarations = declarations(&input, grammar, model.lexicon.end);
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

/// The grammar with names that can be read again, so that the steps and the result agree.
pub(super) fn with_plain_names(grammar: &Grammar) -> Grammar {
    let mut named = grammar.clone();
    if grammar.notation == Notation::Yacc {
        let names = Names::for_rules(grammar);
        for id in in_order(grammar) {
            named.rules[id].name = names.get(Symbol::Rule(id)).to_owned();
        }
    } else {
        name_helpers(&mut named);
    }
    named
}

/// The result of the textbook's algorithms.
fn as_by_hand(
    grammar: &Grammar,
    step: Rewriting,
    with_steps: bool,
    out: &mut dyn Write,
) -> Outcome<Grammar> {
    let named = with_plain_names(grammar);
    let budget = Budget::for_terminal();
    let rules = rewrite(&named, step, &budget)?;
    if with_steps {
        writeln!(out, "{}\nResult:", rules.working())?;
    }
    if step == Rewriting::Ebnf {
        return Ok(named);
    }
    let result = rules.grammar();
    if step == Rewriting::Ll1 && !ll::build_plain(&result).conflicts.is_empty() {
        render::note("note: the result is still not LL(1); `grammar class` on it says why");
    }
    Ok(result)
}

/// The rules, one on a line. The reader of this notation has to guess, and where it would guess
/// wrongly, declarations come first that leave it no choice.
fn as_a_course(grammar: &Grammar) -> String {
    let lines = |grammar: &Grammar| -> String {
        in_order(grammar).into_iter().map(|rule| show_rule(grammar, rule) + "\n").collect()
    };
    let rules = lines(grammar);
    let mut diagnostics = Diagnostics::default();
    let (source, _) = grammar_reader::notation::read(&rules, &mut diagnostics);
    let again = grammar_core::prepare(&source, &mut diagnostics).grammar;
    if !diagnostics.has_errors() && lines(&again) == rules {
        return rules;
    }
    let is_word = |name: &&str| name.chars().count() > 1 && !name.starts_with(['"', '\'']);
    let terminals =
        grammar.terminals.iter().filter(|it| !matches!(it.kind, TerminalKind::Reserved));
    let words: Vec<_> = terminals.map(|it| it.name.as_str()).filter(is_word).collect();
    let tokens =
        if words.is_empty() { String::new() } else { format!("%token {}\n", words.join(" ")) };
    let rules = lines(&with_signs_quoted(grammar));
    format!("%bnf\n{tokens}%start {}\n{rules}", grammar.rules[grammar.entries[0].rule].name)
}

fn with_signs_quoted(grammar: &Grammar) -> Grammar {
    let mut quoted = grammar.clone();
    for terminal in quoted.terminals.iter_mut() {
        if grammar_reader::notation::needs_quotes(&terminal.name) {
            terminal.name = format!("'{}'", terminal.name);
        }
    }
    quoted
}

fn note_useless(input: &Input, before: &Grammar, after: &Grammar) {
    let reached = reachable(before);
    let reached = reached.iter().map(|id| before.rules[id].name.as_str());
    let mut present: HashSet<_> = reached.collect();
    present.extend(in_order(after).into_iter().map(|id| after.rules[id].name.as_str()));
    // An inline rule and a template are written out where they are used.
    let rules = input.grammar.rules.iter().filter(|it| !it.is_inline && it.parameters.is_empty());
    let missing = rules.map(|rule| rule.name.text.as_str()).filter(|name| present.insert(name));
    let barren = before.rules.iter().filter(|rule| rule.productions.is_empty());
    let barren: HashSet<_> = barren.map(|rule| rule.name.as_str()).collect();
    let (unproductive, unreachable): (Vec<_>, Vec<_>) = missing.partition(|it| barren.contains(it));
    for rule in unproductive {
        render::note(&format!("note: `{rule}` derives no sentence, and is left out"));
    }
    note_left_out(unreachable.into_iter());
}

/// The result of the algorithms that `%algorithm ll1` runs.
fn rewritten(grammar: &Grammar, step: Rewriting) -> Outcome<Grammar> {
    let bare = &grammar.without_precedence();
    let mut marked = Marked::new(bare);
    Ok(match step {
        Rewriting::Ebnf => grammar.clone(),
        Rewriting::Cnf => {
            rewrite(&with_plain_names(bare), step, &Budget::for_terminal())?.grammar()
        }
        Rewriting::LeftRecursion => remove_left_recursion(&mut marked).map(|()| plain(&marked))?,
        Rewriting::LeftFactor => plain(&left_factor(bare, &marked, &|_| false)?.marked),
        Rewriting::Ll1 => {
            let automaton = lr::build(bare, Construction::Lr0)?;
            plain(&ll::build(bare, &Default::default(), &automaton)?.marked)
        }
    })
}

/// `end` is the token that stands for the end of the input.
fn declarations(input: &Input, grammar: &Grammar, end: Option<TerminalId>) -> Vec<String> {
    if input.grammar.dialect == Dialect::Bison {
        let named = grammar
            .terminals
            .entries()
            .filter(|(_, it)| matches!(it.kind, TerminalKind::Named) && !it.name.starts_with('"'));
        let number = |id| if end == Some(id) { " 0" } else { "" };
        return named.map(|(id, it)| format!("%token {}{}", it.name, number(id))).collect();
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
    for id in in_order(grammar) {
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
