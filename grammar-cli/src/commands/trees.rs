//! `grammar trees`.

use crate::arguments::Text;
use crate::grid::printable;
use crate::input::Input;
use crate::outcome::{Failure, Outcome, Status};
use crate::picture::{self, Labelled};
use crate::progress::Progress;
use crate::{render, workbench};
use grammar_core::limits;
use grammar_core::model::{Symbol, TerminalKind};
use grammar_core::workbench::{Refusal, parse_trees};
use std::io::{self, Write};

pub(super) fn run(
    mut input: Input,
    text: &Text,
    most: usize,
    as_svg: bool,
    out: &mut dyn Write,
) -> Outcome {
    let (model, text) = (input.model()?, text.read()?);
    let (grammar, lexicon) = (&model.grammar, &model.lexicon);
    let tokens = workbench::tokens(&model, &input.lexer(&model)?, &text)?;
    let readings = |token: &workbench::Token| {
        let pairs = lexicon
            .soft
            .iter()
            .copied()
            .chain(lexicon.refinements.iter().map(|it| [it.base, it.refined]));
        pairs
            .filter(|[own, _]| *own == token.terminal)
            .map(|[_, other]| other)
            .chain([token.terminal])
            .collect()
    };
    let progress = Progress::of("parsing");
    let trees = parse_trees(grammar, &tokens.iter().map(readings).collect::<Vec<_>>(), most + 1);
    drop(progress);
    let trees = trees.map_err(|refusal| match refusal {
        Refusal::TooMuchWork => Failure::Call(format!(
            "the input is too long or too ambiguous: the limit is {} steps",
            limits::EARLEY_STEPS
        )),
        Refusal::Unexpected(index) => {
            let (span, what) = tokens
                .get(index)
                .map_or(((text.len()..text.len()).into(), "the end of the input"), |it| {
                    (it.span, "this token")
                });
            render::note(&span.render(format!("no parse has {what} here"), "input", &text));
            Failure::Reported
        }
    })?;
    let labelled = |tree| {
        let mut texts = tokens.iter().map(|token| &text[token.span]);
        Labelled::of(grammar, tree, &mut |symbol: Symbol| {
            let (name, text) = (grammar.name(symbol), texts.next().unwrap_or_default());
            let is_named = symbol
                .terminal()
                .is_some_and(|it| matches!(grammar.terminals[it].kind, TerminalKind::Named));
            if is_named && text != name { format!("{name} {text:?}") } else { name.to_owned() }
        })
    };
    let shown: Vec<_> = trees.iter().take(most).map(labelled).collect();
    if as_svg {
        writeln!(out, "{}", picture::trees(&shown))?;
    }
    for (number, tree) in (1..).zip(&shown).filter(|_| !as_svg) {
        writeln!(out, "{}Tree {number}:", if number > 1 { "\n" } else { "" })?;
        outline(tree, &mut String::new(), out)?;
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
