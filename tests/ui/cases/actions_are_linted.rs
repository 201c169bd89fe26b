use grammar_runtime::grammar;

grammar! {
    #[deny(unused_variables, unused_must_use)]
    start -> u8 : "1" { let unused = 2; $1.parse::<u8>(); 1 } ;
}

fn main() {}
