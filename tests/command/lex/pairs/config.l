/* Strings that are put together, anchors, trailing contexts, and case. */
%option noyywrap case-insensitive nodefault
%{
#include "y.tab.h"
#define GIVE(token) do { yylval = yyleng; return token; } while (0)
static void append(int character) { yylval += character; }
%}
LETTER      [[:alpha:]_\200-\377]
name-part   ({LETTER}|[0-9])
%x QUOTED
%%
^"["{name-part}+"]"         GIVE(SECTION);
^[ \t]*#.*$                 ;
true |
on                          return TRUE;
{LETTER}{name-part}*/[ \t]*"("  GIVE(CALL);
{LETTER}{name-part}*        GIVE(NAME);
[0-9]+/".."                 |
[0-9]+                      { return (NUMBER); }
[0-9]+"."[0-9]*             return REAL;
\56\x2e                     return RANGE;
\"                          BEGIN(QUOTED);
<QUOTED>{
  \"                        { BEGIN INITIAL; return STRING; }
  \\[0-7]{1,3}              append(0);
  \\.                       append(yytext[1]);
  [^\\"\n]+                 append('}');
  <<EOF>>                   return YYUNDEF;
}
'[^'\n]*'                   return STRING;
";"                         return '\n';
[=,()\n]                    return *yytext;
[ \t]*                      ;
"__end__"                   yyterminate();
"!"                         return 0;
