//! Rust types in a grammar: what structure their spelling shows.

use super::cursor::{Cursor, flatten, group, is_punct, starts_with, word};
use super::{Parsed, Reader};
use grammar_core::syntax::{Outline, Type};
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, TokenTree};

/// Standard types that keep their contents on the heap.
const POINTERS: [&str; 9] =
    ["Vec", "Box", "Rc", "Arc", "VecDeque", "HashMap", "HashSet", "BTreeMap", "BTreeSet"];

impl Reader<'_> {
    /// The type of a rule or a token. If it cannot be read, the cursor moves to where it ends.
    pub(super) fn value_type(&mut self, cursor: &mut Cursor) -> Type {
        if let Ok(tokens) = self.type_tokens(cursor) {
            return self.outlined(&with_input_lifetime(&tokens));
        }
        while !(cursor.is_at_end() || [":", "=", ";", "%"].iter().any(|end| cursor.at(end))) {
            cursor.advance();
            cursor.eat("::");
        }
        Type { outline: Outline::Broken, ..self.outlined(&[]) }
    }

    /// Takes the punctuation that must follow a type. After a broken one, its absence is no news.
    pub(super) fn after_type(
        &mut self,
        cursor: &mut Cursor,
        written: Option<&Type>,
        punctuation: &str,
        what: &'static str,
    ) -> Parsed<()> {
        match written {
            _ if cursor.eat(punctuation) => Ok(()),
            Some(Type { outline: Outline::Broken, .. }) => Err(super::Reported),
            _ => Err(self.expected(cursor, what)),
        }
    }

    pub(super) fn type_tokens(&mut self, cursor: &mut Cursor) -> Parsed<Vec<TokenTree>> {
        if cursor.is_at_end() || (cursor.at(":") && !cursor.at("::")) || cursor.at(";") {
            return Err(self.expected(cursor, "a type"));
        }
        let start = cursor.clone();
        self.skip_type(cursor)?;
        Ok(cursor.since(&start).to_vec())
    }

    fn outlined(&mut self, tokens: &[TokenTree]) -> Type {
        let mut words = Vec::new();
        spell(tokens.iter().cloned(), &mut words);
        let fragments = &mut self.fragments;
        let id = *fragments
            .type_ids
            .entry(words.join(" "))
            .or_insert_with(|| fragments.types.push(tokens.iter().cloned().collect()));
        let spelled: Vec<_> = words.iter().map(String::as_str).collect();
        let outline = match spelled.as_slice() {
            ["&", "'", "input", "str"] => Outline::Text,
            [name] | [name, "<", "'", "input", ">"] => Outline::Name((*name).to_owned()),
            ["(", ..] => self.parenthesised(tokens),
            [name @ ("Option" | "Vec" | "Box"), "<", .., ">"] => {
                match split_at_commas(&tokens[2..tokens.len() - 1]).as_slice() {
                    [only] if *name == "Option" => Outline::Option(Box::new(self.outlined(only))),
                    [only] if *name == "Vec" => Outline::List(Box::new(self.outlined(only))),
                    [only] => Outline::Boxed(Box::new(self.outlined(only))),
                    _ => Outline::Pointer,
                }
            }
            ["&", ..] => Outline::Pointer,
            all if all
                .iter()
                .take_while(|&&word| word != "<")
                .any(|word| POINTERS.contains(word)) =>
            {
                Outline::Pointer
            }
            _ => Outline::Other,
        };
        let is_name =
            |word: &str| word.starts_with(|first: char| first.is_alphabetic() || first == '_');
        let quotes =
            [""].into_iter().chain(spelled.iter().map(|&word| if word == "'" { "'" } else { "" }));
        let names = spelled.iter().zip(quotes).filter(|(word, _)| is_name(word));
        Type {
            id,
            outline,
            mentions: names.map(|(word, quote)| format!("{quote}{word}")).collect(),
        }
    }

    fn parenthesised(&mut self, tokens: &[TokenTree]) -> Outline {
        let [TokenTree::Group(group)] = tokens else { return Outline::Other };
        match split_at_commas(Cursor::inside(group).rest()).as_slice() {
            [_] => Outline::Other,
            parts => Outline::Tuple(parts.iter().map(|part| self.outlined(part)).collect()),
        }
    }
}

/// One word for each token, whatever the spacing.
fn spell(tokens: impl IntoIterator<Item = TokenTree>, words: &mut Vec<String>) {
    for token in tokens {
        let TokenTree::Group(group) = token else {
            words.push(token.to_string());
            continue;
        };
        let brackets = match group.delimiter() {
            Delimiter::Parenthesis | Delimiter::None => ["(", ")"],
            Delimiter::Bracket => ["[", "]"],
            Delimiter::Brace => ["{", "}"],
        };
        words.push(brackets[0].to_owned());
        spell(group.stream(), words);
        words.push(brackets[1].to_owned());
    }
}

pub(super) fn split_at_commas(tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let (mut depth, mut after_minus) = (0, false);
    let parts = tokens.split(|token| {
        depth += i32::from(is_punct(token, '<')) - i32::from(is_punct(token, '>') && !after_minus);
        after_minus = is_punct(token, '-');
        depth == 0 && is_punct(token, ',')
    });
    parts.filter(|part| !part.is_empty()).collect()
}

/// Reads `&T` and `'_` as borrowing from the input, the only lifetime that they could mean.
/// A function's signature has elision rules of its own, so from there on nothing changes.
pub(super) fn with_input_lifetime(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let mut result: Vec<TokenTree> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        let input = || Ident::new("input", token.span()).into();
        let after_quote = result.last().is_some_and(|last| is_punct(last, '\''));
        let nested = group(token, Delimiter::Parenthesis).or(group(token, Delimiter::Bracket));
        match word(token).as_deref() {
            Some("fn" | "Fn" | "FnMut" | "FnOnce") => return [&result, &tokens[index..]].concat(),
            Some("_") if after_quote => result.push(input()),
            _ if is_punct(token, '&') && !starts_with(&tokens[index + 1..], "'") => {
                let mut quote = Punct::new('\'', Spacing::Joint);
                quote.set_span(token.span());
                result.extend([token.clone(), quote.into(), input()]);
            }
            _ => result.push(nested.map_or_else(|| token.clone(), group_with_input_lifetime)),
        }
    }
    result
}

fn group_with_input_lifetime(group: &Group) -> TokenTree {
    let mut inner = Vec::new();
    flatten(group.stream(), &mut inner);
    let mut result =
        Group::new(group.delimiter(), with_input_lifetime(&inner).into_iter().collect());
    result.set_span(group.span());
    result.into()
}
