use insta::assert_snapshot;

use super::{folder, wain};

#[test]
fn one_run_reports_each_mistake_once() {
    let source = "\
int f(int x, int* y) { int x = 0; return y; }
int f() { return later(); }
int later() { return f; }
int wain(int count, int* p) {
  int* q = 0;
  count = p;
  cuont = cuont + *count;
  q = &p + p;
  if (p < 1) { println(q); } else { delete [] count; }
  p = f(p, q) * q;
  count = f(1) + count() + latter();
  return new int[p] - 1 - p;
}";
    assert_snapshot!(folder(source).wlpp("check p.wlp4", ""));
}

#[test]
fn the_habits_of_c_get_hints() {
    let statements = [
        "a = p[b + 1];",
        "int c[3];",
        "a = -1;",
        "int c = -1;",
        "int c;",
        "int c = a;",
        "int c = 1 + 1;",
        "int c = 0, d = 0;",
        "char c = 0;",
        "int** c = NULL;",
        "a = 1; int c = 0;",
        "if (a < b) { }",
        "if (a < b) { } else if (a > b) { } else { }",
        "while (a < b) a = b;",
        "while (a) { }",
        "while (a = b) { }",
        "while (a < b && b < 9) { }",
        "while (!a) { }",
        "while (a < b) { return a; }",
        "while (a < b) { break; }",
        "for (;;) { }",
        "a++;",
        "++a;",
        "a = b--;",
        "a += 2;",
        "a = a < b;",
        "f(a);",
        "printf(a);",
        "a = wain(1, 2);",
        "delete p;",
        "p = new int;",
        "/* no */",
        "a = 'c';",
        "a = 0x10;",
        "a = 2147483648;",
        "my_name = 1;",
        "a = 1",
        "a = 1\n*p = 2;",
        "int c = 1\n*p = 2;",
        "p = 0;",
        "while (p != 0) { }",
        "free(p);",
        "p = malloc(8);",
        "p = malloc(a * sizeof(int));",
        "p = (int*) malloc(8);",
        "getchar();",
    ];
    let programs = [
        "",
        "#include <stdio.h>",
        "int g = 0;",
        "int f();",
        "int main() { return 0; }",
        "int wain() { }",
        "int* f() { }",
        "void f() { }",
        "int f() { }",
        "int wain(int a, int b) { return a; } int f() { }",
    ];
    let in_wlpp = ["int main() { }", "int f() { }", "int wain(int a, int b) { return getchar(); }"];
    let cases = (statements.map(|text| (text, wain(text), "wlp4")).into_iter())
        .chain(programs.map(|text| (text, text.to_owned(), "wlp4")))
        .chain(in_wlpp.map(|text| (text, text.to_owned(), "wlpp")));
    let (folder, mut report) = (folder(""), String::new());
    for (text, source, language) in cases {
        let stderr = folder.wlpp(&format!("check --lang {language}"), source).stderr;
        let said = stderr.lines().filter(|line| line.contains("ERROR") || line.contains("help:"));
        report += &said.fold(format!("{text}\n"), |all, line| all + "    " + line.trim() + "\n");
    }
    assert_snapshot!(report);
}

#[test]
fn the_scanner_reports_each_bad_line() {
    assert_snapshot!(folder("").wlpp("scan", "a = “b”;\nfine\n99999999999 $"));
}

#[test]
fn parsing_goes_on_after_a_faulty_statement() {
    let statements = "int c;\n  a = p[1];\n  a += 2; // twice\n  while (a) { }\n  a++;";
    assert_snapshot!(folder(&wain(statements)).wlpp("check p.wlp4", ""));
}
