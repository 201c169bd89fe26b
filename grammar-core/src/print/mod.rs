//! The printer's table: each recipe turned round, so that it leads from a value to a production.
//!
//! | production | recipe | form |
//! |---|---|---|
//! | `call : NAME '(' arg+ ')'` | `Call($1, $3)` | `Call(a, b)` is `a` as `NAME`, `(`, `b` as `arg+`, `)` |
//! | `call : NAME '(' ')'` | `Call($1, [])` | `Call(a, [])` is `a` as `NAME`, `(`, `)` |
//!
//! Several forms may suit a value. Which of them the parser would read back depends on the
//! neighbours, so `grammar-ide` chooses while it prints.

mod aliases;
mod brackets;
mod sketch;

pub use aliases::Aliases;

use crate::analysis::Nullable;
use crate::collections::{Id, IdVec, Map, Set, id};
use crate::diagnostic::{Diagnostics, Fault, Origin};
use crate::lexer::{Dfa, Role};
use crate::lr;
use crate::model::{Model, ProductionId, RuleId, Symbol, TerminalId, TerminalKind, Type};
use crate::pack::{has_forks, number};
use crate::syntax::{self, Name, SnippetId};
use grammar_tables::print::{Bracket, Form, Goal, ModeFacts, PrintTable, Step};
use grammar_tables::{Production, Rule, Terminal};
use sketch::{Kept, Sketch};

id! {
    /// A rule, together with what a tree keeps of its value.
    GoalId
}

/// What `%print` adds to a grammar.
#[derive(Debug)]
pub struct Printer {
    /// The packed table.
    pub bytes: Vec<u8>,
    /// The symbols whose text comes from their values, each with its function if it has one.
    pub spelled: Map<Symbol, Option<SnippetId>>,
    /// Whether the parser's table has forks.
    pub has_forks: bool,
    /// How to look into the user's own types.
    pub aliases: Aliases,
}

/// The printer of `model`, if `source` asks for one. What cannot be printed is reported.
pub(crate) fn build(
    source: &syntax::Grammar,
    model: &Model,
    lexer: &Dfa,
    lr: &lr::Table,
    diagnostics: &mut Diagnostics,
) -> Option<Printer> {
    let origin = source.printing.origin?;
    if model.lexicon.external.is_some() {
        let place = "checks its text with the grammar's own lexer, so it rules out `%extern`";
        diagnostics.report(origin, Fault::Misplaced { what: "`%print`", place });
        return None;
    }
    let mut inversion = Inversion {
        source,
        model,
        nullable: Nullable::of(&model.grammar),
        functions: functions(source, model, diagnostics),
        goals: Vec::new(),
        goals_of_rules: IdVec::filled(model.grammar.rules.len(), Vec::new()),
        table: PrintTable::default(),
        spelled: Map::default(),
        aliases: Aliases::default(),
    };
    inversion.invert(diagnostics);
    inversion.mark_transparent_brackets();
    inversion.add_wrapping_brackets();
    let Inversion { table, spelled, aliases, .. } = inversion;
    let table = PrintTable { variants: variant_names(model), modes: modes(model, lexer), ..table };
    Some(Printer { bytes: table.write(), spelled, has_forks: has_forks(model, lr), aliases })
}

struct Inversion<'a> {
    source: &'a syntax::Grammar,
    model: &'a Model,
    nullable: Nullable,
    functions: Map<Symbol, SnippetId>,
    /// The goals that have been asked for. Those that the table lacks are still to be made.
    goals: Vec<(RuleId, Vec<Kept>)>,
    goals_of_rules: IdVec<RuleId, Vec<usize>>,
    table: PrintTable,
    spelled: Map<Symbol, Option<SnippetId>>,
    aliases: Aliases,
}

/// Why a production has no form.
enum Obstacle {
    /// It holds `error`, which no valid text has.
    Recovery,
    Fault(Fault),
}

impl Inversion<'_> {
    fn invert(&mut self, diagnostics: &mut Diagnostics) {
        let Model { grammar, values, .. } = self.model;
        for coercion in values.coercions.iter() {
            self.aliases.equate(&coercion.to, &coercion.from);
        }
        let texts = grammar.terminals.ids().map(|it| self.fixed_text(it).unwrap_or_default());
        self.table.texts = texts.map(str::to_owned).collect();
        for entry in &grammar.entries {
            let step = self.step(Symbol::Rule(entry.rule), vec![Kept::WHOLE]);
            self.table.entries.push(step);
        }
        // One alternative has many productions, and one error is enough for it.
        let mut blamed = Set::<Origin>::default();
        while let Some((rule, kept)) = self.goals.get(self.table.goals.len()).cloned() {
            let mut forms = Vec::new();
            let mut printable = Vec::new();
            let mut faults = Vec::new();
            for &production in &grammar.rules[rule].productions {
                let recipe = &values.recipes[production];
                let whole = self.sketch(&recipe.result, recipe);
                let sketch = Sketch::product(kept.iter().map(|part| whole.kept(part)).collect());
                match self.form(production, &sketch) {
                    Ok(form) => {
                        forms.push(form);
                        printable.push(sketch);
                    }
                    Err(Obstacle::Fault(fault)) => faults.push((production, sketch, fault)),
                    Err(Obstacle::Recovery) => {}
                }
            }
            for (production, sketch, fault) in faults {
                let origin = grammar.productions[production].origin;
                if !printable.iter().any(|it| it.stands_in_for(&sketch)) && blamed.insert(origin) {
                    diagnostics.report(origin, fault);
                }
            }
            self.table.goals.push(forms);
            self.table.rules.push(Rule(number(rule)));
        }
    }

    fn form(&mut self, id: ProductionId, sketch: &Sketch) -> Result<Form, Obstacle> {
        let Model { grammar, values, .. } = self.model;
        let production = &grammar.productions[id];
        if production.symbols.contains(&Symbol::Terminal(TerminalId::ERROR)) {
            return Err(Obstacle::Recovery);
        }
        let mut kept = vec![Vec::new(); production.symbols.len()];
        let pattern = sketch.pattern(&mut kept).map_err(|action| {
            let mut rules = self.source.rules.iter();
            let code = values.actions[action].code;
            let has_code =
                |it: &syntax::Alternative| it.action.as_ref().is_some_and(|it| it.code == code);
            let owner = rules.find(|rule| rule.alternatives.iter().any(has_code));
            let rule = owner.map(|rule| rule.name.text.clone()).unwrap_or_default();
            Obstacle::Fault(Fault::ActionNotUndone { rule })
        })?;
        for (&symbol, kept) in production.symbols.iter().zip(&mut kept) {
            let Symbol::Terminal(terminal) = symbol else { continue };
            if *values.type_of(symbol) == Type::UNIT {
                kept.clear();
            }
            if kept.is_empty() && self.fixed_text(terminal).is_none() {
                let name = grammar.name(symbol).to_owned();
                return Err(Obstacle::Fault(Fault::TokenNotKept { name }));
            }
        }
        let symbols = production.symbols.iter().zip(kept);
        let steps = symbols.map(|(&symbol, kept)| self.step(symbol, kept)).collect();
        Ok(Form { production: Production(number(id)), pattern, steps, bracket: Bracket::None })
    }

    fn step(&mut self, symbol: Symbol, kept: Vec<Kept>) -> Step {
        let function = self.functions.get(&symbol).copied();
        match symbol {
            Symbol::Terminal(terminal)
                if kept.is_empty() || self.model.lexicon.may_be_empty(terminal) =>
            {
                Step::Fixed(Terminal(number(terminal)))
            }
            Symbol::Terminal(terminal) => {
                self.spelled.insert(symbol, function);
                Step::Token(Terminal(number(terminal)))
            }
            Symbol::Rule(rule) if function.is_some() && !kept.is_empty() => {
                self.spelled.insert(symbol, function);
                Step::Written(Rule(number(rule)))
            }
            Symbol::Rule(rule) => {
                let mut known = self.goals_of_rules[rule].iter().copied();
                let goal = known.find(|&goal| self.goals[goal].1 == kept).unwrap_or_else(|| {
                    self.goals_of_rules[rule].push(self.goals.len());
                    self.goals.push((rule, kept));
                    self.goals.len() - 1
                });
                Step::Goal(Goal(goal as u32))
            }
        }
    }

    /// The text of `terminal` where a tree has no value for it.
    fn fixed_text(&self, terminal: TerminalId) -> Option<&str> {
        let Model { grammar, lexicon, .. } = self.model;
        match &grammar.terminals[terminal].kind {
            TerminalKind::Literal(literal) => Some(&literal.text),
            _ if lexicon.may_be_empty(terminal) => Some(""),
            _ => lexicon.samples.iter().find(|it| it.0 == terminal).map(|it| it.1.as_str()),
        }
    }
}

/// The symbols that `%print` gives a function.
fn functions(
    source: &syntax::Grammar,
    model: &Model,
    diagnostics: &mut Diagnostics,
) -> Map<Symbol, SnippetId> {
    let grammar = &model.grammar;
    let mut functions = Map::default();
    for (Name { text, origin }, function) in &source.printing.functions {
        let written = source.rules.iter().find(|rule| rule.name.text == *text);
        let terminals = grammar.terminals.ids().map(Symbol::Terminal);
        let mut symbols = terminals.chain(grammar.rules.ids().map(Symbol::Rule));
        let fault = match symbols.find(|&symbol| grammar.name(symbol) == text) {
            _ if written.is_some_and(|rule| rule.is_inline || !rule.parameters.is_empty()) => {
                let place = "cannot have a function of `%print`; wrap it in a plain rule";
                Fault::Misplaced { what: "a template or an `%inline` rule", place }
            }
            None => Fault::Undefined { name: text.clone(), suggestion: None },
            Some(symbol) if *model.values.type_of(symbol) == Type::UNIT => {
                let place = "has no value for a function to print; a token can have a `%sample`";
                Fault::Misplaced { what: "a symbol of type `()`", place }
            }
            Some(symbol) if functions.insert(symbol, *function).is_none() => continue,
            Some(_) => Fault::Repeated { what: format!("`%print {text}`") },
        };
        diagnostics.report(*origin, fault);
    }
    functions
}

fn variant_names(model: &Model) -> Vec<Vec<String>> {
    let names = model.tree.variants.iter().map(|variant| {
        let node = &model.tree.nodes[variant.node];
        let own = match node.is_enum {
            true => format!("{}::{}", node.name.text, variant.name.text),
            false => node.name.text.clone(),
        };
        let fields = variant.fields.iter().filter_map(|field| field.name.as_ref());
        [own].into_iter().chain(fields.map(|name| name.text.clone())).collect()
    });
    names.collect()
}

fn modes(model: &Model, lexer: &Dfa) -> Vec<ModeFacts> {
    let starts = lexer.states.ids().take(model.lexicon.modes.len());
    let facts = starts.map(|start| {
        let is_skipped = |&blank: &char| {
            let state = lexer.states[start].next[lexer.alphabet.class_of(blank)];
            let winner = state.and_then(|state| lexer.contenders(state).first());
            winner.map(|&id| &lexer.matchers[id]).is_some_and(|matcher| {
                matcher.terminal.is_none()
                    && matcher.role != Role::Context
                    && matcher.mode.is_none()
            })
        };
        let own = lexer.matchers.iter().filter(|matcher| matcher.start == start.index());
        ModeFacts {
            blank: [' ', '\t', '\n'].into_iter().find(is_skipped).into_iter().collect(),
            changes: own
                .filter_map(|it| Some((Terminal(number(it.terminal?)), it.mode?)))
                .collect(),
        }
    });
    facts.collect()
}
