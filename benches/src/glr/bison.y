%glr-parser
%expect-rr 2
%define api.prefix {arrows_}
%define api.value.type {uint64_t}
%code requires {
#include <stdbool.h>
#include <stdint.h>
}
%code {
#include "glr_flex.c"
static void yyerror(uint64_t *value, const char *message) { (void)value, (void)message; }
static uint64_t mix(uint64_t kind, uint64_t left, uint64_t right) { return (left * 31 + right) * 33 + kind; }
}
%parse-param {uint64_t *value}
%token NAME NUM
%precedence ARROW
%left '+'
%left '*'
%precedence '('
%%
all : program { *value = $1; } ;
program : program expr ';' { $$ = mix(1, $1, $2); } | %empty { $$ = 0; } ;
expr
  : expr '+' expr            { $$ = mix(2, $1, $3); }
  | expr '*' expr            { $$ = mix(3, $1, $3); }
  | expr '(' exprs ')'       { $$ = mix(4, $1, $3); }
  | '(' names ')' ARROW expr { $$ = mix(5, $2, $5); }
  | '(' exprs ')'            { $$ = $2; }
  | NAME
  | NUM
  ;
names : names ',' NAME { $$ = mix(6, $1, $3); } | NAME ;
exprs : exprs ',' expr { $$ = mix(7, $1, $3); } | expr ;
%%
bool arrows_run(const char *text, int length, uint64_t *value) {
  YY_BUFFER_STATE buffer = yy_scan_bytes(text, length);
  int status = yyparse(value);
  yy_delete_buffer(buffer);
  return status == 0;
}
