//! The grammar of Python 3.11, which is also the definition of its syntax tree.

use grammar_runtime::grammar;

grammar! {
    pub struct Python;
    %algorithm glr;
    %print;

    %keep_whitespace;
    %skip r"[ \t\x0C]+";
    %skip r"#[^\n\x00]*";
    %skip r"\\(\r\n?|\n)";
    %indent NEWLINE INDENT DEDENT;

    %fragment DIGITS = "[0-9](_?[0-9])*";
    %fragment INTEGER = "[1-9](_?[0-9])*|0(_?0)*|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX](_?[0-9a-fA-F])+";
    %fragment POINT = r"{DIGITS}?\.{DIGITS}|{DIGITS}\.";
    %fragment FLOAT = "{POINT}|({POINT}|{DIGITS})[eE][+-]?{DIGITS}";
    %fragment PREFIX = "[uU]|[rR]?[bBfF]?|[bBfF][rR]";
    %fragment ESCAPE = r"\\(\r\n|(?s:.))";

    %token NAME as "a name" = r"[_\p{XID_Start}]\p{XID_Continue}*";
    %token REAL as "a number" = "{INTEGER}|{FLOAT}";
    %token IMAGINARY as "an imaginary number" = "({FLOAT}|{DIGITS})[jJ]";
    %token STRING as "a string" = r#"{PREFIX}("([^"\\\r\n]|{ESCAPE})*"|'([^'\\\r\n]|{ESCAPE})*')"#;
    %token LONG_STRING as "a string" = r#"{PREFIX}("""|''')"# then long_string;
    %soft "match" "case" -> NAME;

    %left '|';
    %left '^';
    %left '&';
    %left "<<" ">>";
    %left '+' '-';
    %left '*' '@' '/' "//" '%';
    %precedence UNARY;
    %right "**";
    %spans parameter argument deleted literal capture pattern_argument;

    module : statement*[body] ;

    // Compound statements

    statement as "a statement"
        : line                                                                     => Line
        | "if" list1(branch, "elif")[branches] otherwise?                          => If
        | "while" branch[branch] otherwise?                                        => While
        | "async"? "for" target_list[target] "in" expr_list[iterable] suite otherwise? => For
        | "try" suite[body] handlers otherwise? finally?                           => Try
        | "try" suite[body] finally                                                => TryFinally
        | "async"? "with" with_items[items] suite                                  => With
        | "match" subject[subject] ':' NEWLINE INDENT case+ DEDENT                 => Match
        | decorator* "async"? "def" NAME[name] '(' parameters ')' ("->" expr)?[result] suite => Function
        | decorator* "class" NAME[name] arguments? suite                           => Class
        ;
    suite : ':' line => Line | ':' NEWLINE INDENT statement+ DEDENT => Block ;
    branch : named_expr[test] suite ;
    otherwise : "else" suite ;
    finally : "finally" suite ;
    handlers : ("except" caught? suite)+ => Single | ("except" '*' caught suite)+ => Group ;
    caught : expr[class] ("as" NAME)?[name] ;
    // `with (a, b):` has two items, and not one that is a tuple.
    with_items : list1(with_item, ',') => Bare | '(' list1_trailing(with_item, ',') ')' %prefer => Enclosed ;
    with_item : expr[manager] ("as" star_target)?[target] ;
    subject -> Expr : named_expr | tuple(star_named_expr) => Tuple ;
    case : "case" patterns[pattern] ("if" named_expr)?[guard] suite ;
    decorator : '@' named_expr NEWLINE ;

    parameters : list_trailing(parameter, ',') ;
    parameter : NAME[name] (':' expr)?[annotation] (@tight '=' @tight expr)?[default] => Plain
              | '*' NAME[name] (':' star_expr)?[annotation]             => Rest
              | "**" NAME[name] (':' expr)?[annotation]                 => Keywords
              | '/' | '*' ;

    // Simple statements

    line : list1_trailing(simple, ';') NEWLINE ;
    simple : value                                                        => Expr
           | (target_list '=')+[targets] value                            => Assign
           | single_target[target] augmented[op] value                    => Augment
           | single_target[target] ':' expr[annotation] ('=' value)?      => Annotate
           | "del" list1_trailing(deleted, ',')
           | "assert" expr (',' expr)?
           | "return" expr_list?
           | "raise" (expr ("from" expr)?)?
           | "import" list1(alias(dotted_name), ',')
           | "from" origin "import" imported
           | "global" list1(NAME, ',')
           | "nonlocal" list1(NAME, ',')
           | "pass" | "break" | "continue" ;
    value -> Expr : expr_list | yield_expr ;
    augmented : "+=" | "-=" | "*=" | "@=" | "/=" | "//=" | "%=" | "**=" | ">>=" | "<<=" | "&=" | "^=" | "|=" ;
    deleted : target ;
    origin : dots* dotted_name => Module | dots+ => Package ;
    dots : '.' | "..." ;
    imported : list1(alias(NAME), ',') => Names | '(' list1_trailing(alias(NAME), ',') ')' => Names | '*' => All ;
    alias(name) : name ("as" NAME)? ;
    dotted_name : list1(NAME, '.') ;

    // Targets. They look like expressions until a later token tells.

    target_list -> Expr : star_target | tuple(star_target) => Tuple ;
    star_target -> Expr : target | '*' target => Starred ;
    target -> Expr : single_target | sequence_target ;
    single_target -> Expr : NAME                   => Name
                          | primary '.' NAME       => Attribute
                          | primary '[' slices ']' => Subscript
                          | '(' single_target ')' ;
    sequence_target -> Expr : '(' ')'                                 => Unit
                            | '(' tuple(star_target) ')'              => Tuple
                            | '[' list_trailing(star_target, ',') ']' => List
                            | '(' sequence_target ')' ;

    // Expressions

    expr_list -> Expr : star_expr | tuple(star_expr) => Tuple ;
    star_expr -> Expr : expr | '*' or_expr => Starred ;
    star_named_expr -> Expr : named_expr | '*' or_expr => Starred ;
    named_expr -> Expr : expr | NAME ":=" expr => Named ;
    yield_expr -> Expr : "yield" expr_list? => Yield | "yield" "from" expr => YieldFrom ;
    expr as "an expression"
        : or_test                                                 { $1 }
        | or_test[then] "if" or_test[test] "else" expr[otherwise] => Conditional
        | "lambda" lambda_parameters ':' expr                     => Lambda ;
    lambda_parameters : list_trailing(lambda_parameter, ',') ;
    lambda_parameter -> Parameter : NAME[name] (@tight '=' @tight expr)?[default] => Bare
                                  | '*' NAME => BareRest | "**" NAME => BareKeywords
                                  | '/' => Slash | '*' => Star ;
    or_test -> Expr : and_test | and_test ("or" and_test)+ => Or ;
    and_test -> Expr : not_test | not_test ("and" not_test)+ => And ;
    not_test as "an expression" -> Expr : comparison | "not" not_test => Not ;
    comparison -> Expr : or_expr | or_expr (comparator or_expr)+ => Compare ;
    comparator : '<' | '>' | "==" | ">=" | "<=" | "!=" | "in" | "not" "in" => NotIn | "is" => Is | "is" "not" => IsNot ;
    or_expr as "an expression" -> Expr
        : or_expr[left] ('|' | '^' | '&' | "<<" | ">>" | '+' | '-')[op] or_expr[right] => Binary
        | or_expr[left] ('*' | '@' | '/' | "//" | '%' | "**")[op] or_expr[right]       => Binary
        | ('+' | '-' | '~')[op] or_expr[operand] %prec UNARY                           => Unary
        | "await" primary                                                              => Await
        | primary ;
    primary -> Expr : primary '.' NAME                       => Attribute
                    | primary '[' slices ']'                 => Subscript
                    | primary arguments                      => Call
                    | primary '(' comprehension ')'          => CallOnGenerator
                    | NAME                                   => Name
                    | constant                               => Constant
                    | (REAL | IMAGINARY)                     => Number
                    | strings                                => Strings
                    | "..."                                  => Ellipsis
                    | '(' named_expr ')' | '(' yield_expr ')'
                    | '(' ')'                                => Unit
                    | '(' tuple(star_named_expr) ')'         => Tuple
                    | '[' list_trailing(star_named_expr, ',') ']'  => List
                    | '{' @tight list1_trailing(star_named_expr, ',') @tight '}' => Set
                    | '{' @tight list_trailing(entry, ',') @tight '}' => Dict
                    | '(' comprehension ')'                  => Generator
                    | '[' comprehension ']'                  => ListComprehension
                    | '{' @tight comprehension @tight '}'    => SetComprehension
                    | '{' @tight expr ':' expr (@break clause)+ @tight '}' => DictComprehension ;
    constant : "None" | "True" | "False" ;
    strings : literal+ ;
    literal : quoted[text] ;
    quoted -> &str : STRING | LONG_STRING ;
    entry : expr ':' expr => Pair | "**" or_expr => Unpacked ;
    comprehension : named_expr[element] (@break clause)+ ;
    clause : "async"? "for" target_list[target] "in" or_test[iterable] ("if" or_test)*[conditions] ;
    slices : slice => One | tuple(slice) => Many ;
    slice : named_expr => Index | '*' expr => Starred | expr?[from] ':' @tight expr?[to] (':' @tight expr?)?[step] => Range ;
    arguments : '(' list_trailing(argument, ',') ')' ;
    argument : named_expr => Positional | NAME @tight '=' @tight expr => Keyword | '*' expr => Starred | "**" expr => Keywords ;

    // Patterns

    patterns -> Pattern : pattern | tuple(star_pattern) => Sequence ;
    star_pattern -> Pattern : pattern | '*' NAME => Star ;
    pattern : or_pattern { $1 } | or_pattern "as" capture => As ;
    or_pattern -> Pattern : closed_pattern | closed_pattern ('|' closed_pattern)+ => Or ;
    closed_pattern -> Pattern
        : NAME                                                     => Name
        | value_pattern                                            => Value
        | '(' pattern ')'
        | '(' ')'                                                  => Unit
        | '(' tuple(star_pattern) ')'                              => Sequence
        | '[' list_trailing(star_pattern, ',') ']'                 => Sequence
        | '{' list_trailing(key_pattern, ',') '}'                  => Mapping
        | '{' (key_pattern ',')* "**" capture ','? '}'             => OpenMapping
        | dotted_name '(' list_trailing(pattern_argument, ',') ')' => Class ;
    value_pattern : '-'? REAL (('+' | '-') IMAGINARY)? => Number | '-'? IMAGINARY => Imaginary
                  | NAME ('.' NAME)+ => Attribute | strings | constant ;
    key_pattern : value_pattern ':' pattern ;
    pattern_argument : (NAME '=')?[keyword] pattern ;
    capture : NAME[name] ;

    // It is the comma that makes a tuple.
    tuple(item) -> Vec<item> : item ',' list_trailing(item, ',') { $3.insert(0, $1); $3 } ;
}

/// The length of what follows three quotes, up to and with the next three that are not escaped.
fn long_string(opening: &str, rest: &str) -> Option<usize> {
    let quotes = &opening[opening.len() - 3..];
    let is_escaped =
        |at: usize| rest[..at].bytes().rev().take_while(|&it| it == b'\\').count() % 2 == 1;
    let mut places = rest.match_indices(quotes.chars().next()?).map(|(at, _)| at);
    Some(places.find(|&at| rest[at..].starts_with(quotes) && !is_escaped(at))? + quotes.len())
}
