%{
#include "shell.h" /* not the end: %} */
%}
%union { char *word; struct job *job; }
%define api.pure full
%token <word> WORD 300 "word"
%token AND "&&" IF THEN ELSE
%type <job> job
%left "&&"
%left '|'
%precedence NEGATION
%expect 1
%start script
%%
/* One command, or several joined. */
job[result]
    : WORD                    { $result = command($1, '}'); }
    | job[left] "&&" job      { $$ = both($left, $3); }
    | job '|' { open_pipe(); } job
        {
            $$ = piped($1, $4); // }
        }
    | '!' job %prec NEGATION

if-line: job | IF job THEN if-line | IF job THEN if-line ELSE if-line

script: %empty | script if-line '\n' | script error '\n' { puts("}"); } ;
%%
int main(void) { return yyparse(); }
