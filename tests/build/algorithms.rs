//! Each grammar under every algorithm that takes it.

use crate::is_sound;
use crate::random::{Bnf, Random};
use grammar_core::syntax::Algorithm;

const GRAMMARS: usize = 10;

pub fn cases() -> String {
    let cases = (0..).filter_map(|seed| {
        let grammar = Bnf::random(&mut Random::new(seed));
        let rules = grammar.rules(|number| format!(" {{ log.push({number}); }}"));
        let body = |name: &str| format!("%algorithm {name}; %param log: &mut Vec<usize>;\n{rules}");
        if grammar.0.iter().flatten().count() < 6 || !is_sound(&body("ll1")) {
            return None;
        }
        let parsers = Algorithm::ALL.iter().filter(|(name, _)| is_sound(&body(name))).map(|(name, _)| {
            format!("(\"{name}\", {{ grammar_runtime::grammar! {{ {} }} |input, log| Parser::parse(input, log) }}),\n", body(name))
        });
        Some(format!("({seed}, &[\n{}]),\n", parsers.collect::<String>()))
    });
    cases.take(GRAMMARS).collect()
}
