//! The Lua example, as a library and as a command.

#[path = "../../examples/damage/edits.rs"]
mod edits;

use std::io::Write;
use std::process::{Command, Output, Stdio};

use edits::{DAMAGES, damaged};
use fastrand::Rng;
use lua::lua::tree_chunk;

const SAMPLE: &[u8] = include_bytes!("sample.lua");

const VALID: &[&[u8]] = &[
    b"",
    b"\xEF\xBB\xBF# any first line\nreturn",
    b"a = b (f)() (g).x; (h).y = 1",
    b"a = '\xFF\\255\\0255\\25x\\1\\2\\u{7FFFFFFF}\\u{000000000A}'",
    b"a = 'a\\\nb\\\rc\\\r\nd\\\n\re\\z \n\r\n f'",
    b"a = 0xe+1 .. 1e+5 .. 0x1.p-2 .. 1. .. .1",
    b"--[= short\n--[==[ ]] ]=] ]==] a = [=[]]=] --[",
    b"local a <const>, b <close> = 1; local a; a = 2",
    b"local self <const> = 1; function t:m() self = 1 end",
    b"local i <const> = 1; for i = 1, 2 do i = 1 end",
    b"do ::a:: end ::a:: goto a; do goto b; local c; ::b:: ; end",
    b"while a do if b then break end end return ...",
];

const INVALID: &[&[u8]] = &[
    b"a = '\\256'",
    b"a = '\\u{80000000}'",
    b"a = '\\xf'",
    b"a = '\\q'",
    b"a = 'a\\\n\nb = 1",
    b"if f('a) then\n b() end",
    b"a = 3x = 1",
    b"a = 1..2",
    b"a = 0x",
    b"a = 1e",
    b"if a then b = [==[ ]] end",
    b"a = 1 --[[ b",
    b"a = [= 1",
    b"f() = 1",
    b"(a) = 1",
    b"a.b",
    b"a = b\n(f).x = 1",
    b"return 1 a()",
    b"local gr\xC3\xB6\xC3\x9Fe = 1",
    b"a = f(1))]))}))) b = 2",
    b"local a <static> = 1",
    b"local a <close>, b <close> = 1, 2",
    b"local a <const> = 1; function f() a = 2 end",
    b"repeat local a <const> = 1 until function() a = 2 end",
    b"while a do f(function() break end) end",
    b"function f() return ..., ... end",
    b"goto a; do ::a:: end",
    b"::a:: do ::a:: end",
    b"::a:: function f() goto a end",
    b"goto a; local b; ::a:: f()",
    b"repeat goto a; local b; ::a:: until b",
];

fn error_count(src: &[u8]) -> usize {
    let code = lua::split_first_line(src).1;
    let tree = tree_chunk(code);
    assert!(tree.tokens().flat_map(|token| token.text()).eq(code));
    if tree.errors().is_empty() { lua::check(&tree).len() } else { tree.errors().len() }
}

fn damaged_samples(seed: u64, each: usize) -> Vec<Vec<u8>> {
    let mut rng = Rng::with_seed(seed);
    let damages = DAMAGES.into_iter().flat_map(|damage| vec![damage; each]);
    let code = lua::split_first_line(SAMPLE).1;
    damages.filter_map(|damage| damaged(code, damage, &mut rng)).collect()
}

fn lua_parse(flag: &str, src: &[u8]) -> Output {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(src).unwrap();
    Command::new(env!("CARGO_BIN_EXE_lua-parse")).arg(flag).arg(file.path()).output().unwrap()
}

#[test]
fn valid_text_has_no_error_and_one_mistake_has_one() {
    for (expected, sources) in [(0, &[SAMPLE][..]), (0, VALID), (1, INVALID)] {
        for src in sources {
            assert_eq!(error_count(src), expected, "{}", src.escape_ascii());
        }
    }
}

#[test]
fn one_damaged_token_is_nearly_always_one_error() {
    let counts: Vec<usize> = damaged_samples(1, 40).iter().map(|src| error_count(src)).collect();
    let [broken, showered] =
        [0, 1].map(|most| counts.iter().filter(|&&count| count > most).count());
    assert!(broken > 150 && showered <= broken / 50, "{showered} of {broken}");
}

#[test]
fn noise_and_deep_nesting_lose_nothing() {
    let mut rng = Rng::with_seed(2);
    assert!(error_count(&(0..5000).map(|_| rng.u8(..)).collect::<Vec<u8>>()) > 0);
    assert_eq!(error_count(&b"a = { f(function() ".repeat(5000)), 1);
}

#[test]
fn the_command_echoes_and_starts_one_line_for_each_error() {
    let src = b"# \xFF\nx == 1 then\nerror(1) end\nerror(2 3)\n";
    let output = lua_parse("--echo", src);
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(1), &src[..]));
    let stderr = String::from_utf8(output.stderr).unwrap();
    let errors: Vec<_> = stderr.lines().filter(|line| line.starts_with("error")).collect();
    assert_eq!(errors.len(), 2, "{stderr}");
    assert!(errors[0].ends_with(r#"found "=="; insert "if" before "x == 1 then""#), "{stderr}");
}

#[test]
fn the_command_outlines() {
    let output = lua_parse("--outline", SAMPLE);
    let expected = "8: Stock.new(name, ...)\n13: Stock:add(item, count)\n25: checksum(text)\n\
        38: Stock:report(out)\n";
    assert_eq!(String::from_utf8(output.stdout).unwrap(), expected);
    assert_eq!(output.status.code(), Some(0));
}

#[test]
fn an_unreadable_file_or_an_unknown_option_is_status_2() {
    let output = Command::new(env!("CARGO_BIN_EXE_lua-parse")).arg(".").output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(lua_parse("--ecko", b"").status.code(), Some(2));
}

#[test]
#[ignore = "needs luac5.4"]
fn luac_accepts_the_same_texts() {
    let written = VALID.iter().chain(INVALID).map(|src| src.to_vec());
    for src in written.chain(damaged_samples(3, 60)) {
        let mut luac = Command::new("luac5.4");
        luac.args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::null());
        let mut luac = luac.spawn().unwrap();
        luac.stdin.take().unwrap().write_all(&src).unwrap();
        let is_valid = luac.wait().unwrap().success();
        assert_eq!(error_count(&src) == 0, is_valid, "{}", src.escape_ascii());
    }
}
