skip r"[ \t\n\r]+";

token NULL = "null";
token TRUE = "true";
token FALSE = "false";
token LEFT_BRACKET = "[";
token RIGHT_BRACKET = "]";
token LEFT_BRACE = "{";
token RIGHT_BRACE = "}";
token COMMA = ",";
token COLON = ":";
token STRING = r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;
token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
