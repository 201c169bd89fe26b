//! `grammar generate`. Each sentence is parsed before it is printed, since precedence or the
//! longest match can rule out one that the bare rules derive.

use crate::arguments::Generation;
use crate::input::Input;
use crate::outcome::{GrammarFault, Outcome, Status};
use crate::render;
use grammar_cli::interpreter::Interpreter;
use grammar_core::analysis::reachable_productions;
use grammar_core::collections::BitSet;
use grammar_core::lexer::Samples;
use grammar_core::model::{Grammar, ProductionId, RuleKind, Symbol, TerminalId, TerminalKind};
use grammar_core::workbench::{Joiner, ModeStack, Sentences, Speller};
use grammar_runtime::__private::Step;
use std::io::Write;

/// The most candidates for one sentence.
const ATTEMPTS: usize = 100;

pub(super) fn run(mut input: Input, options: &Generation, out: &mut dyn Write) -> Outcome {
    let model = input.model()?;
    let grammar = &model.grammar;
    let lexer = input.lexer(&model)?;
    let joiner = Joiner::new(&lexer);
    let mut samples = Samples::of(&model, Some(&lexer));
    if joiner.is_some() {
        // Each mode has a separator of its own, which the joiner writes.
        samples.separator.clear();
    }
    let mut generator = Generator {
        grammar,
        interpreter: input.interpreter(&model, &lexer, &input.parser(&model)?)?,
        sentences: Sentences::new(grammar, options.seed),
        samples,
        joiner,
        speller: Speller::new(&lexer),
        covered: BitSet::new(grammar.productions.len()),
    };
    let mut print = |text: String| {
        if options.json {
            writeln!(out, "{}", serde_json::Value::from(text))
        } else {
            writeln!(out, "{text}")
        }
    };
    if !options.cover {
        for _ in 0..options.count {
            let sentence = generator.sentence(None, options.size.into());
            print(sentence.ok_or(GrammarFault::NoSentence { attempts: ATTEMPTS })?)?;
        }
        return Ok(Status::Fine);
    }
    for (id, production) in reachable_productions(grammar) {
        let is_possible = grammar.rules[production.rule].kind != RuleKind::Accept
            && !production.symbols.contains(&Symbol::Terminal(TerminalId::ERROR));
        if is_possible && !generator.covered.contains(id) {
            match generator.sentence(Some(id), options.size.into()) {
                Some(text) => print(text)?,
                None => render::note(&format!(
                    "warning: found no sentence that is parsed with `{}`",
                    grammar.show(id, None)
                )),
            }
        }
    }
    Ok(Status::Fine)
}

struct Generator<'a> {
    grammar: &'a Grammar,
    interpreter: Interpreter,
    sentences: Sentences<'a>,
    samples: Samples,
    joiner: Option<Joiner<'a>>,
    speller: Speller<'a>,
    covered: BitSet<ProductionId>,
}

impl Generator<'_> {
    /// A sentence that the parser accepts, by the production `using` if one is given.
    fn sentence(&mut self, using: Option<ProductionId>, size: usize) -> Option<String> {
        (0..ATTEMPTS).find_map(|attempt| {
            let text = self.candidate(using, size, attempt)?;
            let reduced = self.reductions(&text)?;
            if using.is_some_and(|production| !reduced.contains(&production)) {
                return None;
            }
            for production in reduced {
                self.covered.insert(production);
            }
            Some(text)
        })
    }

    /// A covering sentence starts as short as can be, and a random one shrinks if it keeps failing.
    fn candidate(
        &mut self,
        using: Option<ProductionId>,
        size: usize,
        attempt: usize,
    ) -> Option<String> {
        let tokens = match using {
            Some(production) => self.sentences.using(production, size * attempt / ATTEMPTS)?,
            None => {
                let attempts_left = ATTEMPTS - attempt - 1;
                self.sentences.random(size * attempts_left / ATTEMPTS + size.min(1))?
            }
        };
        // Random spellings may run into one another, so every other attempt keeps to the samples.
        let spells_at_random = attempt.is_multiple_of(2);
        let mut modes = ModeStack::default();
        Some(self.samples.spelled(&tokens, &mut |token| {
            let has_pattern = matches!(self.grammar.terminals[token].kind, TerminalKind::Named);
            let text = if has_pattern && spells_at_random {
                self.speller.spell(token, &mut |bound| self.sentences.below(bound))
            } else {
                None
            };
            let Some(joiner) = &self.joiner else { return text };
            let text = text.as_ref().unwrap_or(&self.samples.texts[token]);
            Some(joiner.gap_before(token, &mut modes) + text)
        }))
    }

    /// The productions by which `text` is parsed, if it is accepted.
    fn reductions(&self, text: &str) -> Option<Vec<ProductionId>> {
        let reduction = |step| match step {
            Step::Reduce(production) => Some(ProductionId::from(production)),
            _ => None,
        };
        Some(self.interpreter.parse(text).ok()?.into_iter().filter_map(reduction).collect())
    }
}
