//! The page's working: a folded part for each thing that the options of the subcommands show.

use crate::arguments::{Format, Method, Rewriting};
use crate::commands::transform::with_plain_names;
use crate::grid::Grid;
use crate::trace::Run;
use crate::working::derivation::handles;
use crate::working::lexer::{TokenAutomaton, lexemes, read_as};
use crate::working::merges::merges;
use crate::working::parse::{Sentence, Verdict, attempt};
use crate::working::rewrite::{in_order, rewrite, show_rule};
use crate::working::rounds::rounds;
use crate::working::{Budget, Worked};
use crate::{escape, picture, workbench};
use grammar_core::collections::Set;
use grammar_core::lexer::Dfa;
use grammar_core::model::{Grammar, Model};

/// Nobody works a larger grammar by hand, and its canonical LR(1) states take long to build.
const MOST_PRODUCTIONS: usize = 300;
/// The same for an input.
const MOST_TOKENS: usize = 200;
/// The most states of a token's automaton that is drawn. A larger one is a table.
const MOST_DRAWN: usize = 24;

const REWRITINGS: [(&str, &str, Rewriting); 4] = [
    ("Removing left recursion", "left-recursion", Rewriting::LeftRecursion),
    ("Left factoring", "left-factor", Rewriting::LeftFactor),
    ("Both, for LL(1)", "ll1", Rewriting::Ll1),
    ("Chomsky normal form", "cnf", Rewriting::Cnf),
];

const METHODS: [(&str, &str, Method); 6] = [
    ("LL(1) with panic mode", "panic", Method::Panic),
    ("Recursive descent", "descent", Method::Descent),
    ("Recursive descent with backtracking", "backtracking", Method::Backtracking),
    ("Ordered choice, as in a PEG", "peg", Method::Peg),
    ("Earley's chart", "earley", Method::Earley),
    ("CYK's table", "cyk", Method::Cyk),
];

pub(super) fn all(model: &Model, lexer: Option<&Dfa>, parse: Option<(&Run, &str)>) -> String {
    let grammar = &model.grammar;
    let mut parts = if grammar.productions.len() <= MOST_PRODUCTIONS {
        of_grammar(grammar)
    } else {
        too_large("grammar", MOST_PRODUCTIONS, "productions")
    };
    if let Some(lexer) =
        lexer.filter(|_| model.lexicon.patterns.iter().any(|(_, token)| token.is_some()))
    {
        parts += &part("The automata of the patterns", "states --token NAME", |_| {
            Ok(automata(model, lexer))
        });
    }
    let Some((lexer, (run, text))) = lexer.zip(parse) else {
        return parts + "<p>With <code>--input</code>, the page also parses by each method.</p>";
    };
    // The run's own tokens stop where its recovery gave up.
    parts
        + &match workbench::tokens(model, lexer, text) {
            Ok(tokens) if tokens.len() > MOST_TOKENS => too_large("input", MOST_TOKENS, "tokens"),
            Ok(tokens) => of_input(model, &Sentence::of(model, tokens), run, text),
            Err(failure) => {
                preformatted(&format!("The lexer alone cannot read the input: {failure}"))
            }
        }
}

fn too_large(what: &str, most: usize, unit: &str) -> String {
    format!("<p>The {what} has more than {most} {unit}, so only the command shows its working.</p>")
}

fn of_grammar(grammar: &Grammar) -> String {
    let mut parts = part("FIRST and FOLLOW, round by round", "sets --steps", |budget| {
        rounds(grammar, budget).map(table)
    });
    let named = with_plain_names(grammar);
    for (title, name, rewriting) in REWRITINGS {
        parts += &part(title, &format!("transform --step {name} --steps"), |budget| {
            let rules = rewrite(&named, rewriting, budget)?;
            let result = rules.grammar();
            let lines: Vec<_> =
                in_order(&result).into_iter().map(|it| show_rule(&result, it)).collect();
            Ok(preformatted(&format!("{}\nResult:\n{}", rules.working(), lines.join("\n"))))
        });
    }
    parts
        + &part("From LR(1) to LALR(1)", "states --merges", |budget| {
            merges(grammar, budget).map(table)
        })
}

fn of_input(model: &Model, sentence: &Sentence, run: &Run, text: &str) -> String {
    let grammar = &model.grammar;
    let mut parts = part("Tokens and lexemes", "trace --tokens", |budget| {
        lexemes(grammar, &sentence.tokens, text, Format::Text, budget).map(table)
    });
    if let Some(tree) = run.tree(grammar).filter(|_| run.errors.is_empty()) {
        parts += &part("Handles", "trace --handles", |budget| {
            let mut grid = handles(grammar, &tree, budget)?;
            grid.rows.reverse();
            Ok(table(grid))
        });
    }
    for (title, name, method) in METHODS {
        parts += &part(title, &format!("trace --method {name}"), |budget| {
            let mut attempt = attempt(model, sentence, method, budget)?;
            if let Verdict::Stopped(fault) = attempt.verdict {
                attempt.grid.legend.push(fault.to_string());
            }
            Ok(table(attempt.grid))
        });
    }
    parts
}

fn automata(model: &Model, lexer: &Dfa) -> String {
    let tokens = model.lexicon.patterns.iter().filter_map(|&(_, token)| token);
    let tokens: Set<_> = tokens.map(|token| read_as(model, token)).collect();
    // They share one budget, so that thousands of tokens cannot make the page slow.
    let budget = &Budget::for_terminal();
    let figure = |&token| {
        let drawing = TokenAutomaton::of(model, lexer, token, budget).and_then(|automaton| {
            if automaton.states.len() <= MOST_DRAWN {
                return Ok(picture::pattern(&automaton));
            }
            automaton.grid(&Budget::for_page()).map(table)
        });
        let name = escape::html(&model.grammar.terminals[token].name);
        format!(
            "<figure class=scroll><figcaption>{name}</figcaption>{}</figure>",
            or_reason(drawing)
        )
    };
    tokens.iter().map(figure).collect()
}

/// `command` prints the same, within wider limits.
fn part(title: &str, command: &str, work: impl FnOnce(&Budget) -> Worked<String>) -> String {
    let content = or_reason(work(&Budget::for_page()));
    format!("<details><summary>{title} <code>grammar {command}</code></summary>{content}</details>")
}

fn or_reason(content: Worked<String>) -> String {
    content.unwrap_or_else(|fault| preformatted(&format!("Not shown: {fault}")))
}

fn table(grid: Grid) -> String {
    grid.html() + &preformatted(&grid.legend.join("\n"))
}

fn preformatted(text: &str) -> String {
    format!("<pre>{}</pre>", escape::html(text))
}
