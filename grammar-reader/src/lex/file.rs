//! Reading the three sections of a Lex file.

use super::c;
use super::fault::{Gap, LexError, MOST_MODES, MOST_RULES, Obstacle, Problem};
use super::pattern::{Definitions, Pattern};

type Parsed<T> = Result<T, Problem>;

/// A start condition, by its place in the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Condition(pub(super) usize);

impl Condition {
    pub(super) const INITIAL: Self = Self(0);
}

#[derive(Default)]
pub(super) struct File<'a> {
    /// The name of each start condition, and whether the rules that name none apply in it.
    pub(super) conditions: Vec<(&'a str, bool)>,
    pub(super) rules: Vec<Rule<'a>>,
    /// The C code outside the rules, each piece with its first line.
    pub(super) code: Vec<(usize, &'a str)>,
    /// The code before the first rule, which runs before each token.
    pub(super) opening_code: Vec<(usize, &'a str)>,
    /// `%option nodefault`.
    pub(super) refuses_unmatched: bool,
    pub(super) gaps: Vec<Gap>,
}

pub(super) struct Rule<'a> {
    pub(super) line: usize,
    /// All of it, as it is written.
    pub(super) text: &'a str,
    /// The start conditions that it names.
    pub(super) conditions: Vec<Condition>,
    /// None for `<<EOF>>`.
    pub(super) pattern: Option<Pattern>,
    /// Its code, which for `|` is that of the next rule.
    pub(super) action: &'a str,
}

impl File<'_> {
    pub(super) fn condition(&self, name: &str) -> Option<Condition> {
        let name = if name == "0" { "INITIAL" } else { name };
        self.conditions.iter().position(|&(own, _)| own == name).map(Condition)
    }
}

pub(super) fn read(source: &str) -> Result<File<'_>, LexError> {
    let mut reader = Reader {
        rest: source,
        line: 1,
        file: File { conditions: vec![("INITIAL", true)], ..File::default() },
        definitions: Definitions::default(),
        ignores_case: false,
    };
    let outcome = reader.declarations().and_then(|()| reader.rules());
    outcome.map_err(|problem| LexError { line: reader.line, problem })?;
    reader.file.code.push((reader.line, reader.rest));
    Ok(reader.file)
}

struct Reader<'a> {
    rest: &'a str,
    line: usize,
    file: File<'a>,
    definitions: Definitions<'a>,
    ignores_case: bool,
}

impl<'a> Reader<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.matches('\n').count();
        self.rest = rest;
        taken
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest.starts_with(text) && !self.take(text.len()).is_empty()
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|it| !is_wanted(it)).unwrap_or(self.rest.len()))
    }

    fn blanks(&mut self) -> &'a str {
        self.take_while(|it| it.is_whitespace() && it != '\n')
    }

    fn rest_of_line(&mut self) -> &'a str {
        self.take_while(|it| it != '\n')
    }

    fn name(&mut self) -> &'a str {
        self.take_while(|it| it.is_ascii_alphanumeric() || it == '_' || it == '-')
    }

    /// The text up to `closer`, with its first line.
    fn until(&mut self, closer: &str, what: &'static str) -> Parsed<(usize, &'a str)> {
        let length = self.rest.find(closer).ok_or(Problem::Unclosed(what))?;
        let piece = (self.line, self.take(length));
        self.take(closer.len());
        Ok(piece)
    }

    /// Skips one comment, if one comes next.
    fn comment(&mut self) -> Parsed<bool> {
        if self.eat("/*") {
            return self.until("*/", "comment").map(|_| true);
        }
        Ok(self.rest.starts_with("//") && !self.rest_of_line().is_empty())
    }

    /// C code up to the end of a line on which all its braces are closed.
    fn code(&mut self) -> Parsed<&'a str> {
        Ok(self.take(c::balanced_length(self.rest).ok_or(Problem::Unclosed("action"))?))
    }

    /// All the indented lines from here on, which are C code.
    fn indented_code(&mut self) -> (usize, &'a str) {
        (self.line, self.take(c::indented_length(self.rest)))
    }

    fn declarations(&mut self) -> Parsed<()> {
        if !self.rest.lines().any(|line| line.starts_with("%%")) {
            return Err(Problem::NoRules);
        }
        while !self.eat("%%") {
            if self.rest.is_empty() {
                return Err(Problem::NoRules);
            } else if self.eat("\n") || self.comment()? {
            } else if self.eat("%{") {
                let code = self.until("%}", "`%{`")?;
                self.file.code.push(code);
                self.rest_of_line();
            } else if self.eat("%top") {
                let code = (self.line, self.code()?);
                self.file.code.push(code);
            } else if self.rest.starts_with(char::is_whitespace) {
                let code = self.indented_code();
                self.file.code.push(code);
            } else if self.eat("%") {
                self.declaration()?;
            } else if self.eat("#line") {
                self.rest_of_line();
            } else {
                self.definition()?;
            }
        }
        self.rest_of_line();
        Ok(())
    }

    fn declaration(&mut self) -> Parsed<()> {
        let keyword = self.take_while(|it| it.is_ascii_alphabetic());
        let line = self.rest_of_line();
        let words = line.split_whitespace().take_while(|word| !word.starts_with('/'));
        match keyword.to_lowercase().as_str() {
            "option" => words.for_each(|option| self.option(option)),
            // Those with a letter are the sizes of the old Lex's tables.
            "array" | "pointer" | "a" | "e" | "k" | "n" | "o" | "p" => {}
            kind if kind.starts_with(['s', 'x']) => {
                self.file.conditions.extend(words.map(|name| (name, kind.starts_with('s'))));
            }
            _ => return Err(Problem::UnknownDeclaration(format!("%{keyword}"))),
        }
        if self.file.conditions.len() > MOST_MODES { Err(Problem::TooManyModes) } else { Ok(()) }
    }

    fn option(&mut self, option: &str) {
        let name = option.strip_prefix("no").unwrap_or(option);
        let is_on = name == option;
        match name {
            "case-insensitive" | "caseless" => self.ignores_case = is_on,
            "case-sensitive" | "caseful" => self.ignores_case = !is_on,
            "default" => self.file.refuses_unmatched = !is_on,
            "lex-compat" | "posix-compat" if is_on => {
                let obstacle = Obstacle::Option(name.to_owned());
                self.file.gaps.push(Gap::in_lex(self.line, obstacle));
            }
            _ => {}
        }
    }

    fn definition(&mut self) -> Parsed<()> {
        let name = self.name();
        self.blanks();
        let text = self.rest_of_line();
        if !name.starts_with(|it: char| it.is_alphabetic() || it == '_') || text.is_empty() {
            return Err(Problem::Expected("a name and its pattern, a declaration, or `%%`"));
        }
        match self.definitions.texts.insert(name, text) {
            Some(_) => Err(Problem::DefinedTwice(name.to_owned())),
            None => Ok(()),
        }
    }

    fn rules(&mut self) -> Parsed<()> {
        // For each open `<…>{`, its start conditions and those around it.
        let mut scopes: Vec<Vec<Condition>> = Vec::new();
        while !self.rest.is_empty() && !self.eat("%%") {
            let is_opening = self.file.rules.is_empty() && scopes.is_empty();
            if self.eat("\n") || self.comment()? {
            } else if self.eat("%{") {
                let code = self.until("%}", "`%{`")?;
                self.file.opening_code.push(code);
            } else if is_opening && self.rest.starts_with(char::is_whitespace) {
                let code = self.indented_code();
                self.file.opening_code.push(code);
            } else if !self.blanks().is_empty() {
                // After the first rule, a rule may be indented.
            } else if !scopes.is_empty() && self.eat("}") {
                scopes.pop();
            } else {
                let start = (self.line, self.rest);
                let conditions = self.conditions(scopes.last().cloned().unwrap_or_default())?;
                if self.scope_opens() {
                    scopes.push(conditions);
                } else {
                    self.rule(start, conditions)?;
                }
            }
        }
        if !scopes.is_empty() {
            return Err(Problem::Expected("the `}` that closes a start condition's rules"));
        }
        self.share_actions()
    }

    /// Adds those between `<` and `>` to `conditions`.
    fn conditions(&mut self, mut conditions: Vec<Condition>) -> Parsed<Vec<Condition>> {
        if self.rest.starts_with("<<EOF>>") || !self.eat("<") {
            return Ok(conditions);
        }
        let names = self.take_while(|it| it != '>' && it != '\n');
        if !self.eat(">") {
            return Err(Problem::Unclosed("list of start conditions"));
        }
        for name in names.split(',').map(str::trim) {
            match self.file.condition(name) {
                Some(condition) => conditions.push(condition),
                None if name == "*" => {
                    conditions.extend((0..self.file.conditions.len()).map(Condition));
                }
                None => return Err(Problem::UnknownCondition(name.to_owned())),
            }
        }
        conditions.sort_by_key(|condition| condition.0);
        conditions.dedup();
        self.take_while(char::is_whitespace);
        Ok(conditions)
    }

    /// Takes a `{` that starts no definition's name.
    fn scope_opens(&mut self) -> bool {
        let after = self.rest.strip_prefix('{');
        after.is_some_and(|it| it.starts_with(char::is_whitespace)) && self.eat("{")
    }

    fn rule(&mut self, (line, start): (usize, &'a str), conditions: Vec<Condition>) -> Parsed<()> {
        if self.file.rules.len() == MOST_RULES {
            return Err(Problem::TooManyRules);
        }
        let mut pattern = None;
        if !self.eat("<<EOF>>") {
            let (read, length) = self.definitions.pattern(self.rest, self.ignores_case)?;
            self.take(length);
            pattern = Some(read);
        }
        self.blanks();
        let action = if self.eat("%{") { self.until("%}", "`%{`")?.1 } else { self.code()? };
        let text = &start[..start.len() - self.rest.len()];
        self.file.rules.push(Rule { line, text, conditions, pattern, action });
        Ok(())
    }

    fn share_actions(&mut self) -> Parsed<()> {
        let mut next = None;
        for rule in self.file.rules.iter_mut().rev() {
            if rule.action.starts_with('|') {
                self.line = if next.is_none() { rule.line } else { self.line };
                rule.action = next.ok_or(Problem::Expected("another rule after `|`"))?;
            }
            next = Some(rule.action);
        }
        Ok(())
    }
}
