/* Parses each text on the standard input, where a zero byte ends one. For each it prints the tokens,
   each with its `yytext` in hexadecimal, or `error`, on a line.
   Each gets a process of its own, so the scanner always starts afresh. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

int yylex(void);
void yyerror(const char *message) {}
#include "y.tab.c"

int scan(void);
void *yy_scan_string(const char *text);
extern char *yytext;
static FILE *names;

int yylex(void) {
    int token = scan();
    if (token <= 0) return token;
    fprintf(names, " %s=", yytname[YYTRANSLATE(token)]);
    for (char *next = yytext; *next; next++) fprintf(names, "%02x", (unsigned char)*next);
    return token;
}

int main(void) {
    char *text = NULL, *tokens;
    size_t capacity = 0, length;
    int status;
    while (getdelim(&text, &capacity, 0, stdin) > 0) {
        if (fork() == 0) {
            names = open_memstream(&tokens, &length);
            yy_scan_string(text);
            status = yyparse();
            fclose(names);
            if (status == 0) dprintf(1, "%s\n", tokens);
            _exit(status);
        }
        wait(&status);
        if (status != 0) dprintf(1, "error\n");
    }
}
