use std::path::Path;
use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;

use super::Builder;
use super::builder::watchable;

const TOKENS: &str = r#"token A = "a";"#;

/// Builds a folder of these files, and gives the names of the modules or the error.
fn build(files: &[(&str, &str)]) -> Result<Vec<String>, String> {
    let (specs, out) = (TempDir::new().unwrap(), TempDir::new().unwrap());
    for (name, text) in files {
        fs::write(specs.path().join(name), text).unwrap();
    }
    let outcome = Builder::new().cargo_metadata(false).out_dir(&out).try_build(&specs);
    let entries = fs::read_dir(&out).unwrap().map(|entry| entry.unwrap().file_name());
    let mut modules: Vec<String> = entries.map(|name| name.into_string().unwrap()).collect();
    modules.sort();
    assert_eq!(outcome.is_err(), modules.is_empty());
    outcome.map(|()| modules).map_err(|error| error.to_string())
}

#[test]
fn an_included_file_gets_no_module() {
    let files = [
        ("calc.cfg", r#"include "./calc.re"; include "not-whole.cfg"; pub s = t;"#),
        ("calc.re", TOKENS),
        ("not-whole.cfg", "t = A;"),
        ("words.re", TOKENS),
        (".#words.re", "junk"),
        ("notes.txt", "junk"),
    ];
    assert_eq!(build(&files).unwrap(), ["calc.rs", "words.rs"]);
}

#[test]
fn a_stem_must_name_one_module() {
    assert!(build(&[("a.cfg", TOKENS), ("A.re", TOKENS)]).unwrap_err().contains("both be written"));
    for name in ["my-lang.re", "type.re", "1.re", "a.b.re", " a.re"] {
        assert!(build(&[(name, TOKENS)]).unwrap_err().contains("cannot be a module's name"));
    }
}

#[test]
fn the_errors_of_all_specs_are_reported_and_nothing_is_written() {
    let files = [("a.re", TOKENS), ("b.cfg", "pub s = t;"), ("c.cfg", "E -> E E | x")];
    let report = build(&files).unwrap_err();
    assert!(report.contains("b.cfg:1:9") && report.contains("c.cfg:1:6"), "{report}");
}

#[test]
fn having_nothing_to_build_is_an_error() {
    assert!(build(&[]).unwrap_err().contains("no .cfg or .re file"));
    let error = Builder::new().cargo_metadata(false).try_build("missing.cfg").unwrap_err();
    assert!(error.to_string().contains("cannot read missing.cfg"));
}

#[test]
fn a_path_that_cargo_cannot_read_is_watched_by_its_folder() {
    let cases = [
        ("é d/a b.re", "é d/a b.re"),
        ("d/e\ncargo:x/a.re", "d"),
        ("d/a.re\r", "d"),
        (" a.re", "."),
    ];
    for (path, watched) in cases {
        assert_eq!(watchable(Path::new(path)), watched);
    }
    #[cfg(unix)]
    {
        let latin1: &std::ffi::OsStr = std::os::unix::ffi::OsStrExt::from_bytes(b"d/\xe9/a.re");
        assert_eq!(watchable(Path::new(latin1)), "d");
    }
}

#[test]
fn the_way_a_spec_is_saved_does_not_reach_its_module() {
    let spec = "/// One\n/// and two.\npub s: &'src str = \"a\" => {\n    \"b\nc\" // d\n};\n";
    let module = |text: &str| {
        let out = TempDir::new().unwrap();
        Builder::new().cargo_metadata(false).out_dir(&out).try_build_str("g.cfg", text).unwrap();
        fs::read_to_string(out.path().join("g.rs")).unwrap()
    };
    let plain = module(spec);
    assert!(plain.contains("// d // g.cfg:5\n"), "{plain}");
    for line_break in ["\r\n", "\r"] {
        assert_eq!(module(&format!("\u{feff}{}", spec.replace('\n', line_break))), plain);
    }
}

/// `build` prints and may exit, so this test runs itself again to play the build script.
#[test]
fn a_build_script_tells_cargo_what_it_read_and_found() {
    const SPEC: &str = "LRGEN_TEST_SPEC";
    if let Some(spec) = env::var_os(SPEC) {
        return super::build(spec);
    }
    let folder = TempDir::new().unwrap();
    let run_script = |tokens: &str| {
        fs::write(folder.path().join("g.cfg"), r#"include "g.re"; pub s = A; unused = A;"#)
            .unwrap();
        fs::write(folder.path().join("g.re"), tokens).unwrap();
        let mut script = Command::new(env::current_exe().unwrap());
        script.args(["a_build_script_tells_cargo", "--nocapture"]).current_dir(&folder);
        script.env(SPEC, "g.cfg").env("OUT_DIR", "out").output().unwrap()
    };

    let passed = run_script(TOKENS);
    let stdout = String::from_utf8_lossy(&passed.stdout);
    for line in ["rerun-if-changed=g.cfg", "rerun-if-changed=g.re", "warning= --> g.cfg:1:28"] {
        assert!(stdout.contains(&format!("cargo:{line}\n")), "{stdout}");
    }
    assert!(stdout.contains("cargo:rustc-env=LRGEN_MODULE_g=g.rs\n"), "{stdout}");
    assert!(passed.status.success() && folder.path().join("out/g.rs").exists());

    let failed = run_script("token A = ;");
    let stderr = String::from_utf8_lossy(&failed.stderr);
    assert_eq!(failed.status.code(), Some(1));
    assert!(stderr.contains("g.re:1:") && !stderr.contains("panicked"), "{stderr}");
}
