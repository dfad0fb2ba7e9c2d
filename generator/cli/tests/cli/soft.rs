use insta::assert_snapshot;

use crate::run;

const IMPORTS: &str = r#"skip r"\s+";
token NAME = r"[a-z]+";
soft "from" "import" as NAME;
pub line = "from" NAME "import" NAME | NAME "=" NAME;
"#;

#[test]
fn a_keyword_is_expected_and_inserted_only_where_it_is_one() {
    let runs = ["parse g.cfg", "parse g.cfg --recover", "parse g.cfg --algo cyk"]
        .map(|command| run(IMPORTS, command, "import =").to_string());
    assert_snapshot!(runs.join("\n"));
}

#[test]
fn misuse_is_explained() {
    let specs = [
        r#"soft "a" as NAM; pub s = "a" NAME;"#,
        r#"soft "a", "b" as NAME; pub s = "a" "b" NAME;"#,
        r#"soft "a" NAME; pub s = "a" NAME;"#,
        r#"soft "b" as NAME; pub s = "a" NAME;"#,
        r#"token B = "b"; soft "a" as B; soft NAME as NAME; pub s = "a" B NAME;"#,
        r#"token ID; soft "a" as NAME; soft "a" as ID; pub s = "a" ID NAME;"#,
        r#"soft "a1" as NAME; pub s = "a1" NAME;"#,
        r#"token HEX = r"[0-9a-f]+"; soft "add" as HEX; pub s = "add" HEX NAME;"#,
        r#"token A = "a" push(m); mode m { token B = "b" pop; } soft A B as NAME; pub s = A B NAME;"#,
        r#"option algorithm = lalr; soft "k" as NAME;
pub s = "1" a "k" | "2" a; a = "0" | "0" NAME;"#,
        r#"soft "is" as NAME; precedence { none "is"; }
pub e = e "is" e | call; call = NAME | call NAME;"#,
        r#"token TAG = r"@[a-z]+" then(tag); soft "@a" as TAG; pub s = "@a" TAG NAME;"#,
    ];
    let check = |spec| run(&format!("token NAME = r\"[a-z]+\";\n{spec}"), "check g.cfg", "").stderr;
    assert_snapshot!(specs.map(check).join("\n"));
}
