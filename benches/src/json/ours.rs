use super::Value;
use grammar_runtime::grammar;

grammar! {
    pub struct Lalr;

    %keep_whitespace;
    %skip r"[ \t\r\n]+";
    %token NUMBER -> f64 = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" { $text.parse()? };
    %token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

    value -> Value<'input>
        : "null"                                { Value::Null }
        | "true"                                { Value::Bool(true) }
        | "false"                               { Value::Bool(false) }
        | NUMBER                                { Value::Number($1) }
        | STRING                                { Value::String($1) }
        | '[' list(value, ',') ']'              { Value::Array($2) }
        | '{' list((STRING ':' value), ',') '}' { Value::Object($2) }
        ;
}
