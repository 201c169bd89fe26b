use grammar_runtime::grammar;

grammar! {
    %token NAME = "[a-z]+";
    stmt : declaration | product ;
    declaration : NAME '*' NAME ';' ;
    product : operand '*' operand ';' ;
    %inline operand : NAME | '1' ;
}

fn main() {}
