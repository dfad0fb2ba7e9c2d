skip r"[ \t\n\r]+";

token LEFT_PAREN = "(";
token RIGHT_PAREN = ")";
token PLUS = "+";
token MINUS = "-";
token STAR = "*";
token SLASH = "/";
token ASSIGN = "=";
token SEMICOLON = ";";
token NAME = r"[a-z][a-z0-9]*";
token NUMBER = r"[0-9]+";
