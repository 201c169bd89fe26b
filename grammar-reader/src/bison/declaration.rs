//! Bison's declarations.

use super::scanner::{Kind, Token};
use super::{Parsed, Reader};
use grammar_core::diagnostic::{Fault, Origin, Warning, closest};
use grammar_core::syntax::{
    Algorithm, Associativity, Atom, Construction, Name, Number, PrecedenceLevel,
};

const HONOURED: &str = "%token %term %left %right %nonassoc %binary %precedence %start %expect %expect-rr %define \
    %default-prec %no-default-prec";

/// The declarations that concern only the generated code.
const IGNORED: &str = "%code %debug %defines %destructor %error-verbose %file-prefix \
    %fixed-output-files %header %ident %initial-action %language %lex-param %locations %name-prefix \
    %no-lines %nterm %output %param %parse-param %printer %pure-parser %require %skeleton \
    %token-table %type %union %verbose %yacc";

impl Reader<'_> {
    pub(super) fn declaration(&mut self) -> Parsed<()> {
        let Token { text, origin, .. } = self.advance();
        let directive = text.replace('_', "-");
        match directive.as_str() {
            "%token" | "%term" => _ = self.symbols(true)?,
            "%left" => self.precedence(origin, Associativity::Left)?,
            "%right" => self.precedence(origin, Associativity::Right)?,
            "%nonassoc" | "%binary" => self.precedence(origin, Associativity::None)?,
            "%precedence" => self.precedence(origin, Associativity::Unspecified)?,
            "%start" => {
                while let Some(Atom::Name(name)) = self.atom()? {
                    if self.grammar.starts.iter().any(|known| known.text == name.text) {
                        let what = format!("`%start {}`", name.text);
                        self.diagnostics.warn(name.origin, Warning::Repeated { what });
                    } else {
                        self.grammar.starts.push(name);
                    }
                }
            }
            "%expect" => self.grammar.settings.expect = Some(self.number()?),
            "%expect-rr" => self.grammar.settings.expect_rr = Some(self.number()?),
            "%define" => self.define(origin)?,
            "%glr-parser" | "%nondeterministic-parser" => {
                self.extras.is_glr = true;
                self.not_honoured(
                    origin,
                    text,
                    "the parser is deterministic, so its conflicts count; `--algorithm glr` and \
                     `grammar import` make it a GLR parser",
                );
            }
            "%no-default-prec" => self.no_default_precedence = Some(origin),
            "%default-prec" => self.no_default_precedence = None,
            known if IGNORED.split(' ').any(|ignored| ignored == known) => {
                while !self.at_rule() && self.is_argument() {
                    let Token { kind, text, origin } = self.advance();
                    if known == "%nterm" && kind == Kind::Name {
                        self.nonterminals.push(Name { text: text.to_owned(), origin });
                    }
                }
                self.extras.ignored.insert(directive);
            }
            _ => {
                let suggestion = closest(text, HONOURED.split(' ').chain(IGNORED.split(' ')));
                return Err(self.fail(
                    origin,
                    Fault::UnknownDeclaration { name: text.to_owned(), suggestion },
                ));
            }
        }
        Ok(())
    }

    fn is_argument(&self) -> bool {
        use Kind::{Character, Code, Equals, Name, Number, String, Tag};
        matches!(self.peek().kind, Name | Number | Character(_) | String(_) | Tag | Code | Equals)
    }

    pub(super) fn number(&mut self) -> Parsed<Number> {
        let Token { text, origin, .. } = *self.peek();
        let value = match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
            Some(digits) => usize::from_str_radix(digits, 16),
            None => text.parse(),
        };
        let value = value.map_err(|_| self.expected("a number"))?;
        self.advance();
        Ok(Number { value, origin })
    }

    /// Tokens, with any tags and numbers among them.
    fn symbols(&mut self, allows_aliases: bool) -> Parsed<Vec<Atom>> {
        let mut atoms = Vec::new();
        loop {
            while self.eat(&Kind::Tag).is_some() {}
            let Some(atom) = self.atom()? else { break };
            let number =
                if self.peek().kind == Kind::Number { Some(self.number()?.value) } else { None };
            let alias = match self.peek().kind.clone() {
                Kind::String(alias) if allows_aliases => Some(alias),
                _ => None,
            };
            self.position += usize::from(alias.is_some());
            let alias = alias.filter(|alias| self.add_alias(alias, &atom));
            if let Atom::Name(name) = &atom {
                self.name_token(name, number, alias);
            }
            atoms.push(atom);
        }
        if atoms.is_empty() { Err(self.expected("a token")) } else { Ok(atoms) }
    }

    /// Returns whether `alias` now stands for `token`. It stays with the first token that has it.
    fn add_alias(&mut self, alias: &str, token: &Atom) -> bool {
        let owner = self.aliases.entry(alias.to_owned()).or_insert_with(|| token.clone());
        let is_own = owner.spelling() == token.spelling();
        if !is_own {
            let what = format!("the alias {alias:?}");
            self.diagnostics.warn(token.origin(), Warning::Repeated { what });
        }
        is_own
    }

    fn name_token(&mut self, name: &Name, number: Option<usize>, alias: Option<String>) {
        self.end_names.extend((number == Some(0)).then(|| name.text.clone()));
        self.extras.c_part.token_numbers.extend(number.map(|it| (name.text.clone(), it)));
        if let Some(token) = self.declare(name) {
            token.label = alias.or(token.label.take());
        }
    }

    fn precedence(&mut self, keyword: Origin, associativity: Associativity) -> Parsed<()> {
        let tokens = self.symbols(false)?;
        self.grammar.precedence.push(PrecedenceLevel { associativity, tokens, keyword });
        Ok(())
    }

    fn define(&mut self, start: Origin) -> Parsed<()> {
        if !self.is_argument() {
            return Err(self.expected("the name of a variable"));
        }
        let variable = self.advance();
        let value = if self.is_argument() && !self.at_rule() { self.advance().text } else { "" };
        let bare =
            |text: &str| text.trim_matches(['"', '{', '}', ' ']).replace('_', "-").to_lowercase();
        let construction = match (bare(variable.text).as_str(), bare(value).as_str()) {
            ("lr.type", "lalr") => Construction::Lalr,
            ("lr.type", "ielr") => Construction::Ielr,
            ("lr.type", "canonical-lr") => Construction::Lr1,
            ("lr.type", _) => {
                self.position -= usize::from(!value.is_empty());
                return Err(self.expected("`lalr`, `ielr` or `canonical-lr`"));
            }
            ("lr.keep-unreachable-state" | "lr.keep-unreachable-states", "" | "true") => {
                self.not_honoured(variable.origin, variable.text, "unreachable states are removed");
                return Ok(());
            }
            (name, _) => {
                if name == "api.token.prefix" {
                    let prefix = value.trim_matches(['"', '{', '}']).trim();
                    self.extras.c_part.token_prefix = prefix.to_owned();
                }
                self.extras.ignored.insert(format!("%define {}", variable.text));
                return Ok(());
            }
        };
        self.grammar.settings.algorithm =
            Some((Algorithm::Lr(construction), start.to(self.tokens[self.position - 1].origin)));
        Ok(())
    }
}
