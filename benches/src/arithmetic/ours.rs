use grammar_runtime::grammar;

grammar! {
    pub struct Lalr;

    %token NUM -> i64 = r"[0-9]+" { $text.parse()? };
    %left '+' '-';
    %left '*';
    %right NEG;

    expr -> i64
        : expr '+' expr      { $1.wrapping_add($3) }
        | expr '-' expr      { $1.wrapping_sub($3) }
        | expr '*' expr      { $1.wrapping_mul($3) }
        | '-' expr %prec NEG { $2.wrapping_neg() }
        | '(' expr ')'
        | NUM
        ;
}
