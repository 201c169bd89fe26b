/* Everything that a real file may hold. Café. */
%{
#include <stdio.h>
static const char *end = "%}"; /* %} */
%}
%require "3.2"
%define api.pure full
%define api.value.type {std::variant<int, struct { int a; }>}
%name-prefix="messy_"
%code requires { struct node { char open; }; }
%union value { int number; char *text; }
%token <number> NUM 258 "number" <text> ID _("name")
%token IF "if", type x
%token END 0 "end of file"
%type <std::vector<a->b>> stmt-list
%destructor { free ($$); } <text> <*>
%left '+' "minus"
%precedence NEG
%%
stmt-list: %empty | stmt-list stmt.one
stmt.one[result]
  : exp[value] '\n' { printf ("}%d\n", $value); /* } */ }
  | "if" { enter ('}'); // }
         } exp <int>{ $$ = 1'000; }[mark] match
  | error '\x0A' { yyerrok; } ;
  | type x 'x' "+" '\''
%token LATE;
match: "name" | LATE ;;
exp: "number" | exp '+' exp | exp "minus" exp | '-' exp %prec NEG { $$ = -$2; }
unused: unused ID
%%
int main (void) { return '"; } %% }
