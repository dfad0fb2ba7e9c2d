use std::error::Error;
use std::io::ErrorKind;
use std::path::Path;
use std::process::Command;

fn main() -> Result<(), Box<dyn Error>> {
    build_re2c()?;
    lalrpop::Configuration::new().emit_rerun_directives(true).process_dir("grammars")
}

/// Sets `cfg(re2c)`, unless re2c is not installed.
fn build_re2c() -> Result<(), Box<dyn Error>> {
    const SPEC: &str = "grammars/c.re2c";
    println!("cargo::rerun-if-changed={SPEC}\ncargo::rustc-check-cfg=cfg(re2c)");
    let code = Path::new(&std::env::var("OUT_DIR")?).join("scan_c.c");
    match Command::new("re2c").args(["--bit-vectors", SPEC, "-o"]).arg(&code).status() {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(()),
        Err(error) => return Err(error.into()),
        Ok(status) if !status.success() => return Err(format!("re2c ended with {status}").into()),
        Ok(_) => {}
    }
    cc::Build::new().file(code).warnings(false).try_compile("scan_c")?;
    println!("cargo::rustc-cfg=re2c");
    Ok(())
}
