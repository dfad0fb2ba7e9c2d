//! How to write what a C programmer meant, guessed from the tokens around an error.

/// A syntax error and its surroundings. Tokens are given by their text.
pub struct Mistake<'a> {
    pub before: Vec<&'a str>,
    /// The text before `found` on its line.
    pub line: &'a str,
    /// Empty at the end of the input.
    pub found: &'a str,
    /// All the text after `found`.
    pub rest: &'a str,
    pub expected: Vec<&'a str>,
    pub has_procedures: bool,
}

/// A hint quotes no more of the source than this many bytes.
const LONGEST_QUOTE: usize = 40;
const CONNECTIVES: &str = "a test is one comparison: for `&&` and `||`, nest `if` statements";
const NO_INCREMENT: &str = "there is no `++` or `--`: write `i = i + 1;`";
const ONLY_TYPES: &str = "the only types are `int` and `int*`";
const START_PLAINLY: &str = "a variable starts as a number or `NULL`: assign the rest afterwards";
pub const WAIN: &str = "a program ends with `int wain(int a, int b)` or `int wain(int* a, int n)`";
pub const NULL_POINTER: &str = "the null pointer is `NULL`, and never 0";

/// For a call of a procedure that is not defined.
pub fn for_call(name: &str) -> Option<&'static str> {
    match name {
        "malloc" | "calloc" | "sizeof" => Some("`new int[n]` gives memory for `n` integers"),
        "free" => Some("to free memory, write `delete [] p;`"),
        _ => None,
    }
}

pub fn for_character(character: char) -> Option<&'static str> {
    Some(match character {
        '0'..='9' => "the largest is 2147483647, and the least `int` is `0 - 2147483647 - 1`",
        '#' => "there is no preprocessor, and `println` and `NULL` need no header",
        '_' => "a name has only letters and digits, as in `myName`",
        '\'' | '"' => "there are no characters or strings: write the code, such as 65 for `'A'`",
        '!' => "there is no `!`: use the opposite comparison",
        '|' => CONNECTIVES,
        '?' => "there is no `?:`: assign to a variable in both branches of an `if`",
        '.' => ONLY_TYPES,
        _ => return None,
    })
}

pub fn for_syntax(mistake: &Mistake) -> Option<String> {
    let areas = [library, leading_star, procedures, operators, declarations, statements];
    subscript(mistake).or_else(|| areas.iter().find_map(|area| area(mistake)).map(str::to_owned))
}

impl Mistake<'_> {
    fn expects(&self, token: &str) -> bool {
        self.expected.contains(&token)
    }

    /// Whether the last tokens are a type and a name.
    fn follows_declared_name(&self) -> bool {
        matches!(self.before[..], [.., "int", name] | [.., "int", "*", name] if is_name(name))
    }

    fn is_in_header_of_wain(&self) -> bool {
        self.before.iter().rev().take_while(|&&token| token != "{").any(|&token| token == "wain")
    }

    /// The last two tokens, and the one at fault.
    fn window(&self) -> (&str, &str, &str) {
        let back = |count| self.before.iter().rev().nth(count).copied().unwrap_or_default();
        (back(1), back(0), self.found)
    }
}

fn is_name(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_alphabetic())
}

fn subscript(mistake: &Mistake) -> Option<String> {
    let (_, array, "[") = mistake.window() else { return None };
    if mistake.follows_declared_name() {
        return Some(format!("an array is a pointer, `int* {array}`, to memory from `new int[n]`"));
    }
    let is_plain = |text: &&str| text.len() <= LONGEST_QUOTE && !text.contains(['[', '\n']);
    let index = mistake.rest.split_once(']').map(|(index, _)| index.trim()).filter(is_plain);
    let (array, index) = index.filter(|_| is_name(array)).map_or(("a", "i"), |i| (array, i));
    Some(format!("there are no subscripts: for `{array}[{index}]`, write `*({array} + {index})`"))
}

fn library(mistake: &Mistake) -> Option<&'static str> {
    match mistake.window() {
        (_, name, "(") if !mistake.follows_declared_name() => for_call(name),
        (name @ "sizeof", "(", "int") => for_call(name),
        ("=", "(", "int") => Some("there are no casts, and memory comes from `new int[n]`"),
        _ => None,
    }
}

/// Without a `;` before it, the `*` of `*p = 1;` is read as a product.
fn leading_star(mistake: &Mistake) -> Option<&'static str> {
    let line = mistake.line.trim_start();
    let is_store = match mistake.found {
        "*" => line.is_empty(),
        "=" => line.starts_with('*') && !line.contains('='),
        _ => false,
    };
    (is_store && mistake.expects(";")).then_some("a `;` may be missing before this line")
}

fn procedures(mistake: &Mistake) -> Option<&'static str> {
    let is_call = mistake.found == "(" && is_name(mistake.window().1);
    Some(match mistake.window() {
        (_, _, "") if mistake.expected == ["int"] => WAIN,
        (_, "int", "main") if !mistake.has_procedures => "the program starts at `wain`",
        (_, "for" | "switch", "(") | (_, "do", "{") | (_, "break" | "continue", ";") => {
            "the only control statements are `if` and `while`"
        }
        (_, "printf" | "cout", "(" | "<") => "`println(x);` prints a number and a newline",
        _ if !mistake.has_procedures
            && (is_call && !mistake.follows_declared_name() || mistake.expects("wain")) =>
        {
            "this is read as WLPP, which has only `wain`: for WLP4, pass `--lang wlp4`"
        }
        _ if mistake.is_in_header_of_wain() && matches!(mistake.found, ")" | ",") => {
            "`wain` has two parameters: `int a, int b`, or `int* a, int n`"
        }
        (_, _, "wain") if mistake.expects("(") => "`wain` cannot be called",
        (_, "}", "int") if mistake.expects("end of input") => "`wain` must be the last procedure",
        (_, "int", "*") if mistake.expects("wain") => "every procedure returns `int`",
        (_, ")", ";") if mistake.expects("{") => {
            "there are no prototypes or empty bodies, and a procedure comes before its callers"
        }
        _ if is_call && mistake.expected == ["="] && !mistake.follows_declared_name() => {
            "a call is not a statement: assign its result, as in `unused = f(x);`"
        }
        (_, _, "getchar") if mistake.expects("while") => {
            "a call is not a statement: assign its result, as in `unused = getchar();`"
        }
        _ => return None,
    })
}

fn operators(mistake: &Mistake) -> Option<&'static str> {
    let joined = |next: char| mistake.rest.starts_with(next);
    Some(match mistake.window() {
        (_, _, "/") if joined('*') => "a comment runs from `//` to the end of its line",
        (_, "+", "+") | (_, "-", "-") if !mistake.rest.starts_with(char::is_alphanumeric) => {
            NO_INCREMENT
        }
        (_, _, sign @ ("+" | "-")) if mistake.rest.starts_with(sign) => NO_INCREMENT,
        (_, _, "+" | "-" | "*" | "/" | "%") if joined('=') => {
            "there is no compound assignment: for `x += y;`, write `x = x + y;`"
        }
        (_, _, "&") if joined('&') => CONNECTIVES,
        (_, _, "-") if mistake.expects("(") => "there is no unary minus: for `-x`, write `(0 - x)`",
        (_, _, "=") if mistake.expects("==") => "to compare, write `==`",
        (_, _, ")") if mistake.expects("==") => {
            "a test is a comparison: write `x != 0`, or `p != NULL` for a pointer"
        }
        (_, _, "==" | "!=" | "<" | "<=" | ">" | ">=") if mistake.expects("+") => {
            "a comparison has no value: it stands alone in the test of an `if` or a `while`"
        }
        (_, "0", next) if next.starts_with(char::is_alphanumeric) && !mistake.expects("else") => {
            let is_digits = next.starts_with(|c: char| c.is_ascii_digit() || c == 'x');
            is_digits.then_some("a number is decimal, with no leading zero")?
        }
        ("new", "int", _) => "write `new int[n]`, even for one word",
        (_, "delete", _) => "write `delete [] p;`",
        _ => return None,
    })
}

fn declarations(mistake: &Mistake) -> Option<&'static str> {
    let is_type =
        |word| ["void", "char", "bool", "long", "unsigned", "float", "double"].contains(&word);
    let in_initialiser = mistake.expects("NULL") && !mistake.expects("(");
    Some(match mistake.window() {
        (_, last, found) if is_type(last) || is_type(found) => ONLY_TYPES,
        ("int", "*", "*") => ONLY_TYPES,
        (_, _, "int") if mistake.expects("while") => {
            "declarations come before all statements: move this one to the top of the procedure"
        }
        _ if mistake.follows_declared_name() && mistake.expects("=") => {
            "each variable has a declaration of its own with a value, as in `int x = 0;`"
        }
        _ if mistake.follows_declared_name() && matches!(mistake.found, "=" | ";") => {
            "there are no global variables: pass a value or a pointer as an argument"
        }
        ("=", _, ",") => "each variable has a declaration of its own",
        (_, _, "-") if in_initialiser => {
            "there are no negative constants: start with 0, and then assign, as in `x = 0 - 1;`"
        }
        (_, _, "+" | "-" | "*" | "/" | "%") if mistake.expected == [";"] => START_PLAINLY,
        _ if in_initialiser => START_PLAINLY,
        _ => return None,
    })
}

fn statements(mistake: &Mistake) -> Option<&'static str> {
    Some(match mistake.window() {
        _ if mistake.expects("else") => "every `if` has an `else`: add `else {}`",
        (_, "else", "if") => "for `else if`, write `else { if ... }`",
        _ if mistake.expects("{") => "a body needs braces, even around one statement",
        (_, _, "return") if mistake.expects("}") => {
            "`return` is only the last statement of a procedure: keep the result in a variable"
        }
        (_, _, "}") if mistake.expects("return") => "a procedure ends with `return`",
        (_, _, found) if mistake.expects(";") && (is_name(found) || found == "}") => {
            "a `;` may be missing before this"
        }
        _ => return None,
    })
}
