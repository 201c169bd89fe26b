use grammar_runtime::grammar;

grammar! {
    %token NUM = "[0-9]+";
    expr : expr '+' expr
         | expr '*' expr
         | NUM ;
}

fn main() {}
