use std::collections::BTreeMap;
use std::io::{self, Empty};

use lrgen_mips::{EXIT_ADDRESS, MEMORY_SIZE, Machine, Register};

use super::image;
use crate::wlpp::assembly::{Routine, Writer, emit};

fn load(out: Writer) -> Machine<Empty, Vec<u8>> {
    let mut machine = Machine::new(io::empty(), Vec::new());
    machine.load(0, &image(&out.finish()).unwrap().code).unwrap();
    machine
}

/// A machine whose program is the addresses of the routines.
struct Library(Machine<Empty, Vec<u8>>);

impl Library {
    fn new(array: &[i32]) -> Library {
        let mut out = Writer::default();
        for routine in [Routine::Print, Routine::Init, Routine::New, Routine::Delete] {
            let label = out.import(routine);
            out.address(Register::RESULT, label);
        }
        let mut library = Library(load(out));
        library.0.set_array(array).unwrap();
        library.call(Routine::Init, library.0.register(Register::FIRST));
        library
    }

    /// Gives `$3`, having checked that the routine kept the registers that it must.
    fn call(&mut self, routine: Routine, argument: u32) -> u32 {
        let machine = &mut self.0;
        for register in Register::all().filter(|register| (3..30).contains(&register.number())) {
            machine.set_register(register, 0xabc0 + register.number());
        }
        machine.set_register(Register::FIRST, argument);
        machine.set_register(Register::RETURN, EXIT_ADDRESS);
        let kept = || Register::all().filter(|&r| (routine, r) != (Routine::New, Register::RESULT));
        let before: Vec<u32> = kept().map(|register| machine.register(register)).collect();
        machine.set_pc(machine.word(8 * routine as u32 + 4).unwrap());
        machine.run(Some(100_000)).unwrap();
        assert!(machine.has_exited());
        assert_eq!(before, kept().map(|register| machine.register(register)).collect::<Vec<_>>());
        machine.register(Register::RESULT)
    }
}

#[test]
fn print_writes_signed_decimals() {
    let mut library = Library::new(&[]);
    let numbers = [0, 7, 10, -1, 1_000_000_000, i32::MAX, i32::MIN];
    numbers.iter().for_each(|&number| _ = library.call(Routine::Print, number as u32));
    assert_eq!(
        *library.0.output(),
        numbers.map(|number| format!("{number}\n")).concat().as_bytes()
    );
}

#[test]
fn the_heap_is_the_memory_between_the_array_and_the_stack() {
    let mut library = Library::new(&[-1; 100]);
    let array = library.0.register(Register::FIRST);
    for count in [0, u32::MAX, MEMORY_SIZE / 4, (1 << 30) + 1, 1 << 31] {
        assert_eq!(library.call(Routine::New, count), 0, "{count}");
    }
    assert_eq!(library.call(Routine::New, 4_000_000), array + 400 + 8);
    assert_eq!(library.call(Routine::New, 200_000), 0);
    assert!((0..100).all(|index| library.0.word(array + 4 * index) == Some(u32::MAX)));
}

/// The model is the blocks in use, by address, with their contents.
#[test]
fn blocks_keep_their_contents_and_gaps_are_reused() {
    /// The most bytes that tags and rounding add to a block.
    const OVERHEAD: u32 = 24;
    let (mut library, mut rng) = (Library::new(&[]), fastrand::Rng::with_seed(241));
    let bottom = library.call(Routine::New, 1);
    library.call(Routine::Delete, bottom);
    for _ in 0..10 {
        let mut model: BTreeMap<u32, Vec<u32>> = BTreeMap::new();
        for step in 0..800 {
            if step < 400 && rng.u8(..5) < 3 {
                let count = if rng.bool() { rng.u32(1..4) } else { rng.u32(1..40) };
                let ends = model.iter().map(|(start, words)| start + 4 * words.len() as u32);
                let mut gaps = [bottom].into_iter().chain(ends).zip(model.keys());
                let fits = gaps.any(|(from, to)| to - from >= 4 * count + 2 * OVERHEAD);
                let address = library.call(Routine::New, count);
                assert!(address >= bottom && (!fits || model.range(address..).next().is_some()));
                let words: Vec<u32> = (0..count).map(|_| rng.u32(..)).collect();
                library.0.write(address, &words).unwrap();
                assert_eq!(model.insert(address, words), None);
            } else if let Some(&address) = rng.choice(model.keys()) {
                for (word, at) in model.remove(&address).unwrap().into_iter().zip(0..) {
                    assert_eq!(library.0.word(address + 4 * at), Some(word));
                }
                library.call(Routine::Delete, address);
            }
        }
        assert_eq!(library.call(Routine::New, 1_000_000), bottom, "all has merged again");
        library.call(Routine::Delete, bottom);
    }
}

#[test]
fn blocks_that_are_too_small_are_searched_once() {
    let mut library = Library::new(&[]);
    let blocks: Vec<u32> = (0..400).map(|_| library.call(Routine::New, 2)).collect();
    blocks.iter().step_by(2).for_each(|&block| _ = library.call(Routine::Delete, block));
    library.call(Routine::New, 3);
    let before = library.0.steps();
    library.call(Routine::New, 3);
    assert!(library.0.steps() - before < 50);
    assert!(blocks.contains(&library.call(Routine::New, 2)));
}

#[test]
fn only_the_routines_in_use_are_linked() {
    let size = |routines: &[Routine]| {
        let mut out = Writer::default();
        for &routine in routines {
            let label = out.import(routine);
            out.call(label);
        }
        image(&out.finish()).unwrap().code.len()
    };
    assert_eq!(size(&[]), 0);
    assert_eq!(
        size(&[Routine::Print]) + size(&[Routine::New]),
        size(&[Routine::Print, Routine::New])
    );
}

/// Branches forwards over `distance` words and then back over them, twice.
#[test]
fn branches_reach_any_distance() {
    for distance in [10, 32_755, 32_766, 32_768] {
        let mut out = Writer::default();
        let (top, bottom) = (out.new_label("top"), out.new_label("bottom"));
        out.place(top);
        emit!(out, "add $3, $3, $1");
        out.jump(bottom);
        (0..distance).for_each(|_| emit!(out, ".word 0"));
        out.place(bottom);
        out.branch(false, Register::RESULT, Register::SECOND, top);
        emit!(out, "jr $31");
        let mut machine = load(out);
        machine.set_integers(1, 2);
        machine.run(Some(100)).unwrap();
        assert_eq!((machine.has_exited(), machine.register(Register::RESULT)), (true, 2));
        assert_eq!(machine.steps() == 7, distance < 32_760, "short where that is enough");
    }
}
