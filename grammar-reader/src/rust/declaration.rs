//! The declarations that start with `%`.

use super::cursor::{Cursor, IN_ALTERNATIVES};
use super::phrase::Phrase;
use super::{Attribute, Derive, Parameter, Parsed, Passing, Reader, Reported};
use grammar_core::diagnostic::{Fault, Limit, Origin, closest};
use grammar_core::limits;
use grammar_core::syntax::words::{is_keyword, is_reserved};
use grammar_core::syntax::{Algorithm, Associativity, Name, Number, PrecedenceLevel, Settings};
use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lit;

const DECLARATIONS: &str = "%algorithm %ambiguous %arena %contextual %derive %error %expect \
    %expect_rr %extern %fragment %highlight %indent %inline %keep_whitespace %left %max_depth %mode \
    %nonassoc %param %precedence %print %recover %right %sample %skip %soft %spans %start %text \
    %token %type";

impl Reader<'_> {
    pub(super) fn declaration(
        &mut self,
        cursor: &mut Cursor,
        attributes: Vec<Attribute>,
    ) -> Parsed<()> {
        let start = self.fragments.origin(cursor.span());
        cursor.eat("%");
        let keyword = cursor.word();
        let earlier_actions = self.fragments.code.len();
        let outcome = self.declaration_body(cursor, start).and_then(|()| self.end_of_item(cursor));
        let attributes = self.keep_attributes(attributes);
        for code in self.fragments.code.iter_mut().skip(earlier_actions) {
            code.attributes = attributes;
        }
        let origin = start.to(self.fragments.origin(cursor.previous_span()));
        self.grammar.declared.extend(keyword.clone().map(|keyword| (keyword, origin)));
        // A token's name is known even when the rest of it is not.
        self.grammar.has_broken_declaration |= outcome.is_err()
            && !matches!(
                keyword.as_deref(),
                Some("token" | "skip" | "fragment" | "mode" | "highlight" | "print")
            );
        outcome
    }

    fn declaration_body(&mut self, cursor: &mut Cursor, start: Origin) -> Parsed<()> {
        let span = cursor.span();
        let Name { text: keyword, origin } = self.name(cursor, "the name of a declaration")?;
        let origin = start.to(origin);
        let was_given = match keyword.as_str() {
            "token" => return self.token(cursor),
            "skip" => return self.skip(cursor, None),
            "fragment" => return self.fragment(cursor),
            "mode" => return self.mode(cursor),
            "soft" => return self.soft(cursor),
            "sample" => return self.sample(cursor),
            "highlight" => return self.highlight(cursor),
            "print" => return self.print(cursor, origin),
            "indent" => self.indent(cursor)?,
            "recover" => self.recovery(cursor)?,
            "contextual" => {
                let tokens = self.atoms(cursor, 1)?;
                self.grammar.lexical.contextual.extend(tokens);
                false
            }
            "extern" => {
                let token_type = self.value_type(cursor);
                self.grammar.lexical.external.replace(token_type).is_some()
            }
            "left" => return self.precedence(cursor, origin, Associativity::Left),
            "right" => return self.precedence(cursor, origin, Associativity::Right),
            "nonassoc" => return self.precedence(cursor, origin, Associativity::None),
            "precedence" => return self.precedence(cursor, origin, Associativity::Unspecified),
            "param" => return self.parameter(cursor),
            "derive" => return self.derives(cursor),
            "start" => {
                let first = self.name(cursor, "the name of a rule")?;
                let others = self.names(cursor)?;
                self.grammar.starts.extend([first].into_iter().chain(others));
                false
            }
            "spans" => {
                let rules = self.names(cursor)?;
                self.grammar.spans.replace(rules).is_some()
            }
            "keep_whitespace" => {
                std::mem::replace(&mut self.grammar.settings.keep_whitespace, true)
            }
            "type" => {
                let value_type = self.value_type(cursor);
                self.grammar.default_type.replace(value_type).is_some()
            }
            "text" => {
                let text_type = self.value_type(cursor);
                self.grammar.text_type.replace(text_type).is_some()
            }
            "arena" => self.arena(span, origin),
            "error" => {
                let error_type = self.borrowing_type(cursor)?;
                let code = self.interface_type(&error_type);
                self.fragments.error_type.replace(code).is_some()
            }
            "expect" => self.setting(cursor, |settings| &mut settings.expect)?,
            "expect_rr" => self.setting(cursor, |settings| &mut settings.expect_rr)?,
            "algorithm" => {
                let algorithm = cursor.word().and_then(|word| Algorithm::named(&word));
                let names = "`lalr`, `ielr`, `lr1`, `slr`, `lr0`, `glr`, `ll1` or `descent`";
                let algorithm = algorithm.ok_or_else(|| self.expected(cursor, names))?;
                let origin = start.to(self.name(cursor, names)?.origin);
                self.grammar.settings.algorithm.replace((algorithm, origin)).is_some()
            }
            "ambiguous" => self.grammar.settings.ambiguous.replace(origin).is_some(),
            "max_depth" => self.max_depth(cursor)?,
            _ => return Err(self.unknown_declaration(&keyword, span)),
        };
        if was_given {
            self.fail(span, Fault::Repeated { what: format!("`%{keyword}`") });
        }
        Ok(())
    }

    fn unknown_declaration(&mut self, keyword: &str, span: Span) -> Reported {
        let name = format!("%{keyword}");
        let suggestion = closest(&name, DECLARATIONS.split(' ').chain(IN_ALTERNATIVES));
        let fault = if suggestion.as_ref() == Some(&name) {
            Fault::Misplaced { what: "this", place: "belongs in an alternative of a rule" }
        } else {
            Fault::UnknownDeclaration { name, suggestion }
        };
        self.fail(span, fault)
    }

    fn precedence(
        &mut self,
        cursor: &mut Cursor,
        keyword: Origin,
        associativity: Associativity,
    ) -> Parsed<()> {
        let tokens = self.atoms(cursor, 1)?;
        self.grammar.precedence.push(PrecedenceLevel { associativity, tokens, keyword });
        Ok(())
    }

    fn names(&mut self, cursor: &mut Cursor) -> Parsed<Vec<Name>> {
        let mut names = Vec::new();
        while !cursor.at_item_end() {
            names.push(self.name(cursor, "the name of a rule")?);
        }
        Ok(names)
    }

    /// Reads a number into `slot`, and returns whether that was full already.
    fn setting(
        &mut self,
        cursor: &mut Cursor,
        slot: fn(&mut Settings) -> &mut Option<Number>,
    ) -> Parsed<bool> {
        let Some(value) = cursor.literal().as_ref().and_then(count) else {
            return Err(self.expected(cursor, "a number"));
        };
        let origin = self.fragments.origin(cursor.span());
        cursor.advance();
        Ok(slot(&mut self.grammar.settings).replace(Number { value, origin }).is_some())
    }

    fn max_depth(&mut self, cursor: &mut Cursor) -> Parsed<bool> {
        let start = cursor.clone();
        let was_given = self.setting(cursor, |settings| &mut settings.max_depth)?;
        match self.grammar.settings.max_depth.map(|depth| depth.value) {
            Some(1..=limits::LARGEST_MAX_DEPTH) => Ok(was_given),
            Some(0) => Err(self.expected(&start, "a depth of at least 1")),
            _ => Err(self.fail(start.span(), Fault::PastLimit(Limit::MaxDepth))),
        }
    }

    fn parameter(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let name = cursor.ident().ok_or_else(|| self.expected(cursor, "the parameter's name"))?;
        if is_keyword(&name.to_string()) || is_reserved(&name.to_string()) {
            let fault = Fault::UnusableName { name: name.to_string() };
            cursor.skip(2);
            return Err(self.fail(name.span(), fault));
        }
        cursor.advance();
        if !cursor.eat(":") {
            return Err(self.expected(cursor, "`:` and the parameter's type"));
        }
        let written = self.rust_type(cursor)?;
        if self.fragments.parameters.iter().any(|parameter| parameter.name == name) {
            let what = format!("the parameter `{name}`");
            self.fail(name.span(), Fault::Repeated { what });
            return Ok(());
        }
        let is_reference = matches!(written, syn::Type::Reference(_));
        let passing = if is_reference { Passing::Reborrowed } else { Passing::Lent };
        let value_type = self.interface_type(&written);
        self.fragments.parameters.push(Parameter { name, value_type, passing });
        Ok(())
    }

    /// The arena is the first parameter, which actions see under the keyword's own name. Returns
    /// whether it was declared already.
    fn arena(&mut self, keyword: Span, origin: Origin) -> bool {
        if self.grammar.settings.arena.replace(origin).is_some() {
            return true;
        }
        let name = Ident::new("arena", keyword);
        if self.fragments.parameters.iter().any(|parameter| parameter.name == name) {
            self.fail(keyword, Fault::Repeated { what: "the parameter `arena`".to_owned() });
            self.fragments.parameters.retain(|parameter| parameter.name != name);
        }
        let value_type = quote!(&'input __Arena);
        let arena = Parameter { name, value_type, passing: Passing::Reborrowed };
        self.fragments.parameters.insert(0, arena);
        false
    }

    /// The code of a type that only the generated functions use.
    fn interface_type(&mut self, written: &syn::Type) -> TokenStream {
        let mentions = self.described(written).mentions;
        self.grammar.interface_mentions.extend(mentions);
        written.to_token_stream()
    }

    fn derives(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let list = cursor.eat_group(Delimiter::Parenthesis);
        let list = list.ok_or_else(|| self.expected(cursor, "traits in parentheses"))?;
        let mut inner = Cursor::inside(&list);
        while !inner.is_at_end() {
            let is_removed = inner.eat("!");
            if inner.word().is_none() && !inner.at("::") {
                return Err(self.expected(&inner, "a trait"));
            }
            let path = self.phrase(&mut inner, Phrase::Path, syn::Path::parse_mod_style)?;
            if !inner.eat(",") && !inner.is_at_end() {
                return Err(self.expected(&inner, "`,`"));
            }
            self.fragments.derives.push(Derive { is_removed, ..Derive::of(&path) });
        }
        Ok(())
    }
}

/// The value of an integer that is not negative. One that is too large is the largest.
pub(super) fn count(literal: &Lit) -> Option<usize> {
    let Lit::Int(number) = literal else { return None };
    let is_float = number.suffix().starts_with('f');
    let is_negative = number.base10_digits().starts_with('-');
    (!is_float && !is_negative).then(|| number.base10_parse().unwrap_or(usize::MAX))
}
