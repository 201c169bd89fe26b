//! Packing the lexer's DFA.

use super::number;
use crate::collections::{Id, distinct};
use crate::lexer::{ClassId, Dfa, DfaState, DfaStateId};
use crate::model::Model;
use grammar_tables::Terminal;
use grammar_tables::lexer::{Class, LexerParts, Move, State};
use grammar_tables::stops::Stops;

/// Packs `dfa`.
pub fn pack_lexer(model: &Model, dfa: &Dfa) -> Vec<u8> {
    let column = |class: ClassId| Class::FIRST_OF_CHARACTERS.0 + number(class);
    let mut high_runs = dfa.alphabet.runs.clone();
    high_runs.retain(|(start, _)| !start.is_ascii());
    high_runs.dedup_by_key(|&mut (_, class)| class);
    let high_classes = distinct(high_runs.iter().map(|&(_, class)| class));

    let ascii: Vec<_> = (0..0x80_u8).map(|byte| dfa.alphabet.class_of(byte.into())).collect();
    let mut moves = Vec::new();
    let mut stops = Vec::new();
    for (id, state) in dfa.states.entries() {
        let stop = outcome(dfa, state);
        let step =
            |next: Option<DfaStateId>| next.map_or(stop, |next| Move::Go(State(number(next))));
        let all_high = |next| high_classes.iter().all(|&class| state.next[class] == next);
        let on_high_byte =
            [None, Some(id)].into_iter().find(|&next| all_high(next)).map_or(Move::Decode, step);
        let loops_on = |byte: u8| state.next[ascii[usize::from(byte)]] == Some(id);
        stops.push(all_high(Some(id)).then(|| few_stops(loops_on)).flatten());
        moves.extend([stop, on_high_byte]);
        moves.extend(state.next.iter().map(|&next| step(next)));
    }

    let class_of = |byte: usize| ascii.get(byte).copied();
    let first_move = |mode, byte| match class_of(byte)
        .map(|class| dfa.states[DfaStateId::new(mode)].next[class])
    {
        None => Move::Decode,
        Some(None) => Move::Stuck,
        Some(Some(next)) => {
            let is_last = dfa.states[next].next.iter().all(Option::is_none);
            // The careful path wants to know the state in which a token got stuck.
            let ending = Some(outcome(dfa, &dfa.states[next])).filter(|&it| it != Move::Stuck);
            ending.filter(|_| is_last).unwrap_or(Move::Go(State(number(next))))
        }
    };
    let blank = |mode, byte: usize| {
        let is_space = char::from(byte as u8).is_whitespace();
        class_of(byte).is_some_and(|it| is_space && is_blank(dfa, DfaStateId::new(mode), it))
    };
    let parts = LexerParts {
        terminals: model.grammar.terminals.len() as u32,
        columns: column(ClassId::new(dfa.alphabet.classes)),
        byte_classes: std::array::from_fn(|byte| {
            class_of(byte).map_or(Class::HIGH_BYTE.0, column) as u8
        }),
        run_starts: high_runs.iter().map(|&(start, _)| start as u32).collect(),
        run_classes: high_runs.iter().map(|&(_, class)| column(class)).collect(),
        first_moves: (0..model.lexicon.modes.len())
            .map(|mode| std::array::from_fn(|byte| first_move(mode, byte)))
            .collect(),
        blanks: (0..model.lexicon.modes.len())
            .map(|mode| std::array::from_fn(|byte| blank(mode, byte)))
            .collect(),
        moves,
        stops,
    };
    parts.write()
}

/// Whether a character of `class` can be skipped by itself in the `start` of a mode. A run of blanks
/// is as good as each of them alone, if all that continues it could begin it.
fn is_blank(dfa: &Dfa, start: DfaStateId, class: ClassId) -> bool {
    let from_start = &dfa.states[start].next;
    let Some(run) = from_start[class] else { return false };
    let only_repeats = |(class, &next): (ClassId, &Option<DfaStateId>)| {
        next.is_none() || (next == Some(run) && from_start[class] == next)
    };
    outcome(dfa, &dfa.states[run]) == Move::Skip && dfa.states[run].next.entries().all(only_repeats)
}

/// What it means to stop in `state`.
fn outcome(dfa: &Dfa, state: &DfaState) -> Move {
    match state
        .accepts
        .first()
        .map(|&winner| &dfa.matchers[winner])
        .filter(|it| !it.needs_care)
        .map(|it| it.terminal)
    {
        Some(Some(terminal)) => Move::Token(Terminal(number(terminal))),
        Some(None) => Move::Skip,
        None => Move::Stuck,
    }
}

/// Control characters are rare, so they may stop a scan even where the state loops on them.
fn few_stops(loops_on: impl Fn(u8) -> bool) -> Option<Stops> {
    let below = (0..b' ').rev().find(|&byte| !loops_on(byte)).map_or(1, |byte| byte + 1);
    let mut others = (b' '..0x80).filter(|&byte| !loops_on(byte));
    let also = std::array::from_fn(|_| others.next().unwrap_or(0));
    others.next().is_none().then_some(Stops { below, also })
}
