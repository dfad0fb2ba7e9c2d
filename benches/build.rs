fn main() -> Result<(), Box<dyn std::error::Error>> {
    lrgen::build("grammars");
    lalrpop::Configuration::new().emit_rerun_directives(true).process_dir("grammars")
}
