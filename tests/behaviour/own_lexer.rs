use crate::algorithms::under;
use grammar_runtime::grammar;
use std::cell::RefCell;

/// Deliberately neither `Clone` nor `Debug`.
enum Token {
    Number(i64),
    Word { text: String },
    Plus,
    Stray,
}

fn lex(text: &str) -> impl Iterator<Item = (Result<Token, &'static str>, std::ops::Range<usize>)> {
    text.char_indices().filter(|(_, it)| *it != ' ').map(|(at, character)| {
        let token = match character {
            '0'..='9' => Ok(Token::Number(character as i64 - '0' as i64)),
            'a'..='z' => Ok(Token::Word { text: character.to_string() }),
            '+' => Ok(Token::Plus),
            '~' => Ok(Token::Stray),
            _ => Err("bad character"),
        };
        (token, at..at + 1)
    })
}

#[test]
fn the_users_tokens_are_pulled_pushed_and_recovered_from() {
    under!([lalr ll1 descent] {
        %extern Token;
        %param scale: i64;
        %token NUM as "a number" -> i64 = Token::Number(value) { value * scale };
        %token "x" = Token::Word { text } if text == "x";
        %token WORD -> usize = Token::Word { text } { text.len() + @$.start };
        %token '+' = Token::Plus;
        sum -> i64 : sum '+' term { $1 + $3 } | term ;
        term -> i64 : NUM | "x" { 100 } | WORD { $1 as i64 } ;
    } {
        let parse = |text| Parser::parse(text, lex(text), 10).map_err(|error| error.to_string());
        assert_eq!(parse("1 + x + y"), Ok(119));
        assert_eq!(parse("1 2"), Err("1:3: expected '+' or end of input, found a number `2`".into()));
        assert_eq!(parse("1 ~"), Err("1:3: expected '+' or end of input, found an unknown token".into()));
        assert_eq!(parse("1 + #"), Err("1:5: bad character".into()));

        let mut parser = Parser::push_parser("", 1);
        parser.push(Token::Number(2), 0..1).unwrap();
        assert_eq!(parser.push(Token::Number(3), 5..6).unwrap_err().column(), 6);
        parser.push(Token::Plus, 6..7).unwrap();
        parser.push(Token::Number(3), 7..8).unwrap();
        assert_eq!(parser.finish(), Ok(5));
        assert!(Parser::push_parser("", 1).finish().unwrap_err().is_incomplete());

        let text = "1 2 + 3 + 4 # + 5 + 6 +";
        let (value, errors) = Parser::recover(text, lex(text), 1);
        assert_eq!((value, errors.iter().map(|it| it.message()).collect::<Vec<_>>()[..2].join(", ")), (Some(121), "missing `+`, bad character".into()));
    });
}

#[test]
fn push_runs_the_actions_of_all_that_a_token_completes() {
    under!([slr lalr ielr lr1 ll1 descent] {
        %extern char;
        %param log: &RefCell<String>;
        %token 'a' = 'a'; %token '*' = '*'; %token '+' = '+'; %token '{' = '{'; %token '}' = '}'; %token ';' = ';';
        %left '+'; %left '*';
        %type ();
        all : '{' open line* '}' { log.borrow_mut().push('}') } ;
        open : { log.borrow_mut().push('{') } ;
        line : expr ';' { log.borrow_mut().push(';') } ;
        expr : expr '+' expr { log.borrow_mut().push('+') } | expr '*' expr { log.borrow_mut().push('*') } | 'a' ;
    } {
        let log = RefCell::default();
        let mut parser = Parser::push_parser("", &log);
        let mut done = Vec::new();
        for token in "{a+a*a;}".chars() {
            parser.push(token, 0..0).unwrap();
            done.push(log.take());
            assert!(parser.push('{', 0..0).is_err() && log.borrow().is_empty());
        }
        // The sum must wait for the `;`, since a `*` could have followed.
        assert_eq!(done, ["{", "", "", "", "", "*", "+;", "}"]);
        assert_eq!((parser.finish(), log.take()), (Ok(()), String::new()));
    });
}

grammar! {
    struct Pair;
    %extern char;
    %token 'a' = 'a';
    %token 'b' = 'b';
    pair -> () : 'a' 'b' ;
}

#[test]
fn a_refused_token_does_not_move_the_end_of_the_input() {
    let mut parser = Pair::push_parser("");
    parser.push('a', 0..1).unwrap();
    parser.push('a', 50..51).unwrap_err();
    assert_eq!(parser.finish().unwrap_err().span(), (1..1).into());
}

#[test]
fn an_error_is_not_incomplete_merely_because_tokens_have_no_spans() {
    for (text, is_incomplete) in
        [("bb", false), ("abb", false), ("a?", false), ("a", true), ("", true)]
    {
        let tokens = || text.chars().map(|token| (Ok::<_, String>(token), 0..0));
        assert_eq!(Pair::parse("", tokens()).unwrap_err().is_incomplete(), is_incomplete, "{text}");
        assert_eq!(Pair::recover("", tokens()).1[0].is_incomplete(), is_incomplete, "{text}");
    }
}

enum Word<'a> {
    Typedef,
    Type,
    Name(&'a str),
    Semicolon,
}

/// Tells types from other names by what the actions have declared so far.
fn words<'a>(
    text: &'a str,
    types: &RefCell<Vec<&'a str>>,
) -> impl Iterator<Item = (Result<Word<'a>, String>, std::ops::Range<usize>)> {
    let mut start = 0;
    text.split(' ').map(move |word| {
        let span = start..start + word.len();
        start = span.end + 1;
        let token = match word {
            "typedef" => Word::Typedef,
            ";" => Word::Semicolon,
            _ if types.borrow().contains(&word) => Word::Type,
            _ => Word::Name(word),
        };
        (Ok(token), span)
    })
}

#[test]
fn the_users_lexer_sees_what_actions_wrote_under_parse_and_recover_alike() {
    under!([lalr ll1] {
        %extern Word<'input>;
        %param types: &RefCell<Vec<&'input str>>;
        %token "typedef" = Word::Typedef; %token ';' = Word::Semicolon; %token TYPE = Word::Type;
        %token NAME -> &str = Word::Name(name) { name };
        unit -> usize : item* { $1.len() } ;
        item -> () : "typedef" NAME ';' { types.borrow_mut().push($2); } | TYPE NAME ';' | NAME ';' ;
    } {
        let parse = |text| {
            let types = RefCell::default();
            Parser::parse(text, words(text, &types), &types)
        };
        let recover = |text| {
            let types = RefCell::default();
            Parser::recover(text, words(text, &types), &types)
        };
        assert_eq!((parse("typedef T ; T x ;"), recover("typedef T ; T x ;")), (Ok(2), (Some(2), vec![])));

        // After an error the lexer runs ahead only until one repair is left.
        let (count, errors) = recover("a ; ; b ; c ; d ; typedef T ; T x ;");
        assert_eq!((count, errors.len()), (Some(6), 1));

        let hint = "did you mean `typedef` instead of `typdef`?";
        assert!(parse("typdef T ;").unwrap_err().message().ends_with(hint));
        assert!(recover("typdef T ;").1[0].message().ends_with(hint));
    });
}

#[test]
fn recovery_drops_symbols_whose_actions_ran_early() {
    under!([lalr ll1] {
        %extern Token;
        %token NUM -> i64 = Token::Number(value) { value };
        %token WORD = Token::Word { .. };
        %token '+' = Token::Plus;
        all -> Vec<i64> : line* ;
        line -> i64 : pair pair WORD { $1 + $2 } | error WORD { -1 } ;
        pair -> i64 : NUM '+' NUM { $1 + $3 } ;
    } {
        let text = "1+1 2+2 a 3+3 4+4 + b 5+5 6+6 c";
        let (value, errors) = Parser::recover(text, lex(text));
        assert_eq!((value, errors.len()), (Some(vec![6, -1, 22]), 1));
    });
}
