//! `%token`, `%skip` and `%fragment`.

use super::action::Scope;
use super::cursor::{Cursor, group, word};
use super::phrase::Phrase;
use super::{Parsed, Reader};
use crate::regex;
use grammar_core::diagnostic::{Fault, Limit, Origin, closest};
use grammar_core::limits;
use grammar_core::syntax::{Definition, Expression, Finish, Pattern, SnippetId, TokenDeclaration};
use proc_macro2::Delimiter;
use quote::ToTokens;
use syn::Lit;
use syn::parse::Parse;

impl Reader<'_> {
    pub(super) fn token(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        if self.is_external && cursor.literal().is_some() {
            let literal = self.atom(cursor, "a token")?;
            self.after_type(cursor, None, "=", "`=` and a Rust pattern")?;
            let pattern = self.rust_pattern(cursor, false)?;
            self.grammar.lexical.external_literals.push((literal, pattern));
            return Ok(());
        }
        let mut token = TokenDeclaration::of(Some(self.name(cursor, "the token's name")?));
        let outcome = self.token_body(cursor, &mut token);
        self.grammar.tokens.push(token);
        if outcome.is_err() {
            // Bison's `%token A B C` is one mistake, not three.
            while !cursor.at_item_end() && cursor.word().is_some() {
                let name = self.name(cursor, "a name")?;
                self.grammar.tokens.push(TokenDeclaration::of(Some(name)));
            }
        }
        outcome
    }

    fn token_body(&mut self, cursor: &mut Cursor, token: &mut TokenDeclaration) -> Parsed<()> {
        token.label = self.label(cursor)?;
        if cursor.eat("->") {
            token.value_type = Some(self.value_type(cursor));
        }
        self.after_type(cursor, token.value_type.as_ref(), "=", "`=` and the token's pattern")?;
        let definition = if self.is_external {
            Definition::External(self.rust_pattern(cursor, token.value_type.is_some())?)
        } else if cursor.eat_directive("end") {
            token.label.get_or_insert_with(|| "end of input".to_owned());
            Definition::End
        } else if cursor.rest().get(1).and_then(word).is_some_and(|word| word == "if") {
            let base = self.name(cursor, "the name of a token")?;
            cursor.advance();
            let test = cursor
                .eat_group(Delimiter::Brace)
                .ok_or_else(|| self.expected(cursor, "a test in braces"))?;
            Definition::Refinement(base, self.action(&test, Scope::Token))
        } else {
            Definition::Pattern(self.pattern(cursor)?)
        };
        if let Some(body) = cursor.eat_group(Delimiter::Brace) {
            token.action = Some(match definition {
                Definition::External(pattern) => self.action(&body, Scope::External(pattern)),
                _ => self.action(&body, Scope::Token),
            });
        }
        token.definition = Some(definition);
        Ok(())
    }

    /// All up to the `;`, less the action that a token with a type ends in.
    fn rust_pattern(&mut self, cursor: &mut Cursor, has_action: bool) -> Parsed<SnippetId> {
        let length =
            cursor.rest().iter().take_while(|token| !super::cursor::is_punct(token, ';')).count();
        let mut tokens = &cursor.rest()[..length];
        if let [before @ .., last] = tokens
            && has_action
            && group(last, Delimiter::Brace).is_some()
        {
            tokens = before;
        }
        if tokens.is_empty() {
            return Err(self.expected(cursor, "a Rust pattern"));
        }
        let pattern = self.fragments.snippets.push(tokens.iter().cloned().collect());
        cursor.skip(tokens.len());
        Ok(pattern)
    }

    pub(super) fn skip(&mut self, cursor: &mut Cursor, mode: Option<String>) -> Parsed<()> {
        let pattern = self.pattern(cursor)?;
        let change = if mode.is_some() { self.mode_change(cursor)? } else { None };
        let definition = Some(Definition::Pattern(Pattern { mode, change, ..pattern }));
        self.grammar.tokens.push(TokenDeclaration { definition, ..TokenDeclaration::default() });
        Ok(())
    }

    pub(super) fn fragment(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let name = self.name(cursor, "the fragment's name")?;
        let source = self
            .after_type(cursor, None, "=", "`=` and a pattern")
            .and_then(|()| self.source(cursor));
        let checked = source.and_then(|(source, ignores_case, origin)| {
            match regex::parse(&source, ignores_case) {
                Ok(_) => Ok(format!("(?{}:{source})", if ignores_case { "i" } else { "" })),
                Err(fault) => Err(self.fail_at(origin, fault)),
            }
        });
        if self.regexes.insert(name.text.clone(), checked.as_ref().ok().cloned()).is_some() {
            self.fail_at(name.origin, Fault::DefinedTwice { name: name.text });
        }
        checked.map(drop)
    }

    fn pattern(&mut self, cursor: &mut Cursor) -> Parsed<Pattern> {
        if cursor.eat_word("nested") {
            return self.nested(cursor);
        }
        let mut pattern = self.regex(cursor)?;
        if cursor.eat("/") {
            let is_wanted = !cursor.eat("!");
            pattern.context = Some((Box::new(self.regex(cursor)?), is_wanted));
        }
        if !cursor.at_rule() && cursor.eat_word("then") {
            if cursor.word().is_none() && !cursor.at("::") && !cursor.at("<") {
                return Err(self.expected(cursor, "the path of a function"));
            }
            let function = self.phrase(cursor, Phrase::Path, syn::ExprPath::parse)?;
            let function = self.fragments.snippets.push(function.into_token_stream());
            pattern.finish = Some(Finish::Code(function));
        }
        Ok(pattern)
    }

    fn nested(&mut self, cursor: &mut Cursor) -> Parsed<Pattern> {
        const WHAT: &str = "an opener and a closer, as in `nested(\"/*\", \"*/\")`";
        let pair =
            cursor.eat_group(Delimiter::Parenthesis).ok_or_else(|| self.expected(cursor, WHAT))?;
        let texts = self
            .comma_separated(Cursor::inside(&pair), |reader, cursor| reader.text(cursor, WHAT))?;
        let origin = self.fragments.origin(pair.span());
        match texts.as_slice() {
            [(opener, _), (closer, _)] if !closer.is_empty() => Ok(Pattern {
                finish: Some(Finish::Nested(closer.clone())),
                ..Pattern::of(Ok(Expression::Text(opener.clone())), origin)
            }),
            _ => Err(self.fail_at(
                origin,
                Fault::Expected { what: WHAT, found: "something else".to_owned() },
            )),
        }
    }

    /// A string or a character, and whether it ignores case.
    pub(super) fn text(
        &mut self,
        cursor: &mut Cursor,
        what: &'static str,
    ) -> Parsed<(String, bool)> {
        let (text, suffix) = match cursor.literal() {
            Some(Lit::Str(text)) => (text.value(), text.suffix().to_owned()),
            Some(Lit::Char(letter)) => (letter.value().into(), letter.suffix().to_owned()),
            _ => return Err(self.expected(cursor, what)),
        };
        if !matches!(suffix.as_str(), "" | "i") {
            let what = "a space or `i` after the closing quote";
            return Err(
                self.fail(cursor.span(), Fault::Expected { what, found: format!("`{suffix}`") })
            );
        }
        cursor.advance();
        Ok((text, suffix == "i"))
    }

    fn regex(&mut self, cursor: &mut Cursor) -> Parsed<Pattern> {
        let (source, ignores_case, origin) = self.source(cursor)?;
        Ok(Pattern::of(regex::parse(&source, ignores_case), origin))
    }

    /// A regular expression with its fragments written out, whether it ignores case, and its place.
    fn source(&mut self, cursor: &mut Cursor) -> Parsed<(String, bool, Origin)> {
        let is_character = matches!(cursor.literal(), Some(Lit::Char(_)));
        let (text, ignores_case) = self.text(cursor, "a pattern in quotes")?;
        let origin = self.fragments.origin(cursor.previous_span());
        let regex =
            if is_character { Ok(regex_syntax::escape(&text)) } else { self.with_fragments(&text) };
        let regex = regex
            .map_err(|fault| fault.map_or(super::Reported, |fault| self.fail_at(origin, fault)))?;
        Ok((regex, ignores_case, origin))
    }

    /// Replaces each `{NAME}` outside classes and escapes. A fragment that is faulty itself gives
    /// no further fault.
    fn with_fragments(&self, mut rest: &str) -> Result<String, Option<Fault>> {
        let (mut regex, mut classes) = (String::new(), 0_usize);
        while let Some(first) = rest.chars().next() {
            let braced = |from: usize| {
                Some(&rest[..=from + rest[from..].strip_prefix('{')?.find(['{', '}'])? + 1])
            };
            let is_name = |text: &&str| {
                text[1..].starts_with(|it: char| it.is_alphabetic() || it == '_')
                    && text.ends_with('}')
            };
            let length = match (first, rest.chars().nth(1)) {
                ('\\', Some('p' | 'P' | 'x' | 'u' | 'U' | 'b')) => braced(2).map_or(2, str::len),
                ('\\', Some(escaped)) => 1 + escaped.len_utf8(),
                // A `]` at the start of a class is one of its members.
                ('[', _) => {
                    ["[]", "[^]"].into_iter().find(|it| rest.starts_with(it)).map_or(1, str::len)
                }
                _ => first.len_utf8(),
            };
            classes =
                (classes + usize::from(first == '[')).saturating_sub(usize::from(first == ']'));
            let Some(reference) = braced(0).filter(|_| classes == 0).filter(is_name) else {
                regex += &rest[..length];
                rest = &rest[length..];
                continue;
            };
            let name = &reference[1..reference.len() - 1];
            let suggestion = || closest(name, self.regexes.iter().map(|(known, _)| known.as_str()));
            let fragment = self.regexes.get(name).ok_or_else(|| Fault::UndefinedFragment {
                name: name.to_owned(),
                suggestion: suggestion(),
            })?;
            regex += fragment.as_ref().ok_or(None)?;
            rest = &rest[reference.len()..];
            if regex.len() > 10 * limits::PATTERN_NODES {
                return Err(Some(Fault::PastLimit(Limit::PatternNodes)));
            }
        }
        Ok(regex)
    }
}
