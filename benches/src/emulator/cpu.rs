//! CPU time, which other work on the machine disturbs less than the clock.

use std::process::{Command, Stdio};
use std::time::Duration;

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

/// Does `work`, and gives the user and system time that it and the commands it waited for took.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = so_far();
    let result = work();
    (result, so_far() - start)
}

fn so_far() -> Duration {
    let of = |who| {
        let usage = getrusage(who).expect("the arguments are valid");
        Duration::from_micros((usage.user_time() + usage.system_time()).num_microseconds() as u64)
    };
    of(UsageWho::RUSAGE_SELF) + of(UsageWho::RUSAGE_CHILDREN)
}

pub fn is_installed(program: &str) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&path).any(|folder| folder.join(program).is_file())
}

/// What a command prints, if it succeeds.
pub fn output(command: &mut Command) -> Result<Vec<u8>, String> {
    match command.stdin(Stdio::null()).output() {
        Ok(output) if output.status.success() => Ok(output.stdout),
        Ok(output) => Err(format!("{command:?}: {}", String::from_utf8_lossy(&output.stderr))),
        Err(error) => Err(format!("{command:?}: {error}")),
    }
}
