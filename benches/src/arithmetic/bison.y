%define api.prefix {arithmetic_}
%define api.value.type {uint64_t}
%code requires {
#include <stdbool.h>
#include <stdint.h>
}
%code {
#include "arithmetic_flex.c"
static void yyerror(uint64_t *value, const char *message) { (void)value, (void)message; }
}
%parse-param {uint64_t *value}
%token NUM
%left '+' '-'
%left '*'
%precedence NEG
%%
all : expr { *value = $1; } ;
expr
  : expr '+' expr      { $$ = $1 + $3; }
  | expr '-' expr      { $$ = $1 - $3; }
  | expr '*' expr      { $$ = $1 * $3; }
  | '-' expr %prec NEG { $$ = -$2; }
  | '(' expr ')'       { $$ = $2; }
  | NUM
  ;
%%
bool arithmetic_run(const char *text, int length, uint64_t *value) {
  YY_BUFFER_STATE buffer = yy_scan_bytes(text, length);
  int status = yyparse(value);
  yy_delete_buffer(buffer);
  return status == 0;
}
