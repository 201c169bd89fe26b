use crate::algorithms::under;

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
