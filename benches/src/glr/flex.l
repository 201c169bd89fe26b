%option prefix="arrows_" full 8bit noyywrap noinput nounput never-interactive
%%
[ \t\r\n]+ ;
[a-z]+     { arrows_lval = yyleng; return NAME; }
[0-9]+     { arrows_lval = yyleng; return NUM; }
"=>"       return ARROW;
.          return (unsigned char)*yytext;
