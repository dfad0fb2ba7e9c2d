use std::process::ExitCode;

lrgen_runtime::include_grammar!(mod grammar);

fn main() -> ExitCode {
    let argument = std::env::args().nth(1);
    let source = argument.as_deref().unwrap_or("1 + 2 * 3");
    match grammar::parse_expr(source) {
        Ok(value) => {
            println!("{source} = {value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.with_source(source));
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::grammar::parse_expr;

    #[test]
    fn products_bind_tighter_than_sums() {
        assert_eq!(parse_expr("1 + 2 * 3").unwrap(), 7.0);
    }

    #[test]
    fn an_error_has_its_place() {
        assert_eq!(parse_expr("1 + * 3").unwrap_err().span().start, 4);
    }
}
