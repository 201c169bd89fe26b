//! The grammar of Lox, which is also the definition of its syntax tree.

use grammar_runtime::grammar;
use std::rc::Rc;

grammar! {
    pub struct Lox;

    %text Rc<str>;
    %token NAME as "a name" = r"[a-zA-Z_][a-zA-Z0-9_]*";
    %token NUMBER as "a number" -> f64 = r"[0-9]+(\.[0-9]+)?" { $text.parse()? };
    %token STRING as "a string" -> Rc<str> = r#""[^"]*""# { $text[1..$text.len() - 1].into() };
    %skip r"//[^\n]*";
    %spans name stmt expr;
    %print STRING = quoted;

    // An `else` belongs to the nearest `if`.
    %precedence ')';
    %precedence "else";

    %right '=';
    %left "or";
    %left "and";
    %left "==" "!=";
    %left '<' "<=" '>' ">=";
    %left '+' '-';
    %left '*' '/';
    %right UNARY;
    %left '(' '.';

    // A function can use a global that is declared after it.
    program : @scope(hoisted) declaration*[body] ;

    declaration as "a statement"
        : "class" @define(class) name ('<' @reference name)?[superclass]
              '{' (@outline(method) shared)*[methods] '}' => Class
        | "fun" @define(function) shared                  => Function
        | var
        | stmt
        ;

    function : name @scope '(' @define(parameter) list(name, ',')[parameters] ')'
                   '{' declaration*[body] '}' ;

    // A closure keeps its function alive when the rest of the tree is gone.
    %inline shared -> Rc<Function> : function { Rc::new($1) } ;

    var : "var" @define(variable) name ('=' expr)?[value] ';' ;

    stmt as "a statement"
        : expr ';'                                                     => Expr
        | "print" expr ';'                                             => Print
        | "return" expr?[value] ';'                                    => Return
        | @scope '{' declaration* '}'                                  => Block
        | "if" '(' expr[test] ')' stmt[then] ("else" stmt)?[otherwise] => If
        | "while" '(' expr[test] ')' stmt[body]                        => While
        | @scope "for" '(' setup expr?[test] ';' expr?[step] ')' stmt[body] => For
        ;

    setup : var | expr ';' => Expr | ';' => Nothing ;

    expr as "an expression"
        : expr[target] '=' expr[value]                         => Assign
        | expr[left] ("or" | "and")[op] expr[right]            => Logical
        | expr[left] ("==" | "!=")[op] expr[right]             => Binary
        | expr[left] ('<' | "<=" | '>' | ">=")[op] expr[right] => Binary
        | expr[left] ('+' | '-' | '*' | '/')[op] expr[right]   => Binary
        | ('!' | '-')[op] expr[operand] %prec UNARY            => Unary
        | expr[callee] '(' list(expr, ',')[arguments] ')'      => Call
        | expr[object] '.' @highlight(field) name              => Get
        | "super" '.' @highlight(method) name[method]          => Super
        | '(' expr ')'                                         => Group
        | @reference name                                      => Variable
        | NUMBER | STRING | "true" | "false" | "nil" | "this"
        ;

    name as "a name" : NAME[text] ;
}

/// A string as a program has it. Lox has no escapes.
fn quoted(text: &str) -> String {
    format!("\"{text}\"")
}
