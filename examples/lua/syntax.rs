//! The grammar of Lua 5.4, which is also the definition of its syntax tree.

use grammar_runtime::grammar;

grammar! {
    pub struct Lua;
    %print;

    %keep_whitespace;
    %skip r"[ \t\r\n\x0B\x0C]+";
    %skip r"--[^\r\n]*";
    %skip r"--\[=*\[" then long_bracket;

    %fragment HEX = r"[0-9a-fA-F]";
    %fragment BYTE = r"[01][0-9][0-9]|2[0-4][0-9]|25[0-5]";
    %fragment POINT = r"0*([0-7]?{HEX}{1,7})";
    %fragment SIMPLE = r#"\\([abfnrtv\\"']|\r\n?|\n\r?|z[ \t\r\n\x0B\x0C]*|x{HEX}{2}|u\{{POINT}\}|{BYTE})"#;
    // Three digits after a backslash are one byte, so a shorter escape is not followed by a digit.
    %fragment SHORT = r"(\\[0-9][0-9]?)+";
    %fragment IN_DOUBLE = r#"([^"\\\r\n]|{SHORT}?{SIMPLE}|{SHORT}[^"\\\r\n0-9])*{SHORT}?"#;
    %fragment IN_SINGLE = r"([^'\\\r\n]|{SHORT}?{SIMPLE}|{SHORT}[^'\\\r\n0-9])*{SHORT}?";

    %token NAME as "a name" = r"[a-zA-Z_][a-zA-Z0-9_]*";
    %token STRING as "a string" = r#""{IN_DOUBLE}"|'{IN_SINGLE}'"#;
    %token LONG_STRING as "a string" = r"\[=*\[" then long_bracket;
    %token NUMBER as "a number"
        = r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|0[xX]({HEX}+\.?{HEX}*|\.{HEX}+)([pP][+-]?[0-9]+)?";
    // Without this, `3x` would be two tokens.
    #[allow(unused)]
    %token MALFORMED as "a malformed number" = r"\.?[0-9]([0-9a-zA-Z_.]|[eEpP][+-][0-9]+[a-zA-Z_.])*";

    %left "or";
    %left "and";
    %left '<' '>' "<=" ">=" "~=" "==";
    %left '|';
    %left '~';
    %left '&';
    %left "<<" ">>";
    %right "..";
    %left '+' '-';
    %left '*' '/' "//" '%';
    %precedence UNARY;
    %right '^';
    %spans name jump varargs;

    block : stmt*[stmts] ("return" list(expr, ',') ';'?)?[result] ;

    // A `(` after a call or an expression always continues it, even from the next line.
    stmt as "a statement"
        : ';'                                                                     => Empty
        | list1(var, ',')[targets] '=' list1(expr, ',')[values]                   => Assign
        | call %shift '('                                                         => Call
        | "::" @define(label, hoisted, in labels) name "::"                       => Label
        | jump
        | "do" @scope block "end"                                                 => Do
        | "while" expr[test] "do" @scope block[body] "end"                        => While
        | "repeat" @scope block[body] "until" expr[test]                          => Repeat
        | "if" list1(branch, "elseif")[branches] ("else" @scope block)?[otherwise] "end" => If
        | "for" @define(variable, inner) name '=' expr[from] ',' expr[to] (',' expr)?[step]
              "do" @scope block[body] "end"                                       => For
        | "for" @define(variable, inner) list1(name, ',')[names] "in" list1(expr, ',')[values]
              "do" @scope block[body] "end"                                       => ForIn
        | "function" @outline(function) @reference(first) list1(name, '.')[path]
              @outline(method) (@define(parameter, inner, as "self") ':' @tight name)?[method]
              @scope function                                                     => Function
        | "local" "function" @define(function) name[name] function                => LocalFunction
        | "local" @define(variable, later) list1(local, ',')[names]
              ('=' list1(expr, ','))?[values]                                     => Local
        ;

    jump : "break" | "goto" @reference(in labels) name ;
    branch : expr[test] "then" @scope block[body] ;
    local : name (@space '<' @highlight(keyword) name '>')?[attribute] ;
    function : @scope '(' @define(parameter) parameters ')' block[body] "end" ;
    parameters : list(name, ',') => Fixed | (list1(name, ',') ',')? "..." => Variable ;

    expr as "an expression"
        : expr[left] ("or" | "and" | '<' | '>' | "<=" | ">=" | "~=" | "==")[op] expr[right] => Binary
        | expr[left] ('|' | '~' | '&' | "<<" | ">>" | "..")[op] expr[right]                 => Binary
        | expr[left] ('+' | '-' | '*' | '/' | "//" | '%' | '^')[op] expr[right]             => Binary
        | ("not" | '#' | '-' | '~')[op] expr[operand] %prec UNARY                           => Unary
        | prefix %shift '('
        | "function" @tight function
        | "nil" | "false" | "true" | NUMBER | string | table | varargs
        ;

    %inline prefix : var | call | '(' expr ')' ;
    var : @reference name | prefix '[' expr ']' => Index | prefix '.' @highlight(field) name => Field ;
    call : prefix[callee] (':' @tight @highlight(method) name)?[method] arguments ;
    arguments : '(' list(expr, ',') ')' => List | table | string ;
    table : '{' list_trailing(field, (',' | ';')) '}' ;
    field : '[' expr ']' '=' expr => Keyed | @highlight(field) name '=' expr => Named | expr => Item ;

    string -> &str : STRING | LONG_STRING ;
    varargs : "..." ;
    name : NAME[text] ;
}

/// The length of what follows `[==[`, up to and with the `]==]` of as many `=`.
pub fn long_bracket(opening: &str, rest: &str) -> Option<usize> {
    let level = opening.bytes().filter(|&byte| byte == b'=').count();
    rest.match_indices(']').map(|(at, _)| at + 1).find_map(|start| {
        let signs = rest[start..].bytes().take_while(|&byte| byte == b'=').count();
        (signs == level && rest[start + signs..].starts_with(']')).then_some(start + signs + 1)
    })
}

/// Lua ignores a first line that starts with `#`. Its line break stays, and so do line numbers.
pub fn without_shebang(text: &str) -> &str {
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    if text.starts_with('#') { &text[text.find('\n').unwrap_or(text.len())..] } else { text }
}
