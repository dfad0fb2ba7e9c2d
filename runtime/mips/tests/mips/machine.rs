use std::cell::RefCell;
use std::io::{self, BufReader, Read, Write};

use fastrand::Rng;
use lrgen_mips::{FaultKind, LoadError, MEMORY_SIZE, Machine, Register};

use crate::code::{code, machine, random_program, register};
use crate::reference::Reference;

#[test]
fn runs_agree_with_the_reference_at_every_limit() {
    let (mut exits, mut faults, mut long_runs) = (0, 0, 0);
    for seed in 0..1500 {
        let mut rng = Rng::with_seed(seed);
        let program = random_program(&mut rng);
        let mut machine = machine(&program, b"some input");
        let mut reference = Reference::new(&program, b"some input");
        let outcome = (0..3).find_map(|_| {
            let limit = rng.u64(0..300) + rng.u64(0..2) * 1100;
            let stopped_short = (0..limit).any(|_| reference.step().is_none());
            let result = machine.run(Some(limit));
            reference.assert_same(&machine, seed);
            assert_eq!(machine.output(), &reference.output, "seed {seed}");
            assert_eq!(result.is_ok(), reference.has_exited(), "seed {seed}");
            match result.as_ref().map_err(|fault| fault.kind()) {
                Err(FaultKind::StepLimit(steps)) => {
                    assert!(!stopped_short && *steps == reference.steps, "seed {seed}");
                    None
                }
                _ => Some(result),
            }
        });
        *match outcome {
            Some(Ok(())) => &mut exits,
            Some(Err(_)) => &mut faults,
            None => &mut long_runs,
        } += 1;
    }
    assert!(exits > 10 && faults > 100 && long_runs > 100, "{exits}, {faults}, {long_runs}");
}

#[test]
fn faults_name_their_cause_and_place() {
    let programs = [
        "divu 1 0",
        "lw 3 1 0",
        "sw 3 0 30",
        "lis 4 | 0xffff000c | lw 3 0 4",
        "lis 4 | 0xffff0004 | sw 3 0 4",
        "add 1 1 1",
        "lis 4 | 2 | jalr 4",
        "add 1 1 1 | jr 30",
        "bne 30 0 -100",
        "lis 4 | 0x814 | sw 4 -4 30 | lis 4 | 0xfffffc | jr 4",
        "beq 0 0 -1",
    ];
    let report = |program: &&str| {
        let fault = machine(&code(program), b"").run(Some(5000)).unwrap_err();
        let mut stepped = machine(&code(program), b"");
        if let Some(by_steps) = (0..5000).find_map(|_| stepped.step().err()) {
            assert_eq!(by_steps, fault);
        }
        format!("{program}\n    {fault}\n")
    };
    insta::assert_snapshot!(programs.iter().map(report).collect::<String>());
}

#[test]
fn steps_tell_what_they_changed() {
    let text =
        "lis 4 | 0xffff0004 | lw 1 0 4 | lw 2 0 4 | sw 1 8 4 | mult 1 2 | sw 1 -4 30 | jr 31";
    let mut machine = machine(&code(text), b"\n");
    let mut trace = String::new();
    while let Some(step) = machine.step().unwrap() {
        trace += &format!("{:2} {:16}|{}\n", step.pc(), step.instruction(), step.change());
    }
    assert_eq!(machine.output(), b"\n");
    insta::assert_snapshot!(trace + &machine.register_dump().replace('\n', "|\n"));
}

#[test]
fn a_write_from_outside_replaces_code_that_has_run() {
    let mut machine = machine(&code("lis 3 | 1 | beq 0 0 -3"), b"");
    machine.run(Some(1000)).unwrap_err();
    machine.write(4, &code("2 | jr 31")).unwrap();
    machine.run(Some(1000)).unwrap();
    assert_eq!(machine.register(Register::RESULT), 2);
}

/// Each writer changes `$9` from the address of an endless loop to that of `jr 31`.
#[test]
fn a_jump_takes_the_latest_value_of_its_register() {
    for writer in ["lw 9 -4 30", "add 9 8 0", "add 9 0 8", "sub 9 8 0", "mflo 9"] {
        let text = format!("lis 9 | 36 | sw 8 -4 30 | mult 8 1 | {writer} | jr 9 | 0 | beq 0 0 -1");
        let mut machine = machine(&code(&format!("lis 8 | 40 | {text} | jr 31")), b"");
        machine.set_integers(1, 0);
        assert_eq!(machine.run(Some(1000)), Ok(()), "{writer}");
    }
}

#[test]
fn more_code_than_the_traces_hold_runs_on() {
    let mut program = code("add 3 3 1").repeat(2_200_000);
    program.extend(code("sub 2 2 1 | beq 2 0 1 | jr 0 | jr 31"));
    let mut machine = machine(&program, b"");
    machine.set_integers(1, 2);
    machine.run(None).unwrap();
    assert_eq!((machine.register(Register::RESULT), machine.steps()), (4_400_000, 4_400_006));
}

#[test]
fn the_array_follows_the_program() {
    let mut machine = Machine::new(io::empty(), io::sink());
    machine.load(64, &code("lw 3 4 1 | jr 31")).unwrap();
    machine.set_array(&[5, -6]).unwrap();
    machine.run(None).unwrap();
    assert_eq!([1, 2, 3].map(|n| machine.register(register(n)) as i32), [88, 2, -6]);
}

#[test]
fn what_does_not_fit_is_not_loaded() {
    let (mut machine, last) = (machine(&[], b""), MEMORY_SIZE - 4);
    assert_eq!(machine.load(2, &[1]), Err(LoadError::Unaligned(2)));
    assert!(matches!(machine.load(last, &[1, 2]), Err(LoadError::TooLarge { size: 8, .. })));
    assert!(matches!(machine.load(u32::MAX - 3, &[1, 2]), Err(LoadError::TooLarge { .. })));
    assert_eq!(machine.word(last), Some(0));
    machine.load(last, &[1]).unwrap();
    assert!(matches!(machine.set_array(&[1]), Err(LoadError::TooLarge { .. })));
}

/// Notes each call. Every read gives two bytes.
struct Terminal<'a>(&'a RefCell<String>);

impl Read for Terminal<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.borrow_mut().push_str("<read>");
        (&b"xy"[..]).read(buffer)
    }
}

impl Write for Terminal<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().push_str(&format!("[{}]", bytes.escape_ascii()));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn output_is_buffered_until_the_program_waits_or_stops() {
    let log = RefCell::default();
    let mut machine = Machine::new(BufReader::new(Terminal(&log)), Terminal(&log));
    let echo = "| sw 1 8 4 | lw 1 0 4".repeat(3);
    machine.load(0, &code(&format!("lis 4 | 0xffff0004 | lis 1 | 63 {echo} | sw 1 8 4"))).unwrap();
    machine.run(None).unwrap_err();
    assert_eq!(*log.borrow(), "[?]<read>[xy]<read>[x]");
}

#[test]
fn output_that_fails_stops_an_endless_writer() {
    let mut room = [0; 10];
    let mut machine = Machine::new(io::empty(), &mut room[..]);
    machine.load(0, &code("lis 4 | 0xffff000c | sw 4 0 4 | beq 0 0 -2")).unwrap();
    let fault = machine.run(None).unwrap_err();
    assert_eq!(fault.kind(), &FaultKind::Output(io::ErrorKind::WriteZero));
}
