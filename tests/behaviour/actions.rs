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

#[test]
fn the_result_starts_as_the_first_value_if_it_is_read_before_it_is_assigned() {
    use std::fmt::Write;
    macro_rules! show {
        ($value:expr => $log:expr) => {
            $log.push($value.clone())
        };
    }
    grammar! {
        %param log: &mut Vec<String>;
        %start text number boxed;
        text -> String
            : '.'           { String::new() }
            | text 'a'      { $$.push('a'); log.push(format!("{}", $$)); }
            | text 'w'      { write!($$, "{}", 1)?; }
            | text 't'      { let (copy, _) = ($$.clone(), 0); $$ += &copy; }
            | text 's'      { show!($$ => log); }
            | text '='      { $$ } ;
        number -> u8
            : '1'           { 1 }
            | number 'm'    { match 2 { n if n > $$ => $$ += n, _ => {} } }
            | number '*'    { $$ = $$ * 10 + 1; }
            | number '+'    { $$ += $1; }
            | number '?'    { if $$ > 9 { $$ = 9 } } ;
        boxed -> Box<u8> : boxed 'x' { *$$ = 5; } | 'y' { Box::new(1) } ;
    }
    let log = &mut Vec::new();
    assert_eq!(Parser::parse_text(". a w t s =", log).unwrap(), "a1a1");
    assert_eq!(*log, ["a", "a1a1"]);
    for (input, value) in [("1 m m", 3), ("1 *", 11), ("1 + +", 4), ("1 ?", 1), ("1 * ?", 9)] {
        assert_eq!(Parser::parse_number(input, log), Ok(value), "{input}");
    }
    assert_eq!(Parser::parse_boxed("y x", log), Ok(Box::new(5)));
}

#[test]
fn every_form_of_assignment_assigns_the_result() {
    struct Pair {
        left: u8,
    }
    struct Wrapper(u8);
    macro_rules! set {
        (run: $($statement:tt)*) => {
            $($statement)*
        };
        ($target:expr, $value:expr) => {
            $target = $value
        };
    }
    // The first symbols are no numbers, so starting as `$1` would not compile.
    grammar! {
        #[allow(unused_parens)]
        number -> u8
            : 'a' { ($$, _) = (1, 0); }
            | 'b' { [$$] = [2]; }
            | 'c' { Pair { left: $$ } = Pair { left: 3 }; }
            | 'd' { Wrapper($$) = Wrapper(4); }
            | 'e' { ($$) = 5; }
            | 'f' { set!($$, 6); }
            | 'g' { set! { run: $$ = 7; } } ;
    }
    for (input, value) in ["a", "b", "c", "d", "e", "f", "g"].into_iter().zip(1..) {
        assert_eq!(Parser::parse(input), Ok(value));
    }
}

#[test]
fn a_return_in_a_closure_or_a_function_is_not_the_actions() {
    grammar! {
        %token NUM -> u8 = "[0-9]+" { $text.parse()? };
        all -> Vec<u8> : NUM* {
            fn small(n: u8) -> Result<u8, &'static str> {
                if n > 99 { return Err("large"); }
                Ok(n)
            }
            drop(async { if false { return Err("never"); } Ok(()) });
            if $1.is_empty() { return Result::Err(std::format!("none in {}", @$.len())); }
            let checked = $1.into_iter().map(|n| { if n == 0 { return Err(format!("bad {n}")); } Ok(n) });
            let all = checked.collect::<Result<Vec<_>, _>>()?;
            vec![if all.len() > 2 { return Err("many") } else { small(all[0])? }]
        } ;
    }
    assert_eq!(Parser::parse("1 2"), Ok(vec![1]));
    for (input, message) in [("0", "bad 0"), ("100", "large"), ("", "none in 0"), ("1 2 3", "many")]
    {
        assert_eq!(Parser::parse(input).unwrap_err().message(), message);
    }
}

#[test]
fn a_macro_may_assign_the_result_in_a_syntax_of_its_own() {
    macro_rules! set {
        ($target:ident) => {
            $target = 1
        };
        ($target:ident => $value:expr) => {
            $target = $value
        };
        ($target:ident <- $value:expr) => {
            $target = $value
        };
        ($target:ident; $value:expr) => {
            $target = $value
        };
        ($value:expr => $target:ident) => {
            $target = $value
        };
    }
    grammar! {
        number -> usize
            : "a"     { assert_eq!($1, "a"); set!($$); }
            | "bb"    { set!($$ => 2); }
            | "ccc"   { set!($$ <- $1.len()); }
            | "dddd"  { set!($$; $1.len()); }
            | "eeeee" { set!($1.len() => $$); } ;
    }
    for input in ["a", "bb", "ccc", "dddd", "eeeee"] {
        assert_eq!(Parser::parse(input), Ok(input.len()));
    }
}

#[test]
fn a_returned_message_may_be_a_sum_or_come_from_a_macro() {
    macro_rules! refusing {
        ($literal:literal, $formatted:expr) => {
            grammar! {
                start -> u8
                    : 'a' { return Err($literal) }
                    | 'b' { return Err($formatted) }
                    | 'c' { return Err("no ".to_owned() + &3.to_string()) } ;
            }
        };
    }
    refusing!("no 1", format!("no {}", 2));
    for (input, message) in [("a", "no 1"), ("b", "no 2"), ("c", "no 3")] {
        assert_eq!(Parser::parse(input).unwrap_err().message(), message);
    }
}
