use grammar_runtime::grammar;

#[test]
fn values_come_from_a_tail_an_assignment_or_the_only_symbol() {
    grammar! {
        %token NUM -> i64 = "[0-9]+" { $text.parse()? };
        %left '+' '-'; %left '*' '/'; %right NEG; %right '^';
        expr -> i64
            : expr '+' expr       { $$ = $1 + $3; }
            | expr[a] '-' expr[b] { $a - $b }
            | expr '*' expr       { if $1 == 0 { $$ = 0 } else { $$ = $1 * $3 } }
            | expr '/' expr       { $$ = $1; $$ /= $3; $$ }
            | expr '^' expr       { if $3 == 0 { return Ok(1); } $1.pow($3.try_into()?) }
            | '-' expr %prec NEG  { -$expr }
            | '(' expr ')'
            | NUM ;
    }
    for (input, value) in
        [("9-3-2", 4), ("2*(3+4)", 14), ("2^3^2", 512), ("-2^2", -4), ("8/2/2+5^0", 3)]
    {
        assert_eq!(Parser::parse(input), Ok(value), "{input}");
    }
}

#[test]
fn values_are_owned_and_mutable_and_need_no_traits() {
    struct Word<'a>(&'a str);
    grammar! {
        %token WORD -> Word<'input> = "[a-z]+" { Word($text) };
        words -> Vec<Word<'input>>
            : WORD           { vec![$1] }
            | words ',' WORD { $$ = $1; $$.push($3); }
            | words ';' WORD { $1.insert(0, $3); $1 }
            | words '!'      { $$.reverse(); } ;
    }
    let input = String::from("a, b; c!");
    let words: Vec<_> = Parser::parse(&input).unwrap().into_iter().map(|word| word.0).collect();
    assert_eq!(words, ["b", "a", "c"]);
}

#[test]
fn tuple_fields_and_at_patterns_survive_rusts_lexer() {
    grammar! {
        %token NUM -> u8 = "[0-9]+" { $text.parse()? };
        start -> Vec<String> : pair ';' {
            let size = match $1.0 { n @ 1..=5 => format!("small {n}"), n @ (6 | 7) => format!("{n}"), _ => String::new() };
            vec![size, format!("{} {}", $1.1.0, $1.1.1.to_uppercase()), $2.into(), @2.start.to_string(), $1. 0.to_string()]
        } ;
        pair -> (u8, (u8, &str)) : NUM NUM "x" { ($1, ($2, $3)) } ;
    }
    assert_eq!(Parser::parse("3 4 x;").unwrap(), ["small 3", "4 X", ";", "5", "3"]);
}

#[test]
fn a_macro_defined_in_an_action_keeps_its_own_names() {
    grammar! {
        start -> usize : "abc" {
            macro_rules! twice { (@of $value:expr) => { 2 * $value }; }
            twice!(@of $1.len())
        } ;
    }
    assert_eq!(Parser::parse("abc"), Ok(6));
}

#[test]
fn an_actions_error_is_at_its_rules_span() {
    fn boxed() -> Result<u8, Box<dyn std::error::Error>> {
        Err("boxed".into())
    }
    grammar! {
        %token NUM -> u8 = "[0-9]+" { $text.parse()? };
        start -> u8 : '[' item ']' ;
        item -> u8 : nothing NUM '/' NUM nothing { $2.checked_div($4).ok_or("division by zero")? }
             | 'a' { return Err("plain") }
             | 'b' { return Err(format!("{}!", $1)) }
             | 'c' { return Err(String::from("converted").into()) }
             | 'd' { boxed()? } ;
        nothing -> () : ;
    }
    let failure = |input| {
        Parser::parse(input).map_err(|error| (error.to_string(), error.span().into())).unwrap_err()
    };
    assert_eq!(failure("[\n 12 / 0 ]"), ("2:2: division by zero".to_owned(), 3..9));
    assert_eq!(
        failure("[1/300]"),
        ("1:4: number too large to fit in target type".to_owned(), 3..6)
    );
    for (input, message) in
        [("[a]", "plain"), ("[b]", "b!"), ("[c]", "converted"), ("[d]", "boxed")]
    {
        assert_eq!(failure(input), (format!("1:2: {message}"), 1..2));
    }
}

#[test]
fn actions_run_in_order_even_when_nothing_reads_their_values() {
    grammar! {
        %param log: &mut Vec<&'input str>;
        %token WORD -> usize = "[a-z]+" { log.push($text); 0 };
        start : left right { log.push("start"); } ;
        left -> u8 : WORD { log.push("left"); 1 } ;
        right : WORD { log.push("right") } ;
    }
    let mut log = Vec::new();
    assert_eq!(Parser::parse("a b", &mut log), Ok(()));
    assert_eq!(log, ["a", "left", "b", "right", "start"]);
}

#[test]
fn a_value_passes_between_two_spellings_of_one_type() {
    type Number = u8;
    grammar! {
        outer -> Number : '(' inner ')' | '[' outer ']' ;
        inner -> u8 : 'x' { 7 } ;
    }
    assert_eq!(Parser::parse("[(x)]"), Ok(7));
}
