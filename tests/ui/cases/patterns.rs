use grammar_runtime::grammar;

grammar! {
    %token OPEN = "[a-z";
    %token DIGITS = "[0-9]*";
    %token WORD = r"\bword";
    %token BOMB = "(a|b)*a(a|b){30}";
    start : OPEN DIGITS WORD BOMB ;
}

fn main() {}
