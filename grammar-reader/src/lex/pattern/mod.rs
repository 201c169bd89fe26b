//! Reading flex's patterns.

mod characters;

use super::fault::{MOST_NESTING, Problem};
use super::regex::{Fragment, Regex};
use grammar_core::collections::Map;
use grammar_core::limits::PATTERN_NODES;
use std::rc::Rc;

type Parsed<T> = Result<T, Problem>;

/// The pattern of a rule.
#[derive(Clone)]
pub(super) struct Pattern {
    /// Whether it starts with `^`.
    pub(super) is_anchored: bool,
    pub(super) head: Regex,
    /// What follows `/`, or the line break for `$`.
    pub(super) context: Option<Regex>,
    /// Whether it has bytes that are no characters.
    pub(super) has_bytes: bool,
}

/// The definitions of a file.
#[derive(Default)]
pub(super) struct Definitions<'a> {
    pub(super) texts: Map<&'a str, &'a str>,
    /// Those that have been read, each with whether it has bytes.
    read: Map<(&'a str, Flags), (Rc<Fragment>, bool)>,
}

/// What `(?isx:…)` sets.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Flags {
    ignores_case: bool,
    dot_is_any: bool,
    ignores_spaces: bool,
}

impl Definitions<'_> {
    /// The pattern at the start of `text`, and its length.
    pub(super) fn pattern(&mut self, text: &str, ignores_case: bool) -> Parsed<(Pattern, usize)> {
        let flags = Flags { ignores_case, ..Flags::default() };
        let mut reader =
            Reader { definitions: self, rest: text, flags, depth: 0, parts: 0, has_bytes: false };
        let pattern = reader.pattern()?;
        Ok((pattern, text.len() - reader.rest.len()))
    }
}

struct Reader<'a, 'file> {
    definitions: &'a mut Definitions<'file>,
    rest: &'a str,
    flags: Flags,
    depth: usize,
    /// The size so far, with the definitions written out.
    parts: usize,
    has_bytes: bool,
}

fn is_end(text: &str) -> bool {
    text.is_empty() || text.starts_with([' ', '\t', '\n'])
}

impl<'a, 'file: 'a> Reader<'a, 'file> {
    fn pattern(&mut self) -> Parsed<Pattern> {
        // flex puts no parentheses around a definition with an anchor, so it can be a whole pattern.
        if let Some((name, after)) = self.rest.strip_prefix('{').and_then(|it| it.split_once('}'))
            && let Some(&text) = self.definitions.texts.get(name)
            && (text.starts_with('^') || text.trim_end().ends_with('$'))
            && is_end(after)
        {
            self.rest = text;
            let pattern = self.deeper(Self::pattern);
            self.rest = after;
            return pattern;
        }
        let is_anchored = self.eat("^");
        let head = self.choice()?;
        let mut context = if self.eat("/") { Some(self.choice()?) } else { None };
        if self.eat("$") {
            context = Some(Regex::sequence(context.into_iter().chain([Regex::character('\n')])));
        }
        if !is_end(self.rest) {
            return Err(Problem::Expected("the end of the pattern"));
        }
        Ok(Pattern { is_anchored, head, context, has_bytes: self.has_bytes })
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    /// The text up to `closer`, which is on the same line.
    fn until(&mut self, closer: char, what: &'static str) -> Parsed<&'a str> {
        let split = self.rest.split_once(closer).filter(|(inside, _)| !inside.contains('\n'));
        let (inside, rest) = split.ok_or(Problem::Unclosed(what))?;
        self.rest = rest;
        Ok(inside)
    }

    fn deeper<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MOST_NESTING {
            return Err(Problem::TooDeep);
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    fn count_parts(&mut self, parts: usize) -> Parsed<()> {
        self.parts += parts;
        if self.parts > PATTERN_NODES { Err(Problem::TooLarge) } else { Ok(()) }
    }

    fn choice(&mut self) -> Parsed<Regex> {
        let mut branches = vec![self.sequence()?];
        while self.eat("|") {
            branches.push(self.sequence()?);
        }
        Ok(Regex::choice(branches))
    }

    fn sequence(&mut self) -> Parsed<Regex> {
        let mut parts = Vec::new();
        loop {
            self.skip_comments()?;
            let is_anchor = self.depth <= 1 && self.rest.strip_prefix('$').is_some_and(is_end);
            if is_end(self.rest) || is_anchor || self.rest.starts_with(['|', ')', '/']) {
                break;
            }
            let atom = self.atom()?;
            parts.push(self.repetitions(atom)?);
        }
        if parts.is_empty() {
            Err(Problem::Expected("a pattern"))
        } else {
            Ok(Regex::sequence(parts))
        }
    }

    fn skip_comments(&mut self) -> Parsed<()> {
        loop {
            if self.flags.ignores_spaces {
                self.rest = self.rest.trim_start();
            }
            let closer = match () {
                () if self.eat("(?#") => ")",
                () if self.flags.ignores_spaces && self.eat("/*") => "*/",
                () => return Ok(()),
            };
            self.rest = self.rest.split_once(closer).ok_or(Problem::Unclosed("comment"))?.1;
        }
    }

    fn repetitions(&mut self, atom: Regex) -> Parsed<Regex> {
        self.skip_comments()?;
        let (fewest, most) = match self.rest.as_bytes() {
            _ if self.eat("*") => (0, None),
            _ if self.eat("+") => (1, None),
            _ if self.eat("?") => (0, Some(1)),
            [b'{', b'0'..=b'9', ..] => self.counts()?,
            _ => return Ok(atom),
        };
        self.deeper(|reader| reader.repetitions(atom.repeated(fewest, most)))
    }

    fn counts(&mut self) -> Parsed<(u32, Option<u32>)> {
        let inside = &self.until('}', "`{`")?[1..];
        let number = |text: &str| {
            text.trim().parse::<u32>().map_err(|_| Problem::Expected("a number of repetitions"))
        };
        let (fewest, most) = inside.split_once(',').unwrap_or((inside, inside));
        let fewest = number(fewest)?;
        let most = if most.is_empty() { None } else { Some(number(most)?) };
        if most.is_some_and(|most| most < fewest) {
            return Err(Problem::BackwardRange);
        }
        Ok((fewest, most))
    }

    fn atom(&mut self) -> Parsed<Regex> {
        self.count_parts(1)?;
        if self.eat("(") {
            self.deeper(Self::group)
        } else if self.eat("{") {
            self.deeper(Self::definition)
        } else if self.eat("[") {
            self.classes()
        } else if self.eat("\"") {
            let mut characters = Vec::new();
            while !self.eat("\"") {
                self.count_parts(1)?;
                characters.push(self.character("string")?);
            }
            Ok(Regex::sequence(characters))
        } else if self.eat(".") {
            let on_the_line = Regex::Set(vec![('\0', '\t'), ('\u{B}', char::MAX)]);
            Ok(if self.flags.dot_is_any { Regex::any() } else { on_the_line })
        } else if self.rest.starts_with(['*', '+', '?']) {
            Err(Problem::Expected("something to repeat"))
        } else {
            self.character("escape")
        }
    }

    fn group(&mut self) -> Parsed<Regex> {
        let outer = self.flags;
        if self.eat("?") {
            let mut is_on = true;
            for flag in self.until(':', "group")?.chars() {
                match flag {
                    'i' => self.flags.ignores_case = is_on,
                    's' => self.flags.dot_is_any = is_on,
                    'x' => self.flags.ignores_spaces = is_on,
                    '-' => is_on = false,
                    _ => return Err(Problem::Expected("`i`, `s` or `x` after `(?`")),
                }
            }
        }
        let inside = self.choice()?;
        self.flags = outer;
        if self.eat(")") { Ok(inside) } else { Err(Problem::Unclosed("group")) }
    }

    fn definition(&mut self) -> Parsed<Regex> {
        let name = self.until('}', "`{`")?;
        let known = self.definitions.texts.iter().find(|&(&own, _)| own == name);
        let (&name, &text) = known.ok_or_else(|| Problem::UnknownDefinition(name.to_owned()))?;
        let (fragment, has_bytes) = match self.definitions.read.get(&(name, self.flags)) {
            Some(read) => read.clone(),
            None => self.read_definition(name, text)?,
        };
        self.has_bytes |= has_bytes;
        self.count_parts(fragment.regex.size())?;
        let is_void = fragment.regex == Regex::NOTHING || fragment.regex == Regex::EMPTY;
        Ok(if is_void { fragment.regex.clone() } else { Regex::Named(fragment) })
    }

    fn read_definition(&mut self, name: &'file str, text: &str) -> Parsed<(Rc<Fragment>, bool)> {
        // The parentheses are flex's. They also keep a last `$` from being taken for an anchor.
        let closed = format!("{})", trimmed(text));
        let mut reader = Reader {
            definitions: self.definitions,
            rest: &closed,
            flags: self.flags,
            depth: self.depth,
            parts: 0,
            has_bytes: false,
        };
        let regex = reader.choice()?;
        // flex refuses a comment here, but what it means is plain.
        let rest = reader.rest.trim_start();
        if !(rest == ")" || rest.starts_with("/*") || rest.starts_with("//")) {
            return Err(Problem::Expected("one whole pattern in the definition that this uses"));
        }
        let has_bytes = reader.has_bytes;
        let mut own = name.replace('-', "_");
        while own == "_" || self.definitions.read.values().any(|(it, _)| it.name == own) {
            own.push('2');
        }
        let read = (Rc::new(Fragment { name: own, regex }), has_bytes);
        self.definitions.read.insert((name, self.flags), read.clone());
        Ok(read)
    }
}

/// A definition without the white space after it, unless that is escaped.
fn trimmed(text: &str) -> &str {
    let trimmed = text.trim_end_matches([' ', '\t']);
    let backslashes = trimmed.len() - trimmed.trim_end_matches('\\').len();
    &text[..text.len().min(trimmed.len() + backslashes % 2)]
}
