//! CPU time, which other work on the machine disturbs less than the clock.

use std::time::Duration;

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use nix::time::ClockId;

/// Does `work`, and gives the user and system time that it and the commands it waited for took.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = so_far();
    let result = work();
    (result, so_far() - start)
}

fn so_far() -> Duration {
    let children = getrusage(UsageWho::RUSAGE_CHILDREN).expect("the arguments are valid");
    let children = (children.user_time() + children.system_time()).num_microseconds();
    let own = ClockId::CLOCK_PROCESS_CPUTIME_ID.now().expect("every process has this clock");
    Duration::from(own) + Duration::from_micros(children.cast_unsigned())
}
