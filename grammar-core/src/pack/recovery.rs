//! Packing what error recovery needs.

use super::{number, pairs};
use crate::analysis::{First, Shortest, follow};
use crate::lexer::{Dfa, Samples};
use crate::lr::{Item, StateId, Table};
use crate::model::{
    Grammar, Model, RuleId, RuleKind, Symbol, TerminalId, TerminalKind, TerminalSet,
};
use grammar_tables::recovery::{Construct, Head, Hint, RecoveryParts, TerminalParts};
use grammar_tables::{Production, Terminal};
use std::cmp::Reverse;

/// The rules that get a node in an untyped tree.
pub fn tree_rules(grammar: &Grammar) -> impl Iterator<Item = RuleId> {
    grammar
        .rules
        .ids()
        .filter(|&id| matches!(grammar.rules[id].kind, RuleKind::Written | RuleKind::Instance))
}

/// Packs the recovery table that goes with `table`, whose states with a row are `rows`.
/// `is_read` says whether anything reads a terminal's value.
pub fn pack_recovery(
    model: &Model,
    lexer: Option<&Dfa>,
    table: &Table,
    rows: &[StateId],
    is_read: &dyn Fn(TerminalId) -> bool,
) -> Vec<u8> {
    let grammar = &model.grammar;
    let lexicon = &model.lexicon;
    let samples = Samples::of(model, lexer);
    let synchronising = synchronising(model);
    let closers = pairs::closers(grammar);
    let terminal = |id: TerminalId| {
        let has_value = match grammar.terminals[id].kind {
            TerminalKind::Literal(_) => true,
            TerminalKind::Named if lexicon.external.is_some() => !is_read(id),
            // The action of a token that Rust code finishes could trip over a mere opening.
            TerminalKind::Named => !samples.unfinished.contains(id),
            _ => false,
        };
        TerminalParts {
            sample: has_value.then(|| samples.texts[id].clone()),
            synchronises: synchronising.contains(id),
            closes: closers.contains(id),
        }
    };
    let mut nodes = vec![None; grammar.rules.len()];
    tree_rules(grammar).zip(0..).for_each(|(rule, node)| nodes[number(rule) as usize] = Some(node));
    let shortest = Shortest::of(grammar);
    let error = Symbol::Terminal(TerminalId::ERROR);
    let parts = RecoveryParts {
        strategy: lexicon.strategy,
        has_error_productions: grammar
            .live_productions()
            .any(|(_, it)| it.symbols.contains(&error)),
        is_balanced: pairs::is_balanced(grammar),
        arrivals: arrivals(grammar, table, rows),
        terminals: grammar.terminals.ids().map(terminal).collect(),
        hints: rows.iter().map(|&state| hint(grammar, &shortest, table, state)).collect(),
        constructs: rows.iter().map(|&state| construct(grammar, table, state)).collect(),
        heads: grammar.productions.iter().map(|it| pairs::head(grammar, it)).collect(),
        nodes,
    };
    parts.write()
}

/// The declared tokens, or else those in FOLLOW of some rule: the literals among them, if any.
pub fn synchronising(model: &Model) -> TerminalSet {
    let grammar = &model.grammar;
    if !model.lexicon.synchronising.is_empty() {
        return TerminalSet::of(
            grammar.terminals.len(),
            model.lexicon.synchronising.iter().copied(),
        );
    }
    let mut all = grammar.no_terminals();
    follow(grammar, &First::of(grammar)).iter().for_each(|set| _ = all.union_with(set));
    let is_literal = |&id: &TerminalId| {
        matches!(grammar.terminals[id].kind, TerminalKind::Literal(_))
            || model.lexicon.may_be_empty(id)
    };
    Some(TerminalSet::of(grammar.terminals.len(), all.iter().filter(is_literal)))
        .filter(|it| !it.is_empty())
        .unwrap_or(all)
}

/// The symbol before the dot of each row's kernel, and then the last of each production.
fn arrivals(grammar: &Grammar, table: &Table, rows: &[StateId]) -> Vec<grammar_tables::Symbol> {
    let read_so_far = |&state: &StateId| {
        let item = table.items.all[*table.rows[state].state.kernel.first()?];
        grammar.productions[item.production].symbols[..item.dot].last()
    };
    let of_productions = grammar.productions.iter().map(|production| production.symbols.last());
    let packed = |symbol: Option<&Symbol>| match *symbol? {
        Symbol::Terminal(id) => Some(grammar_tables::Symbol::Shifted(Terminal(number(id)))),
        Symbol::Rule(id) => {
            let first = *grammar.rules[id].productions.first()?;
            Some(grammar_tables::Symbol::Reduced(Production(number(first))))
        }
    };
    // Nothing leads to a start state, or to that of an empty production.
    let nothing = grammar_tables::Symbol::Shifted(Terminal::END);
    let all = rows.iter().map(read_so_far).chain(of_productions);
    all.map(|symbol| packed(symbol).unwrap_or(nothing)).collect()
}

/// The kernel item that began last.
fn construct(grammar: &Grammar, table: &Table, state: StateId) -> Construct {
    let of_item = |Item { production, dot, .. }| Construct {
        symbols: dot,
        head: pairs::head(grammar, &grammar.productions[production]),
    };
    let kernel = table.rows[state].state.kernel.iter().map(|&id| of_item(table.items.all[id]));
    let innermost = kernel.min_by_key(|it| (it.symbols, it.head != Head::List));
    innermost.unwrap_or(Construct { symbols: 0, head: Head::Rule })
}

/// The first step of the kernel item that is quickest to finish. One that only extends the rule on
/// top of the stack gets no nearer to the end.
fn hint(grammar: &Grammar, shortest: &Shortest, table: &Table, state: StateId) -> Hint {
    let rest = |item: &Item| &grammar.productions[item.production].symbols[item.dot..];
    let extends = |item: &Item| {
        let production = &grammar.productions[item.production];
        item.dot == 1 && production.symbols[0] == Symbol::Rule(production.rule)
    };
    let kernel = table.rows[state].state.kernel.iter().map(|&id| table.items.all[id]);
    let item =
        kernel.min_by_key(|item| (extends(item), shortest.length(rest(item)), Reverse(item.dot)));
    let (Some(Item { mut production, mut next, .. }), false) =
        (item, table.rows[state].state.accepts)
    else {
        return Hint::Insert(Terminal::END);
    };
    while let Some(inner) = next.and_then(Symbol::rule).and_then(|rule| shortest.production(rule)) {
        (production, next) = (inner, grammar.productions[inner].symbols.first().copied());
    }
    match next.and_then(Symbol::terminal) {
        Some(terminal) => Hint::Insert(Terminal(number(terminal))),
        None => Hint::Reduce(Production(number(production))),
    }
}
