//! A MERL file or an archive: read, written back, linked, loaded and run.
#![no_main]

use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use lrgen_mips::{Archive, Entry, FaultKind, Linker, Machine, Module, disassemble_module};

const ADDRESS: u32 = 0x400;
const STEPS: u64 = 3000;

fuzz_target!(|bytes: &[u8]| {
    let modules: Vec<Module> = match (Module::from_bytes(bytes), Archive::from_bytes(bytes)) {
        (Ok(module), Err(_)) => {
            assert_eq!(module.to_bytes().len(), bytes.len());
            vec![module]
        }
        (Err(_), Ok(archive)) => archive.members().map(|(_, module)| module.clone()).collect(),
        (Err(module), Err(archive)) => {
            let message = format!("{module} {archive}");
            return assert!(!message.contains(char::is_control), "{message:?}");
        }
        (Ok(_), Ok(_)) => panic!("a file has one format"),
    };
    modules.iter().for_each(check_module);
    if let Some((program, libraries)) = modules.split_first() {
        check_link(program, libraries);
        check_run(program, libraries);
    }
});

// Nearly every file that has grown or shrunk would fail on the length in its header.
fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let size = fuzzer_mutate(data, size, max_size);
    if size >= 8 && Module::has_magic(data) && !seed.is_multiple_of(8) {
        data[4..8].copy_from_slice(&(size as u32).to_be_bytes());
    }
    size
});

fn check_module(module: &Module) {
    let mut entries = module.entries().to_vec();
    entries.sort();
    let reread = Module::from_bytes(&module.to_bytes()).unwrap();
    assert_eq!((reread.code(), reread.entries()), (module.code(), &entries[..]));
    assert_eq!(module.to_string().lines().count(), 3 + module.code().len() + entries.len());
    assert!(disassemble_module(module).lines().count() >= module.code().len());
}

/// Each word of the result is worked out afresh, from the layout.
fn check_link(program: &Module, libraries: &[Module]) {
    let mut linker = Linker::new();
    linker.add_module("program", program.clone());
    for (index, library) in libraries.iter().enumerate() {
        linker.add_member(index.to_string(), library.clone());
    }
    let Ok(linked) = linker.link() else { return };
    let input = |name: &str| name.parse().map_or(program, |index: usize| &libraries[index]);
    let parts: Vec<_> = linked.layout().map(|(name, range)| (input(name), range.start)).collect();
    let address_of = |wanted: &str| {
        parts.iter().find_map(|&(module, start)| {
            let (_, value) = module.exports().find(|&(name, _)| name == wanted)?;
            Some(value - Module::CODE_START + start)
        })
    };
    let mut expected = Vec::new();
    for &(module, start) in &parts {
        let shift = start - Module::CODE_START;
        expected.extend(module.code());
        let index = |offset: u32| (offset + shift - Module::CODE_START) as usize / 4;
        for entry in module.entries() {
            match *entry {
                Entry::Relocation { offset } => {
                    expected[index(offset)] = u32::wrapping_add(expected[index(offset)], shift);
                }
                Entry::Import { offset, ref name } => match address_of(name) {
                    Some(address) => expected[index(offset)] = address,
                    None => {
                        assert!(libraries.iter().flat_map(Module::exports).all(|e| e.0 != name))
                    }
                },
                _ => {}
            }
        }
    }
    if let Some(offset) = address_of(Linker::END_POINTER)
        && linked.module().entries().contains(&Entry::Relocation { offset })
    {
        let end = Module::CODE_START + 4 * expected.len() as u32;
        expected[(offset - Module::CODE_START) as usize / 4] = end;
    }
    assert_eq!(linked.module().code(), expected);
    assert_eq!(linked.module().relocate(ADDRESS).is_ok(), linked.unresolved().is_empty());
}

/// The traces of a run do what single steps do.
fn check_run(program: &Module, libraries: &[Module]) {
    let [mut fast, mut slow] = [(); 2].map(|()| {
        let mut machine = Machine::new(&b"input"[..], Vec::new());
        let named = libraries.iter().map(|library| (String::new(), library.clone()));
        machine.load_dynamic(ADDRESS, program, named).unwrap();
        machine.set_integers(7, -3);
        machine
    });
    let ending = fast.run(Some(STEPS));
    let stepped = (0..STEPS).try_for_each(|_| {
        slow.run(Some(1)).or_else(|fault| {
            let is_pause = matches!(fault.kind(), FaultKind::StepLimit(_));
            if is_pause && slow.steps() < STEPS { Ok(()) } else { Err(fault) }
        })
    });
    assert_eq!(ending, stepped);
    let [fast, slow] = [fast, slow]
        .map(|it| (it.steps(), it.pc(), it.hi(), it.lo(), it.register_dump(), it.output().clone()));
    assert_eq!(fast, slow);
}
