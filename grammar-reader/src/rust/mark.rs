//! The marks before a symbol, such as `@scope` and `@define(function)`, and `%highlight`.

use super::cursor::{Cursor, is_punct, word};
use super::{Parsed, Reader, Reported};
use grammar_core::diagnostic::{Fault, closest};
use grammar_core::syntax::{Name, PlacedMark};
use grammar_core::tables::marks::{Hint, Kind, Mark, Names, Visibility};
use proc_macro2::Delimiter;
use std::rc::Rc;
use syn::Lit;

const MARKS: [&str; 5] = ["scope", "define", "reference", "outline", "highlight"];

/// What stands between the parentheses of a mark, after its kind.
#[derive(Default)]
struct Options {
    visibility: Option<Visibility>,
    names: Names<Rc<str>>,
    implicit: Option<Rc<str>>,
}

impl Reader<'_> {
    pub(super) fn marks(&mut self, cursor: &mut Cursor) -> Parsed<Vec<PlacedMark>> {
        let mut marks = Vec::<PlacedMark>::new();
        while cursor.at("@") {
            let start = self.fragments.origin(cursor.span());
            cursor.advance();
            let name = self.name(cursor, "the name of a mark")?;
            let mark = self.mark(&name, cursor)?;
            let origin = start.to(self.fragments.origin(cursor.previous_span()));
            if marks.iter().any(|earlier| excludes(&earlier.mark, &mark)) {
                let place = "contradicts or repeats another mark of its symbol";
                self.fail_at(origin, Fault::Misplaced { what: "this mark", place });
            }
            marks.push(PlacedMark { mark, origin });
        }
        Ok(marks)
    }

    fn mark(&mut self, name: &Name, cursor: &mut Cursor) -> Parsed<Mark<Rc<str>>> {
        Ok(match name.text.as_str() {
            "scope" => {
                let options = self.options_if_any(cursor, &["hoisted"])?;
                Mark::Scope { hoists: options.visibility.is_some() }
            }
            "reference" => Mark::Reference(self.options_if_any(cursor, &["first", "in"])?.names),
            "define" => {
                let allowed = ["hoisted", "later", "inner", "first", "in", "as", "any_case"];
                let (kind, Options { visibility, names, implicit }) =
                    self.kind_and_options(cursor, Kind::is_name, &allowed)?;
                let visibility = visibility.unwrap_or(Visibility::AfterName);
                Mark::Define { kind, visibility, names, implicit }
            }
            "outline" => Mark::Outline(self.kind_and_options(cursor, Kind::is_name, &[])?.0),
            "highlight" => Mark::Highlight(self.kind_and_options(cursor, |_| true, &[])?.0),
            word => match Hint::ALL.iter().find(|(_, own)| *own == word) {
                Some(&(hint, _)) => Mark::Hint(hint),
                None => {
                    let known = [&MARKS[..], &Hint::ALL.map(|(_, word)| word)].concat();
                    return Err(self.unknown("mark", name, &known));
                }
            },
        })
    }

    /// `%highlight KIND TOKEN…`.
    pub(super) fn highlight(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let kind = self.kind(cursor, |_| true)?;
        let tokens = self.atoms(cursor, 1)?;
        self.grammar.lexical.highlights.extend(tokens.into_iter().map(|token| (token, kind)));
        Ok(())
    }

    fn kind(&mut self, cursor: &mut Cursor, fits: fn(Kind) -> bool) -> Parsed<Kind> {
        let name = self.name(cursor, "a kind, such as `variable` or `function`")?;
        let (kinds, words): (Vec<_>, Vec<_>) =
            Kind::ALL.into_iter().filter(|it| fits(it.0)).unzip();
        let position = words.iter().position(|&word| word == name.text);
        position.map(|position| kinds[position]).ok_or_else(|| self.unknown("kind", &name, &words))
    }

    fn kind_and_options(
        &mut self,
        cursor: &mut Cursor,
        fits: fn(Kind) -> bool,
        allowed: &[&'static str],
    ) -> Parsed<(Kind, Options)> {
        let Some(group) = cursor.eat_group(Delimiter::Parenthesis) else {
            return Err(self.expected(cursor, "a kind in parentheses, such as `(function)`"));
        };
        let mut inside = Cursor::inside(&group);
        let kind = self.kind(&mut inside, fits)?;
        if !(inside.is_at_end() || (!allowed.is_empty() && inside.eat(","))) {
            return Err(self.expected(&inside, if allowed.is_empty() { "`)`" } else { "`,`" }));
        }
        Ok((kind, self.options(inside, allowed)?))
    }

    /// Parentheses after `@scope` or `@reference` may also be the group that the mark is about.
    fn options_if_any(&mut self, cursor: &mut Cursor, allowed: &[&'static str]) -> Parsed<Options> {
        let mut ahead = cursor.clone();
        match ahead.eat_group(Delimiter::Parenthesis).map(|group| Cursor::inside(&group)) {
            Some(inside) if is_no_group(&inside, &ahead) => {
                *cursor = ahead;
                self.options(inside, allowed)
            }
            _ => Ok(Options::default()),
        }
    }

    fn options(&mut self, mut cursor: Cursor, allowed: &[&'static str]) -> Parsed<Options> {
        let mut options = Options::default();
        while !cursor.is_at_end() {
            let name = self.name(&mut cursor, "an option of the mark")?;
            let mut visibility = None;
            match allowed.iter().copied().find(|&word| word == name.text) {
                Some("hoisted") => visibility = Some(Visibility::WholeScope),
                Some("later") => visibility = Some(Visibility::AfterAlternative),
                Some("inner") => visibility = Some(Visibility::NextScope),
                Some("first") => options.names.only_first = true,
                Some("any_case") => options.names.ignores_case = true,
                Some("in") => {
                    options.names.namespace = self.name(&mut cursor, "a namespace")?.text.into();
                }
                Some("as") => options.implicit = Some(self.implicit_name(&mut cursor)?),
                _ => return Err(self.unknown("option", &name, allowed)),
            }
            if visibility.is_some_and(|it| options.visibility.replace(it).is_some()) {
                let what = "where a name is visible".to_owned();
                self.fail_at(name.origin, Fault::Repeated { what });
            }
            if !cursor.eat(",") && !cursor.is_at_end() {
                return Err(self.expected(&cursor, "`,`"));
            }
        }
        Ok(options)
    }

    fn implicit_name(&mut self, cursor: &mut Cursor) -> Parsed<Rc<str>> {
        match cursor.literal() {
            Some(Lit::Str(text)) if !text.value().is_empty() => {
                cursor.advance();
                Ok(text.value().into())
            }
            _ => Err(self.expected(cursor, "a name in double quotes")),
        }
    }

    fn unknown(&mut self, what: &'static str, name: &Name, known: &[&str]) -> Reported {
        let advice = match closest(&name.text, known.iter().copied()) {
            Some(word) => format!("did you mean `{word}`?"),
            None => format!("here it can be `{}`", known.join("`, `")),
        };
        self.fail_at(name.origin, Fault::UnknownWord { what, name: name.text.clone(), advice })
    }
}

/// Whether the `inside` of some parentheses, with this text `after` them, makes no sense as a group.
fn is_no_group(inside: &Cursor, after: &Cursor) -> bool {
    let is_repeated = ["*", "+", "?"].iter().any(|sign| after.at(sign));
    match inside.rest() {
        [only] => word(only).is_some() && !is_repeated,
        [first, rest @ ..] => {
            word(first).is_some_and(|it| it == "in") || rest.iter().any(|it| is_punct(it, ','))
        }
        [] => false,
    }
}

/// Whether one symbol cannot have both marks.
fn excludes<Text>(first: &Mark<Text>, second: &Mark<Text>) -> bool {
    let binds_names =
        |mark: &_| matches!(mark, Mark::Reference(_) | Mark::Define { implicit: None, .. });
    match first {
        Mark::Hint(first) => {
            matches!(second, Mark::Hint(second) if question(*first) == question(*second))
        }
        Mark::Define { .. } | Mark::Reference(_) => binds_names(first) && binds_names(second),
        // Two scopes may open at one place, the second inside the first.
        Mark::Scope { .. } => false,
        _ => std::mem::discriminant(first) == std::mem::discriminant(second),
    }
}

/// The first of the hints that answer the same question as `hint`.
fn question(hint: Hint) -> Hint {
    match hint {
        Hint::Tight | Hint::Space => Hint::Tight,
        Hint::Break | Hint::Newline | Hint::Blank => Hint::Break,
        Hint::Lines | Hint::Inline => Hint::Lines,
        Hint::Indent => Hint::Indent,
    }
}
