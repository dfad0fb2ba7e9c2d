use fastrand::Rng;
use lrgen_mips::{LoadError, Module, disassemble_module, words_to_bytes};

use crate::code::module;

#[rustfmt::skip]
const FILE: [u32; 16] = [
    0x1000_0002, 0x40, 0x18,
    0x814, 0, 0xc,
    0x01, 0x14,
    0x11, 0x10, 1, 0x66,
    0x05, 0xc, 1, 0x67,
];

#[test]
fn a_table_is_read_in_any_order_and_written_in_one() {
    let bytes = words_to_bytes(&FILE);
    assert_eq!(Module::from_bytes(&bytes), Ok(module("g: lis 1 | ?f | @0")));
    let shuffled = [&FILE[..6], &FILE[12..], &FILE[6..12]].concat();
    let module = Module::from_bytes(&words_to_bytes(&shuffled)).unwrap();
    assert_eq!(module.to_bytes(), bytes);
    insta::assert_snapshot!(module);
}

#[test]
fn damage_is_explained() {
    let cuts = [8, 62].map(|size| words_to_bytes(&FILE)[..size].to_vec());
    #[rustfmt::skip]
    let changes = [
        (0, 0), (1, 60), (2, 22), (6, 2), (7, 0x18), (7, 0x10), (10, u32::MAX), (11, 0x100),
        (11, 10), (13, 0x1c),
    ];
    let changed = changes.map(|(index, word)| {
        words_to_bytes(&[&FILE[..index], &[word], &FILE[index + 1..]].concat())
    });
    let twice = words_to_bytes(&[&FILE[..8], &FILE[12..], &FILE[12..]].concat());
    let message = |bytes: &Vec<u8>| format!("{}\n", Module::from_bytes(bytes).unwrap_err());
    let files = cuts.iter().chain(&changed).chain([&twice]);
    insta::assert_snapshot!(files.map(message).collect::<String>());
}

#[test]
fn a_damaged_file_is_rejected_or_sound() {
    let mut rng = Rng::with_seed(2);
    let mut accepted = 0;
    for _ in 0..5000 {
        let mut words = FILE[..rng.usize(3..=FILE.len())].to_vec();
        words[1] = 4 * words.len() as u32;
        let index = rng.usize(..words.len());
        words[index] = rng.u32(0..0x80).wrapping_sub(8);
        if let Ok(module) = Module::from_bytes(&words_to_bytes(&words)) {
            accepted += 1;
            assert_eq!(module.to_bytes().len(), 4 * words.len());
            assert_eq!(module.relocate(0).is_ok(), module.imports().count() == 0);
            assert_eq!(disassemble_module(&module).matches(';').count(), module.code().len());
        }
    }
    assert!(accepted > 100);
}

#[test]
fn relocation_moves_addresses_alone() {
    assert_eq!(module("12 | @0 | @3").relocate(0x100), Ok(vec![12, 0x100, 0x10c]));
    assert_eq!(module("12").relocate(6), Err(LoadError::Unaligned(6)));
    let error = module("?g | ?f | ?g").relocate(0).unwrap_err();
    assert_eq!(error.to_string(), "it imports `f`, `g`, so it must be linked first");
}
