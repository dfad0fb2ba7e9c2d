mod evaluate;
mod generate;
mod passes;
mod traps;

use lrgen_mips::{Machine, Register};
use lrgen_source::{Sources, Span};

use super::optimise;
use crate::wlpp::assembly::Assembly;
use crate::wlpp::ir::{Module, lower};
use crate::wlpp::program::Program;
use crate::wlpp::{codegen, front_of_text, link, plain, with_deep_stack};

const INPUT: &[u8] = b"some input";

/// All that can be seen of a run: the output, then the result or the line of the fault.
type Behaviour = (String, Result<i32, usize>);

fn line_of(span: Span, text: &str) -> usize {
    text[..span.start].matches('\n').count() + 1
}

fn optimised(program: &Program) -> Module {
    let mut module = lower(program);
    module.verify();
    optimise(&mut module);
    module.verify();
    module
}

fn emulate(assembly: &Assembly, text: &str, [first, second]: [i32; 2]) -> Behaviour {
    let image = link::image(assembly).unwrap();
    let mut machine = Machine::new(INPUT, Vec::new());
    machine.load(0, &image.code).unwrap();
    machine.set_integers(first, second);
    let ending = match machine.run(Some(50_000_000)) {
        Ok(()) => Ok(machine.register(Register::RESULT).cast_signed()),
        Err(fault) => Err(image.span_at(fault.pc()).map_or(0, |span| line_of(span, text))),
    };
    (String::from_utf8_lossy(machine.output()).into_owned(), ending)
}

fn checked(text: &str) -> (Program, Sources) {
    front_of_text(text).unwrap_or_else(|errors| panic!("{errors}"))
}

/// Set `WLPP_SEEDS` for a longer run.
#[test]
fn random_programs_do_what_their_trees_say() {
    let seeds = std::env::var("WLPP_SEEDS").map_or(100, |count| count.parse().unwrap());
    let mut faults = 0;
    for seed in 0..seeds {
        let mut random = fastrand::Rng::with_seed(seed);
        let text = generate::program(&mut random);
        let arguments = [random.i32(-3..9), random.i32(..)];
        let (program, sources) = checked(&text);
        let (output, ending) = evaluate::run(&program, arguments, INPUT);
        let expected = (output, ending.map_err(|span| line_of(span, &text)));
        faults += u64::from(expected.1.is_err());
        let check = |level, assembly| {
            let found = emulate(&assembly, &text, arguments);
            assert_eq!(found, expected, "seed {seed}, {level}, on {arguments:?}:\n{text}");
        };
        check("-O0", plain::generate(&program, &sources));
        check("IR as lowered", codegen::generate(&lower(&program)));
        check("optimised", codegen::generate(&optimised(&program)));
    }
    assert!((seeds / 50..seeds / 2).contains(&faults), "{faults} programs faulted");
}

/// The IR must stay in proportion to the source, or no pass could be linear.
#[test]
fn large_programs_stay_in_proportion() {
    const N: usize = 500;
    let repeat = |piece: &dyn Fn(usize) -> String| (0..N).map(piece).collect::<String>();
    let variables = repeat(&|n| format!("int v{n} = {n};"));
    let sum = repeat(&|n| format!("v{n} + "));
    let nest = |open: &dyn Fn(usize) -> String, close: &str| {
        format!(
            "int wain(int a, int b) {{ {variables} {} {} return {sum} a; }}",
            repeat(open),
            close.repeat(N)
        )
    };
    let chain = repeat(&|n| format!("int f{}(int x) {{ return f{n}(x * x + {n}) / 3; }}", n + 1));
    let texts = [
        nest(&|n| format!("if (a != {n}) {{ v{n} = v{n} + b;"), "} else {}"),
        nest(&|n| format!("while (v{n} == {n}) {{ v{n} = v{n} + b;"), "}"),
        format!(
            "int f0(int x) {{ return x; }} {chain} int wain(int a, int b) {{ return f{N}(a); }}"
        ),
    ];
    for text in texts {
        let check = || {
            let (program, _) = checked(&text);
            let module = optimised(&program);
            let values: u32 = module.functions.iter().map(|function| function.values).sum();
            assert!((values as usize) < 20 * N, "{values} values");
            let (_, result) = evaluate::run(&program, [1000, 7], INPUT);
            assert_eq!(emulate(&codegen::generate(&module), &text, [1000, 7]).1.ok(), result.ok());
        };
        with_deep_stack(&text, check).unwrap();
    }
}
