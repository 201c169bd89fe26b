%option prefix="json_" full 8bit noyywrap noinput nounput never-interactive
NUMBER -?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?
STRING \"([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*\"
%%
[ \t\r\n]+               ;
{STRING}                 { json_leaf(builder, yytext - copy, yyleng); return STRING; }
{NUMBER}|true|false|null { json_leaf(builder, yytext - copy, yyleng); return SCALAR; }
.                        return (unsigned char)*yytext;
