//! Running a grammar's packed tables on the runtime's own drivers, with no generated code.
//!
//! The tables are leaked, since the runtime takes them to be constants.

use grammar_core::Parser;
use grammar_core::lexer::Dfa;
use grammar_core::lr::StateId;
use grammar_core::model::Model;
use grammar_core::pack::{self, Program};
use grammar_runtime::__private::{
    Entry, Event, Features, Finisher, Glr, LabelTable, Labels, Language, Lexer, LexerTable,
    LlTable, LrTable, Recovery, RecoveryTable, Reflection, Rule, ShapeTable, Step, TerminalName,
    TextSource, Vocabulary, parse_glr, parse_ll, parse_lr, parse_reading, readings,
};
use grammar_runtime::{ParseError, SyntaxTree};

type TreeOf = dyn Fn(&str) -> SyntaxTree<'_, ()> + Sync;

/// A parser without actions.
#[derive(Debug)]
pub struct Interpreter {
    /// The LR tables.
    pub recovery: &'static Recovery,
    /// The state of each row of the LR table.
    pub rows: Vec<StateId>,
    /// The LL program and its tables, under an LL algorithm.
    pub ll: Option<(Program, Language<LlTable<'static>>)>,
    /// The LR tables with their forks, if they have any.
    pub glr: Option<&'static Language<Glr>>,
    /// The alternatives as written.
    pub shapes: &'static ShapeTable<'static>,
    /// The first entry rule.
    root: Rule,
    /// Whether any token has an `if` test.
    has_tests: bool,
}

impl Interpreter {
    /// Packs the tables. A token that Rust code finishes is only its opening.
    pub fn new(model: &Model, lexer: &Dfa, parser: &Parser) -> Self {
        Self::with_finishers(model, lexer, parser, &[])
    }

    /// The same, with the functions that follow `then` in the grammar, in their order.
    pub fn with_finishers(
        model: &Model,
        lexer: &Dfa,
        parser: &Parser,
        finishers: &'static [Finisher],
    ) -> Self {
        let grammar = &model.grammar;
        let max_depth = model.max_depth();
        let lr = pack::pack_whole_lr(model, &parser.lr);
        let table = RecoveryTable::read(
            pack::pack_recovery(model, Some(lexer), &parser.lr, &lr.rows, &|_| false).leak(),
        );
        let lr_table = LrTable::read(lr.bytes.leak());
        let labels = pack::pack_labels(grammar, &parser.lr, &lr.rows).map(|bytes| {
            let table = LabelTable::read(bytes.leak());
            &*Box::leak(Box::new(Labels { table, lr: Some(lr_table) }))
        });
        let vocabulary = Vocabulary { labels, ..finished_vocabulary(model, lexer, finishers) };
        let language = Language { vocabulary, parser: lr_table, max_depth };
        let ll = parser.ll.as_ref().map(Program::of).map(|program| {
            let parser = LlTable::read(program.pack(grammar).leak());
            (program, Language { vocabulary, parser, max_depth })
        });
        let glr = lr.forks.map(|forks| {
            let rules = pack::rule_names(model).map(|name| &*name.to_owned().leak());
            let parser = Glr::new(language.parser, forks.leak(), rules.collect::<Vec<_>>().leak());
            &*Box::leak(Box::new(Language { vocabulary, parser, max_depth }))
        });
        let recovery = Recovery { language, glr: glr.map(|glr| &glr.parser as _), table };
        Self {
            recovery: Box::leak(Box::new(recovery)),
            glr,
            rows: lr.rows,
            ll,
            shapes: Box::leak(Box::new(ShapeTable::read(pack::pack_shapes(model).leak()))),
            root: Rule(pack::number(grammar.entries[0].rule)),
            has_tests: !model.lexicon.refinements.is_empty(),
        }
    }

    /// The tokens.
    pub fn vocabulary(&self) -> &'static Vocabulary {
        &self.recovery.language.vocabulary
    }

    /// The lossless tree of `input`, with these `kinds`.
    pub fn syntax_tree<'input, K>(
        &self,
        input: &'input str,
        kinds: &'static [K],
    ) -> SyntaxTree<'input, K> {
        let Self { recovery, root, shapes, .. } = *self;
        match self.glr {
            Some(forking) => recovery.syntax_tree(forking, root, input, kinds, shapes),
            None => recovery.syntax_tree(&recovery.language, root, input, kinds, shapes),
        }
    }

    /// The grammar, as `grammar-ide` takes it.
    pub fn reflection(&'static self) -> Reflection {
        let completions = |text: &str, offset| match self.glr {
            Some(forking) => forking.completions_at(Entry(0), text, offset),
            None => self.recovery.language.completions_at(Entry(0), text, offset),
        };
        let tree: Box<TreeOf> = Box::new(|input| self.syntax_tree(input, Reflection::NO_KINDS));
        Reflection {
            tree: Box::leak(tree),
            completions: Box::leak(Box::new(completions)),
            recovery: self.recovery,
            shapes: self.shapes,
        }
    }

    /// The steps of parsing `input` as the first entry rule.
    pub fn parse(&self, input: &str) -> Result<Vec<Step>, ParseError> {
        if self.has_tests {
            return self.parse_without_tests(input);
        }
        let mut steps = Vec::new();
        let act = |step| {
            steps.push(step);
            Ok(())
        };
        match (&self.ll, self.glr) {
            (Some((_, language)), _) => parse_ll(language, Entry(0), input, act)?,
            (_, Some(language)) => parse_glr(language, Entry(0), input, act)?,
            (None, None) => parse_lr(&self.recovery.language, Entry(0), input, act)?,
        }
        Ok(steps)
    }

    /// The steps of each reading that no preference beats, or else the syntax error.
    pub fn readings(&self, input: &str) -> impl Iterator<Item = Result<Vec<Step>, ParseError>> {
        readings(move |odometer| {
            let Some(language) = self.glr else { return self.parse(input) };
            let mut steps = Vec::new();
            let source = &mut TextSource::new(self.vocabulary(), input);
            parse_reading(language, Entry(0), input, source, odometer, &mut |event, _| {
                steps.extend(step_of(&event));
                Ok(())
            })?;
            Ok(steps)
        })
    }

    /// No test can be run here, so tokens get the readings that `syntax_tree` gives them.
    fn parse_without_tests(&self, input: &str) -> Result<Vec<Step>, ParseError> {
        let mut steps = Vec::new();
        let mut observe = |event| steps.extend(step_of(&event));
        let mut source = TextSource::new(self.vocabulary(), input);
        let (_, errors) =
            self.recovery.run_without_tests(Entry(0), input, &mut source, &mut observe);
        errors.into_iter().next().map_or(Ok(steps), Err)
    }
}

fn step_of(event: &Event<&str>) -> Option<Step> {
    match *event {
        Event::Shift(terminal, span, _) => Some(Step::Shift(terminal, span)),
        Event::Reduce(production) => Some(Step::Reduce(production)),
        _ => None,
    }
}

/// The tokens of `model`.
pub fn vocabulary(model: &Model, lexer: &Dfa) -> Vocabulary {
    finished_vocabulary(model, lexer, &[])
}

fn finished_vocabulary(model: &Model, lexer: &Dfa, finishers: &'static [Finisher]) -> Vocabulary {
    let leak = |text: &str| &*text.to_owned().leak();
    let names = pack::terminal_names(model).map(|name| match name {
        pack::TerminalName::Literal(name) => TerminalName::Literal(leak(name)),
        pack::TerminalName::Pattern(name, label) => TerminalName::Pattern(leak(name), leak(label)),
        pack::TerminalName::Textless(name, label) => {
            TerminalName::Textless(leak(name), leak(label))
        }
    });
    let features =
        pack::pack_features(model, lexer).map(|(table, _)| Features::new(table.leak(), finishers));
    Vocabulary {
        lexer: Lexer::new(
            LexerTable::read(pack::pack_lexer(model, lexer).leak()),
            features.map(|features| &*Box::leak(Box::new(features))),
        ),
        names: names.collect::<Vec<_>>().leak(),
        labels: None,
    }
}
