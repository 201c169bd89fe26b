//! What the first byte of a token tells.

use grammar_tables::Terminal;
use grammar_tables::lexer::{Class, LexerTable, Mode, Move, State};

/// What a byte is at the start of a token.
#[derive(Clone)]
pub(super) enum Opening {
    /// It can be skipped by itself.
    Blank,
    /// It is this whole token.
    Token(Terminal),
    /// It leads to this state, from which these tokens can be reached.
    Longer(State, Vec<Terminal>),
    /// It is left to the lexer's table.
    Other,
}

/// The opening of each ASCII byte.
pub(super) fn of_ascii(table: &LexerTable<'_>) -> Vec<Opening> {
    // Many bytes lead to one state, as all the letters do.
    let mut known = vec![None; table.states()];
    let opening = |byte| match table.first_move(Mode::default(), byte) {
        Move::Skip => Opening::Blank,
        Move::Token(terminal) => Opening::Token(terminal),
        Move::Go(state) => {
            known[state.0 as usize].get_or_insert_with(|| longer(table, state)).clone()
        }
        Move::Stuck | Move::Decode => Opening::Other,
    };
    (0..=u8::MAX).filter(u8::is_ascii).map(opening).collect()
}

/// The opening of a byte that leads to `state`.
fn longer(table: &LexerTable<'_>, state: State) -> Opening {
    // A run of blanks is as good as each of them alone, if all that continues it could begin it.
    let only_repeats = |class| match table.next(state, class) {
        step @ Move::Go(next) => {
            next == state && table.next(Mode::default().start(), class) == step
        }
        _ => true,
    };
    if table.next(state, Class::STOP) == Move::Skip && table.classes().all(only_repeats) {
        return Opening::Blank;
    }
    let token = |outcome| if let Move::Token(terminal) = outcome { Some(terminal) } else { None };
    Opening::Longer(state, table.outcomes(state).into_iter().filter_map(token).collect())
}
