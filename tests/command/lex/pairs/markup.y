%token TEXT OPEN CLOSE NAME VALUE CODE_START CODE_END NUMBER UNUSED NEVER
%left '+'
%%
page : %empty | page part ;
part : TEXT | OPEN NAME attributes CLOSE | CODE_START sum CODE_END | NEVER | '?' ;
attributes : %empty | attributes NAME '=' VALUE | attributes NAME '=' CODE_START sum CODE_END ;
sum : sum '+' sum | NUMBER | NAME ;
