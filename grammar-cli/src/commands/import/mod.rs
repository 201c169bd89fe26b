//! `grammar import`.

mod lex;

use super::import_glr;
use super::names::Names;
use crate::arguments::Source;
use crate::escape;
use crate::file::Host;
use crate::input::Input;
use crate::outcome::{Outcome, Status, WrongCall};
use crate::{render, workbench};
use grammar_core::analysis::{reachable_productions, without_cycles};
use grammar_core::diagnostic::Diagnostics;
use grammar_core::lr;
use grammar_core::model::{Grammar, Model, Production, RuleKind, Symbol, TerminalId, TerminalKind};
use grammar_core::syntax::{Algorithm, Construction, Notation};
use grammar_reader::bison::Extras;
use grammar_reader::lex::Translation;
use std::collections::BTreeSet;
use std::io::{self, Write};

const PREAMBLE: &str = "\
// Imported from a Bison grammar. Each named token matches its own name until you give it a
// pattern, and each rule has the type `()` until you give it a type and actions.";

const COURSE_PREAMBLE: &str = "\
// Imported from a grammar in textbook notation. Each named token matches its own name until you
// give it a pattern, and each rule has the type `()` until you give it a type and actions.";

pub(super) fn run(source: &Source, out: &mut dyn Write) -> Outcome {
    let rules = Source { file: source.file.clone(), lexer: None, name: source.name.clone() };
    let mut input = Input::read(&rules)?;
    let translated = source.lexer.as_ref().map(|path| input.translate_lexer(path)).transpose()?;
    let lexer = translated.flatten().map(|(translation, _)| translation);
    if matches!(&input.file.host, Host::Bison(extras) if extras.is_glr) {
        input.honour_glr();
    }
    let model = input.model()?;
    let algorithm = model.settings.algorithm();
    let Host::Bison(extras) = &input.file.host else {
        return Err(WrongCall::NotBison { file: input.file.name }.into());
    };
    let grammar = &model.grammar;
    let table = lr::build(grammar, algorithm.construction().unwrap_or(Construction::Lalr))?;
    let module =
        Module { model: &model, grammar, lexer: lexer.as_ref(), names: Names::of(grammar), extras };

    match &lexer {
        Some(lexer) => lex::write_preamble(lexer, out)?,
        None if grammar.notation == Notation::Yacc => writeln!(out, "{PREAMBLE}")?,
        None => writeln!(out, "{COURSE_PREAMBLE}")?,
    }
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
        if count > 0 && matches!(algorithm, Algorithm::Lr(_)) {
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
    model: &'a Model,
    grammar: &'a Grammar,
    lexer: Option<&'a Translation>,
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
        let named =
            grammar.terminals.entries().filter(|(_, it)| matches!(it.kind, TerminalKind::Named));
        let mut named: Vec<_> = named.map(|(id, _)| id).collect();
        if let Some(lexer) = self.lexer {
            lex::write_lines(lexer, out)?;
            let needed = self.needed_tokens();
            named.retain(|id| needed.contains(id) && !lexer.declared.contains(id));
            let unmatched = named.iter().filter(|&&id| Some(id) != self.model.lexicon.end);
            let names: Vec<_> = unmatched.map(|&id| self.names.get(Symbol::Terminal(id))).collect();
            lex::write_unreached(&names, out)?;
        }
        self.tokens(&named, out)?;
        self.names.levels(grammar).iter().try_for_each(|level| writeln!(out, "    {level};"))
    }

    /// The tokens that the rules mention, less those after `%prec` that a precedence line declares.
    fn needed_tokens(&self) -> BTreeSet<TerminalId> {
        let mut needed = BTreeSet::new();
        for production in self.productions() {
            needed.extend(production.symbols.iter().filter_map(|symbol| symbol.terminal()));
            needed.extend(
                production.precedence.filter(|&it| self.grammar.terminals[it].precedence.is_none()),
            );
        }
        needed
    }

    /// Declares `tokens` so that each matches its name and its alias.
    fn tokens(&self, tokens: &[TerminalId], out: &mut dyn Write) -> io::Result<()> {
        let literals = self.grammar.terminals.iter().filter_map(|terminal| match &terminal.kind {
            TerminalKind::Literal(literal) => Some(literal.text.as_str()),
            _ => None,
        });
        let literals: BTreeSet<_> = literals.collect();
        let aliases = workbench::aliases(self.model);
        for &id in tokens {
            let terminal = &self.grammar.terminals[id];
            let name = self.names.get(Symbol::Terminal(id));
            let label = terminal.label.as_ref().map(|label| format!(" as {label:?}"));
            let label = label.unwrap_or_default();
            if self.model.lexicon.end == Some(id) {
                writeln!(out, "    %token {name}{label} = %end;")?;
                continue;
            }
            // A literal with the same text would always win.
            let is_hidden = literals.contains(&*terminal.name);
            let text = if is_hidden { &format!("<{name}>") } else { &terminal.name };
            let texts = [text.as_str()].into_iter().chain(aliases.get(&id).copied());
            let pattern = texts.map(grammar_reader::escape).collect::<Vec<_>>().join("|");
            writeln!(out, "    %token {name}{label} = {pattern:?};")?;
        }
        Ok(())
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
