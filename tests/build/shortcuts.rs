//! Grammars with realistic tokens, with their `parse` and their `recover`.

use crate::random::Random;
use crate::spelled::Spelled;

const GRAMMARS: usize = 30;

pub fn cases() -> String {
    let cases = (0..).filter_map(|seed| {
        let body = with_conflicts_expected(&Spelled::random(&mut Random::new(seed)).text())?;
        Some(format!(
            "{{ grammar_runtime::grammar! {{ {body} }} ({seed}, \
             |input, log| Parser::parse(input, log), |input, log| Parser::recover(input, log).1) }},\n"
        ))
    });
    cases.take(GRAMMARS).collect()
}

/// `text` with `%expect`, if that makes it sound and it has some states.
fn with_conflicts_expected(text: &str) -> Option<String> {
    let table = crate::compile(text).0.parser.filter(|parser| parser.lr.rows.len() > 8)?.lr;
    let text =
        format!("%expect {}; %expect_rr {}; {text}", table.shift_reduce(), table.reduce_reduce());
    (!crate::compile(&text).1.has_errors()).then_some(text)
}
