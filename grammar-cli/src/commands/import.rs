//! `grammar import`.

use super::names::Names;
use crate::arguments::Source;
use crate::input::{Host, Input};
use crate::outcome::{Failure, Outcome, Status};
use crate::render;
use grammar_core::analysis::{reachable, without_cycles};
use grammar_core::collections::BitSet;
use grammar_core::diagnostic::Diagnostics;
use grammar_core::lr;
use grammar_core::model::{Grammar, Production, RuleId, RuleKind, Symbol, TerminalKind};
use grammar_core::syntax::{Algorithm, Construction};
use grammar_reader::bison::Extras;
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::path::Path;

pub(super) fn run(path: &Path, out: &mut dyn Write) -> Outcome {
    let mut input = Input::read(&Source { file: path.to_owned(), name: None })?;
    let model = input.model()?;
    let (Host::Bison(extras), Algorithm::Lr(construction)) =
        (&input.file.host, model.settings.algorithm())
    else {
        return Err(Failure::Call(format!("{} is not a Bison file", input.file.name)));
    };
    let grammar = &model.grammar;
    let table = lr::build(grammar, construction).map_err(Failure::past)?;
    let module =
        Module { grammar, names: Names::of(grammar), reachable: reachable(grammar), extras };

    writeln!(
        out,
        "// Imported from a Bison grammar. Each named token matches its own name until you give it a"
    )?;
    writeln!(
        out,
        "// pattern, and each rule has the type `()` until you give it a type and actions."
    )?;
    for declaration in extras.ignored.iter() {
        writeln!(
            out,
            "// Left out, since it concerns the generated code: {}",
            commented(declaration)
        )?;
    }
    writeln!(
        out,
        "\ngrammar_runtime::grammar! {{\n    #[allow(unused)]\n    pub struct Parser;\n"
    )?;
    if construction != Construction::Lalr {
        writeln!(out, "    %algorithm {};", model.settings.algorithm())?;
    }
    for (declaration, count) in
        [("%expect", table.shift_reduce()), ("%expect_rr", table.reduce_reduce())]
    {
        if count > 0 {
            writeln!(out, "    {declaration} {count};")?;
        }
    }
    module.declarations(out)?;
    module.rules(table.reduce_reduce() > 0, out)?;
    writeln!(out, "}}")?;

    // Bison puts up with a cycle, but the module will not compile until it is gone.
    let mut cycles = Diagnostics::default();
    without_cycles(grammar, &mut cycles);
    render::show(&input.file, &cycles);
    Ok(Status::faulty_if(cycles.has_errors()))
}

struct Module<'a> {
    grammar: &'a Grammar,
    names: Names,
    reachable: BitSet<RuleId>,
    extras: &'a Extras,
}

impl Module<'_> {
    /// The productions that take part in some parse, in the order of the source.
    fn productions(&self) -> impl Iterator<Item = &Production> {
        let is_useful = |it: &Production| {
            self.reachable.contains(it.rule) && self.grammar.rules[it.rule].kind != RuleKind::Accept
        };
        let useful: BTreeMap<_, _> =
            self.grammar.live_productions().filter(|(_, it)| is_useful(it)).collect();
        useful.into_values()
    }

    fn declarations(&self, out: &mut dyn Write) -> io::Result<()> {
        let grammar = self.grammar;
        let starts: Vec<_> =
            grammar.entries.iter().map(|entry| self.names.get(Symbol::Rule(entry.rule))).collect();
        writeln!(out, "    %type ();\n    %start {};\n", starts.join(" "))?;
        let literals = grammar.terminals.iter().filter_map(|terminal| match &terminal.kind {
            TerminalKind::Literal(literal) => Some(literal.text.as_str()),
            _ => None,
        });
        let literals: BTreeSet<_> = literals.collect();
        for (id, terminal) in grammar.terminals.entries() {
            let name = self.names.get(Symbol::Terminal(id));
            if matches!(terminal.kind, TerminalKind::Named) {
                let label = terminal
                    .label
                    .as_ref()
                    .map(|label| format!(" as {label:?}"))
                    .unwrap_or_default();
                // A literal with the same text would always win.
                let text = if literals.contains(&*terminal.name) {
                    &format!("<{name}>")
                } else {
                    &terminal.name
                };
                writeln!(out, "    %token {name}{label} = {:?};", grammar_reader::escape(text))?;
            }
        }
        self.names.levels(grammar).iter().try_for_each(|level| writeln!(out, "    {level};"))
    }

    /// Where the order of the productions settles conflicts, it is kept even if that splits a rule.
    fn rules(&self, order_matters: bool, out: &mut dyn Write) -> io::Result<()> {
        let mut productions: Vec<_> = self.productions().collect();
        if !order_matters {
            productions.sort_by_key(|production| production.rule);
        }
        for run in productions.chunk_by(|left, right| left.rule == right.rule) {
            writeln!(out, "\n    {}", self.names.get(Symbol::Rule(run[0].rule)))?;
            for (index, production) in run.iter().enumerate() {
                writeln!(
                    out,
                    "        {} {}",
                    if index == 0 { ':' } else { '|' },
                    self.names.alternative(production)
                )?;
                for line in self
                    .extras
                    .actions
                    .get(&production.origin)
                    .into_iter()
                    .flat_map(|code| code.lines())
                {
                    writeln!(out, "          // {}", commented(line.trim()))?;
                }
            }
            writeln!(out, "        ;")?;
        }
        Ok(())
    }
}

/// Rust refuses some control characters even in a comment.
fn commented(text: &str) -> String {
    text.replace(
        |it: char| {
            it.is_control() || matches!(it, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
        },
        " ",
    )
}
