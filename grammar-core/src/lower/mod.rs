//! From the grammar as written to plain BNF with typed recipes.
//!
//! `declare` gives every name its meaning and every rule its type. Then, rule by rule, `resolve`
//! turns symbols into [`term::Term`]s, `alternative` decides what each alternative computes, and
//! `expand` multiplies the sugar out into drafts of productions. Rules that this creates, for
//! repetitions and for uses of templates, join the end of the queue. Last, `boxing` completes the
//! derived types. For example, `call : NAME '(' arg* ')' ';'? ;` becomes:
//!
//! | production | recipe |
//! |---|---|
//! | `call : NAME '(' arg+ ')' ';'` | `Call($1, $3, true)` |
//! | `call : NAME '(' arg+ ')'` | `Call($1, $3, false)` |
//! | the same two without `arg+` | the same with an empty list |
//! | `arg+ : arg`, `arg+ : arg+ arg` | a list of one; one more on the list |

mod alternative;
mod boxing;
mod compose;
mod declare;
mod derive;
mod draft;
mod expand;
mod expose;
mod hiding;
mod lexicon;
mod marks;
pub mod naming;
mod precedence;
mod resolve;
mod sequence;
mod shapes;
mod template;
mod term;
mod tokens;
mod written_type;

use crate::collections::{Id, IdVec, Map};
use crate::diagnostic::{Diagnostics, Fault, Limit, Origin};
use crate::limits;
use crate::model::{
    Build, Entry, Grammar, Lexicon, Model, NodeId, Production, ProductionId, Rule, RuleId,
    RuleKind, Shapes, Symbol, Terminal, TerminalId, TerminalKind, Tree, Type, Values,
};
use crate::syntax;
use draft::Draft;
use hiding::{STANDARD_TYPES, StandardType};
use std::rc::Rc;
use term::{Branch, Term};

/// Lowers `source`. Whatever is faulty is reported and replaced by a placeholder.
pub fn lower(source: &syntax::Grammar, diagnostics: &mut Diagnostics) -> Model {
    let rules = declare::merged_rules(source, diagnostics);
    let mut lowering = Lowering::new(source, diagnostics);
    lowering.wrongly_hidden = wrongly_hidden_types(source, &rules);
    lowering.run(&rules);
    lowering.model
}

/// That a derived type must not have its name shows only once all types are known, and by then the
/// name has been looked up. So a grammar in which it can happen is lowered once on trial.
fn wrongly_hidden_types(source: &syntax::Grammar, rules: &[syntax::Rule]) -> Vec<StandardType> {
    let is_standard = |name: String| STANDARD_TYPES.iter().any(|standard| standard.name == name);
    if !rules.iter().any(|rule| is_standard(naming::pascal_case(&rule.name.text))) {
        return Vec::new();
    }
    let mut ignored = Diagnostics::default();
    let mut trial = Lowering::new(source, &mut ignored);
    trial.run(rules);
    trial.wrongly_hidden_types()
}

struct Lowering<'a> {
    source: &'a syntax::Grammar,
    diagnostics: &'a mut Diagnostics,
    model: Model,
    names: Map<String, Definition<'a>>,
    /// Literals by their text, and whether they ignore case.
    literals: Map<(String, bool), TerminalId>,
    /// Template instances and repetitions by their text, so that equal ones are shared.
    helpers: Map<String, RuleId>,
    /// The derived types by their Rust names.
    node_names: Map<String, NodeId>,
    /// The standard types whose names no derived type may have.
    wrongly_hidden: Vec<StandardType>,
    bodies: IdVec<RuleId, Body<'a>>,
    /// The rule whose productions are being made.
    current: RuleId,
    /// How deep the recursion over terms is.
    depth: usize,
    /// The symbols handled so far.
    work: usize,
    /// The distinct uses of templates so far.
    instances: usize,
}

#[derive(Clone, Copy)]
enum Definition<'a> {
    Symbol(Symbol),
    Template(&'a syntax::Rule),
}

/// What a rule's productions are to be made from.
struct Body<'a> {
    source: BodySource<'a>,
    /// The derived type that its alternatives build.
    node: Option<NodeId>,
    is_inline: bool,
    /// Its alternatives, once its drafts are made.
    alternatives: Vec<shapes::Written>,
    progress: Progress,
}

#[derive(Clone)]
enum BodySource<'a> {
    Written(&'a syntax::Rule, Rc<[Term]>),
    Group(Rc<[Branch]>),
    List(Rc<term::List>),
    /// The drafts are made along with the rule.
    Ready,
}

/// How far the drafts of a rule are. An `%inline` rule that meets itself is `Started`.
enum Progress {
    Waiting,
    Started,
    Done(Rc<[Draft]>),
}

impl<'a> Lowering<'a> {
    fn new(source: &'a syntax::Grammar, diagnostics: &'a mut Diagnostics) -> Self {
        Self {
            source,
            diagnostics,
            model: Model {
                grammar: Grammar {
                    origin: source.origin,
                    notation: source.notation,
                    ..Grammar::default()
                },
                values: Values::default(),
                tree: Tree::default(),
                shapes: Shapes::default(),
                lexicon: Lexicon::default(),
                settings: source.settings.clone(),
                dialect: source.dialect,
                is_whole: true,
                lacks_precedence: source.has_broken_declaration,
            },
            names: Map::default(),
            literals: Map::default(),
            helpers: Map::default(),
            node_names: Map::default(),
            wrongly_hidden: Vec::new(),
            bodies: IdVec::default(),
            current: RuleId::new(0),
            depth: 0,
            work: 0,
            instances: 0,
        }
    }

    fn run(&mut self, rules: &'a [syntax::Rule]) {
        self.declare(rules);
        let entries = self.entry_rules(rules);
        // Finishing a rule can add more, so their number is not known in advance.
        let mut next = 0;
        while next < self.bodies.len() && self.model.is_whole {
            self.finish_rule(RuleId::new(next));
            next += 1;
        }
        self.finish_lexicon();
        self.order_productions();
        for rule in entries {
            self.add_entry(rule);
        }
        // Only `grammar!` has marks, and only its parsers have a lossless tree.
        if self.model.is_whole && self.model.dialect == syntax::Dialect::Macro {
            self.check_marks(rules);
            self.model.shapes = self.shapes();
        }
        boxing::finish(&mut self.model.tree, self.model.settings.arena.is_some());
    }

    fn finish_rule(&mut self, rule: RuleId) {
        let origin = self.model.grammar.rules[rule].origin;
        for draft in self.drafts(rule, origin).iter() {
            self.add_production(rule, draft.clone());
        }
        if self.model.grammar.productions.len() > limits::PRODUCTIONS {
            self.give_up(origin, Limit::Expansion);
        }
    }

    /// Numbers the productions as they stand in the source, since the earlier one wins a conflict.
    fn order_productions(&mut self) {
        let Model { grammar, values, .. } = &mut self.model;
        let productions = std::mem::take(&mut grammar.productions);
        let recipes = std::mem::take(&mut values.recipes);
        let mut all: Vec<_> = productions.into_iter().zip(recipes).collect();
        all.sort_by_key(|(production, _)| production.origin);
        grammar.rules.iter_mut().for_each(|rule| rule.productions.clear());
        for (production, recipe) in all {
            let Production {
                rule,
                symbols,
                precedence,
                shifts,
                reduces,
                preference,
                inlined,
                origin,
            } = production;
            self.add_production(
                rule,
                Draft { symbols, recipe, precedence, shifts, reduces, preference, inlined, origin },
            );
        }
    }

    /// Augments the grammar with `$accept : rule`.
    fn add_entry(&mut self, rule: RuleId) {
        let origin = self.model.grammar.rules[rule].origin;
        let root = self.add_rule("$accept".to_owned(), RuleKind::Accept, origin, BodySource::Ready);
        let draft = Draft { recipe: Build::UNIT.into(), ..Draft::of(Symbol::Rule(rule), origin) };
        let accept = self.add_production(root, draft);
        self.model.grammar.entries.push(Entry { rule, accept });
    }

    fn add_production(&mut self, rule: RuleId, draft: Draft) -> ProductionId {
        let Draft { symbols, recipe, precedence, shifts, reduces, preference, inlined, origin } =
            draft;
        let grammar = &mut self.model.grammar;
        let production = grammar.productions.push(Production {
            rule,
            symbols,
            precedence,
            shifts,
            inlined,
            reduces,
            preference,
            origin,
        });
        grammar.rules[rule].productions.push(production);
        self.model.values.recipes.push(recipe);
        production
    }

    /// Adds a rule of type `()`.
    fn add_rule(
        &mut self,
        name: String,
        kind: RuleKind,
        origin: Origin,
        source: BodySource<'a>,
    ) -> RuleId {
        self.bodies.push(Body {
            source,
            node: None,
            is_inline: false,
            alternatives: Vec::new(),
            progress: Progress::Waiting,
        });
        self.model.values.rule_types.push(Type::UNIT);
        self.model.grammar.rules.push(Rule {
            name,
            label: None,
            kind,
            productions: Vec::new(),
            origin,
        })
    }

    fn add_terminal(&mut self, name: &str, kind: TerminalKind, origin: Origin) -> TerminalId {
        if self.model.grammar.terminals.len() >= limits::TERMINALS {
            self.give_up(origin, Limit::Terminals);
        }
        self.model.values.terminal_actions.push(None);
        self.model.values.terminal_types.push(match kind {
            TerminalKind::Reserved => Type::UNIT,
            TerminalKind::Placeholder => Type::Unknown,
            _ => Type::Text,
        });
        let terminal = Terminal {
            name: name.to_owned(),
            label: None,
            kind,
            precedence: None,
            ranked_at: None,
            origin,
        };
        self.model.grammar.terminals.push(terminal)
    }

    /// A terminal that stands for something faulty.
    fn placeholder(&mut self, name: &str, origin: Origin) -> Symbol {
        Symbol::Terminal(self.add_terminal(name, TerminalKind::Placeholder, origin))
    }

    /// Counts `symbols` against the limit on all expansion, and returns whether to go on.
    fn spend(&mut self, symbols: usize, origin: Origin) -> bool {
        self.work += symbols;
        if self.work > limits::SYMBOLS {
            self.give_up(origin, Limit::Expansion);
        }
        self.model.is_whole
    }

    /// Reports the first limit that is passed, and stops expanding.
    fn give_up(&mut self, origin: Origin, limit: Limit) {
        if !self.model.is_whole {
            return;
        }
        self.model.is_whole = false;
        match self.endless_template() {
            Some(name) => {
                self.diagnostics
                    .report(name.origin, Fault::EndlessTemplate { name: name.text.clone() });
            }
            None => self.diagnostics.report(origin, Fault::PastLimit(limit)),
        }
        self.diagnostics.close();
    }
}
