//! What an action returns, and which start condition it begins.
//!
//! No C runs. The action's statements are listed as events, each of which is certain or stands
//! under some condition. The macros and functions of the same file are followed.

use super::c::{self, Definitions, Token};
use super::effect::{Change, Effect, Event, sum};
use super::fault::Obstacle;
use super::file::{Condition, File};
use super::value;
use super::vocabulary::{Value, Vocabulary};
use grammar_core::collections::Set;

/// The most tokens of one action, with its macros and functions written out.
const MOST_TOKENS: usize = 50_000;
/// The most statements, macros and calls inside one another.
const MOST_DEPTH: usize = 100;

/// The functions that take input or give it back, or change where it comes from.
const MOVES_INPUT: &str = "yyless unput yyunput input yyinput yy_switch_to_buffer \
    yypush_buffer_state yypop_buffer_state yyrestart yy_scan_string yy_scan_bytes yy_scan_buffer \
    yy_set_bol";
const FAILS: &str = "exit _exit abort longjmp siglongjmp YY_FATAL_ERROR yy_fatal_error";

/// What stands around a statement.
#[derive(Clone, Copy)]
struct Place {
    is_certain: bool,
    /// Whether a `break` ends less than the action.
    is_in_loop: bool,
}

impl Place {
    const TOP: Self = Self { is_certain: true, is_in_loop: false };
}

pub(super) struct Actions<'a> {
    file: &'a File<'a>,
    vocabulary: &'a Vocabulary<'a>,
    definitions: &'a Definitions,
    /// The functions that some action calls.
    pub(super) called: Set<Token>,
    /// Each event so far, and whether it is certain.
    events: Vec<(Event, bool)>,
    /// The macros and functions that are being written out.
    active: Vec<Token>,
    open_ifdefs: usize,
    depth: usize,
    tokens: usize,
}

impl<'a> Actions<'a> {
    pub(super) fn new(
        file: &'a File<'a>,
        vocabulary: &'a Vocabulary<'a>,
        definitions: &'a Definitions,
    ) -> Self {
        Self {
            file,
            vocabulary,
            definitions,
            called: Set::default(),
            events: Vec::new(),
            active: Vec::new(),
            open_ifdefs: 0,
            depth: 0,
            tokens: 0,
        }
    }

    pub(super) fn effect(&mut self, code: &[Token]) -> Effect {
        let effect = sum(self.events_of_action(code), self.vocabulary);
        let is_cut_short = self.tokens > MOST_TOKENS;
        if is_cut_short {
            Effect { value: Err(Obstacle::LongAction), ..Effect::NONE }
        } else {
            effect
        }
    }

    /// Whether `code` changes the start condition anywhere, certainly or not.
    pub(super) fn may_change_condition(&mut self, code: &[Token]) -> bool {
        self.events_of_action(code).iter().any(|(event, _)| {
            matches!(event, Event::Change(_) | Event::Obstacle(Obstacle::ComputedCondition))
        })
    }

    fn events_of_action(&mut self, code: &[Token]) -> Vec<(Event, bool)> {
        self.tokens = 0;
        self.open_ifdefs = 0;
        self.events_of(code)
    }

    fn events_of(&mut self, code: &[Token]) -> Vec<(Event, bool)> {
        let outer = std::mem::take(&mut self.events);
        let mut expanded = Vec::new();
        self.expand(code, &mut expanded);
        self.statements(&expanded, Place::TOP);
        std::mem::replace(&mut self.events, outer)
    }

    /// Runs `step` one level deeper, unless a limit has been passed.
    fn deeper<T: Default>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        if self.depth == MOST_DEPTH || self.tokens > MOST_TOKENS {
            self.tokens = MOST_TOKENS + 1;
            return T::default();
        }
        self.depth += 1;
        let result = step(self);
        self.depth -= 1;
        result
    }

    /// Writes out the macros in `code`.
    fn expand(&mut self, mut code: &[Token], out: &mut Vec<Token>) {
        while let [name, rest @ ..] = code {
            self.tokens += 1;
            code = rest;
            // A Bison file may repeat flex's own definition of `BEGIN`, to use it in its actions.
            let is_ours = name == "BEGIN"
                || self.vocabulary.named(name).is_some()
                || is_among(MOVES_INPUT, name);
            let known = self.definitions.macros.get(name).filter(|_| !is_ours);
            let call = known.and_then(|it| match it.parameters {
                Some(_) => Some((it, c::arguments(rest)?)),
                None => Some((it, (Vec::new(), rest))),
            });
            match call.filter(|_| !self.active.contains(name)) {
                Some((definition, (arguments, rest))) => {
                    code = rest;
                    self.active.push(name.clone());
                    self.deeper(|it| {
                        let body = c::pasted(definition.applied(&arguments).take(MOST_TOKENS + 1));
                        it.expand(&body, out);
                    });
                    self.active.pop();
                }
                None => out.push(name.clone()),
            }
        }
    }

    fn note(&mut self, event: Event, place: Place) {
        self.events.push((event, place.is_certain && self.open_ifdefs == 0));
    }

    fn statements(&mut self, mut code: &[Token], place: Place) {
        while !code.is_empty() {
            code = self.deeper(|it| it.statement(code, place));
        }
    }

    /// Notes the events of the first statement, and returns the rest.
    fn statement<'t>(&mut self, code: &'t [Token], place: Place) -> &'t [Token] {
        let [first, rest @ ..] = code else { return code };
        let uncertain = Place { is_certain: false, ..place };
        match first.as_str() {
            "{" => {
                let (inside, rest) = c::bracketed(code);
                self.statements(inside, place);
                rest
            }
            "if" => self.if_statement(rest, place),
            "switch" => self.switch_statement(rest, place),
            // The preprocessor has parted it from its `if`.
            "else" => self.deeper(|it| it.statement(rest, uncertain)),
            "do" => {
                // The body runs at least once, but a jump can leave out the rest of it.
                let is_block = rest.first().is_some_and(|it| it == "{");
                let has_jump = is_block
                    && c::bracketed(rest).0.iter().any(|it| it == "break" || it == "continue");
                let place = if has_jump { uncertain } else { place };
                self.deeper(|it| it.statement(rest, Place { is_in_loop: true, ..place }))
            }
            keyword if c::is_conditional(keyword) => {
                let (condition, body) = c::bracketed(rest);
                self.expression(condition, uncertain);
                let is_in_loop = place.is_in_loop || keyword != "catch";
                self.deeper(|it| it.statement(body, Place { is_in_loop, ..uncertain }))
            }
            ";" => rest,
            directive if directive.starts_with('#') => {
                let directive = directive[1..].trim_start();
                self.open_ifdefs += usize::from(directive.starts_with("if"));
                let closed = usize::from(directive.starts_with("endif"));
                self.open_ifdefs = self.open_ifdefs.saturating_sub(closed);
                rest
            }
            _ => {
                // A label, or a macro without a `;`, ends where the next statement plainly begins.
                let ends = |token: &str| {
                    matches!(token, ";" | "{" | "else" | "do" | "return" | "break" | "goto")
                        || c::is_conditional(token)
                        || token.starts_with('#')
                };
                // After `=`, braces hold an initialiser or the body of a lambda.
                let mut is_value = false;
                let end = c::outer_positions(code).skip(1).find(|&at| {
                    is_value |= code[at] == "=";
                    ends(&code[at]) && !(is_value && code[at] == "{")
                });
                let (own, rest) = code.split_at(end.unwrap_or(code.len()));
                self.simple_statement(own, place);
                rest
            }
        }
    }

    /// The same for the `code` after an `if`, with each `else` that follows.
    fn if_statement<'t>(&mut self, mut code: &'t [Token], place: Place) -> &'t [Token] {
        let mut all_fail = true;
        loop {
            let (condition, body) = c::bracketed(code);
            self.expression(condition, Place { is_certain: false, ..place });
            let (rest, fails) = self.branch(place, |it, place| it.statement(body, place));
            all_fail &= fails;
            // A simple statement leaves its `;`.
            let rest = if rest.first().is_some_and(|it| it == ";") { &rest[1..] } else { rest };
            match rest {
                [first, second, rest @ ..] if first == "else" && second == "if" => code = rest,
                [first, body @ ..] if first == "else" => {
                    let (rest, fails) = self.branch(place, |it, place| it.statement(body, place));
                    if all_fail && fails {
                        self.note(Event::Exit(Value::Failure), place);
                    }
                    return rest;
                }
                _ => return rest,
            }
        }
    }

    /// The same for the `code` after a `switch`.
    fn switch_statement<'t>(&mut self, code: &'t [Token], place: Place) -> &'t [Token] {
        let (subject, block) = c::bracketed(code);
        self.expression(subject, Place { is_certain: false, ..place });
        let (body, rest) = c::bracketed(block);
        let is_label = |&at: &usize| body[at] == "case" || body[at] == "default";
        let labels: Vec<_> = c::outer_positions(body).filter(is_label).collect();
        let mut all_fail = labels.iter().any(|&at| body[at] == "default");
        let mut start = 0;
        for end in labels.into_iter().chain([body.len()]) {
            let arm = &body[start..end];
            start = end;
            let inside = Place { is_in_loop: true, ..place };
            let ((), fails) = self.branch(inside, |it, place| it.statements(arm, place));
            let jump = arm.iter().position(|it| it == "break" || it == "continue");
            all_fail &= match jump {
                // A `break` that closes the arm is never reached after a failure.
                Some(at) => fails && arm[at + 1..].iter().all(|it| it == ";" || it == "}"),
                // It falls into the next arm, if there is one.
                None => fails || end < body.len(),
            };
        }
        if all_fail {
            self.note(Event::Exit(Value::Failure), place);
        }
        rest
    }

    /// Notes the events of one branch as uncertain. Also returns whether the parse is sure to fail
    /// once the branch is taken.
    fn branch<T: Default>(
        &mut self,
        place: Place,
        read: impl FnOnce(&mut Self, Place) -> T,
    ) -> (T, bool) {
        let known = self.events.len();
        let result = self.deeper(|it| read(it, Place { is_certain: true, ..place }));
        let mut fails = false;
        for (event, is_certain) in &mut self.events[known..] {
            if let Event::Exit(value) = *event {
                fails |=
                    *is_certain && (value == Value::Failure || self.vocabulary.is_refused(value));
            }
            *is_certain = false;
        }
        (result, fails)
    }

    fn simple_statement(&mut self, code: &[Token], place: Place) {
        match code[0].as_str() {
            "return" => {
                let event =
                    self.returned(&code[1..], place).map_or_else(Event::Obstacle, Event::Exit);
                self.note(event, place);
            }
            "break" | "continue" | "YY_BREAK" if !place.is_in_loop => {
                self.note(Event::Exit(Value::Nothing), place);
            }
            "goto" => self.note(Event::Obstacle(Obstacle::Uses("goto".to_owned())), place),
            "throw" => self.note(Event::Exit(Value::Failure), place),
            _ => {
                let is_conditional = code.iter().any(|it| ["?", "&", "|"].contains(&it.as_str()));
                let is_call = code.len() > 1 && c::outer_positions(&code[1..]).count() == 2;
                let is_certain = place.is_certain && (is_call || !is_conditional);
                self.expression(code, Place { is_certain, ..place });
            }
        }
    }

    fn returned(&mut self, expression: &[Token], place: Place) -> Result<Value, Obstacle> {
        let core = value::core(expression);
        if let [name, rest @ ..] = core
            && let Some((arguments, [])) = c::arguments(rest)
            && let Some(events) = self.call(name, &arguments)
        {
            let Effect { value, changes, has_check, .. } = sum(events, self.vocabulary);
            if has_check {
                self.note(Event::Exit(Value::Invalid), Place { is_certain: false, ..place });
            }
            changes.into_iter().for_each(|change| self.note(Event::Change(change), place));
            return value.and_then(|it| {
                (it != Value::Nothing).then_some(it).ok_or(Obstacle::ComputedToken)
            });
        }
        let value = value::of(core, self.vocabulary);
        // What a function gives to a statement does not matter, but what it does on the way does.
        let known = self.events.len();
        self.expression(expression, place);
        let of_expression = self.events.split_off(known).into_iter();
        let is_guess = |event: &Event| matches!(event, Event::Obstacle(Obstacle::HiddenReturn(_)));
        self.events.extend(of_expression.filter(|(event, _)| !is_guess(event)));
        value
    }

    /// The events of a call, if the function is defined here.
    fn call(&mut self, name: &Token, arguments: &[&[Token]]) -> Option<Vec<(Event, bool)>> {
        let function =
            self.definitions.functions.get(name).filter(|_| !self.active.contains(name))?;
        self.called.insert(name.clone());
        self.active.push(name.clone());
        let events = self.deeper(|it| {
            it.events_of(&function.applied(arguments).take(MOST_TOKENS + 1).collect::<Vec<_>>())
        });
        self.active.pop();
        Some(events)
    }

    fn expression(&mut self, code: &[Token], place: Place) {
        for (at, name) in code.iter().enumerate().filter(|(_, it)| c::is_word(it)) {
            let is_member = matches!(&code[..at], [.., owner, dot] if (dot == "." || dot == "->") && owner != "this");
            let rest = &code[at + 1..];
            let arguments = c::arguments(rest).map(|(arguments, _)| arguments);
            if let Some(event) = self.word(name, rest, arguments.as_deref()).filter(|_| !is_member)
            {
                self.note(event, place);
            } else if let Some(events) = arguments.and_then(|it| self.call(name, &it)) {
                self.note_call(events, place);
            }
        }
    }

    /// The event for a word that flex or the C library gives a meaning.
    fn word(&self, name: &str, rest: &[Token], arguments: Option<&[&[Token]]>) -> Option<Event> {
        let first = arguments.map_or(rest, |arguments| arguments[0]);
        let change = |make: fn(Condition) -> Change| match value::core(first) {
            [name] => self.file.condition(name).map(make),
            _ => None,
        };
        let changed =
            |make| change(make).map_or(Event::Obstacle(Obstacle::ComputedCondition), Event::Change);
        let is_defined = self.definitions.functions.contains_key(name);
        Some(match (name, arguments) {
            ("yytext", _) if alters_start(rest) => Event::AlterText,
            (_, None) if self.vocabulary.named(name).is_some() => return None,
            ("BEGIN", _) => changed(Change::Begin),
            ("REJECT", _) => Event::Obstacle(Obstacle::Uses(name.to_owned())),
            ("yy_push_state", Some(_)) => changed(Change::Push),
            ("yy_pop_state", Some(_)) => Event::Change(Change::Pop),
            ("yymore", Some(_)) => Event::KeepText,
            ("yyterminate", Some(_)) => Event::Exit(Value::End),
            (_, Some(_)) if is_among(FAILS, name) => Event::Exit(Value::Failure),
            (_, Some(_)) if is_among(MOVES_INPUT, name) => {
                Event::Obstacle(Obstacle::Uses(name.to_owned()))
            }
            _ if !is_defined && self.may_return(name, arguments.unwrap_or_default()) => {
                Event::Obstacle(Obstacle::HiddenReturn(name.to_owned()))
            }
            _ => return None,
        })
    }

    /// Whether `name` looks like a macro from a header that returns a token.
    fn may_return(&self, name: &str, arguments: &[&[Token]]) -> bool {
        let is_token = |argument: &&[Token]| match value::core(argument) {
            [name] => self.vocabulary.named(name).is_some(),
            _ => false,
        };
        let is_named_so = name.split('_').any(|word| word == "RETURN" || word == "RET");
        is_named_so || (!name.ends_with("printf") && arguments.iter().any(is_token))
    }

    /// Notes what a function does whose value is not returned.
    fn note_call(&mut self, events: Vec<(Event, bool)>, mut place: Place) {
        for (event, is_certain) in events {
            let is_return = match &event {
                Event::Exit(value) => *value != Value::Failure,
                Event::Obstacle(obstacle) => matches!(
                    obstacle,
                    Obstacle::ConditionalReturn
                        | Obstacle::ComputedToken
                        | Obstacle::UnknownToken(_)
                ),
                Event::Change(_) | Event::KeepText | Event::AlterText => false,
            };
            match event {
                _ if is_return && is_certain => break,
                _ if is_return => place.is_certain = false,
                // Neither leaves the action.
                Event::Obstacle(Obstacle::HiddenReturn(_)) => {}
                Event::Obstacle(Obstacle::Uses(what)) if what == "goto" => place.is_certain = false,
                _ => {
                    self.note(event, Place { is_certain: place.is_certain && is_certain, ..place })
                }
            }
        }
    }
}

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|it| it == name)
}

/// Whether the code `after` a pointer's name assigns to it or to its first element.
fn alters_start(after: &[Token]) -> bool {
    let words: Vec<_> = after.iter().take(5).map(Token::as_str).collect();
    match words.strip_prefix(&["[", "0", "]"]).unwrap_or(&words) {
        ["=", next, ..] => *next != "=",
        ["+", "+", ..] | ["-", "-", ..] | ["+" | "-" | "|" | "&" | "^", "=", ..] => true,
        _ => false,
    }
}
