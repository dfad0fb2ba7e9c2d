use insta::assert_snapshot;

use super::folder;

/// Has every rule of WLP4.
const EVERYTHING: &str = "\
int f() { return getchar(); }
int g(int* f, int x) { putchar(x); return *f; }
int wain(int* a, int n) {
  int x = 0; int* p = NULL;
  p = new int[n * 2 / 1 % 9];
  if (p == NULL) { (x) = f(); } else { *p = g(&x, (n)); }
  while (n < 0) { println(a - p + 1); }
  delete [] p;
  return x;
}";

#[test]
fn tokens_depend_on_the_language() {
    let (folder, text) = (folder(""), "putchar 012<==x1// end");
    let rest = "NUM 0\nNUM 12\nLE <=\nBECOMES =\nID x1\n";
    assert_eq!(folder.wlpp("scan", text).stdout, format!("ID putchar\n{rest}").as_bytes());
    let tokens = folder.wlpp("scan --lang wlp4", text).stdout;
    assert_eq!(tokens, format!("PUTCHAR putchar\n{rest}").as_bytes());
}

#[test]
fn a_wlpp_tree_needs_no_checks() {
    assert_snapshot!(folder("").wlpp("parse", "int wain(int a, int* a) { return b; }"));
}

#[test]
fn a_typed_tree_has_the_rules_of_the_course() {
    assert_snapshot!(folder(EVERYTHING).wlpp("check --typed p.wlp4", ""));
}

#[test]
fn a_tree_compiles_as_its_source_does() {
    let folder = folder(EVERYTHING);
    let cases = [
        ("parse", "gcd.wlpp"),
        ("parse", "p.wlp4"),
        ("parse --sectioned", "p.wlp4"),
        ("check --typed", "p.wlp4"),
    ];
    for (command, file) in cases {
        let tree = String::from_utf8(folder.wlpp(&format!("{command} {file}"), "").stdout).unwrap();
        let built = folder.wlpp("build --emit mips", tree.replace('\n', " \r\n"));
        built.assert_says(0, "");
        assert_eq!(built.stdout, folder.wlpp(&format!("build --emit mips {file}"), "").stdout);
    }
}

#[test]
fn a_damaged_tree_is_refused() {
    let folder = folder("");
    let tree = String::from_utf8(folder.wlpp("parse gcd.wlpp", "").stdout).unwrap();
    let cases = [
        (tree.replacen("PCT factor", "STAR factor", 1), "expected `term term PCT factor`"),
        (tree.replace("EOF EOF\n", ""), "ends before `EOF EOF`"),
        (tree.clone() + "dcls\n", "has ended before this line"),
        (tree.replacen("SEMI ;\n", "", 1), "expected \";\""),
    ];
    for (tree, message) in cases {
        folder.wlpp("build", tree).assert_says(1, message);
    }
}
