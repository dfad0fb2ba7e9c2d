//! Assembly language in both dialects, and back through the disassembler.
#![no_main]

use libfuzzer_sys::fuzz_target;
use lrgen_cs241::asm::{Dialect, assemble};
use lrgen_fuzz::check_messages;
use lrgen_mips::{disassemble, disassemble_module, words_from_bytes};
use lrgen_source::{Sources, decode};

fuzz_target!(|bytes: &[u8]| {
    match decode(bytes) {
        Ok(text) => check_text(&text),
        Err(_) => check_code(&words_from_bytes(bytes).unwrap_or_default()),
    }
});

fn check_text(text: &str) {
    let [plain, merl] = [Dialect::Plain, Dialect::Merl].map(|dialect| {
        assemble(text, dialect).map_err(|rejection| {
            let mut sources = Sources::default();
            let file = sources.add("fuzz.asm", text);
            let errors: Vec<_> = rejection.diagnostics(&sources, file).collect();
            assert!(!errors.is_empty() && errors.iter().all(|error| error.span().is_some()));
            check_messages(&errors, &sources);
        })
    });
    if let Ok(plain) = &plain {
        assert_eq!(Ok(&plain.module), merl.as_ref().map(|merl| &merl.module));
        check_code(&plain.module.relocate(0).unwrap());
    }
    if let Ok(merl) = merl {
        assert_eq!(merl.lines.len(), merl.module.code().len());
        assert!(merl.lines.is_sorted_by(|one, next| one < next));
        let again = assemble(&disassemble_module(&merl.module), Dialect::Merl).unwrap();
        assert_eq!(again.module.to_bytes(), merl.module.to_bytes());
    }
}

fn check_code(code: &[u32]) {
    let again = assemble(&disassemble(code), Dialect::Plain).unwrap();
    assert_eq!(again.module.relocate(0).unwrap(), code);
}
