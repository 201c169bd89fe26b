//! The front end for Bison files. Its origins are byte offsets.
//!
//! It reads the rules and the precedence. What only shapes the generated C is listed, and what
//! would change the language but cannot be honoured gets a warning.

mod c_part;
mod declaration;
mod rule;
mod scanner;
mod symbols;

pub use c_part::CPart;
pub(crate) use c_part::Code;

use crate::{Parsed, Reported};
use grammar_core::collections::{Map, Set};
use grammar_core::diagnostic::{Diagnostics, Fault, Origin, Warning};
use grammar_core::syntax::{Atom, Dialect, Grammar, Literal, Name, Number, TokenDeclaration, Type};
use scanner::{Kind, Token};

/// What a Bison file holds beside its grammar.
#[derive(Debug, Default)]
pub struct Extras {
    /// The C code of each action, by the origin of its alternative.
    pub actions: Map<Origin, String>,
    /// The declarations that only concern the generated C.
    pub ignored: Set<String>,
    /// Whether it has `%glr-parser`.
    pub is_glr: bool,
    /// The number of each `%dprec`, by the origin of its alternative.
    pub dynamic_precedences: Map<Origin, usize>,
    /// The function of each `%merge`, by the origin of its alternative.
    pub merges: Map<Origin, String>,
    /// What a Lex file needs of it.
    pub c_part: CPart,
}

/// Reads a Bison file.
pub fn read(source: &str, diagnostics: &mut Diagnostics) -> (Grammar, Extras) {
    let grammar =
        Grammar { dialect: Dialect::Bison, default_type: Some(Type::unit()), ..Grammar::default() };
    let mut reader = Reader {
        tokens: Vec::new(),
        position: 0,
        grammar,
        extras: Extras::default(),
        declared: Map::default(),
        aliases: Map::default(),
        end_names: Set::from_iter(["YYEOF".to_owned()]),
        nonterminals: Vec::new(),
        no_default_precedence: None,
        expected_in_rules: Default::default(),
        mid_rule_actions: 0,
        diagnostics,
    };
    let outcome = match scanner::scan(source) {
        Ok(tokens) => {
            let (commas, tokens): (Vec<_>, _) =
                tokens.into_iter().partition(|it| it.kind == Kind::Comma);
            commas
                .iter()
                .for_each(|comma| reader.diagnostics.warn(comma.origin, Warning::StrayComma));
            reader.extras.c_part.add_code(source, &tokens);
            reader.tokens = tokens;
            reader.file()
        }
        Err(error) => Err(reader.fail(error.origin, error.fault)),
    };
    if outcome.is_err() {
        // Whatever later passes would say of half a file is noise.
        reader.diagnostics.close();
        reader.grammar.rules.clear();
    }
    reader.finish();
    (reader.grammar, reader.extras)
}

struct Reader<'a> {
    tokens: Vec<Token<'a>>,
    position: usize,
    grammar: Grammar,
    extras: Extras,
    /// Each named token's place in the grammar's list.
    declared: Map<String, usize>,
    /// The token that each string is an alias of.
    aliases: Map<String, Atom>,
    /// The names that stand for the end of the input.
    end_names: Set<String>,
    /// The names after `%nterm`.
    nonterminals: Vec<Name>,
    /// The place of `%no-default-prec`, while that holds.
    no_default_precedence: Option<Origin>,
    /// The numbers after `%expect` and `%expect-rr` in rules.
    expected_in_rules: [Vec<Number>; 2],
    mid_rule_actions: usize,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Reader<'a> {
    fn file(&mut self) -> Parsed<()> {
        while self.eat(&Kind::Separator).is_none() {
            match self.peek().kind {
                Kind::Directive => self.declaration()?,
                Kind::Prologue => {
                    self.extras.ignored.insert("%{ … %}".to_owned());
                    self.advance();
                }
                Kind::Semicolon => _ = self.advance(),
                _ => return Err(self.expected("a declaration, or `%%` before the rules")),
            }
        }
        self.grammar.origin = self.tokens[self.position - 1].origin;
        self.grammar.declarations = self.grammar.origin;
        loop {
            match self.peek().kind {
                Kind::End => return Ok(()),
                Kind::Directive => self.declaration()?,
                Kind::Semicolon => _ = self.advance(),
                _ => self.rule()?,
            }
        }
    }

    fn peek(&self) -> &Token<'a> {
        &self.tokens[self.position]
    }

    fn advance(&mut self) -> Token<'a> {
        let token = self.peek().clone();
        self.position += usize::from(token.kind != Kind::End);
        token
    }

    fn eat(&mut self, kind: &Kind) -> Option<Token<'a>> {
        (self.peek().kind == *kind).then(|| self.advance())
    }

    fn at_rule(&self) -> bool {
        let kinds = self.tokens[self.position..].iter().map(|token| &token.kind);
        kinds.filter(|kind| **kind != Kind::Reference).take(2).eq([&Kind::Name, &Kind::Colon])
    }

    fn fail(&mut self, origin: Origin, fault: Fault) -> Reported {
        self.diagnostics.report(origin, fault);
        Reported
    }

    fn expected(&mut self, what: &'static str) -> Reported {
        let found = match self.peek() {
            Token { kind: Kind::End, text: "", .. } => "the end of the file".to_owned(),
            Token { kind: Kind::Code | Kind::Prologue, .. } => "code".to_owned(),
            token => format!("`{}`", token.text),
        };
        self.fail(self.peek().origin, Fault::Expected { what, found })
    }

    fn not_honoured(&mut self, origin: Origin, feature: &str, consequence: &'static str) {
        self.diagnostics
            .warn(origin, Warning::NotHonoured { feature: feature.to_owned(), consequence });
    }

    /// The next token, if it is a symbol and does not start a rule.
    fn atom(&mut self) -> Parsed<Option<Atom>> {
        let Token { kind, text, origin } = self.peek().clone();
        let atom = match kind {
            Kind::Name if !self.at_rule() => Atom::Name(Name {
                text: if text == "YYerror" { "error" } else { text }.to_owned(),
                origin,
            }),
            Kind::Character(value) | Kind::String(value) if value.is_empty() => {
                return Err(self.fail(origin, Fault::EmptyLiteral));
            }
            Kind::Character(value) if value.chars().count() > 1 => {
                return Err(self.expected("one character in single quotes"));
            }
            Kind::Character(value) | Kind::String(value) => Atom::Literal(
                Literal { text: value, in_any_case: None, spelling: text.to_owned() },
                origin,
            ),
            _ => return Ok(None),
        };
        self.advance();
        Ok(Some(atom))
    }

    /// Declares `name` as a token, unless it is one already.
    fn declare(&mut self, name: &Name) -> Option<&mut TokenDeclaration> {
        if name.text == "error" {
            return None;
        }
        let tokens = &mut self.grammar.tokens;
        let index = *self.declared.entry(name.text.clone()).or_insert_with(|| {
            tokens.push(TokenDeclaration::of(Some(name.clone())));
            tokens.len() - 1
        });
        tokens.get_mut(index)
    }
}
