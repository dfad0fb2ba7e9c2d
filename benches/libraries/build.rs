use std::error::Error;
use std::path::PathBuf;

use cfgrammar::yacc::YaccKind;
use lrpar::RecoveryKind;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=grammars");
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    let parser_path = out.join("json.y.rs");
    lrlex::CTLexerBuilder::new()
        .lrpar_config(move |parser| {
            let parser = parser.yacckind(YaccKind::Grmtools).recoverer(RecoveryKind::None);
            parser.grammar_path("grammars/json.y").output_path(&parser_path)
        })
        .lexer_path("grammars/json.l")
        .output_path(out.join("json.l.rs"))
        .build()?;
    Ok(())
}
