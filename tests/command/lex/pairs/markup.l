/* Start conditions of both kinds, which tokens change, and a stack of them. */
%option noyywrap stack
%{
#include "y.tab.h"
%}
%s TAG
%x CODE REMARK
%%
<INITIAL,TAG,CODE>"<!--"  yy_push_state(REMARK);
<REMARK>"-->"       yy_pop_state();
<TAG>[a-z]+         return NAME;
<TAG>=              return '=';
<TAG>\"[^"]*\"      return VALUE;
<TAG>">"            { BEGIN(0); return CLOSE; }
<TAG,CODE>[ \n]+    ;
"<"                 { BEGIN(TAG); return OPEN; }
"{"                 { yy_push_state(CODE); return CODE_START; }
<CODE>"}"           { yy_pop_state(); return CODE_END; }
<CODE>[0-9]+        return NUMBER;
<CODE>[a-z]+        return NAME;
<CODE>"+"|"++"      return yytext[0];
<CODE>@             return UNUSED;
[a-z0-9]+           return TEXT;
