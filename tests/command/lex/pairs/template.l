/* Start conditions that are pushed to any depth. */
%option noyywrap stack
%{
#include "y.tab.h"
%}
%x STRING
%%
[a-z]+              return NAME;
"{"                 { yy_push_state(INITIAL); return '{'; }
"}"                 { yy_pop_state(); return '}'; }
\"                  { yy_push_state(STRING); return QUOTE; }
<STRING>\"          { yy_pop_state(); return UNQUOTE; }
<STRING>"${"        { yy_push_state(INITIAL); return HOLE; }
<STRING>[^"$]+      return TEXT;
