//! The rules of Python's syntax that read better as sentences than as a grammar.

use crate::syntax::{
    Argument, Arguments, Capture, Deleted, Expr, LambdaParameters, Literal, Module, Parameter,
    Parameters, Pattern, PythonVisitor, Strings,
};
use grammar_runtime::Span;

pub type Problem = (Span, &'static str);

pub fn check(module: &Module<'_>) -> Vec<Problem> {
    let mut checker = Checker { problems: Vec::new() };
    checker.visit_module(module);
    checker.problems.sort_by_key(|(span, _)| span.start);
    checker.problems
}

struct Checker {
    problems: Vec<Problem>,
}

/// The parts of a list of parameters, in their order.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Part {
    First,
    AfterSlash,
    AfterStar,
    AfterKeywords,
}

impl Checker {
    fn require(&mut self, holds: bool, span: Span, message: &'static str) {
        self.problems.extend((!holds).then_some((span, message)));
    }

    fn check_parameters(&mut self, parameters: &[Parameter<'_>]) {
        let mut part = Part::First;
        let mut has_default = false;
        for (index, parameter) in parameters.iter().enumerate() {
            let span = parameter.span();
            if part == Part::AfterKeywords {
                return self.problems.push((span, "no parameter can follow the one with `**`"));
            }
            match parameter {
                Parameter::Plain { default, .. } | Parameter::Bare { default, .. } => {
                    let holds = default.is_some() || !has_default || part == Part::AfterStar;
                    self.require(holds, span, "this needs a default, since an earlier one has one");
                    has_default |= default.is_some();
                }
                Parameter::Slash { .. } => {
                    self.require(index > 0, span, "a parameter must come before `/`");
                    self.require(part == Part::First, span, "`/` can come once, and before `*`");
                    part = Part::AfterSlash;
                }
                Parameter::Star { .. } | Parameter::Rest { .. } | Parameter::BareRest(..) => {
                    self.require(part < Part::AfterStar, span, "`*` can come only once");
                    part = Part::AfterStar;
                }
                Parameter::Keywords { .. } | Parameter::BareKeywords(..) => {
                    part = Part::AfterKeywords;
                }
            }
            if let Parameter::Star { .. } = parameter {
                let next = parameters.get(index + 1);
                let holds = matches!(next, Some(Parameter::Plain { .. } | Parameter::Bare { .. }));
                self.require(holds, span, "a named parameter must follow a bare `*`");
            }
        }
    }
}

impl<'ast> PythonVisitor<'ast> for Checker {
    fn visit_parameters(&mut self, parameters: &'ast Parameters<'ast>) {
        self.check_parameters(&parameters.0);
        self.walk_parameters(parameters);
    }

    fn visit_lambda_parameters(&mut self, parameters: &'ast LambdaParameters<'ast>) {
        self.check_parameters(&parameters.0);
        self.walk_lambda_parameters(parameters);
    }

    fn visit_arguments(&mut self, arguments: &'ast Arguments<'ast>) {
        let mut has_keyword = false;
        let mut has_unpacked = false;
        for argument in &arguments.0 {
            match argument {
                Argument::Positional(_, span) => {
                    let holds = !has_keyword && !has_unpacked;
                    self.require(holds, *span, "a positional argument cannot follow keywords");
                }
                Argument::Starred(_, span) => {
                    self.require(!has_unpacked, *span, "`*` cannot follow `**`");
                }
                Argument::Keyword(..) => has_keyword = true,
                Argument::Keywords(..) => has_unpacked = true,
            }
        }
        self.walk_arguments(arguments);
    }

    fn visit_deleted(&mut self, deleted: &'ast Deleted<'ast>) {
        self.require(!has_star(&deleted.0), deleted.span(), "a starred target cannot be deleted");
        self.walk_deleted(deleted);
    }

    fn visit_pattern(&mut self, pattern: &'ast Pattern<'ast>) {
        if let Pattern::Class(_, arguments) = pattern {
            for argument in arguments.iter().skip_while(|argument| argument.keyword.is_none()) {
                let holds = argument.keyword.is_some();
                self.require(holds, argument.span, "a positional pattern cannot follow keywords");
            }
        }
        self.walk_pattern(pattern);
    }

    fn visit_capture(&mut self, capture: &'ast Capture<'ast>) {
        self.require(capture.name != "_", capture.span, "`_` cannot be bound here");
    }

    fn visit_strings(&mut self, Strings(literals): &'ast Strings<'ast>) {
        let are_bytes = has_prefix(&literals[0], 'b');
        for literal @ &Literal { text, span } in literals {
            let is_bytes = has_prefix(literal, 'b');
            self.require(is_bytes == are_bytes, span, "bytes and text cannot be joined");
            self.require(!is_bytes || text.is_ascii(), span, "bytes can hold only ASCII");
            self.require(!text.contains('\0'), span, "the source cannot hold a null character");
            let holds = has_prefix(literal, 'r') || has_valid_escapes(literal);
            self.require(holds, span, "this has a malformed escape");
        }
    }
}

fn has_star(target: &Expr<'_>) -> bool {
    match target {
        Expr::Starred(_) => true,
        Expr::Tuple(items) | Expr::List(items) => items.iter().any(has_star),
        _ => false,
    }
}

fn has_prefix(literal: &Literal<'_>, letter: char) -> bool {
    let mut prefix = literal.text.chars().take_while(char::is_ascii_alphabetic);
    prefix.any(|own| own.eq_ignore_ascii_case(&letter))
}

fn has_valid_escapes(literal: &Literal<'_>) -> bool {
    let is_text = !has_prefix(literal, 'b');
    let mut rest = literal.text;
    while let Some((_, escape)) = rest.split_once('\\') {
        let mut characters = escape.chars();
        let kind = characters.next();
        rest = characters.as_str();
        let is_valid = match kind {
            Some('x') => starts_with_code_point(rest, 2),
            Some('u') if is_text => starts_with_code_point(rest, 4),
            Some('U') if is_text => starts_with_code_point(rest, 8),
            Some('N') if is_text => rest.starts_with('{') && rest.contains('}'),
            _ => true,
        };
        if !is_valid {
            return false;
        }
    }
    true
}

fn starts_with_code_point(text: &str, digits: usize) -> bool {
    let digits = text.get(..digits).filter(|digits| !digits.starts_with('+'));
    let point = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
    point.is_some_and(|point| point <= char::MAX.into())
}
