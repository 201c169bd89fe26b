//! How an error looks in a terminal.

use grammar_runtime::{Span, grammar};

/// The line and the carets that are shown for `marked`, between `before` and `after`.
fn excerpt(before: &str, marked: &str, after: &str) -> [String; 2] {
    let span = Span::from(before.len()..before.len() + marked.len());
    let rendered = span.render("here", "in.txt", &format!("{before}{marked}{after}"));
    let lines: Vec<_> = rendered.split('\n').collect();
    let [_, _, _, text, carets, ""] = lines[..] else { panic!("{rendered:?}") };
    [text, carets].map(|line| line.split_once("| ").unwrap().1.to_owned())
}

#[test]
fn carets_follow_the_columns_of_whole_glyphs() {
    for (glyphs, columns) in [
        ("日本", 4),
        ("e\u{301}", 1),
        ("\u{1FAE8}", 2),                                   // An emoji of Unicode 15
        ("\u{4DC0}", 2),                                    // A hexagram, wide since Unicode 16
        ("\u{1100}\u{1161}\u{11A8}", 2),                    // A Hangul syllable in parts
        ("\u{2764}\u{FE0F}", 2),                            // A heart, drawn as an emoji
        ("\u{1F44D}\u{1F3FD}", 2),                          // A thumb with a skin tone
        ("\u{1F468}\u{200D}\u{1F469}\u{200D}\u{1F467}", 2), // A family
        ("1\u{FE0F}\u{20E3}", 2),                           // A key cap
        ("\u{1F1EF}\u{1F1F5}", 2),                          // A flag
    ] {
        assert_eq!(excerpt(glyphs, "x", ";")[1], " ".repeat(columns) + "^", "after {glyphs}");
        assert_eq!(excerpt(" ", glyphs, ";")[1], format!(" {}", "^".repeat(columns)), "{glyphs}");
    }
}

#[test]
fn a_span_that_cuts_a_glyph_marks_all_of_it() {
    assert_eq!(excerpt("a \u{1F44D}", "\u{1F3FD}", " b")[1], "  ^^");
    assert_eq!(excerpt("a ", "\u{2764}", "\u{FE0F} b")[1], "  ^^");
    assert_eq!(excerpt("a \u{1F468}", "\u{200D}", "\u{1F469} b")[1], "  ^^");
}

#[test]
fn a_span_without_columns_gets_one_caret() {
    for marked in ["", "\u{200B}", "\t"] {
        assert_eq!(excerpt("ab", marked, "c")[1], "  ^");
    }
}

#[test]
fn tabs_inside_a_span_keep_the_later_carets_in_line() {
    assert_eq!(excerpt("a", "b\tc\t", "d")[1], " ^\t^");
    assert_eq!(excerpt("a", "\tbc", "d")[1], " \t^^");
}

#[test]
fn only_one_line_is_shown_whatever_ends_it() {
    for ending in ["\n", "\r\n", "\r"] {
        let before = format!("one{ending}two ");
        assert_eq!(excerpt(&before, "x", &format!(";{ending}three")), ["two x;", "    ^"]);
        assert_eq!(excerpt(&before, &format!("x;{ending}th"), "ree"), ["two x;", "    ^^"]);
        assert_eq!(excerpt(&before, ending, "three"), ["two ", "    ^"]);
    }
    assert_eq!(excerpt("one\r", "\n", "two"), ["one", "   ^"]);
}

#[test]
fn a_character_that_does_not_show_goes_by_its_code() {
    grammar! { %keep_whitespace; start : 'a' ; }
    let message = |character: char| Parser::parse(&character.to_string()).unwrap_err().to_string();
    let invisible = "\u{7}\u{85}\u{A0}\u{AD}\u{301}\u{115F}\u{200D}\u{2028}\u{202E}\u{2800}\u{3164}\
                     \u{FE0F}\u{FFF9}\u{13430}\u{E0041}";
    for character in invisible.chars() {
        let ending = format!("unknown character U+{:04X}", u32::from(character));
        assert!(message(character).ends_with(&ending), "{}", message(character));
    }
    assert!(message('語').ends_with("unknown character '語' (U+8A9E)"));
}

#[test]
fn a_quoted_word_keeps_its_vowel_signs_and_shows_what_hides_in_it() {
    grammar! { %token WORD = "[^ ;]+"; start : WORD ';' ; }
    for (word, quoted) in [
        ("பாடல", "`பாடல`"),
        ("भाषे", "`भाषे`"),
        ("a\u{200B}b", r"`a\u{200b}b`"),
        ("a\u{3164}", r"`a\u{3164}`"),
    ] {
        let message = Parser::parse(&format!("x {word}")).unwrap_err().to_string();
        assert!(message.ends_with(quoted), "{message}");
    }
}
