%define api.prefix {json_}
%code {
#include <stdbool.h>
#include <stddef.h>
static const char *copy;
static void *builder;
void json_leaf(void *builder, size_t start, size_t length);
void json_open(void *builder, bool is_object);
void json_add(void *builder);
#include "json_flex.c"
static void yyerror(const char *message) { (void)message; }
}
%token STRING SCALAR
%%
value : STRING | SCALAR | array ']' | items ']' | object '}' | members '}' ;
array : '[' { json_open(builder, false); } ;
object : '{' { json_open(builder, true); } ;
items : array item | items ',' item ;
members : object STRING ':' item | members ',' STRING ':' item ;
item : value { json_add(builder); } ;
%%
bool json_run(const char *text, int length, void *target) {
  YY_BUFFER_STATE buffer = yy_scan_bytes(text, length);
  copy = buffer->yy_ch_buf;
  builder = target;
  int status = yyparse();
  yy_delete_buffer(buffer);
  return status == 0;
}
