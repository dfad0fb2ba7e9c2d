use lrgen_mips::{Debugger, FaultKind, Linker, Register};

use crate::code::{TestMachine, machine, module};

/// Calls `f` twice and `g` once, 100 times over. `unused` is never called.
const MAIN: &str = "add 29 31 0 | lis 6 | 100 | lis 1 | 1 | lis 5 | ?f | jalr 5 | jalr 5 | lis 5 \
                    | ?g | jalr 5 | sub 6 6 1 | bne 6 0 -9 | jr 29 | ?unused | seven: 7";

fn load(main: &str, libraries: &[&str]) -> TestMachine<'static> {
    let mut machine = machine(&[], b"");
    let libraries = libraries.iter().zip(0..).map(|(text, n)| (format!("lib{n}"), module(text)));
    machine.load_dynamic(64, &module(main), libraries).unwrap();
    machine
}

#[test]
fn libraries_act_as_if_linked_statically() {
    // `f` keeps a count in its library, and goes there by way of the other one.
    let libraries = [
        "unused: jr 31",
        "f: lis 7 | ?h | jr 7 | count: lis 7 | @10 | lw 3 0 7 | add 3 3 1 | sw 3 0 7 | jr 31 | 0 | 0",
        "h: lis 7 | ?count | jr 7 | g: lis 7 | ?seven | lw 7 0 7 | add 3 3 7 | jr 31",
    ];
    let mut linker = Linker::new();
    for text in [MAIN].iter().chain(&libraries) {
        linker.add_module("", module(text));
    }
    let mut fixed = machine(&linker.link().unwrap().module().relocate(0).unwrap(), b"");
    let mut dynamic = load(MAIN, &libraries);
    assert_eq!(dynamic.libraries().count(), 0);
    fixed.run(None).unwrap();
    dynamic.run(None).unwrap();
    assert_eq!((dynamic.register(Register::RESULT), dynamic.steps()), (207, fixed.steps()));
    assert_eq!(dynamic.libraries().map(|(name, _)| name).collect::<Vec<_>>(), ["lib1", "lib2"]);
}

#[test]
fn the_first_library_wins_and_can_be_replaced() {
    let (up, down) = ("f: g: add 3 3 1 | jr 31", "0 | f: g: sub 3 3 1 | jr 31");
    for (libraries, result) in [([up, down], 300), ([down, up], -300)] {
        let mut machine = load(MAIN, &libraries);
        machine.run(None).unwrap();
        assert_eq!(machine.register(Register::RESULT) as i32, result);
    }
}

#[test]
fn a_debugger_steps_straight_into_the_library_and_back() {
    let mut debugger = Debugger::new(load(MAIN, &["0 | f: g: jr 31"]));
    debugger.run_until(|debugger| debugger.frames().len() == 1);
    let (_, start) = debugger.machine().libraries().next().unwrap();
    assert_eq!((debugger.machine().pc(), debugger.frames()[0].entry()), (start + 4, start + 4));
    debugger.step_back();
    debugger.step_over();
    assert_eq!(debugger.machine().pc(), 64 + 32);
}

#[test]
fn faults_point_at_the_use() {
    let cases = [
        ("lis 5 | ?g | jalr 5", 72, FaultKind::Unresolved("g".into())),
        ("lis 5 | ?f | lw 3 0 5", 72, FaultKind::ImportAsData),
        ("lis 5 | 0x800000 | sw 5 0 5 | lis 5 | ?f | jr 5", 84, FaultKind::NoRoom("lib0".into())),
    ];
    for (main, pc, kind) in cases {
        let fault = load(main, &["f: jr 31"]).run(None).unwrap_err();
        assert_eq!((fault.pc(), fault.kind()), (pc, &kind));
    }
}
