use crate::algorithms::under;
use grammar_runtime::grammar;
use grammar_tests::loaded::{analyse, load};

#[test]
fn indentation_makes_blocks() {
    under!([lalr ll1 descent] {
        %token NAME = "[a-z]+";
        %skip r"#[^\n]*|\\\n";
        %indent NEWLINE INDENT DEDENT;
        block -> String : stmt* { $1.join(" ") } ;
        stmt -> String : word+ NEWLINE { $1.concat() } | word+ ':' NEWLINE (INDENT block DEDENT) { format!("{}{{{}}}{}", $1.concat(), $4, @4.len()) } ;
        word -> &str : NAME | '(' word* ')' { "()" } ;
    } {
        let source = "\u{FEFF}# c\na:\n\n    # c\n  b (x\ny) \\\nc # c\n  d:\n  \te\nf";
        assert_eq!(Parser::parse(source).unwrap(), "a{b()c d{e}2}26 f");
        assert_eq!(Parser::parse("a:\r\n  b\r\n\r\n  c:\r\n   d").unwrap(), "a{b c{d}1}15");
        let message = |source| Parser::parse(source).unwrap_err().to_string();
        assert_eq!(message("a:\n    b\n  c"), "3:3: this line's indentation matches no enclosing block");
        assert!(message("a:\n  b\n\tc").starts_with("3:2: this line's indentation mixes tabs and spaces"));
        assert!(message("a\n b").ends_with("found an indented block"));
        assert!(["a:", "a:\n", "a (\n"].iter().all(|source| Parser::parse(source).unwrap_err().is_incomplete()));
        assert_eq!(Parser::completions("a:\n b"), ["NAME", "NEWLINE", "':'", "'('"]);
        let (value, errors) = Parser::recover("a:\n    b\n  c\n  d\ne");
        assert_eq!((value.unwrap().as_str(), errors.len()), ("a{b c d}10 e", 1));
    });
}

grammar! {
    struct Blocks;
    %token NAME = "[a-z]+";
    %skip "#[^\n]*";
    %skip "\u{200B}";
    %indent NEWLINE INDENT DEDENT;
    block -> String : stmt+ { $1.join(",") } ;
    stmt -> String
        : NAME NEWLINE                         { $1.into() }
        | NAME ':' NEWLINE INDENT block DEDENT { format!("{}[{}]", $1, $5) } ;
}

#[test]
fn every_kind_of_line_break_ends_lines_and_comments() {
    for line_break in ["\n", "\r\n", "\r"] {
        let input = "a: # 1\n  b \n\n# 2\n  c\nd".replace('\n', line_break);
        assert_eq!(Blocks::parse(&input).unwrap(), "a[b,c],d");
    }
    assert_eq!(Blocks::parse("a:\n  b\n\r  c\n").unwrap(), "a[b,c]");
}

#[test]
fn a_pattern_that_skips_cr_does_not_hide_it() {
    for skip in [r"[ \t\r]+", r"\r", r"\r+", r"( |\r|\\\r?\n)+"] {
        let text = format!("%token A = \"a\"; %skip r\"{skip}\"; %indent N I D; s : A N I A N D;");
        let parser = load(&text).expect(skip);
        for input in ["a \r\n a", "a \r\r a\r", "a\r a"] {
            assert!(parser.parse(input).is_ok(), "{input:?} with {skip}");
        }
    }
}

#[test]
fn a_lone_cr_goes_to_a_token_that_asks_for_it() {
    for token in [r"'\r'", "CR"] {
        let declaration = if token == "CR" { r#"%token CR = r"\r+";"# } else { "" };
        let text = format!("{declaration} %indent N I D; s : 'a' {token} 'a' N I 'a' N D;");
        assert!(load(&text).expect(token).parse("a\ra\r\n a\r\n").is_ok(), "{token}");
    }
    let any = load(r#"%token ANY = "[^ ]"; %indent N I D; s : ANY N I ANY N D;"#).unwrap();
    assert!(any.parse("a\r a").is_ok());
}

#[test]
fn a_pattern_may_spell_out_crlf_after_a_complete_token() {
    let parser = load(r#"%skip r"\\\r\n"; %indent N I D; s : 'a' 'a' N I '\\' N D;"#).unwrap();
    assert!(parser.parse("a \\\r\na\r\n \\\r").is_ok());
}

#[test]
fn a_pattern_that_takes_a_line_break_with_blank_space_is_refused() {
    for skip in [r"\s+", r"[\r\n]+", r"\r\n +", r" +\r"] {
        let (_, errors) =
            analyse(&format!("%keep_whitespace; %skip r\"{skip}\"; %indent N I D; s : I N D;"));
        assert!(
            errors.iter().any(|error| error.contains("hides it from `%indent`")),
            "{skip}: {errors:?}"
        );
    }
}

#[test]
fn unusual_white_space_never_moves_a_line_silently() {
    for indentation in
        ["\u{A0}\u{A0}", "\u{3000}", "\u{B}  ", " \u{C} ", "  \u{2028}", "\u{200B}  "]
    {
        let input = format!("a:\n  b\n{indentation}c\n");
        let error = Blocks::parse(&input).unwrap_err();
        assert!(
            error.line() == 3 && error.message().ends_with("neither a space nor a tab"),
            "{error}"
        );
        assert_eq!(Blocks::recover(&input), (Some("a[b,c]".into()), vec![error]));
    }
    let error = Blocks::parse("a:\n \u{A0}b").unwrap_err();
    assert_eq!(
        error.to_string(),
        "2:2: this line's indentation holds U+00A0, which is neither a space nor a tab"
    );

    // A form feed may begin a line, and any white space may fill a blank one or part two tokens.
    assert_eq!(
        Blocks::parse("a\u{A0}:\n\u{C}  b\n\u{3000}\n\u{C}\u{C}  c\n\u{C}d").unwrap(),
        "a[b,c],d"
    );
}
