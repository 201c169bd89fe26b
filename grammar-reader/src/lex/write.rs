//! Writing the declarations.
//!
//! A token has one pattern and one place among the others. Where Lex returns it from rules that
//! cannot be joined, each further rule gets a token that no rule of the grammar has, and `%soft`
//! makes the parser read that as the first.

use super::c;
use super::entries::{Entry, Lexer};
use super::fault::{LexError, Problem, Source};
use super::file::{self, File};
use super::modes::{self, Jump, Means, ModeId};
use super::regex::Regex;
use super::scanner::{Outcome, Scanner};
use super::vocabulary::Vocabulary;
use super::{Line, Translation, UNREACHED_MODE};
use grammar_core::collections::Set;
use grammar_core::limits::CONTEXT_LENGTH;
use grammar_core::model::{TerminalId, TerminalKind};
use std::collections::BTreeSet;

/// How often a repetition in a trailing context may run: the first of these that is not too long.
const CONTEXT_REPETITIONS: [u32; 3] = [100, 30, 10];

pub(super) fn translation(
    file: &File<'_>,
    scanner: &Scanner,
    vocabulary: &Vocabulary<'_>,
    mut lexer: Lexer,
) -> Result<Translation, LexError> {
    let grammar = vocabulary.grammar;
    let names =
        grammar.terminals.iter().map(|it| &it.name).chain(grammar.rules.iter().map(|it| &it.name));
    let mut writer = Writer {
        scanner,
        vocabulary,
        modes: modes::names(&lexer.modes, file),
        pops: modes::pops(&lexer.entries.iter().flat_map(|it| &it.jumps).copied().collect()),
        lines: vec![Line::Code("%keep_whitespace;".to_owned())],
        taken: names.map(|name| name.replace(|it: char| !it.is_alphanumeric(), "_")).collect(),
        matched: Set::default(),
    };
    lexer.join(|one, other| {
        let is_literal = |entry: &Entry| writer.literal(entry).is_some();
        one.outcome != Outcome::Skip && !is_literal(one) && !is_literal(other)
    });
    // Where nothing matches, our lexer has a better message than the parser would.
    let is_catch_all = |entry: &mut Entry| {
        entry.outcome == Outcome::Refused && matches!(entry.regex, Regex::Set(_))
    };
    let has_context = lexer.entries.iter().any(|entry| entry.context.is_some());
    if lexer.modes.len() == 1 && !has_context {
        lexer.entries.pop_if(is_catch_all);
    }

    let mut fragments = Set::default();
    for entry in &lexer.entries {
        writer.fragments(&entry.regex, &mut fragments);
    }
    writer.lines.push(Line::Blank);
    if let Some(end) = scanner.end.filter(|_| vocabulary.end.is_none()) {
        writer.code(format!("%token {} = %end;", writer.heading(end)));
    }
    writer.matched.extend(scanner.end);
    let tokens = writer.tokens(&lexer.entries);
    writer.declarations(file, &lexer, &tokens)?;
    writer.modes(&lexer, &tokens);

    let matched = writer.matched.iter().copied();
    let declared = matched.filter(|&it| Some(it) != vocabulary.end).collect();
    Ok(Translation { lines: writer.lines, declared, gaps: scanner.gaps.iter().cloned().collect() })
}

/// What an entry is in the grammar.
enum Token {
    Skip,
    /// It needs no declaration.
    Literal(String),
    /// The token of the grammar.
    Own(TerminalId),
    /// A token with this name, and the one that it is read as.
    Added(String, Option<TerminalId>),
}

struct Writer<'a> {
    scanner: &'a Scanner,
    vocabulary: &'a Vocabulary<'a>,
    modes: Vec<String>,
    /// The jumps that are written as `%pop`.
    pops: BTreeSet<Jump>,
    lines: Vec<Line>,
    taken: Set<String>,
    /// The terminals that have their own pattern or text.
    matched: Set<TerminalId>,
}

impl Writer<'_> {
    fn code(&mut self, code: String) {
        self.lines.push(Line::Code(code));
    }

    fn comment(&mut self, text: impl Into<String>) {
        self.lines.push(Line::Comment(text.into()));
    }

    /// How `grammar!` writes `terminal`.
    fn name(&self, terminal: TerminalId) -> String {
        let terminal = &self.vocabulary.grammar.terminals[terminal];
        match &terminal.kind {
            TerminalKind::Literal(literal) => match literal.text.parse::<char>() {
                Ok(only) => format!("{only:?}"),
                Err(_) => format!("{:?}", literal.text),
            },
            _ => terminal.name.clone(),
        }
    }

    fn heading(&self, terminal: TerminalId) -> String {
        let label = self.vocabulary.grammar.terminals[terminal].label.as_ref();
        self.name(terminal) + &label.map(|label| format!(" as {label:?}")).unwrap_or_default()
    }

    /// The literal of the grammar that `entry` both matches and returns.
    fn literal(&self, entry: &Entry) -> Option<TerminalId> {
        let Outcome::Token(terminal) = entry.outcome else { return None };
        let TerminalKind::Literal(literal) = &self.vocabulary.grammar.terminals[terminal].kind
        else {
            return None;
        };
        (entry.context.is_none() && entry.regex.text().as_ref() == Some(&literal.text))
            .then_some(terminal)
    }

    /// Declares the fragments in `regex`, each after those that it uses.
    fn fragments(&mut self, regex: &Regex, declared: &mut Set<String>) {
        if matches!(regex, Regex::Named(fragment) if !declared.insert(fragment.name.clone())) {
            return;
        }
        regex.children().iter().for_each(|child| self.fragments(child, declared));
        if let Regex::Named(fragment) = regex {
            self.code(format!("%fragment {} = {};", fragment.name, fragment.regex.quoted()));
        }
    }

    fn tokens(&mut self, entries: &[Entry]) -> Vec<Token> {
        // The name goes to the plainest pattern, since examples are made of that.
        let mut order: Vec<_> = entries.iter().enumerate().collect();
        order.sort_by_key(|(_, entry)| (entry.context.is_some(), entry.is_derived));
        let mut tokens: Vec<_> = entries.iter().map(|_| Token::Skip).collect();
        for (index, entry) in order {
            // A literal beats every pattern, so it cannot give way to a rule with a context.
            let goes_first = |other: &&Entry| {
                other.wants_context()
                    || (other.outcome == Outcome::Unclosed && other.context.is_some())
            };
            let mut with_context = entries.iter().filter(goes_first);
            let literal =
                self.literal(entry).filter(|_| !with_context.any(|it| it.competes_with(entry)));
            tokens[index] = match literal {
                Some(terminal) => {
                    self.matched.insert(terminal);
                    Token::Literal(self.name(terminal))
                }
                None => self.token(entry.outcome),
            };
        }
        tokens
    }

    fn token(&mut self, outcome: Outcome) -> Token {
        let (stem, reading) = match outcome {
            Outcome::Skip => return Token::Skip,
            Outcome::Refused => ("UNEXPECTED".to_owned(), None),
            Outcome::Unclosed => ("UNCLOSED".to_owned(), None),
            Outcome::Untranslated(line) => (format!("UNTRANSLATED_{line}"), None),
            Outcome::Token(id) => match &self.vocabulary.grammar.terminals[id].kind {
                TerminalKind::Literal(_) => ("CHARACTER".to_owned(), Some(id)),
                _ if self.matched.insert(id) => return Token::Own(id),
                _ => (self.name(id), Some(id)),
            },
        };
        Token::Added(modes::fresh(&stem, |name| self.taken.insert(name.to_owned())), reading)
    }

    /// The entries in their order, each after the rules of the file that come up to its own.
    fn declarations(
        &mut self,
        file: &File<'_>,
        lexer: &Lexer,
        tokens: &[Token],
    ) -> Result<(), LexError> {
        let line_of = |rule| self.scanner[rule].line;
        let winners: BTreeSet<_> = lexer.winners.iter().filter_map(|&rule| line_of(rule)).collect();
        let is_plain = |entry: &&Entry| !entry.is_derived && entry.context.is_none();
        let plain: BTreeSet<_> =
            lexer.entries.iter().filter(is_plain).filter_map(|it| line_of(it.rule)).collect();
        let mut rules = file.rules.iter().peekable();
        for (entry, token) in lexer.entries.iter().zip(tokens) {
            let line = self.scanner[entry.rule].line;
            let is_due = |rule: &&file::Rule<'_>| {
                !entry.wants_context() && line.is_none_or(|it| rule.line <= it)
            };
            while let Some(rule) = rules.next_if(is_due) {
                self.quote(rule, plain.contains(&rule.line), winners.contains(&rule.line));
            }
            match line {
                None => self.comment("Lex's default rule, for a character that no other matches:"),
                Some(line) if entry.wants_context() => self.comment(format!(
                    "From line {line}, which comes first since Lex counts its context too:"
                )),
                Some(line) if entry.is_derived => {
                    self.comment(format!("From line {line}, combined with other rules:"))
                }
                Some(_) => {}
            }
            self.declaration(entry, token)?;
        }
        rules.for_each(|rule| {
            self.quote(rule, plain.contains(&rule.line), winners.contains(&rule.line))
        });
        Ok(())
    }

    /// Keeps `rule` as a comment, unless its declaration says it all.
    fn quote(&mut self, rule: &file::Rule<'_>, is_plain: bool, wins: bool) {
        let mut code = c::tokens(rule.action);
        code.retain(|token| !["{", "}", "(", ")", ";"].contains(&token.as_str()));
        let only_returns = matches!(&code[..], [keyword, _] if keyword == "return");
        let has_gap =
            self.scanner.gaps.iter().any(|gap| gap.source == Source::Lex && gap.line == rule.line);
        let has_comment = rule.action.contains("/*") || rule.action.contains("//");
        if is_plain && !has_gap && !has_comment && (code.is_empty() || only_returns) {
            return;
        }
        for (index, text) in rule.text.lines().enumerate() {
            let number = if index == 0 { format!("{}:", rule.line) } else { "   ".to_owned() };
            self.comment(format!("{number} {}", text.trim()));
        }
        if !wins && rule.pattern.is_some() {
            self.comment("    No text reaches this rule.");
        }
    }

    fn declaration(&mut self, entry: &Entry, token: &Token) -> Result<(), LexError> {
        let mut pattern = entry.regex.quoted();
        if let Some((context, is_wanted)) = &entry.context {
            let line = self.scanner.line(entry.rule);
            let context = bounded(context).ok_or(LexError { line, problem: Problem::TooLarge })?;
            pattern += &format!(" / {}{}", if *is_wanted { "" } else { "!" }, context.quoted());
        }
        match token {
            Token::Literal(_) => {}
            Token::Own(terminal) => {
                self.code(format!("%token {} = {pattern};", self.heading(*terminal)))
            }
            Token::Added(name, reading) => {
                self.code(format!("%token {name} = {pattern};"));
                if let Some(reading) = reading {
                    self.code(format!("%soft {name} -> {};", self.name(*reading)));
                }
            }
            Token::Skip => {
                for jump in &entry.jumps {
                    let change = self.change(jump);
                    self.code(match jump.from {
                        ModeId::MAIN if change.is_empty() => format!("%skip {pattern};"),
                        mode => format!("%mode {} : %skip {pattern}{change};", self.modes[mode.0]),
                    });
                }
            }
        }
        Ok(())
    }

    /// What follows a member of a mode that makes `jump`.
    fn change(&self, jump: &Jump) -> String {
        match jump.means {
            Means::Any if jump.from == jump.to => String::new(),
            means if means == Means::Pop || self.pops.contains(jump) => " => %pop".to_owned(),
            _ => format!(" => {}", self.modes[jump.to.0]),
        }
    }

    fn modes(&mut self, lexer: &Lexer, tokens: &[Token]) {
        let mut members = vec![Vec::new(); self.modes.len()];
        for (entry, token) in lexer.entries.iter().zip(tokens) {
            let name = match token {
                Token::Skip => continue,
                Token::Own(terminal) => self.name(*terminal),
                Token::Literal(name) | Token::Added(name, _) => name.clone(),
            };
            for jump in &entry.jumps {
                members[jump.from.0].push(name.clone() + &self.change(jump));
            }
        }
        // `main` has all that no other mode lists.
        let elsewhere: Set<_> = members[1..]
            .iter()
            .flatten()
            .filter_map(|it| it.split(" => ").next())
            .map(str::to_owned)
            .collect();
        members[0].retain(|member| member.contains(" => ") || elsewhere.contains(member));
        for (mode, members) in members.iter().enumerate() {
            self.mode(&self.modes[mode].clone(), members);
        }

        let terminals = self.vocabulary.grammar.terminals.entries();
        let literals = terminals.filter(|(_, it)| matches!(it.kind, TerminalKind::Literal(_)));
        let unmatched = literals.map(|(id, _)| id).filter(|id| !self.matched.contains(id));
        self.mode(UNREACHED_MODE, &unmatched.map(|id| self.name(id)).collect::<Vec<_>>());
    }

    fn mode(&mut self, name: &str, members: &[String]) {
        if members.is_empty() {
            return;
        }
        self.lines.push(Line::Blank);
        if name == UNREACHED_MODE {
            self.comment(
                "These do not match their own text, so they are in a mode that nothing enters.",
            );
        }
        self.code(format!("%mode {name}"));
        for (index, member) in members.iter().enumerate() {
            self.code(format!("    {} {member}", if index == 0 { ':' } else { '|' }));
        }
        self.code("    ;".to_owned());
    }
}

/// A context of bounded length, which is the only kind that our lexer has.
fn bounded(context: &Regex) -> Option<Regex> {
    // Only the shortest match of a context counts, so its end need not repeat.
    let mut parts = context.clone().into_parts();
    while parts.pop_if(|part| part.matches_empty()).is_some() {}
    if let Some(Regex::Repeat(inner, fewest, _)) =
        parts.pop_if(|it| matches!(it, Regex::Repeat(..)))
    {
        parts.push(inner.repeated(fewest, Some(fewest)));
    }
    let context = Regex::sequence(parts);
    let mut candidates = CONTEXT_REPETITIONS.into_iter().map(|times| context.bounded(times));
    candidates.find(|candidate| candidate.longest() <= CONTEXT_LENGTH)
}
