use fastrand::Rng;
use lrgen_mips::{Archive, Linker};

use crate::code::module;

const NAMES: [&str; 2] = ["f.merl", "a name of more than 16 bytes.merl"];
const TEXTS: [&str; 2] = ["f: ?g", "g: jr 31"];

fn archive(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut bytes = b"!<arch>\n".to_vec();
    for (name, data) in members {
        bytes
            .extend(format!("{name:16}{:<12}0     0     644     {:<10}`\n", 0, data.len()).bytes());
        bytes.extend(*data);
        bytes.resize(bytes.len().next_multiple_of(2), b'\n');
    }
    bytes
}

/// GNU's and BSD's, each with an index and a long name.
fn variants() -> [Vec<u8>; 2] {
    let [f, g] = TEXTS.map(|text| module(text).to_bytes());
    let (table, named) = (format!("{}/\n", NAMES[1]), [NAMES[1].as_bytes(), &g].concat());
    [
        archive(&[("/", &[0; 4]), ("//", table.as_bytes()), ("f.merl/", &f), ("/0", &g)]),
        archive(&[("__.SYMDEF", &[0; 8]), ("f.merl", &f), ("#1/33", &named)]),
    ]
}

#[test]
fn both_variants_are_read_and_linked() {
    for bytes in variants() {
        let archive = Archive::from_bytes(&bytes).unwrap();
        assert!(archive.members().eq(NAMES.into_iter().zip(&TEXTS.map(module))));
        let mut linker = Linker::new();
        linker.add_archive("lib.a", archive).add_module("main", module("?f"));
        assert_eq!(linker.link().unwrap().layout().nth(1), Some(("lib.a(f.merl)", 16..20)));
    }
}

#[test]
fn damage_is_explained() {
    let [gnu, _] = variants();
    let files = [
        b"!<thin>\n".to_vec(),
        gnu[..30].to_vec(),
        gnu[..gnu.len() - 4].to_vec(),
        archive(&[("/99", b"")]),
        archive(&[("#1/99", b"")]),
        archive(&[("notes.txt/", b"text")]),
    ];
    let message = |bytes: &Vec<u8>| format!("{}\n", Archive::from_bytes(bytes).unwrap_err());
    insta::assert_snapshot!(files.iter().map(message).collect::<String>());
}

#[test]
fn a_damaged_archive_is_rejected_or_has_its_members() {
    let mut rng = Rng::with_seed(3);
    let mut rejected = 0;
    for mut bytes in variants().iter().cycle().take(5000).cloned() {
        for _ in 0..3 {
            let index = rng.usize(..bytes.len());
            bytes[index] = rng.choice(*b"/#019 \n\xff").unwrap();
        }
        match Archive::from_bytes(&bytes) {
            Ok(archive) => assert!(archive.members().count() <= 2),
            Err(_) => rejected += 1,
        }
    }
    assert!(rejected > 1000);
}
