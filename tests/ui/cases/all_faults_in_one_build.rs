use grammar_runtime::grammar;

grammar! {
    %token NAME = "[a-z";
    stmt : "let" NAME '=' exrp ';' => Let | "do" sum => Do | "loop" endless ;
    expr : NAME ;
    sum -> u8 : sum '+' sum { $1 + $5 } | '1' { true } ;
    endless : '(' endless ')' ;
}

fn main() {
    if let Ok(Stmt::Let(name, value)) = Parser::parse("") {
        println!("{name} {value:?}");
    }
}
