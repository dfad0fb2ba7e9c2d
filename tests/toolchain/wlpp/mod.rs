//! The `wlpp` command.

mod debug;
mod errors;
mod listings;
mod llvm;
mod run;

use std::fs;
use std::path::Path;

use crate::Folder;

/// A folder with the examples, and with `source` as `p.wlp4`.
fn folder(source: &str) -> Folder {
    let folder = Folder::with("");
    folder.write("p.wlp4", source);
    for example in
        fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/wlp4")).unwrap()
    {
        let example = example.unwrap();
        folder.write(example.file_name().to_str().unwrap(), fs::read(example.path()).unwrap());
    }
    folder
}

fn wain(statements: &str) -> String {
    format!("int wain(int a, int b) {{\n  int* p = NULL;\n  {statements}\n  return a;\n}}\n")
}
