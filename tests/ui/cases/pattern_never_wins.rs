use grammar_runtime::grammar;

grammar! {
    %token NAME = "[a-z]+";
    %token BOOL = "true|false";
    value : NAME | BOOL ;
}

fn main() {}
