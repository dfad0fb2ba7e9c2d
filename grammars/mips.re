// The tokens of CS 241 assembly. No word is reserved: `beq: beq $1, $2, beq` is legal.

let NAME = r"[A-Za-z][A-Za-z0-9]*";

skip r"[ \t\r\v\f]+";
skip COMMENT = r";[^\n]*";

token ID "a name" = r"{NAME}";
token LABEL "a label" = r"{NAME}:";
token DIRECTIVE "a directive" = r"\.[A-Za-z]+";
token REG "a register" = r"\$[0-9]+";
token INT "a number" = r"-?[0-9]+";
token HEXINT "a hexadecimal number" = r"0x[0-9A-Fa-f]+";
token NEWLINE = "\n";
token COMMA = ",";
token LPAREN = "(";
token RPAREN = ")";
