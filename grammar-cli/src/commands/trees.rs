//! `grammar trees`.

use crate::arguments::Text;
use crate::escape::printable;
use crate::input::Input;
use crate::outcome::{Failure, InputFault, Outcome, Status, WrongCall};
use crate::picture::{self, Labelled};
use crate::progress::Progress;
use crate::working::parse::Sentence;
use crate::{render, workbench};
use grammar_core::model::{Symbol, TerminalKind};
use grammar_core::workbench::{NoTree, parse_trees};
use std::io::{self, Write};

pub(super) fn run(
    mut input: Input,
    text: &Text,
    most: usize,
    as_svg: bool,
    out: &mut dyn Write,
) -> Outcome {
    let model = input.model()?;
    let grammar = &model.grammar;
    let text = text.read()?;
    let tokens = workbench::tokens(&model, &input.lexer(&model)?, &text)?;
    let Sentence { tokens, readings } = Sentence::of(&model, tokens);
    let progress = Progress::of("parsing");
    let trees = parse_trees(grammar, &readings, most + 1);
    drop(progress);
    let trees = trees.map_err(|refusal| -> Failure {
        let input = text.clone();
        match refusal {
            NoTree::TooMuchWork => WrongCall::TooManySteps.into(),
            NoTree::Unexpected(index) => match tokens.get(index) {
                Some(token) => InputFault::UnexpectedToken { input, span: token.span }.into(),
                None => InputFault::UnexpectedEnd { input }.into(),
            },
        }
    })?;
    let labelled = |tree| {
        let mut texts = tokens.iter().map(|token| &text[token.span]);
        Labelled::of(grammar, tree, &mut |symbol: Symbol| {
            let name = grammar.name(symbol);
            let text = texts.next().unwrap_or_default();
            let is_named = symbol
                .terminal()
                .is_some_and(|it| matches!(grammar.terminals[it].kind, TerminalKind::Named));
            if is_named && text != name { format!("{name} {text:?}") } else { name.to_owned() }
        })
    };
    let shown: Vec<_> = trees.iter().take(most).map(labelled).collect();
    if as_svg {
        writeln!(out, "{}", picture::trees(&shown))?;
    } else {
        for (number, tree) in (1..).zip(&shown) {
            writeln!(out, "{}Tree {number}:", if number > 1 { "\n" } else { "" })?;
            outline(tree, &mut String::new(), out)?;
        }
    }
    if trees.len() > most {
        render::note(&format!("note: there are more than {most} trees; --most shows more"));
    }
    Ok(Status::Fine)
}

fn outline(tree: &Labelled, indent: &mut String, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}", printable(&tree.label))?;
    let length = indent.len();
    for (index, child) in tree.children.iter().enumerate() {
        let [branch, below] = if index + 1 == tree.children.len() {
            ["└─ ", "   "]
        } else {
            ["├─ ", "│  "]
        };
        write!(out, "{indent}{branch}")?;
        indent.push_str(below);
        outline(child, indent, out)?;
        indent.truncate(length);
    }
    Ok(())
}
