//! WLP4 and WLPP. Where a program's behaviour is defined, both levels of code must have it.
#![no_main]

#[path = "../../../src/wlpp/optimise/tests/generate.rs"]
mod generate;
mod meaning;
mod mutate;

use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use lrgen_cs241::wlpp::listing::{Form, listing};
use lrgen_cs241::wlpp::program::Program;
use lrgen_cs241::wlpp::{self, Language, Level, link, parse, tree_file};
use lrgen_fuzz::check_messages;
use lrgen_mips::{Machine, Register};
use lrgen_source::{FileId, Sources, decode};

const INPUT: &[u8] = b"some input";
const INTEGERS: [i32; 2] = [5, -3];
const ARRAY: [i32; 5] = [3, -1, 4, 1, 50];

fuzz_target!(|bytes: &[u8]| {
    if let Ok(text) = decode(bytes) {
        wlpp::with_deep_stack(&text, || check(&text)).unwrap();
    }
});

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let rng = &mut fastrand::Rng::with_seed(seed.into());
    let text = match rng.u8(..40) {
        0 => Some(generate::program(rng)),
        1..14 => None,
        _ => str::from_utf8(&data[..size]).ok().and_then(|text| mutate::mutated(text, rng)),
    };
    match text.filter(|text| text.len() <= max_size) {
        Some(text) => {
            data[..text.len()].copy_from_slice(text.as_bytes());
            text.len()
        }
        None => fuzzer_mutate(data, size, max_size),
    }
});

fn check(text: &str) {
    let mut sources = Sources::default();
    let file = sources.add("fuzz", text);
    if let Some(language) = tree_file::language_of(text) {
        let errors = tree_file::recover_source(&mut sources, file, language).err();
        return check_messages(&errors.unwrap_or_default(), &sources);
    }
    for language in [Language::Wlp4, Language::Wlpp] {
        match wlpp::front(&sources, file, language) {
            Ok(program) => {
                check_code(&program, &sources);
                return check_listing(&mut sources, file, language);
            }
            Err(errors) => {
                assert!(!errors.is_empty() && errors.iter().all(|error| error.span().is_some()));
                check_messages(&errors, &sources);
            }
        }
    }
}

/// A tree file is read as the program that it was written from.
fn check_listing(sources: &mut Sources, file: FileId, language: Language) {
    let written = listing(&parse::parse(sources, file, language).unwrap(), Form::Sectioned);
    assert_eq!(tree_file::language_of(&written), Some(language));
    let tree = sources.add("tree", written);
    tree_file::recover_source(sources, tree, language).unwrap();
}

fn check_code(program: &Program, sources: &Sources) {
    let expected = meaning::of(program);
    for level in [Level::Plain, Level::Optimised] {
        let image = link::image(&wlpp::generate(program, sources, level)).unwrap();
        let Some((output, ending)) = &expected else { continue };
        let mut machine = Machine::new(INPUT, Vec::new());
        machine.load(0, &image.code).unwrap();
        match program.takes_array() {
            true => machine.set_array(&ARRAY).unwrap(),
            false => machine.set_integers(INTEGERS[0], INTEGERS[1]),
        }
        let found = match machine.run(Some(1000 * meaning::STEPS)) {
            Ok(()) => Ok(machine.register(Register::RESULT).cast_signed()),
            Err(fault) => Err(image.span_at(fault.pc()).map(|span| sources.line(span))),
        };
        let ending = ending.map_err(|span| Some(sources.line(span)));
        assert_eq!((machine.output(), found), (output, ending), "{level:?}");
    }
}
