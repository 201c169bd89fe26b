//! Each grammar twice: driven by its tables, and direct-coded.

use crate::random::Random;
use crate::spelled::Spelled;
use grammar_core::collections::BitSet;
use grammar_core::direct::Direct;
use grammar_core::pack::{pack_lexer, pack_lr};

const GRAMMARS: usize = 30;

pub fn cases() -> String {
    let cases = (0..).filter_map(|seed| {
        let body = with_conflicts_expected(&Spelled::random(&mut Random::new(seed)).text())?;
        let parser = |goal| {
            format!(
                "{{ grammar_runtime::__private::{goal}! {{ grammar_runtime {body} }} \
                 |input, log| Parser::parse(input, log) }}"
            )
        };
        Some(format!(
            "({seed}, [{}, {}]),\n",
            parser("expand_for_quick_build"),
            parser("expand_for_speed")
        ))
    });
    cases.take(GRAMMARS).collect()
}

/// `text` with `%expect`, if that makes it sound, and it has some states but is small enough for
/// code.
fn with_conflicts_expected(text: &str) -> Option<String> {
    let table = crate::compile(text).0.parser.filter(|parser| parser.lr.rows.len() > 8)?.lr;
    let text =
        format!("%expect {}; %expect_rr {}; {text}", table.shift_reduce(), table.reduce_reduce());
    let (compiled, diagnostics) = crate::compile(&text);
    let (model, grammar) = (&compiled.model, &compiled.model.grammar);
    let lexer = pack_lexer(model, &compiled.lexer.filter(|_| !diagnostics.has_errors())?);
    let packed = pack_lr(grammar, &table, &BitSet::new(grammar.productions.len()));
    let working = BitSet::of(grammar.terminals.len(), grammar.terminals.ids());
    Direct::of(model, &lexer, &table, &packed, &working).map(|_| text)
}
