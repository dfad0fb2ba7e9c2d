//! The vector loops against their portable twin, and both against a plain loop.
#![no_main]

#[path = "../../runtime/parser/src/v1/scan/run/portable.rs"]
mod portable;
#[cfg(target_arch = "x86_64")]
#[path = "../../runtime/parser/src/v1/scan/run/sse2.rs"]
mod sse2;

use libfuzzer_sys::fuzz_target;
use lrgen_runtime::v1::scan;

/// Stands in for the runtime's type, as one build of the runtime has only one of the twins.
#[derive(Clone, Copy)]
struct Run<'a, const N: usize> {
    ranges: &'a [(u8, u8); N],
    is_inside: bool,
}

fuzz_target!(|bytes: &[u8]| {
    let Some((&[flags, at, ref ends @ ..], src)) = bytes.split_first_chunk::<10>() else { return };
    // An allocation of its own, so that a sanitiser sees a read past either end.
    let src = Box::<[u8]>::from(src);
    let (is_inside, at) = (flags & 4 == 0, usize::from(at));
    match flags & 3 {
        0 => check::<1>(ends, is_inside, &src, at),
        1 => check::<2>(ends, is_inside, &src, at),
        2 => check::<3>(ends, is_inside, &src, at),
        _ => check::<4>(ends, is_inside, &src, at),
    }
});

fn check<const N: usize>(ends: &[u8], is_inside: bool, src: &[u8], at: usize) {
    let ranges = &std::array::from_fn::<_, N, _>(|index| {
        let (one, other) = (ends[2 * index], ends[2 * index + 1]);
        (one.min(other), one.max(other))
    });
    let holds = |byte: &u8| ranges.iter().any(|it| (it.0..=it.1).contains(byte)) == is_inside;
    let end = at + src.iter().skip(at).take_while(|byte| holds(byte)).count();
    let check_twin = |result, chunk: usize| match result {
        Ok(found) => assert_eq!(found, end),
        Err(rest) => assert!((at..=end).contains(&rest) && rest + chunk > src.len()),
    };
    check_twin(portable::skip(Run { ranges, is_inside }, src, at), 8);
    #[cfg(target_arch = "x86_64")]
    check_twin(sse2::skip(Run { ranges, is_inside }, src, at), 16);

    let run = if is_inside { scan::Run::inside(ranges) } else { scan::Run::outside(ranges) };
    assert_eq!((run.skip(src, at), run.skip_short(src, at)), (end, end));
    if holds(&b' ') {
        assert_eq!(run.skip_blanks(src, at), end);
    }
}
