//! Files as people save them and name them.

use crate::{Folder, MIPS, WLPP};

const ASSEMBLY: &str = "a: jr $31 ; café\n.word a\n";
const PROGRAM: &str = "int wain(int a, int b) { // café\nreturn a / b;\n}\n";

fn ways_of_saving(text: &str) -> [Vec<u8>; 6] {
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let wide = |unit: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(unit).collect();
    [
        wide(u16::to_le_bytes),
        wide(u16::to_be_bytes),
        text.chars().map(|latin1| latin1 as u8).collect(),
        format!("\n{}", text.replace(' ', "\t").replace('\n', " \n\n")).into(),
        text.trim_end().into(),
        windows.into(),
    ]
}

#[test]
fn any_way_of_saving_assembles_alike() {
    let folder = Folder::with("");
    for bytes in ways_of_saving(ASSEMBLY) {
        assert_eq!(folder.mips("asm", &bytes).stdout, [3, 0xe0, 0, 8, 0, 0, 0, 0]);
        folder.mips("run -", &bytes).assert_says(0, "completed normally");
    }
    folder.mips("asm", [3, 0xe0, 0, 8]).assert_says(1, "binary");
}

#[test]
fn any_way_of_saving_compiles_alike() {
    let folder = Folder::with("");
    let tree = folder.wlpp("check --typed", PROGRAM).stdout;
    for text in [PROGRAM, str::from_utf8(&tree).unwrap()] {
        for bytes in ways_of_saving(text) {
            assert_eq!(folder.wlpp("check --typed", bytes).stdout, tree);
        }
    }
}

#[test]
fn any_way_of_saving_debugs_alike() {
    let (folder, script) = (Folder::with(ASSEMBLY), "# café\nset $1 7\n");
    let wanted = folder.mips("debug p.asm", script).stdout;
    assert!(wanted.ends_with(b"(7)\n"));
    for bytes in ways_of_saving(script) {
        assert_eq!(folder.mips("debug p.asm", bytes).stdout, wanted);
    }
}

#[test]
fn pasted_characters_are_named_at_their_columns() {
    let folder = Folder::with("");
    let pasted =
        [('”', "typographic quote"), ('–', "typographic dash"), ('\u{a0}', "non-breaking")];
    for (character, name) in pasted {
        let runs = [
            (folder.mips("asm", format!("\t.word {character}1")), ":1:8\n"),
            (folder.wlpp("check", format!("// 漢\n\tint {character}")), ":2:6\n"),
        ];
        for (run, place) in runs {
            run.assert_says(1, name);
            run.assert_says(1, place);
        }
    }
}

#[test]
fn a_path_may_hold_spaces_and_any_script() {
    let (folder, name) = (Folder::with(""), "ma tâche 漢.wlp4");
    folder.write(name, PROGRAM);
    let wlpp = |arguments: &[&str]| folder.run(WLPP, arguments, "");
    wlpp(&["run", name]).assert_says(1, &format!("{name}:2: division by zero"));
    wlpp(&["build", name, "-O0", "-o", "код 1.asm"]).assert_says(0, "");
    let run = folder.run(MIPS, &["run", "код 1.asm", "6", "2"], "");
    run.assert_says(0, "$03 = 0x00000003");
}
