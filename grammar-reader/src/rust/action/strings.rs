//! Expressions that plainly are strings. A macro sees no types, so it goes by their form.

use syn::{BinOp, Expr, Lit};

/// The methods of `str` that make a `String`, whatever their arguments.
const STRING_METHODS: [&str; 5] = ["to_owned", "to_lowercase", "to_uppercase", "replace", "repeat"];

/// Whether `error`, in `return Err(error)`, is a message that must be converted.
pub(super) fn is_message(error: &Expr) -> bool {
    match error {
        Expr::Lit(literal) => matches!(literal.lit, Lit::Str(_)),
        // A fragment of a `macro_rules!`.
        Expr::Group(fragment) => is_message(&fragment.expr),
        Expr::Reference(reference) => is_message(&reference.expr),
        Expr::Binary(sum) if matches!(sum.op, BinOp::Add(_)) => is_message(&sum.right),
        _ => is_formatted(error),
    }
}

/// Whether `expression` makes the standard `String`. `is_text` knows a token's `$text`.
pub(super) fn is_standard_string(expression: &Expr, is_text: &dyn Fn(&Expr) -> bool) -> bool {
    let copies_text = matches!(expression, Expr::MethodCall(call)
        if STRING_METHODS.iter().any(|name| call.method == name)
            && is_part_of_text(&call.receiver, is_text));
    copies_text || is_formatted(expression)
}

/// Whether `expression` is `format!(…)` or `….to_string()`.
fn is_formatted(expression: &Expr) -> bool {
    match expression {
        Expr::Macro(call) => call.mac.path.segments.last().is_some_and(|it| it.ident == "format"),
        Expr::MethodCall(call) => call.method == "to_string",
        _ => false,
    }
}

/// Whether `expression` is `$text` or a part of it, as in `$text[1..].trim()`.
fn is_part_of_text(expression: &Expr, is_text: &dyn Fn(&Expr) -> bool) -> bool {
    match expression {
        Expr::Index(slice) => is_part_of_text(&slice.expr, is_text),
        Expr::MethodCall(call) => {
            call.method.to_string().starts_with("trim") && is_part_of_text(&call.receiver, is_text)
        }
        _ => is_text(expression),
    }
}
