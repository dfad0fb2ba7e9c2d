//! Files that the first release wrote or read. Every later one must open them, so they never change.

use lrgen_mips::{Archive, Linker, Module, Register};

use crate::code::machine;

/// Jumps to `twice`, which sets `$3` to twice `$1` by way of `plus` in the other member.
const MAIN: &[u8] = include_bytes!("../files/main.merl");
const ARCHIVES: [&[u8]; 2] = [include_bytes!("../files/gnu.a"), include_bytes!("../files/bsd.a")];
const LINKED: &[u8] = include_bytes!("../files/linked.merl");

#[test]
fn old_modules_and_archives_link_to_the_same_bytes() {
    for archive in ARCHIVES {
        let mut linker = Linker::new();
        linker.add_module("main", Module::from_bytes(MAIN).unwrap());
        linker.add_archive("lib", Archive::from_bytes(archive).unwrap());
        let linked = linker.link().unwrap();
        assert_eq!(linked.module().to_bytes(), LINKED);
        assert_eq!(linked.layout().last().unwrap().0, "lib(a_long_member_name.merl)");
    }
}

#[test]
fn an_old_program_runs() {
    let mut machine = machine(&Module::from_bytes(LINKED).unwrap().relocate(0).unwrap(), b"");
    machine.set_integers(21, 0);
    machine.run(Some(100)).unwrap();
    assert_eq!(machine.register(Register::RESULT), 42);
}
