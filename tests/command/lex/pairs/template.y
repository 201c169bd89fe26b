%token NAME TEXT QUOTE UNQUOTE HOLE
%%
value : NAME | '{' value '}' | QUOTE parts UNQUOTE ;
parts : %empty | parts TEXT | parts HOLE value '}' ;
