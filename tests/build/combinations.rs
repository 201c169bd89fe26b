//! Grammars that combine features, and grammars under `%extern`, with all their entry functions.

use crate::combined::{Combined, KITS};
use crate::is_sound;
use crate::random::{Bnf, Random};

/// How many of the grammars have each feature, at least.
const PER_FEATURE: usize = 5;
const OWN_LEXERS: usize = 4;

/// Whether `text` is sound. A conflict is ruled out first, since to explain one
/// would take long.
fn builds(text: &str) -> bool {
    let mut diagnostics = Default::default();
    let model = grammar_core::prepare(&crate::read(text, &mut diagnostics), &mut diagnostics);
    let parser = grammar_core::build_parser(&model, &mut diagnostics);
    parser.is_some_and(|parser| parser.conflicts() == 0) && is_sound(text)
}

pub fn cases() -> String {
    let mut counts = [0; KITS.len()];
    let mut cases = Vec::new();
    for seed in 0.. {
        if counts.iter().all(|&count| count >= PER_FEATURE) {
            break;
        }
        let grammar = Combined::random(&mut Random::new(seed));
        // The algorithms take turns. Hardly any of these grammars is LR(0).
        let algorithm = ["lalr", "ll1", "ielr", "descent", "slr", "lr1"][cases.len() % 6];
        let body = grammar.text(algorithm);
        if grammar.kits.len() < 4 || body.matches('|').count() < 5 || !builds(&body) {
            continue;
        }
        for (count, kit) in counts.iter_mut().zip(&KITS) {
            *count += usize::from(grammar.uses(kit.feature));
        }
        cases.push(format!(
            "({seed}, {{ grammar_runtime::grammar! {{ {body} }} \
             Generated {{ parse: Parser::parse, recover: Parser::recover, completions: Parser::completions, \
             tree_errors: |input| Parser::syntax_tree(input).errors().to_vec() }} }}),\n"
        ));
    }
    cases.concat()
}

pub fn own_lexers() -> String {
    let cases = (0..).filter_map(|seed| {
        let grammar = Bnf::random(&mut Random::new(seed));
        let tokens = Bnf::TOKENS.map(|token| format!("%token '{token}' = '{token}';")).concat();
        let rules = grammar.rules(|number| format!(" {{ probe.act({number}, @$)?; }}"));
        let body = |name: &str| {
            format!(
                "#[allow(unused)] struct Parser; %algorithm {name}; %extern char; \
                 %param probe: &Probe; {tokens}\n{rules}"
            )
        };
        let names = ["lalr", "lr1", "ll1"];
        if grammar.0.iter().flatten().count() < 7 || !names.iter().all(|name| builds(&body(name))) {
            return None;
        }
        let parsers = names.map(|name| {
            format!("{{ grammar_runtime::grammar! {{ {} }} own_lexer!(Parser) }},\n", body(name))
        });
        Some(format!("({seed}, [\n{}]),\n", parsers.concat()))
    });
    cases.take(OWN_LEXERS).collect()
}
