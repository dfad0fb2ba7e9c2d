//! Random programs that end, and whose behaviour is defined. Some fault.
//!
//! Every procedure takes `fuel`, which bounds recursion, `array`, with ten words, and `cell`, which
//! points to some word. Loop counters stay between 0 and 3 wherever they are read.

use fastrand::Rng;

const LOCALS: &str = "int y = 1; int z = 0; int* p = NULL; int i0 = 0; int i1 = 0; int i2 = 0;";
const CONSTANTS: [&str; 12] =
    ["0", "0", "1", "1", "2", "3", "4", "7", "(0 - 1)", "40000", "2147483647", "(0 - 2147483647)"];

pub fn program(random: &mut Rng) -> String {
    let mut writer = Writer { random, callees: 0, loops: 0, takes_addresses: false };
    let procedures: String = (0..writer.random.usize(..4)).map(|_| writer.procedure()).collect();
    writer.takes_addresses = writer.random.bool();
    let (body, result) = (writer.statements(4), writer.expression(2));
    format!(
        "{procedures}int wain(int x, int w) {{
         {LOCALS} int fuel = 2; int* array = NULL; int* cell = NULL;
         array = new int[10]; cell = array + 3;
         while (i0 < 10) {{ *(array + i0) = i0 * w; i0 = i0 + 1; }}
         {body}println(x); println(y); println(z); i0 = 0;
         while (i0 < 10) {{ println(*(array + i0)); i0 = i0 + 1; }}
         z = {result}; delete [] array;
         return z; }}"
    )
}

struct Writer<'a> {
    random: &'a mut Rng,
    callees: usize,
    /// The number of loops around this place.
    loops: usize,
    /// A procedure without `&` is open to more optimisations.
    takes_addresses: bool,
}

impl Writer<'_> {
    fn pick(&mut self, choices: &[&str]) -> String {
        choices[self.random.usize(..choices.len())].to_owned()
    }

    fn procedure(&mut self) -> String {
        self.takes_addresses = self.random.u8(..3) == 0;
        let (name, depth) = (self.callees, self.random.usize(..3));
        let (body, ending) = (self.statements(depth), self.ending(2));
        let result = self.pick(&["z", "z", "z", "0", "z + y"]);
        self.callees += 1;
        format!(
            "int f{name}(int fuel, int* array, int* cell, int x, int w) {{
             {LOCALS}\n{body}{ending}return {result}; }}\n"
        )
    }

    /// Sets the result, often by recursion of a kind that can become a loop.
    fn ending(&mut self, depth: usize) -> String {
        let (other, call) = (self.expression(1), self.call(self.callees, "fuel - 1", 0));
        let sign = self.pick(&["+", "*", "-"]);
        let value = match self.random.u8(..7) {
            0 | 1 if depth > 0 => return self.choice(|writer| writer.ending(depth - 1)),
            0..=2 => return format!("z = {other};\n"),
            3 => call,
            4 => format!("{call} {sign} {other}"),
            5 => format!("{other} {sign} {call}"),
            _ => format!("{call} {sign} {call}"),
        };
        format!("if (fuel > 0) {{ z = {value}; }} else {{ z = {}; }}\n", self.expression(0))
    }

    fn choice(&mut self, mut arm: impl FnMut(&mut Self) -> String) -> String {
        format!("if ({}) {{\n{}}} else {{\n{}}}\n", self.test(), arm(self), arm(self))
    }

    fn statements(&mut self, depth: usize) -> String {
        (0..self.random.usize(..depth + 3)).map(|_| self.statement(depth)).collect()
    }

    fn statement(&mut self, depth: usize) -> String {
        let variable = self.variable();
        match self.random.u8(..if depth > 0 { 20 } else { 12 }) {
            0..=2 => format!("{variable} = {};\n", self.expression(2)),
            3 | 4 => format!("{variable} = {};\n", self.expression(0)),
            5 => format!("{variable} = {variable} + {};\n", self.expression(1)),
            6 | 7 => format!("*{} = {};\n", self.pointer(), self.expression(1)),
            8 => format!("{} = {};\n", self.pick(&["p", "cell"]), self.pointer()),
            9 => format!("if (p != NULL) {{ {variable} = *p; }} else {{}}\n"),
            10 | 11 => format!("{}({});\n", self.pick(&["println", "putchar"]), self.expression(1)),
            12..=15 if self.loops < 3 => self.repetition(depth - 1),
            _ => self.choice(|writer| writer.statements(depth - 1)),
        }
    }

    fn repetition(&mut self, depth: usize) -> String {
        let (variable, exit) = (self.variable(), self.test());
        let limit = self.pick(&["0", "1", "3", "fuel", "(fuel + 1)"]);
        let start = self.pick(&["0", "0", "1", "fuel", &format!("({variable} % 2 + 1)")]);
        let i = format!("i{}", self.loops);
        self.loops += 1;
        let body = self.statements(depth);
        self.loops -= 1;
        let up = format!("{i} = {i} + 1;");
        let (test, step) = match self.random.u8(..7) {
            0 => (format!("{i} <= {limit}"), up),
            1 => (format!("{i} > 0"), format!("{i} = {i} - 1;")),
            2 => (format!("{i} < {limit}"), format!("{i} = {i} + 2;")),
            3 => (
                format!("{i} < {limit}"),
                format!("if ({exit}) {{ {i} = {limit}; }} else {{ {up} }}"),
            ),
            4 => (format!("{i} != 3"), format!("if ({exit}) {{ {up} }} else {{ {i} = 3; }}")),
            _ => (format!("{i} < {limit}"), up),
        };
        format!("{i} = {start};\nwhile ({test}) {{\n{body}{step}\n}}\n")
    }

    fn test(&mut self) -> String {
        let sign = self.pick(&["==", "!=", "<", "<=", ">", ">="]);
        match self.random.u8(..8) {
            0 => format!("{} {sign} {}", self.element(), self.element()),
            1 => format!("{} == {}", self.pointer(), self.pointer()),
            2 | 3 => format!("{} {sign} {}", self.expression(1), self.expression(1)),
            _ => format!("{} {sign} {}", self.variable(), self.pick(&["0", "1", "x", "y"])),
        }
    }

    fn variable(&mut self) -> String {
        self.pick(&["w", "x", "y", "z"])
    }

    fn counter(&mut self) -> String {
        match self.loops {
            0 => self.pick(&["0", "1", "fuel"]),
            loops => format!("i{}", self.random.usize(..loops)),
        }
    }

    fn element(&mut self) -> String {
        let (i, j) = (self.counter(), self.counter());
        let forms = ["(array + I)", "(I + array + 1)", "(array + 9 - I)", "(array + I * 2 + J)"];
        self.pick(&forms).replace('I', &i).replace('J', &j)
    }

    fn pointer(&mut self) -> String {
        match self.random.u8(..100) {
            0 => "p".to_owned(),
            1..30 if self.takes_addresses => self.pick(&["&x", "&y"]),
            1..50 => "cell".to_owned(),
            _ => self.element(),
        }
    }

    fn expression(&mut self, depth: usize) -> String {
        match self.random.u8(..if depth > 0 { 24 } else { 8 }) {
            0 | 1 => self.pick(&CONSTANTS),
            2 | 3 => self.counter(),
            4..=7 => self.variable(),
            8..=10 => format!("*{}", self.pointer()),
            11 => format!("({} - {})", self.element(), self.element()),
            12 => "getchar()".to_owned(),
            13 | 14 if self.callees > 0 && self.loops < 2 => {
                let (callee, fuel) = (self.random.usize(..self.callees), self.pick(&["0", "fuel"]));
                self.call(callee, &fuel, depth - 1)
            }
            15 => {
                let divisor = self.pick(&["1", "2", "7", "(0 - 1)", "(y % 3 + 4)", "w", "(x + 1)"]);
                format!("({} {} {divisor})", self.expression(depth - 1), self.pick(&["/", "%"]))
            }
            _ => {
                let sign = self.pick(&["+", "-", "*"]);
                format!("({} {sign} {})", self.expression(depth - 1), self.expression(depth - 1))
            }
        }
    }

    fn call(&mut self, callee: usize, fuel: &str, depth: usize) -> String {
        let (cell, x, w) = (self.pointer(), self.expression(depth), self.expression(depth));
        format!("f{callee}({fuel}, array, {cell}, {x}, {w})")
    }
}
