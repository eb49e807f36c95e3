%{
#include <stdio.h>
%}
%union { int number; char *text; }
%define api.pure full
%token <number> NUMBER 300 "number"
%token NAME IF ELSE ARROW "->"
%type <number> value
%precedence IF
%precedence ELSE
%nonassoc '<'
%left '+' '-'
%right SIGN "->"
%start script
%%
script: %empty | script statement ;
statement: value[v] ';' { printf("%d }", $v); }
    | IF '(' value ')' statement %prec IF
    | IF '(' value ')' statement ELSE statement
    | '{' { enter('{'); } script '}'
    | error '\n' /* the rest of the line */
    ;
value: "number" | NAME | value '<' value | value '+' value | value '-' value
    | '-' value %prec SIGN | value ARROW name.list
name.list: NAME | '[' name.list '\'' NAME ']' ;
%%
int main(void) { return yyparse(); }
