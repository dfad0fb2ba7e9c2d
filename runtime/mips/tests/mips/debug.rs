use std::sync::atomic::Ordering;

use fastrand::Rng;
use lrgen_mips::{Debugger, FaultKind, Frame, MEMORY_SIZE, Register, Stop, Watch};

use crate::code::{code, machine, random_program};
use crate::reference::Reference;

#[test]
fn moving_both_ways_agrees_with_snapshots() {
    const HISTORY: usize = 50;
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let program = random_program(&mut rng);
        let mut debugger = Debugger::new(machine(&program, b"abc"));
        debugger.set_history_limit(HISTORY);
        let mut snapshots = vec![(Reference::new(&program, b"abc"), Vec::<Frame>::new())];
        for _ in 0..12 {
            for _ in 0..rng.usize(..60) {
                let stop = debugger.step();
                if debugger.machine().steps() == snapshots.len() as u64 {
                    let mut next = snapshots[snapshots.len() - 1].0.clone();
                    next.step().unwrap();
                    assert_eq!(stop == Stop::Exited, next.has_exited(), "seed {seed}");
                    snapshots.push((next, debugger.frames().to_vec()));
                }
            }
            for _ in 0..rng.usize(..70) {
                let is_oldest = debugger.machine().steps() as usize
                    == (snapshots.len() - 1).saturating_sub(HISTORY);
                assert_eq!(debugger.step_back() == Stop::StartOfHistory, is_oldest, "seed {seed}");
                let (reference, frames) = &snapshots[debugger.machine().steps() as usize];
                reference.assert_same(debugger.machine(), seed);
                assert_eq!(debugger.frames(), frames, "seed {seed}");
            }
            let furthest = &snapshots[snapshots.len() - 1].0;
            assert_eq!(debugger.machine().output(), &furthest.output, "seed {seed}");
        }
    }
}

const RECURSIVE_CALL: u32 = 56;

/// Calls a procedure that recurses `$1` deep, and counts its returns in `$3`.
fn recursion() -> Debugger<&'static [u8], Vec<u8>> {
    let text = "add 29 31 0 | lis 4 | 4 | lis 5 | 36 | jalr 5 | jr 29 | 0 | 0 | beq 1 0 8 \
                | sw 31 -4 30 | sub 30 30 4 | sub 1 1 2 | add 0 0 0 | jalr 5 \
                | add 30 30 4 | lw 31 -4 30 | add 3 3 2 | jr 31";
    let mut machine = machine(&code(text), b"");
    machine.set_integers(5, 1);
    Debugger::new(machine)
}

fn place(debugger: &Debugger<&[u8], Vec<u8>>) -> (u32, usize, u32) {
    let machine = debugger.machine();
    (machine.pc(), debugger.frames().len(), machine.register(Register::RESULT))
}

#[test]
fn stepping_over_and_out_waits_for_the_very_call() {
    let mut debugger = recursion();
    debugger.add_breakpoint(RECURSIVE_CALL);
    assert_eq!([(); 2].map(|()| debugger.resume()), [(); 2].map(|()| Stop::Breakpoint(56)));
    let frame = debugger.frames()[1];
    assert_eq!((frame.call_site(), frame.entry(), frame.stack()), (56, 36, MEMORY_SIZE - 4));
    assert_eq!(debugger.step_over(), Stop::Breakpoint(RECURSIVE_CALL));
    assert_eq!([(); 2].map(|()| debugger.remove_breakpoint(RECURSIVE_CALL)), [true, false]);
    assert_eq!((debugger.step_over(), place(&debugger)), (Stop::Done, (60, 3, 2)));
    assert_eq!((debugger.step_over(), place(&debugger)), (Stop::Done, (64, 3, 2)));
    assert_eq!((debugger.step_out(), place(&debugger)), (Stop::Done, (60, 2, 3)));
    assert_eq!([debugger.resume(), debugger.step()], [Stop::Exited, Stop::Exited]);
    debugger.add_breakpoint(RECURSIVE_CALL);
    assert_eq!((debugger.resume_back(), place(&debugger)), (Stop::Breakpoint(56), (56, 5, 0)));
}

#[test]
fn watchpoints_stop_at_changes_both_ways() {
    let change = |stop| match stop {
        Stop::Watchpoint { pc, old, new, .. } => (pc, old, new),
        other => panic!("{other:?}"),
    };
    let mut debugger = recursion();
    let watches = [Watch::Word(MEMORY_SIZE - 8), Watch::Register(Register::RESULT)];
    watches.into_iter().for_each(|watch| debugger.add_watchpoint(watch));
    assert_eq!([(); 2].map(|()| change(debugger.resume())), [(40, 0, 60), (68, 0, 1)]);
    assert_eq!([(); 2].map(|()| change(debugger.resume_back())), [(68, 0, 1), (40, 0, 60)]);
    assert_eq!(debugger.resume_back(), Stop::StartOfHistory);
}

#[test]
fn the_flag_interrupts_once() {
    let mut debugger = Debugger::new(machine(&code("beq 0 0 -1"), b""));
    debugger.set_history_limit(10);
    let flag = debugger.interrupt_flag();
    let stop = debugger.run_until(|debugger| {
        flag.store(debugger.machine().steps() == 100, Ordering::Relaxed);
        false
    });
    assert_eq!((stop, debugger.machine().steps()), (Stop::Interrupted, 100));
    assert_eq!((debugger.history().len(), flag.load(Ordering::Relaxed)), (10, false));
}

#[test]
fn output_that_differs_after_a_change_is_shown() {
    let mut machine = machine(&code("lis 4 | 0xffff000c | sw 1 0 4 | sw 2 0 4 | sw 1 0 4"), b"");
    machine.set_integers(97, 98);
    let mut debugger = Debugger::new(machine);
    assert!(matches!(debugger.resume(), Stop::Fault(_)));
    debugger.resume_back();
    debugger.machine_mut().set_integers(97, 99);
    debugger.resume();
    assert_eq!(debugger.machine().output(), b"abaca");
}

#[test]
fn limits_can_change_during_a_run() {
    let mut debugger = recursion();
    debugger.set_step_limit(Some(7));
    let Stop::Fault(fault) = debugger.resume() else { panic!("no fault") };
    assert_eq!((fault.kind(), debugger.machine().steps()), (&FaultKind::StepLimit(7), 7));
    debugger.set_history_limit(2);
    assert_eq!((debugger.resume_back(), debugger.machine().steps()), (Stop::StartOfHistory, 5));
    debugger.set_step_limit(None);
    assert_eq!(debugger.resume(), Stop::Exited);
}
