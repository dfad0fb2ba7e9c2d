// The tokens of WLPP, under the course's names. WLP4 adds two keywords.

skip r"[ \t\r\n]+";
skip COMMENT = r"//[^\n]*";

token ID "a name" = r"[A-Za-z][A-Za-z0-9]*";
token NUM "a number" = r"0|[1-9][0-9]*";

token WAIN = "wain";
token INT = "int";
token IF = "if";
token ELSE = "else";
token WHILE = "while";
token PRINTLN = "println";
token RETURN = "return";
token NEW = "new";
token DELETE = "delete";
token NULL = "NULL";

token LPAREN = "(";
token RPAREN = ")";
token LBRACE = "{";
token RBRACE = "}";
token LBRACK = "[";
token RBRACK = "]";
token COMMA = ",";
token SEMI = ";";
token BECOMES = "=";
token AMP = "&";

token EQ = "==";
token NE = "!=";
token LT = "<";
token GT = ">";
token LE = "<=";
token GE = ">=";
token PLUS = "+";
token MINUS = "-";
token STAR = "*";
token SLASH = "/";
token PCT = "%";
