use grammar_runtime::grammar;

grammar! {
    %token NUM -> i64 = "[0-9]+" { $text.parse()? };
    sum -> i64 : sum '+' term { $1 + } | term ;
    term -> i64 : NUM ;
}

grammar! {
    struct Other;
    stmt : 'x' => Plain | 'y' => ;
}

fn types_survive() -> (i64, Stmt) {
    (Parser::parse("1").unwrap(), Other::parse("x").unwrap_or(Stmt::Plain))
}

fn main() {}
