use grammar_runtime::grammar;

grammar! {
    %token NAME = "[a-z]+";
    stmt : "if" NAME stmt
         | "if" NAME stmt "else" stmt
         | NAME ';' ;
}

fn main() {}
