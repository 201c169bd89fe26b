%token NAME STRING NUMBER SECTION TRUE "true" RANGE REAL CALL
%token END 0
%%
file : %empty | file line ;
line : '\n' | SECTION '\n' | NAME '=' values '\n' ;
values : value | values ',' value ;
value : STRING | NUMBER | REAL | NUMBER RANGE NUMBER | "true" | NAME | CALL '(' values ')' ;
