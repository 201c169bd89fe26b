use grammar_runtime::grammar;

grammar! {
    %token NUMBER -> i64 = "[0-9]+" { $text.parse()? };
    sum -> i64 : sum '+' trem { $1 + $3 } | NUMBR ;
    term -> i64 : NUMBER ;
}

fn main() {
    assert_eq!(Parser::parse("1").unwrap(), 1);
}
