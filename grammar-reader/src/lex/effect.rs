//! What the statements of an action come to.

use super::fault::Obstacle;
use super::file::Condition;
use super::vocabulary::{Value, Vocabulary};

/// A change of the start condition.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Change {
    Begin(Condition),
    Push(Condition),
    Pop,
}

/// All that matters of an action.
#[derive(Clone, PartialEq)]
pub(super) struct Effect {
    pub(super) value: Result<Value, Obstacle>,
    /// The changes that it is sure to make.
    pub(super) changes: Vec<Change>,
    /// Whether it calls `yymore`.
    pub(super) keeps_text: bool,
    /// Whether it may return, in place of its value, a token that the parser never takes.
    pub(super) has_check: bool,
}

impl Effect {
    pub(super) const NONE: Self = Self {
        value: Ok(Value::Nothing),
        changes: Vec::new(),
        keeps_text: false,
        has_check: false,
    };
}

/// Something that a statement does.
pub(super) enum Event {
    Exit(Value),
    Change(Change),
    KeepText,
    /// `yytext` or its first character is assigned.
    AlterText,
    Obstacle(Obstacle),
}

/// The effect of an action with these events, each with whether it is certain.
pub(super) fn sum(events: Vec<(Event, bool)>, vocabulary: &Vocabulary<'_>) -> Effect {
    let mut effect = Effect::NONE;
    let mut obstacles = Vec::new();
    let mut hidden_return = None;
    let mut early_exits = Vec::new();
    let mut checks = 0;
    let mut is_altered = false;
    let mut value = Value::Nothing;
    for (event, is_certain) in events {
        match event {
            Event::Exit(last) if is_certain => {
                value = last;
                hidden_return = hidden_return.filter(|(_, is_certain): &(_, bool)| !is_certain);
                break;
            }
            // A check that stops the program, as after `malloc`, chooses no token.
            Event::Exit(Value::Failure) => {}
            Event::Exit(early) if vocabulary.is_refused(early) => checks += 1,
            Event::Exit(early) => early_exits.push(early),
            Event::Change(change) if is_certain && early_exits.is_empty() => {
                effect.changes.push(change);
            }
            Event::Change(_) => obstacles.push(Obstacle::ConditionalBegin),
            Event::KeepText if is_certain => effect.keeps_text = true,
            Event::KeepText => obstacles.push(Obstacle::Uses("yymore".to_owned())),
            Event::AlterText => is_altered = true,
            // It would be dead code after such a macro, so a certain exit clears the suspicion.
            Event::Obstacle(it @ Obstacle::HiddenReturn(_)) => {
                hidden_return = Some((it, is_certain))
            }
            Event::Obstacle(Obstacle::ComputedToken | Obstacle::UnknownToken(_)) if !is_certain => {
                obstacles.push(Obstacle::ConditionalReturn);
            }
            Event::Obstacle(obstacle) => obstacles.push(obstacle),
        }
    }
    // Without a last statement that returns or begins, several checks may cover every case.
    let is_all_checks = checks > 1 && value == Value::Nothing && effect.changes.is_empty();
    effect.has_check = checks > 0 && value != Value::Failure && !vocabulary.is_refused(value);
    if is_all_checks || early_exits.iter().any(|&early| early != value) {
        obstacles.push(Obstacle::ConditionalReturn);
    }
    if is_altered && value == Value::FirstCharacter {
        obstacles.push(Obstacle::ComputedToken);
    }
    obstacles.extend(hidden_return.map(|(obstacle, _)| obstacle));
    Effect { value: obstacles.into_iter().min().map_or(Ok(value), Err), ..effect }
}
