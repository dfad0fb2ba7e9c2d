use insta::assert_snapshot;

use super::{folder, wain};

fn debug(source: &str, arguments: &str, commands: &str) -> crate::Run {
    folder(source).wlpp(&format!("debug {arguments}"), commands.replace(';', "\n"))
}

#[test]
fn calls_are_entered_left_and_undone() {
    let commands = "b swap;c;bt;p;p *x;frame 1;p first 3;list;finish;next;previous;back;delete swap;\
        rewind;next;p a[i];c;p;back;p swaps";
    let session = debug("", "sort.wlp4 --array 3,1,2", commands).to_string();
    // The array lies after the code, whose size is not the subject here.
    let parts =
        session.split("0x").map(|part| part.trim_start_matches(|c: char| c.is_ascii_hexdigit()));
    assert_snapshot!(parts.collect::<Vec<_>>().join("0x..."));
}

#[test]
fn a_watchpoint_stops_both_ways() {
    let commands = "watch a;b;c;c;rewind;p a;delete a;set b 5;step 2;p;c";
    assert_snapshot!(debug("", "gcd.wlpp 12 18", commands));
}

#[test]
fn a_watchpoint_sleeps_while_its_variable_is_gone() {
    let source = "int f(int x) { return x; }\n".to_owned() + &wain("a = f(1); a = a + (a + b);");
    assert!(
        debug(&source, "p.wlp4 0 5", "step;watch x;c").stdout.ends_with(b"c\nwain returned 7\n")
    );
}

#[test]
fn a_fault_can_be_examined() {
    let source = "int f(int* q) {\n  return *q;\n}\n".to_owned() + &wain("a = f(p);");
    assert_snapshot!(debug(&source, "p.wlp4", "c;bt;p *q;back 2;p"));
}

#[test]
fn a_wrong_command_does_not_end_the_session() {
    let commands = "b 99;b sotr;p swpas;p *n;p a[a];frame 1;delete 3;help";
    assert_snapshot!(debug("", "sort.wlp4", commands));
}

#[test]
fn a_breakpoint_on_a_closing_brace_is_at_the_return() {
    let source = "int f(int x) {\n  return x;\n}\n\n".to_owned() + &wain("a = f(1);");
    for (line, place) in [(3, 2), (4, 7), (9, 8)] {
        let session = debug(&source, "p.wlp4", &format!("break {line}")).to_string();
        assert!(session.contains(&format!("breakpoint at p.wlp4:{place} ")), "{session}");
    }
}
