//! The shapes of a grammar's constructs, by which recovery reads indentation: which tokens close a
//! pair, and what each production begins with.

use crate::collections::IdVec;
use crate::model::{Grammar, Production, RuleKind, Symbol, TerminalId, TerminalKind, TerminalSet};
use grammar_tables::features::Bracket;
use grammar_tables::recovery::Head;

/// The closing brackets, and the keywords that end a construct as `end`, `fi` and `until` do.
///
/// Such a keyword either ends a production after a rule, or stands between a block and the last
/// symbol. And it begins no production, as `do` may.
pub(super) fn closers(grammar: &Grammar) -> TerminalSet {
    let text = |id| match &grammar.terminals[id].kind {
        TerminalKind::Literal(literal) => literal.text.as_str(),
        _ => "",
    };
    let mut openers = grammar.no_terminals();
    let mut last_tokens = grammar.no_terminals();
    for (_, Production { symbols, .. }) in grammar.live_productions() {
        if let Some(&Symbol::Terminal(first)) = symbols.first() {
            openers.insert(first);
        }
        match symbols[..] {
            [_, .., Symbol::Rule(_), Symbol::Terminal(last)] => _ = last_tokens.insert(last),
            [Symbol::Terminal(_), .., body, Symbol::Terminal(last), _]
                if is_block(grammar, body) =>
            {
                last_tokens.insert(last);
            }
            _ => {}
        }
    }
    let closes = |&id: &_| {
        let is_keyword = text(id).starts_with(char::is_alphabetic);
        matches!(Bracket::of(text(id)), Some((Bracket::Close, _)))
            || (is_keyword && last_tokens.contains(id) && !openers.contains(id))
    };
    TerminalSet::of(grammar.terminals.len(), grammar.terminals.ids().filter(closes))
}

/// Which side of a pair of brackets `terminal` is.
pub(super) fn bracket(grammar: &Grammar, terminal: TerminalId) -> Option<Bracket> {
    let TerminalKind::Literal(literal) = &grammar.terminals[terminal].kind else { return None };
    Bracket::of(&literal.text).map(|(side, _)| side)
}

/// Whether each production closes just the brackets that it opens.
pub(super) fn is_balanced(grammar: &Grammar) -> bool {
    let brackets: IdVec<TerminalId, _> =
        grammar.terminals.ids().map(|id| bracket(grammar, id)).collect();
    grammar.live_productions().all(|(_, production)| {
        let mut sides = production.symbols.iter().filter_map(|it| brackets[it.terminal()?]);
        let nest =
            |depth: usize, side: Bracket| depth.checked_add_signed(side.depth_change().into());
        sides.try_fold(0, nest) == Some(0)
    })
}

/// What `production` begins with.
pub(super) fn head(grammar: &Grammar, production: &Production) -> Head {
    match production.symbols[..] {
        [Symbol::Terminal(_), ..] => Head::Token,
        [first, ..] if is_repetition(grammar, first) => Head::List,
        // A list that is written out, as in `stmts : stmts stmt`, or parts that lie side by side.
        [Symbol::Rule(_), Symbol::Rule(_), ..] => Head::List,
        _ => Head::Rule,
    }
}

fn is_repetition(grammar: &Grammar, symbol: Symbol) -> bool {
    symbol.rule().is_some_and(|rule| grammar.rules[rule].kind == RuleKind::Repetition)
}

/// Whether `symbol` is a list, or a rule that can begin with one.
fn is_block(grammar: &Grammar, symbol: Symbol) -> bool {
    let begins_with_list = |&id: &_| head(grammar, &grammar.productions[id]) == Head::List;
    symbol.rule().is_some_and(|rule| grammar.rules[rule].productions.iter().any(begins_with_list))
}
