use grammar_runtime::{ParseError, grammar};

#[test]
fn semicolons_are_optional_and_rules_can_be_continued() {
    grammar! {
        %token NUM -> u32 = "[0-9]+" { $text.parse()? }
        %left '+'
        %type u32
        %%
        sum : sum '+' sum { $1 + $3 } | NUM
        zero : %empty { 0 }
        sum : '(' zero ')'
    }
    assert_eq!(Parser::parse("1 + () + 2"), Ok(3));
}

#[test]
fn each_entry_rule_has_a_function() {
    grammar! {
        %token NAME = "[a-z]+";
        %start path type;
        type -> (&str, bool) : NAME '?'? { ($1, $2) } ;
        path -> usize : type { 1 } | path '.' type { $1 + 1 } ;
    }
    assert_eq!((Parser::parse("a.b"), Parser::parse_path("a")), (Ok(2), Ok(1)));
    assert_eq!(Parser::parse_type("a?"), Ok(("a", true)));
    assert_eq!(Parser::parse_type("a.b").unwrap_err().expected(), ["'?'", "end of input"]);
}

#[test]
fn parameters_have_their_declared_types_in_actions() {
    grammar! {
        %param input: String;
        %param count: usize;
        %param shout: impl Fn(&str) -> String;
        %param table: &[u8];
        start -> String : mark mark { format!("{} {count} {}", shout(&input), table[0]) } ;
        mark : '!' { count += 1; input.push('!'); } ;
    }
    assert_eq!(Parser::parse("!!", "hi".into(), 10, str::to_uppercase, &[7]).unwrap(), "HI!! 12 7");
}

#[test]
fn a_declared_error_type_comes_back_whole() {
    #[derive(Debug, PartialEq)]
    enum Mistake<'a> {
        Unknown(&'a str),
        TooLarge,
    }
    impl From<std::num::ParseIntError> for Mistake<'_> {
        fn from(_: std::num::ParseIntError) -> Self {
            Self::TooLarge
        }
    }
    grammar! {
        %error Mistake<'input>;
        %token NUM -> u8 = "[0-9]+" { $text.parse()? };
        %token NAME = "[a-z]+";
        start -> u8 : NUM | NAME { return Err(Mistake::Unknown($1)) } ;
    }
    assert_eq!(Parser::parse("999").unwrap_err().action_error(), Some(&Mistake::TooLarge));
    assert_eq!(Parser::parse("pi").unwrap_err().into_action_error(), Some(Mistake::Unknown("pi")));
    assert_eq!(Parser::parse("").unwrap_err().action_error(), None);
}

#[test]
fn expected_conflicts_prefer_the_shift_and_then_the_earlier_production() {
    grammar! {
        %expect 1; %expect_rr 2; %type String;
        s : "if" s { format!("if({})", $2) } | "if" s "else" s { format!("if({},{})", $2, $4) } | a | b ;
        a : 'x' { "a".into() } ;
        #[allow(unused)]
        b : 'x' { "b".into() } ;
    }
    assert_eq!(Parser::parse("if if x else x").unwrap(), "if(if(a,a))");
}

#[test]
fn a_parse_error_can_be_boxed_and_sent() {
    grammar! { start : 'x' ; }
    let error: Box<dyn std::error::Error + Send + Sync> =
        Parser::parse(&String::from("y")).unwrap_err().into();
    assert_eq!(error.downcast_ref::<ParseError>().map(ParseError::column), Some(1));
}
