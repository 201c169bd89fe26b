//! Proposing precedence declarations.

use super::edit::{Edit, atom};
use super::group::Site;
use crate::collections::{Set, distinct};
use crate::lr::{Item, Table};
use crate::model::{Grammar, Production, ProductionId, Symbol, TerminalId};
use crate::syntax::Associativity::{self, Left, Right, Unspecified};
use crate::syntax::{self, Atom, Name};
use std::collections::BTreeMap;

/// The levels that most languages have, loosest first, with the usual spellings of their operators.
/// A word in brackets stands for the operators of that kind which are not listed.
const USUAL: [(Associativity, &str); 18] = [
    (Unspecified, "(keyword)"),
    (Left, "; ,"),
    (Right, "= := += -= *= /= <- -> => assign"),
    (Right, "? :"),
    (Left, "|| or"),
    (Left, "&& and"),
    (Unspecified, "not"),
    (Left, "== != <> ~= < <= > >= eq ne lt le gt ge"),
    (Left, "|"),
    (Left, "&"),
    (Left, "<< >>"),
    (Left, ".."),
    (Left, "+ - plus minus"),
    (Left, "* / % // times star slash mul div mod"),
    (Left, "(infix)"),
    (Unspecified, "(prefix)"),
    (Right, "^ ** pow"),
    (Left, "(postfix)"),
];

fn rank(word: &str) -> Option<usize> {
    USUAL.iter().position(|(_, words)| words.split(' ').any(|known| known == word))
}

fn usual_rank(token: &Atom, source: &syntax::Grammar) -> Option<usize> {
    match token {
        Atom::Literal(literal, _) => rank(&literal.text.to_lowercase()),
        Atom::Name(name) => {
            let declared = source
                .tokens
                .iter()
                .find(|it| it.name.as_ref().is_some_and(|own| own.text == name.text));
            declared
                .and_then(|it| rank(it.label.as_ref()?))
                .or_else(|| rank(&name.text.to_lowercase()))
        }
    }
}

/// The precedence that settles conflicts among operators in the usual way.
pub(super) fn for_operators(
    source: &syntax::Grammar,
    grammar: &Grammar,
    table: &Table,
    sites: &[Site<'_>],
) -> Vec<Edit> {
    let mut plan = Plan { source, grammar, edits: Vec::new(), wanted: BTreeMap::default() };
    let (mut operators, mut unspecified) = (Set::default(), Vec::new());
    for &(state, conflict) in sites {
        let level = grammar.terminals[conflict.terminal].precedence;
        unspecified.extend(
            level
                .filter(|_| level == grammar.precedence_of(conflict.reductions[0]))
                .map(|it| it.level),
        );
        if operators.insert(conflict.terminal) && level.is_none() {
            let ends_in_token = |item: &Item| {
                matches!(
                    grammar.productions[item.production].symbols[..],
                    [_, .., Symbol::Terminal(_)]
                )
            };
            let is_postfix =
                table.shifting_items(state, conflict.terminal).iter().all(ends_in_token);
            let token = atom(grammar, conflict.terminal);
            let own = usual_rank(&token, source).filter(|_| !is_postfix);
            plan.want(token, own.or(rank(if is_postfix { "(postfix)" } else { "(infix)" })));
        }
    }
    plan.edits.extend(distinct(unspecified).into_iter().map(Edit::Associate));
    let reductions = distinct(sites.iter().map(|(_, conflict)| conflict.reductions[0]));
    for id in reductions.into_iter().filter(|&id| grammar.precedence_of(id).is_none()) {
        let Production { symbols, precedence, .. } = &grammar.productions[id];
        let first =
            symbols.iter().find_map(|symbol| symbol.terminal()).map(|first| atom(grammar, first));
        let usual = first.as_ref().and_then(|first| usual_rank(first, source));
        let is_word = first.is_some_and(|first| first.spelling().contains(char::is_alphabetic));
        match (symbols.first(), *precedence) {
            (Some(Symbol::Rule(_)), Some(last)) => {
                plan.want(atom(grammar, last), usual.or(rank("(infix)")))
            }
            (Some(Symbol::Rule(_)), None) => plan.mark(id, "APPLY", rank("(postfix)")),
            (_, Some(last))
                if is_word
                    && !operators.contains(&last)
                    && (symbols.len() > 2 || usual.is_none()) =>
            {
                plan.want(atom(grammar, last), rank("(keyword)"));
            }
            (_, Some(last)) if usual == rank("not") => plan.want(atom(grammar, last), usual),
            (_, Some(last)) if symbols.len() == 2 && !operators.contains(&last) => {
                plan.want(atom(grammar, last), rank("(prefix)"))
            }
            _ => plan.mark(id, "UNARY", rank("(prefix)")),
        }
    }
    plan.finish()
}

/// The precedence that settles conflicts in favour of their shifts.
pub(super) fn for_shifting(
    source: &syntax::Grammar,
    grammar: &Grammar,
    sites: &[Site<'_>],
) -> Vec<Edit> {
    let mut plan = Plan { source, grammar, edits: Vec::new(), wanted: BTreeMap::default() };
    let tokens = distinct(sites.iter().map(|(_, conflict)| conflict.terminal));
    let reductions = distinct(sites.iter().flat_map(|(_, conflict)| &conflict.reductions).copied());
    let has_level = |&terminal: &TerminalId| grammar.terminals[terminal].precedence.is_some();
    for &id in reductions.iter().filter(|&&id| grammar.precedence_of(id).is_none()) {
        match grammar.productions[id].precedence.filter(|last| !tokens.contains(last)) {
            Some(last) => plan.want(atom(grammar, last), Some(0)),
            None => plan.mark(id, "SHORT", Some(0)),
        }
    }
    let lacking: Vec<_> =
        tokens.into_iter().filter(|it| !has_level(it)).map(|it| atom(grammar, it)).collect();
    let is_loosest = !source.precedence.is_empty()
        && reductions.iter().all(|&id| grammar.precedence_of(id).is_none());
    let mut edits = plan.finish();
    edits.extend(
        (!lacking.is_empty())
            .then(|| Edit::NewLevel(is_loosest.then_some(0), Unspecified, lacking)),
    );
    edits
}

struct Plan<'a> {
    source: &'a syntax::Grammar,
    grammar: &'a Grammar,
    edits: Vec<Edit>,
    /// The tokens that need a level, by rank.
    wanted: BTreeMap<usize, Vec<Atom>>,
}

impl Plan<'_> {
    fn want(&mut self, token: Atom, rank: Option<usize>) {
        if !self.wanted.values().flatten().any(|known| known.spelling() == token.spelling()) {
            self.wanted.entry(rank.unwrap_or(0)).or_default().push(token);
        }
    }

    /// Gives `production` a precedence under a new name.
    fn mark(&mut self, production: ProductionId, stem: &str, rank: Option<usize>) {
        let origin = self.grammar.productions[production].origin;
        let mut text = stem.to_owned();
        while self.grammar.terminals.iter().any(|it| it.name == text)
            || self.grammar.rules.iter().any(|it| it.name == text)
        {
            text.push('_');
        }
        let marker = Atom::Name(Name { text, origin });
        self.want(marker.clone(), rank);
        if !self.edits.iter().any(|edit| matches!(edit, Edit::Prec(known, _) if *known == origin)) {
            self.edits.push(Edit::Prec(origin, marker));
        }
    }

    /// A token joins a line of its rank, or else goes before the first line that ranks higher.
    fn finish(self) -> Vec<Edit> {
        let highest = |line: &syntax::PrecedenceLevel| {
            line.tokens.iter().filter_map(|it| usual_rank(it, self.source)).max()
        };
        let ranks: Vec<_> = self.source.precedence.iter().map(highest).collect();
        let level =
            |(rank, tokens)| match ranks.iter().position(|&known| rank == 0 || known >= Some(rank))
            {
                Some(line) if ranks[line] == Some(rank) => Edit::JoinLevel(line, tokens),
                before => Edit::NewLevel(before, USUAL[rank].0, tokens),
            };
        self.wanted.into_iter().map(level).chain(self.edits).collect()
    }
}
