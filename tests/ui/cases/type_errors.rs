use grammar_runtime::grammar;

grammar! {
    %token NAME = "[a-z]+";
    size -> usize
        : size '+' NAME { let more: usize = $3; $1 + more }
        | '(' NAME ')'
        | '?' { "none" }
        ;
}

fn main() {}
