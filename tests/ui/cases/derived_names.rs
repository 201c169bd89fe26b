use grammar_runtime::grammar;

grammar! {
    start : if_stmt ifStmt self ;
    if_stmt : 'a'[name] 'b'[name] ;
    ifStmt : 'c' start => Same | 'd' => Same ;
    self : 'e' ;
}

fn main() {}
