use grammar_runtime::grammar;
use grammar_tests::loaded::analyse;

#[test]
fn sugar_gives_options_vectors_tuples_and_flags() {
    type All<'a> = (bool, Option<u8>, Vec<(&'a str, u8)>, Vec<&'a str>, &'a str, u8);
    grammar! {
        %token NUM -> u8 = "[0-9]+" { $text.parse()? };
        %token NAME = "[a-z]+";
        start -> All<'input>
            : '!'? ('=' NUM)? (NAME ':' NUM)* ('+' | '-')+ ("not" "in" | '<') (NUM | '(' NUM ')')
              { ($1, $2, $3, $4, $5, $6) } ;
    }
    assert_eq!(Parser::parse("+ < 1"), Ok((false, None, vec![], vec!["+"], "<", 1)));
    assert_eq!(
        Parser::parse("! =1 a:2 b:3 - + not in (4)"),
        Ok((true, Some(1), vec![("a", 2), ("b", 3)], vec!["-", "+"], "not in", 4))
    );
}

#[test]
fn the_built_in_lists_differ_in_emptiness_and_trailing_separators() {
    grammar! {
        %type Vec<&str>;
        start : 'a' list('x', ',') | 'b' list1('x', ',') | 'c' list_trailing('x', ',') | 'd' list1_trailing('x', ',') ;
    }
    let lengths = |items: &str| {
        ['a', 'b', 'c', 'd'].map(|kind| Some(Parser::parse(&format!("{kind}{items}")).ok()?.len()))
    };
    assert_eq!(lengths(""), [Some(0), None, Some(0), None]);
    assert_eq!(lengths("x,x"), [Some(2); 4]);
    assert_eq!(lengths("x,"), [None, None, Some(1), Some(1)]);
    assert_eq!(lengths(","), [None; 4]);
}

#[test]
fn templates_are_tuples_or_have_types_that_mention_their_parameters() {
    grammar! {
        %token NUM -> u8 = "[0-9]+" { $text.parse()? };
        %token NAME = "[a-z]+";
        start -> (Vec<(u8, &str)>, Option<Vec<u8>>) : backwards(pair(NUM, NAME)) ';' maybe(backwards(NUM)) { ($1, $3) } ;
        pair(a, b) : a ',' b ;
        backwards(item) -> Vec<item> : item+ { $1.reverse(); $1 } ;
        maybe(x) -> Option<x> : { None } | x { Some($1) } ;
    }
    assert_eq!(Parser::parse("1,a 2,b; 3 4"), Ok((vec![(2, "b"), (1, "a")], Some(vec![4, 3]))));
}

#[test]
fn a_users_rule_beats_a_built_in_and_its_parentheses_are_a_group() {
    grammar! {
        start -> (u8, &str) : list ('a' | 'b') { ($1, $2) } ;
        list -> u8 : 'x' { 1 } ;
    }
    assert_eq!(Parser::parse("xb"), Ok((1, "b")));
}

#[test]
fn operators_in_groups_and_inline_rules_keep_their_precedence() {
    grammar! {
        %token NUM -> i32 = "[0-9]+" { $text.parse()? };
        %left '+' '-'; %left '*' '/';
        expr -> i32 : expr ('+' | '*')[op] expr { if $op == "+" { $1 + $3 } else { $1 * $3 } }
                    | expr inverse expr { $2($1, $3) }
                    | NUM ;
        %inline inverse -> fn(i32, i32) -> i32 : '-' { |a, b| a - b } | '/' { |a, b| a / b } ;
    }
    assert_eq!(Parser::parse("1 + 2 * 3 - 8 / 2 / 2 - 1"), Ok(4));
}

#[test]
fn an_optional_prefix_causes_no_conflict() {
    grammar! {
        %token NAME = "[a-z]+";
        stmt : (NAME ':')?[label] "do" block => Block | "do" "nothing" => Nothing ;
        block : '{' '}' ;
    }
    assert_eq!(Parser::parse("do nothing"), Ok(Stmt::Nothing));
    assert_eq!(Parser::parse("l: do {}"), Ok(Stmt::Block { label: Some("l"), block: Block }));
}

#[test]
fn twenty_optionals_keep_their_values_and_spans_and_cause_no_conflict() {
    grammar! {
        %token NUM -> u32 = "[0-9]+" { $text.parse()? };
        start -> (String, u32, usize)
            : 'a'? 'b'? 'c'? 'd'? 'e'? 'f'? 'g'? 'h'? 'i'? 'j'? 'k'? 'l'? 'm'? 'n'? 'o'? 'p'? 'q'? 'r'? ('s' NUM)? 't'? ';' {
                let flags = [$1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18, $20];
                let letters = "abcdefghijklmnopqrt".chars().zip(flags).filter(|it| it.1).map(|it| it.0);
                (letters.collect(), $19.unwrap_or(0), @19.len() * 100 + @$.len())
            }
            | 'a' 'k' 't' '!' { (String::new(), 1, 1) } ;
    }
    assert_eq!(Parser::parse(" ;"), Ok((String::new(), 0, 1)));
    assert_eq!(Parser::parse("acjkr s 42 t;"), Ok(("acjkrt".to_owned(), 42, 413)));
    assert_eq!(Parser::parse("akt!"), Ok((String::new(), 1, 1)));
    let optionals: String = (0..20).map(|index| format!("\"k{index}\"? ")).collect();
    let productions = analyse(&format!("s : {optionals};")).0.model.grammar.productions.len();
    assert!(productions <= 50, "{productions}");
}

#[test]
fn a_long_alternative_keeps_the_precedence_of_its_last_token() {
    grammar! {
        %left '+'; %left 'a' 'b' 'c' 'd' 'e' 'f'; %left '-';
        expr -> i32 : expr '+' expr { $1 + $3 } | '-' 'a'? 'b'? 'c'? 'd'? 'e'? 'f'? expr { -$8 } | '1' { 1 } ;
    }
    assert_eq!((Parser::parse("-1+1"), Parser::parse("-b1+1")), (Ok(0), Ok(0)));
}

#[test]
fn equal_repetitions_are_shared_even_where_their_values_differ() {
    grammar! {
        start : ('a' | 'b')+[items] 'x' => Kept | ('a' | 'b')* 'y' { Start::Count($1.concat().len()) } | count => Count ;
        count -> usize : 'z' { 0 } ;
    }
    assert_eq!(
        Parser::parse("abx"),
        Ok(Start::Kept { items: vec![StartKeptItems::A, StartKeptItems::B] })
    );
    assert_eq!(Parser::parse("aby"), Ok(Start::Count(2)));
}
