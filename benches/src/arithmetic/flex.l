%option prefix="arithmetic_" full 8bit noyywrap noinput nounput never-interactive
%%
[ \t\r\n]+ ;
[0-9]+     { yylval = 0; for (int at = 0; at < yyleng; at++) yylval = yylval * 10 + (yytext[at] - '0'); return NUM; }
.          return (unsigned char)*yytext;
