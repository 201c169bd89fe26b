//! Which terminal a token is, where refinements, soft keywords and contextual tokens meet.

use crate::algorithms::under;
use grammar_runtime::grammar;
use std::collections::HashSet;

#[test]
fn trees_and_completions_take_whichever_reading_fits() {
    under!([lalr ll1] {
        %param types: &mut HashSet<&'input str>;
        %token NAME = "[a-zA-Z]+";
        %token TYPE = NAME if { types.contains($text) };
        %type ();
        unit : item* ;
        item : "typedef" NAME ';' { types.insert($2); } | TYPE '*'* NAME ';' | NAME '*'* '=' NAME ';' ;
    } {
        assert_eq!(Parser::syntax_tree("x = y; typedef T; T z;").errors(), []);
        assert_eq!(Parser::completions("typedef T; T x"), ["';'"]);
        assert_eq!(Parser::completions("x * *"), ["NAME", "'*'", "'='"]);
        assert_eq!(Parser::syntax_tree("x * ;").errors()[0].expected(), ["NAME", "'*'", "'='"]);

        let stars = "*".repeat(20_000);
        let input = format!("a {stars} = b; c {stars} d;");
        let tree = Parser::syntax_tree(&input);
        let types = tree.root().descendants().filter(|node| node.kind() == ParserSyntaxKind::TypeToken);
        assert_eq!((types.map(|node| node.text()).collect(), tree.errors()), (vec!["c"], &[][..]));
    });
}

#[test]
fn each_reading_has_the_text_matched_for_itself() {
    grammar! {
        %token NAME = "[a-z]+";
        %token COMMAND = NAME if { $text == "grep" };
        %token REGEX = "/[^/]*/";
        %contextual REGEX;
        line : COMMAND REGEX '!' => Run | NAME '/' NAME '/' NAME => Divide ;
    }
    for input in ["grep /a/ !", "grep /?/ !", "a /b/ c"] {
        assert!(
            Parser::parse(input).is_ok() && Parser::syntax_tree(input).errors().is_empty(),
            "{input}"
        );
    }
    assert_eq!(Parser::completions("a /b/ "), ["NAME", "'!'"]);
}

#[test]
fn a_soft_keyword_and_a_contextual_token_can_be_refined() {
    under!([lalr ll1] {
        %token NAME = "[a-z]+";
        %token TYPE = NAME if { $text.starts_with('t') };
        %token REST = "[a-z ]+!";
        %token WORD = "[a-z]+!";
        %soft "type" -> NAME;
        %contextual NAME REST;
        start -> &str : "type" TYPE { "alias" } | ':' TYPE { "cast" } | '#' REST { "rest" } | WORD { "word" } ;
    } {
        for (input, value) in [("type type", "alias"), (": type", "cast"), (": tree", "cast")] {
            assert_eq!((Parser::parse(input), Parser::recover(input)), (Ok(value), (Some(value), vec![])));
            assert_eq!(Parser::completions(input), ["end of input"]);
        }
        assert_eq!(Parser::parse(": a").unwrap_err().message(), "expected TYPE, found NAME `a`");
    });
}

grammar! {
    struct Nest;
    %token NAME = "[a-z]+";
    %token TYPE = NAME if { $text == "t" };
    %type ();
    all : nest* ;
    nest : TYPE nest '!' | NAME nest '?' | '.' ;
}

/// Every name doubles the stacks, until its closer comes.
#[test]
fn readings_that_multiply_are_followed_up_to_a_limit() {
    let nest = |closers: &str| format!("{}.{closers}", "x ".repeat(closers.len()));
    assert_eq!(Nest::syntax_tree(&nest("!?!??!!?!?")).errors(), []);
    assert_eq!(Nest::syntax_tree(&nest("!?").repeat(5_000)).errors(), []);
    assert_eq!(Nest::completions(&format!("{}.", "x ".repeat(60))), ["'!'", "'?'"]);

    let past_limit = nest(&"!?".repeat(8));
    let tree = Nest::syntax_tree(&past_limit);
    assert!(tree.errors()[0].message().ends_with("too many readings to try them all"), "{tree:?}");
}
