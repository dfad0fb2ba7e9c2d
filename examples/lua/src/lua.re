// The tokens of Lua 5.4, after section 3.1 of its manual.

use crate::long_bracket;

skip r"[ \t\n\v\f\r]+";
skip LONG_COMMENT = r"--\[=*\[" then(long_bracket);
// Any other `--` takes the rest of its line.
skip COMMENT = r"--(\[=*|(\[=*[^=\[\r\n]|[^\[\r\n])[^\r\n]*)?";

token BOM "byte order mark" = b"\xEF\xBB\xBF";
token SHEBANG "#! line" = r"#![^\n]*";
token NAME "name" = r"[A-Za-z_]\w*";

let HEX = r"[0-9A-Fa-f]";
let DECIMAL = r"(\d+\.?\d*|\.\d+)([Ee][+-]?\d+)?";
let HEXADECIMAL = r"0[Xx]({HEX}+\.?{HEX}*|\.{HEX}+)([Pp][+-]?\d+)?";
token NUMBER "number" = r"{DECIMAL}|{HEXADECIMAL}";

let BREAK = r"\n\r?|\r\n?";
let ESCAPE = r#"(?x) \\ (
    [abfnrtv\\"'] | {BREAK} | z\s* | x{HEX}{2}
    | [01]\d\d | 2[0-4]\d | 25[0-5]
    | u\{ 0* [0-7]? {HEX}{1,7} \}
)"#;
// No digit may follow this, or `\256` would pass as `\25` and `6`.
let SHORT = r"\\\d\d?";
let IN_DOUBLE = r#"([^"\\\r\n]|{SHORT}*{ESCAPE}|{SHORT}+[^"\\\r\n\d])*{SHORT}*"#;
let IN_SINGLE = r#"([^'\\\r\n]|{SHORT}*{ESCAPE}|{SHORT}+[^'\\\r\n\d])*{SHORT}*"#;
token STRING "string" = r#""{IN_DOUBLE}"|'{IN_SINGLE}'"#;
token LONG_STRING "long string" = r"\[=*\[" then(long_bracket);

// No rule takes these. They keep `3x` from being two tokens, and make a bad string one error.
let ANY_ESCAPE = r"\\({BREAK}|z\s*|.)";
token _BAD_NUMBER "malformed number" = r"({DECIMAL}|{HEXADECIMAL})[\w.]+";
token _BAD_STRING "bad escape in" = r#""([^"\\\r\n]|{ANY_ESCAPE})*"|'([^'\\\r\n]|{ANY_ESCAPE})*'"#;
token _OPEN_STRING "unfinished string" = r#""([^"\\\r\n]|{ANY_ESCAPE})*|'([^'\\\r\n]|{ANY_ESCAPE})*"#;
