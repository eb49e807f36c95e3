%start Program
%token "LineBreak"
%expect-unused "LineBreak"

%left "||"
%left "&&"
%nonassoc "==" "!=" "<" "<=" ">" ">="
%nonassoc ".."
%left "+" "-"
%left "*" "/" "%"
%right "!"
%left "(" "["
%%
Program: Statements ;
Statements: | Statements Statement ;
Statement
    : "let" Name "=" Expression ";"
    | Name "=" Expression ";"
    | Expression ";"
    | "fn" Name "(" Parameters ")" Block
    | "return" ";"
    | "return" Expression ";"
    | "while" Expression Block
    | "for" Name "in" Expression Block
    | Block
    | If
    ;
If: "if" Expression Block | "if" Expression Block "else" Block | "if" Expression Block "else" If ;
Block: "{" Statements "}" ;

Name: Variable | "_" ;
/* The soft keyword. */
Variable: "Word" | "in" ;
Parameters: | Names | Names "," ;
Names: Name | Names "," Name ;
Arguments: | Expressions | Expressions "," ;
Expressions: Expression | Expressions "," Expression ;

Expression
    : "(" Expression ")"
    | Expression "||" Expression
    | Expression "&&" Expression
    | Expression "==" Expression
    | Expression "!=" Expression
    | Expression "<" Expression
    | Expression "<=" Expression
    | Expression ">" Expression
    | Expression ">=" Expression
    | Expression ".." Expression
    | Expression "+" Expression
    | Expression "-" Expression
    | Expression "*" Expression
    | Expression "/" Expression
    | Expression "%" Expression
    | "-" Expression %prec "!"
    | "!" Expression
    | Expression "(" Arguments ")"
    | Expression "[" Expression "]"
    | "[" Arguments "]"
    | "OpenQuote" Pieces "CloseQuote"
    | "Number"
    | Variable
    | "true"
    | "false"
    | "nil"
    ;
Pieces: | Pieces "Text" | Pieces "Escape" | Pieces "{" Expression "}" ;
