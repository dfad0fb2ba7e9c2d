lrgen_macros::grammar! {
    pub mod calc;

    skip r"\s+";
    token NUMBER "number" = r"[0-9]+";
    precedence { left "+"; left "*"; }

    pub expr: u64 =
        | l:expr "+" r:expr => { l + r }
        | l:expr "*" r:expr => { l * r }
        | digits:NUMBER     => { digits.parse()? }
        | "(" expr ")"
        ;
}

#[test]
fn it_calculates() {
    assert_eq!(calc::parse_expr("2 * (3 + 4)").unwrap(), 14);
    assert_eq!(calc::parse_expr("2 *").unwrap_err().span().start, 3);
}
