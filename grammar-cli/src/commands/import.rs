//! `grammar import`.

use super::import_glr;
use super::names::Names;
use crate::arguments::Source;
use crate::escape;
use crate::file::Host;
use crate::input::Input;
use crate::outcome::{Outcome, Status, WrongCall};
use crate::render;
use grammar_core::analysis::{reachable_productions, without_cycles};
use grammar_core::diagnostic::Diagnostics;
use grammar_core::lr;
use grammar_core::model::{Grammar, Production, RuleKind, Symbol, TerminalKind};
use grammar_core::syntax::{Algorithm, Construction};
use grammar_reader::bison::Extras;
use std::collections::BTreeSet;
use std::io::{self, Write};

const PREAMBLE: &str = "\
// Imported from a Bison grammar. Each named token matches its own name until you give it a
// pattern, and each rule has the type `()` until you give it a type and actions.";

pub(super) fn run(source: &Source, out: &mut dyn Write) -> Outcome {
    let mut input = Input::read(source)?;
    if matches!(&input.file.host, Host::Bison(extras) if extras.is_glr) {
        input.honour_glr();
    }
    let model = input.model()?;
    let algorithm = model.settings.algorithm();
    let (Host::Bison(extras), Some(construction)) = (&input.file.host, algorithm.construction())
    else {
        return Err(WrongCall::NotBison { file: input.file.name }.into());
    };
    let grammar = &model.grammar;
    let table = lr::build(grammar, construction)?;
    let module = Module { grammar, names: Names::of(grammar), extras };

    writeln!(out, "{PREAMBLE}")?;
    if algorithm == Algorithm::Glr {
        import_glr::write_differences(extras, out)?;
    }
    for declaration in extras.ignored.iter() {
        let declaration = escape::comment(declaration);
        writeln!(out, "// Left out, since it concerns the generated code: {declaration}")?;
    }
    writeln!(
        out,
        "\ngrammar_runtime::grammar! {{\n    #[allow(unused)]\n    pub struct Parser;\n"
    )?;
    if algorithm != Algorithm::Lr(Construction::Lalr) {
        writeln!(out, "    %algorithm {algorithm};")?;
    }
    if algorithm == Algorithm::Glr && import_glr::has_tie(&input) {
        writeln!(out, "    // Some input has tied readings. Remove this line to see which.")?;
        writeln!(out, "    %ambiguous;")?;
    }
    for (declaration, count) in
        [("%expect", table.shift_reduce()), ("%expect_rr", table.reduce_reduce())]
    {
        if count > 0 && algorithm != Algorithm::Glr {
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
    extras: &'a Extras,
}

impl Module<'_> {
    /// The productions that take part in some parse, in the order of the source.
    fn productions(&self) -> Vec<&Production> {
        let mut productions = reachable_productions(self.grammar);
        productions.retain(|(_, it)| self.grammar.rules[it.rule].kind != RuleKind::Accept);
        productions.sort_by_key(|&(id, _)| id);
        productions.into_iter().map(|(_, production)| production).collect()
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
        let mut productions = self.productions();
        if !order_matters {
            productions.sort_by_key(|production| production.rule);
        }
        for run in productions.chunk_by(|left, right| left.rule == right.rule) {
            writeln!(out, "\n    {}", self.names.get(Symbol::Rule(run[0].rule)))?;
            for (index, production) in run.iter().enumerate() {
                let separator = if index == 0 { ':' } else { '|' };
                writeln!(out, "        {separator} {}", self.names.alternative(production))?;
                if let Some(function) = self.extras.merges.get(&production.origin) {
                    writeln!(out, "          // Left out: %merge {}", escape::comment(function))?;
                }
                let actions = self.extras.actions.get(&production.origin);
                for line in actions.into_iter().flat_map(|code| code.lines()) {
                    writeln!(out, "          // {}", escape::comment(line.trim()))?;
                }
            }
            writeln!(out, "        ;")?;
        }
        Ok(())
    }
}
